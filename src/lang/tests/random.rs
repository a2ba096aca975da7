//! Seeded nonsense, which must give values or errors and never a panic.

use std::time::Duration;

use super::{Session, on_big_stack};
use crate::core::Budget;
use crate::lang::builtins;
use crate::lang::{Script, Source, Style, Value};

const TRANSCRIPTS: [&str; 3] = [
    include_str!("../../../tests/transcripts/language.tst"),
    include_str!("../../../tests/transcripts/corners.tst"),
    include_str!("../../../tests/transcripts/constructors.tst"),
];

const ODD_VALUES: &str = r#"
    F := FreeGroup(2);; m := FRMachine(["a","b"], [[[],[2]],[[],[1]]], [(1,2),()]);; cyclic := [1];; cyclic[2] := cyclic;;
    z := FRMachine(FreeMonoid(1), [[[1],[]]], [[1,1]]);;
    [0, 1, 2, 3, -1, 70, 2^31, 2^63-1, -2^63, 2^70, -2^70, infinity, true, fail, 'a', "", "a", "a=(1,a)(1,2)", [], [1], [2,1],
     [1,1], [0], [-1,2], [,1], [1..3], [1..0], [2^62, 2^62-1 .. 0], [[]], [[1,2],[2,1]], [[[],[1]]], [(1,2)], ["a","b"], cyclic,
     rec(), rec(seconds := 1), x -> x, {x,y} -> true, Print, (), (1,2), (2,5), Transformation([1,1]), PeriodicList([1],[2]),
     PeriodicList([],[]), F, F.1, One(F), F.1^(2^62), F.1/F.2, [F.1,F.2], FreeGroup(0), FreeSemigroup(1).1, m, m[1], m[1]/m[2],
     m{[1,2]}, One(m[1]), z, z[1], GrigorchukMachine, AddingElement(3), SCGroup(m), FREFamily([1,2]), SubFRMachine(m,m)]"#;

/// Set `FREX_ROUNDS` to multiply the number of cases.
fn rounds() -> usize {
    std::env::var("FREX_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

/// Tests have no memory gauge, so the budget refuses only single large requests.
fn frugal_session() -> Session {
    Session::with_budget(
        Budget::default()
            .with_timeout(Duration::from_millis(10))
            .with_memory(1 << 22, || 0),
    )
}

/// Splits before and after everything but letters and digits.
fn pieces(text: &str) -> Vec<&str> {
    let mut cuts: Vec<usize> = text
        .match_indices(|c: char| !c.is_alphanumeric())
        .flat_map(|(at, c)| [at, at + c.len()])
        .collect();
    cuts.insert(0, 0);
    cuts.dedup();
    cuts.windows(2)
        .map(|pair| &text[pair[0]..pair[1]])
        .collect()
}

#[test]
fn mutated_scripts_never_panic() {
    let lines = TRANSCRIPTS.iter().flat_map(|transcript| transcript.lines());
    let inputs: Vec<&str> = lines
        .filter_map(|line| line.strip_prefix("gap> ").or(line.strip_prefix("> ")))
        .collect();
    let mut vocabulary: Vec<&str> = inputs.iter().flat_map(|input| pieces(input)).collect();
    vocabulary.extend(
        [
            "9223372036854775807",
            "(-2^63)",
            "\\",
            "é",
            "\0",
            "\n",
            "?",
            "\"\"\"",
            "...",
        ]
        .repeat(50),
    );
    let mut random = fastrand::Rng::with_seed(1);
    let (mut values, mut errors) = (0, 0);
    on_big_stack(|| {
        for _ in 0..1_500 * rounds() {
            let start = random.usize(..inputs.len() - 4);
            let text = inputs[start..start + 4].join("\n");
            let mut pieces = pieces(&text);
            for _ in 0..random.usize(1..6) {
                let (at, other) = (
                    random.usize(..pieces.len()),
                    vocabulary[random.usize(..vocabulary.len())],
                );
                match random.u8(..3) {
                    0 => pieces[at] = "",
                    1 => pieces[at] = other,
                    _ => pieces.insert(at, other),
                }
            }
            let (mut session, mut script) = (
                frugal_session(),
                Script::new(Source::new("mutant", pieces.concat())),
            );
            script.is_incomplete();
            while let Some(executed) = session.it.step(&mut script) {
                match executed
                    .answer
                    .proved()
                    .and_then(|answer| session.it.show(&answer.value))
                {
                    Ok(()) => values += 1,
                    Err(error) => errors += usize::from(error.render(false).contains("mutant")),
                }
            }
        }
    });
    assert!(
        values > 1_000 && errors > 1_000,
        "{values} values, {errors} errors"
    );
}

#[test]
fn no_arguments_make_a_builtin_or_an_operator_panic() {
    on_big_stack(|| {
        let (mut session, mut random) = (frugal_session(), fastrand::Rng::with_seed(2));
        let forms =
            "x+y x-y x*y x/y (x)mod(y) x^y x=y x<y (x)in(y) x[y] x{y} x.(y) [x..y] (x,y) x(y) -x";
        let mut functions: Vec<(&str, Value)> = forms
            .split(' ')
            .map(|form| {
                (
                    form,
                    session
                        .it
                        .evaluate(&format!("{{x,y}} -> {form}"))
                        .unwrap()
                        .value,
                )
            })
            .collect();
        let callable = builtins::all().filter(|builtin| builtin.is_function());
        functions.extend(callable.map(|builtin| (builtin.name, Value::Builtin(builtin))));
        let mut answers = 0;
        for (name, function) in functions {
            let pool = Session::new()
                .it
                .evaluate(ODD_VALUES)
                .unwrap()
                .value
                .as_list()
                .unwrap()
                .to_vec(&Budget::default())
                .unwrap();
            let accepts = |&count: &usize| {
                if let Value::Builtin(builtin) = function {
                    builtin.accepts(count)
                } else {
                    count == 2
                }
            };
            for count in (1..=5).filter(accepts) {
                for case in 0..if count == 1 {
                    pool.len()
                } else {
                    300 * rounds()
                } {
                    let places: Vec<usize> = (0..count)
                        .map(|at| {
                            if at == 0 {
                                case % pool.len()
                            } else {
                                random.usize(..pool.len())
                            }
                        })
                        .collect();
                    let arguments: Vec<Value> =
                        places.iter().map(|&place| pool[place].clone()).collect();
                    session.it.budget().restart();
                    let call = || {
                        session
                            .it
                            .call(&function, &arguments)
                            .and_then(|value| session.it.text(&value, Style::Print))
                    };
                    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(call));
                    answers += usize::from(
                        outcome
                            .unwrap_or_else(|_| panic!("{name} of the odd values {places:?}"))
                            .is_ok(),
                    );
                }
            }
        }
        assert!(answers > 3_000, "{answers} answers");
    });
}
