//! Every documented example, and variations on it, must print and answer the same after a save and a load.

use std::cell::RefCell;
use std::io::Write;
use std::rc::Rc;
use std::time::Duration;

use super::{loaded_into, workspace, written};
use crate::core::Budget;
use crate::lang::limits::STACK_BYTES;
use crate::lang::{ErrorKind, Interpreter, Script, Source, Style, builtins};
use crate::session::{Document, Entry, Files, Log, Printed};

/// This only bounds the test. What it cuts short is not compared.
const PATIENCE: Duration = Duration::from_millis(40);

/// What may stand in for what.
const ALIKE: [&[&str]; 5] = [
    &[
        "GrigorchukGroup",
        "BasilicaGroup",
        "AddingGroup(3)",
        "LevelStabilizer(GrigorchukGroup, 1)",
        "SCGroup(MealyMachine([[1,1]], [()]))",
        "AutomatonGroup(\"u = (v, 1)(1,2), v = (u, 1)\")",
        "SCMonoid(MealyMachine([[1,2],[2,2]], [[1,1],[2,1]]))",
        "PermGroup(BasilicaGroup, 5)",
        "SymmetricGroup(4)",
        "FreeGroup(\"a\", \"a\")",
    ],
    &[
        "AddingElement(2)",
        "(BasilicaGroup.1/BasilicaGroup.2)",
        "One(AddingElement(1))",
        "MealyElement([[1,2],[2,2]], [[1,1],[2,1]], 1)",
        "FRElement([\"x y\", \"\\\"\"], [[[2],[]], [[1],[-2]]], [(1,2), ()], [1,-2])",
    ],
    &[
        "GrigorchukMachine",
        "AddingMachine(2)",
        "FRMachine([\"1\", \"a^-1\"], [[[2],[]], [[1],[-2]]], [(1,2), ()])",
        "AsSemigroupFRMachine(AddingMachine(2))",
    ],
    &["(1,2)", "()", "(1,3,2)", "Transformation([1,1])"],
    &[", 2)", ", 3)", ", 4)", ", 1)", ", 0)"],
];

/// What is done with the last result `r`.
const SEQUELS: [&str; 8] = [
    "[r, GrigorchukGroup.2, rec(a := r)];",
    "SetName(r, \"Given\"); [r];",
    "box := NewDictionary(1, true);; AddDictionary(box, 1, [r, box]); [box, r];",
    "deep := r;; for i in [1..13] do deep := [deep]; od; Unbind(r); deep;",
    "get := (x -> function() return x; end)(r);; PeriodicList([r], [get]);",
    "Immutable(r); StructuralCopy([r, r]);",
    "Size(r); Random([1..1000]);",
    "GeneratorsOfGroup(r);",
];

const QUESTIONS: [&str; 13] = [
    "Size(@)",
    "Order(@)",
    "@ * @",
    "@[1]",
    "@()",
    "Name(@)",
    "Parent(@)",
    "Source(@)",
    "EpimorphismFromFreeGroup(@)",
    "IsMutable(@)",
    "GeneratorsOfGroup(@)",
    "Activity(@, 2)",
    "Position([LookupDictionary(@, 1)[2]], @)",
];

fn varied(example: &str, random: &mut fastrand::Rng) -> String {
    let mut code = example.to_owned();
    for alike in ALIKE {
        if let Some(old) = alike.iter().find(|old| code.contains(**old)) {
            code = code.replace(old, alike[random.usize(..alike.len())]);
        }
    }
    let prelude = ["LoadPackage(\"automgrp\");;", ""][random.usize(..2)];
    let sequel = SEQUELS[random.usize(..SEQUELS.len())];
    format!("{prelude} {code}\nr := last;; {sequel}")
}

fn interpreter(folder: &tempfile::TempDir) -> Interpreter {
    let mut it = Interpreter::new(Budget::default().with_timeout(PATIENCE));
    it.directory = folder.path().into();
    Files::default().install(&mut it);
    it
}

/// Runs the code as `frex run --keep-going --session` does, and keeps every result in a variable.
fn run(it: &mut Interpreter, code: &str) -> Document {
    let (mut script, mut log) = (Script::new(Source::new("test", code)), Log::default());
    while let Some(executed) = it.step(&mut script) {
        log.push(Entry::of(it, &executed, &Printed::default(), false));
        it.set_global(&format!("result{}", log.len()), executed.answer.value);
    }
    Document {
        log,
        ..workspace(it)
    }
}

/// What it prints, and the value in two styles or the error. `None` if it took too long.
fn reply(it: &mut Interpreter, question: &str) -> Option<String> {
    it.budget().restart();
    let printed = Rc::new(RefCell::new(Vec::new()));
    let sink = printed.clone();
    it.set_output(move |text: &[u8]| sink.borrow_mut().write_all(text));
    let texts = it.evaluate(question).and_then(|answer| {
        Ok(it.text(&answer.value, Style::View)? + &it.text(&answer.value, Style::Print)?)
    });
    let texts = match texts {
        Err(error) if error.kind() == ErrorKind::Undecided => return None,
        texts => texts.unwrap_or_else(|error| error.to_string()),
    };
    Some(String::from_utf8_lossy(&printed.take()).into_owned() + &texts)
}

/// Gives the number of replies that were compared.
fn survives(code: &str, random: &mut fastrand::Rng) -> Result<usize, String> {
    let folder = tempfile::tempdir().unwrap();
    let mut before = interpreter(&folder);
    let saved = run(&mut before, code);
    let text = written(&saved);
    let (opened, mut after) = loaded_into(interpreter(&folder), &text)?;
    if !opened.losses.is_empty() || written(&opened) != text {
        return Err(format!(
            "it is not saved the same again: {:?}",
            opened.losses
        ));
    }
    let names: Vec<_> = saved
        .bindings
        .iter()
        .map(|(name, _)| name.to_string())
        .collect();
    let mut questions = names.clone();
    questions.extend(["Explain()", "Random([1..10^9])"].map(String::from));
    for question in QUESTIONS {
        questions.extend(
            random
                .choice(&names)
                .map(|name| question.replace('@', name)),
        );
    }
    let mut count = 0;
    for question in questions {
        // One that is cut short may leave the two in different states.
        let (Some(old), Some(new)) = (reply(&mut before, &question), reply(&mut after, &question))
        else {
            break;
        };
        if old != new {
            return Err(format!("{question} was {old:.300}, and is {new:.300}"));
        }
        count += 1;
    }
    Ok(count)
}

#[test]
fn every_example_and_variations_on_it_survive_a_save() {
    let rounds = std::env::var("FREX_SEEDS").map_or(1, |seeds| seeds.parse().unwrap());
    let all = move || {
        let (mut random, mut faults, mut compared) = (fastrand::Rng::with_seed(20), Vec::new(), 0);
        for builtin in builtins::all() {
            let mut codes = vec![builtin.example.to_owned()];
            codes.extend((0..rounds).map(|_| varied(builtin.example, &mut random)));
            for code in codes {
                match crate::os::guard::guarded(|| survives(&code, &mut random.fork()))
                    .and_then(|outcome| outcome)
                {
                    Ok(count) => compared += count,
                    Err(why) => faults.push(format!("{code}\n    {why}")),
                }
            }
        }
        assert!(faults.is_empty(), "{}", faults.join("\n"));
        assert!(compared > 10 * builtins::all().count(), "{compared}");
    };
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    thread.spawn(all).unwrap().join().unwrap();
}
