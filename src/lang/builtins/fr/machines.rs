//! Making, converting, inspecting and displaying machines.

use super::constructors::{degree, in_family};
use super::read::{self};
use super::tables::{self, GivenStates};
use crate::core::machine::Naming;
use crate::core::{Automaton, Kind, Letter, Machine, PointMap, Syllable, Word};
use crate::lang::builtins::{Args, Builtin};
use crate::lang::value::Homomorphism;
use crate::lang::{Interpreter, Result, Style, Value};
use crate::notation::display_table;
use crate::notation::table::TableLayout;

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "FRMachine(transitions, outputs) | FRMachine(names, transitions, outputs) | \
         FRMachine(free, transitions, outputs)",
        "A machine. transitions[s][x] is a word, or a list of generators' numbers and FR \
         elements; outputs[s] is a permutation, a transformation or a list of images. It is a \
         group machine if all outputs are permutations.",
        r#"FRMachine(["a", "b"], [[[], [2]], [[], [1]]], [(1,2), ()]);"#,
        |it, args| {
            let states = if args.len() == 2 {
                GivenStates::Unnamed
            } else {
                GivenStates::read(args, 0, it.budget())?
            };
            from_tables(it, args, &states)
        },
    ),
    Builtin::function(
        "FRMachineNC(family, free, transitions, outputs)",
        "As FRMachine, with the family first. The input is checked all the same.",
        "f := FreeGroup(1);; FRMachineNC(FRMFamily([1, 2]), f, [[One(f), f.1]], [[2, 1]]);",
        |it, args| {
            in_family(
                args,
                from_tables(it, args, &GivenStates::read(args, 1, it.budget())?)?,
            )
        },
    ),
    Builtin::function(
        "MealyMachine(transitions, outputs) | MealyMachine(alphabet, transitions, outputs) | \
         MealyMachine(states, alphabet, transition, output)",
        "A machine whose transitions are single states, given by their numbers.",
        "MealyMachine([[2, 1], [2, 2]], [(1,2), ()]);",
        |it, args| {
            if args.len() == 4 {
                return super::products::from_functions(it, args);
            }
            let machine = from_tables(it, args, &GivenStates::Mealy)?;
            if args.len() == 3 {
                in_family(args, machine)
            } else {
                Ok(machine)
            }
        },
    )
    .also(&["MealyMachineNC"]),
    Builtin::function(
        "Display(x)",
        "Prints the table of a machine or an element, and anything else as Print does.",
        "Display(GrigorchukMachine);",
        display,
    ),
    Builtin::function(
        "UnderlyingFRMachine(e)",
        "The machine of an element. That of a Mealy element is its minimal automaton.",
        "UnderlyingFRMachine(AddingElement(2));",
        |it, args| match &args[0] {
            Value::Semigroup(group) => Ok(it.engine.machine_of(group)?.into()),
            _ => Ok(read::machine(it, args, 0)?.into()),
        },
    ),
    Builtin::function(
        "StateSet(m) | StateSet(e)",
        "The free group, monoid or semigroup on a machine's states, or the numbers of the states \
         of a Mealy machine or element.",
        "StateSet(GrigorchukMachine);",
        state_set,
    ),
    Builtin::function(
        "GeneratorsOfFRMachine(m)",
        "The states of a machine, as words or as numbers.",
        r#"GeneratorsOfFRMachine(FRMachine(["t"], [[[], [1]]], [(1,2)]));"#,
        |it, args| {
            let machine = args.machine(0)?;
            if machine.kind() == Kind::Mealy {
                return Ok(Value::one_to(machine.state_count()));
            }
            read::list(
                machine
                    .states()
                    .map(|state| Value::word(machine.state_set().clone(), state.into())),
                it.budget(),
            )
        },
    ),
    Builtin::function(
        "AlphabetOfFRObject(x)",
        "The letters of a machine, an element or a group.",
        "AlphabetOfFRObject(GuptaSidkiMachines(3));",
        |_, args| Ok(Value::one_to(degree(args, 0)?)),
    )
    .also(&["Alphabet", "AlphabetOfFRSemigroup"]),
    Builtin::function(
        "SubFRMachine(m, n)",
        "The map that takes each state of n to a state of m, an inverse of one or the identity, \
         where the tables show them to be equal; or fail. Between Mealy machines it is a \
         transformation.",
        "SubFRMachine(GrigorchukMachine, MealyMachine([[1, 1]], [()]));",
        sub_machine,
    ),
    Builtin::function(
        "Minimized(m) | Minimized(e)",
        "The machine with the states merged that its table shows to be equal, or the element over \
         it.",
        "Minimized(MealyMachine([[2, 2], [1, 1]], [(), ()]));",
        |it, args| match &args[0] {
            Value::Element(element) if element.kind() == Kind::Mealy => Ok(args[0].clone()),
            Value::Machine(machine) if machine.kind() == Kind::Mealy => {
                let (minimal, _) = automaton(it, args)?.minimized_as_in_fr(it.budget())?;
                Ok(Machine::from_automaton(&minimal).into())
            }
            Value::Element(element) => {
                let merged =
                    element
                        .machine()
                        .merged(element.kind(), Naming::Default, it.budget())?;
                Ok(merged.apply(element.word(), it.budget())?.into())
            }
            _ => Ok(args
                .machine(0)?
                .merged(args.machine(0)?.kind(), Naming::Default, it.budget())?
                .machine
                .into()),
        },
    ),
    Builtin::function(
        "AsMealyMachine(m) | AsMealyMachine(elements)",
        "The Mealy machine on all the states of a machine's generators, or of some elements. They \
         must be finite-state.",
        r#"AsMealyMachine(FRMachine(["t"], [[[], [1]]], [(1,2)]));"#,
        |it, args| Ok(mealy_machine(it, args)?.into()),
    )
    .also(&["AsIntMealyMachine"]),
    Builtin::function(
        "AsGroupFRMachine(m)",
        "The machine as a group machine, or fail if it is not invertible.",
        "AsGroupFRMachine(GrigorchukMachine);",
        |it, args| converted(it, args, Kind::Group),
    ),
    Builtin::function(
        "AsMonoidFRMachine(m)",
        "The machine as a monoid machine.",
        "AsMonoidFRMachine(I2Machine);",
        |it, args| converted(it, args, Kind::Monoid),
    ),
    Builtin::function(
        "AsSemigroupFRMachine(m)",
        "The machine as a semigroup machine.",
        "AsSemigroupFRMachine(I2Machine);",
        |it, args| converted(it, args, Kind::Semigroup),
    ),
    Builtin::function(
        "DualMachine(m)",
        "The Mealy machine with states and letters swapped.",
        "Display(DualMachine(AleshinMachine));",
        |it, args| {
            let automaton = automaton(it, args)?;
            crate::core::Limit::LETTERS.check(automaton.len())?;
            Ok(Machine::from_automaton(&automaton.dual()).into())
        },
    ),
    Builtin::function(
        "IsInvertible(x)",
        "Whether an element, or every state of a machine, permutes each level.",
        "IsInvertible(I2Machine);",
        |_, args| match &args[0] {
            Value::Machine(machine) => Ok(machine.is_invertible().into()),
            Value::Element(element) => Ok(element.is_invertible().into()),
            _ => Err(args.wrong(0, "a machine or an FR element")),
        },
    ),
    Builtin::function(
        "IsReversible(m)",
        "Whether each letter permutes the states of the Mealy machine.",
        "IsReversible(AleshinMachine);",
        |it, args| Ok(automaton(it, args)?.is_reversible().into()),
    ),
    Builtin::function(
        "IsBireversible(m)",
        "Whether the Mealy machine is invertible, and both it and its inverse are reversible.",
        "IsBireversible(AleshinMachine);",
        |it, args| Ok(automaton(it, args)?.is_bireversible().into()),
    ),
    Builtin::function(
        "IsFRMachine(x)",
        "Whether x is a machine, of any kind.",
        "IsFRMachine(I2Machine);",
        |_, args| Ok(args[0].as_machine().is_some().into()),
    ),
    Builtin::function(
        "IsFRObject(x)",
        "Whether x is a machine or an element.",
        "IsFRObject(I2Machine);",
        |_, args| Ok(matches!(args[0], Value::Machine(_) | Value::Element(_)).into()),
    ),
    Builtin::function(
        "IsGroupFRMachine(x)",
        "Whether x is a group machine.",
        "IsGroupFRMachine(I2Machine);",
        |_, args| is_of_kind(args, Kind::Group),
    ),
    Builtin::function(
        "IsMonoidFRMachine(x)",
        "Whether x is a monoid machine.",
        "IsMonoidFRMachine(I2Machine);",
        |_, args| is_of_kind(args, Kind::Monoid),
    ),
    Builtin::function(
        "IsSemigroupFRMachine(x)",
        "Whether x is a semigroup machine.",
        "IsSemigroupFRMachine(I2Machine);",
        |_, args| is_of_kind(args, Kind::Semigroup),
    ),
    Builtin::function(
        "IsMealyMachine(x)",
        "Whether x is a Mealy machine.",
        "IsMealyMachine(I2Machine);",
        |_, args| is_of_kind(args, Kind::Mealy),
    )
    .also(&["IsMealyAutomaton"]),
];

/// The tables are the last two arguments.
fn from_tables(it: &mut Interpreter, args: Args, states: &GivenStates) -> Result<Value> {
    Ok(tables::machine(it, args, states, args.len() - 2)?.0.into())
}

fn display(it: &mut Interpreter, args: Args) -> Result<Value> {
    let table = |it: &Interpreter, machine: &Machine| -> Result<String> {
        it.budget().reserve::<[u8; 64]>(machine.size())?;
        Ok(display_table(machine))
    };
    if let Some(text) = it.automgrp_display(&args[0])? {
        return it.write(text).map(|()| Value::Nothing);
    }
    let text = match &args[0] {
        Value::Machine(machine) => table(it, machine)?,
        Value::Element(element) => {
            let element = read::visible(it, element)?;
            let start = element
                .machine()
                .state_set()
                .spell(element.word(), "<identity ...>");
            // FR pads the name of a Mealy state here as it does in the table.
            let is_mealy = element.kind() == Kind::Mealy;
            let width = if is_mealy {
                TableLayout::new(element.machine()).name_width()
            } else {
                0
            };
            format!(
                "{}Initial state: {start:>width$}\n",
                table(it, element.machine())?
            )
        }
        other => it.text(other, Style::Print)? + "\n",
    };
    it.write(text)?;
    Ok(Value::Nothing)
}

fn state_set(it: &mut Interpreter, args: Args) -> Result<Value> {
    if let Some(element) = args[0]
        .as_element()
        .filter(|element| element.kind() == Kind::Mealy)
    {
        return Ok(Value::one_to(it.engine.automaton(element)?.len()));
    }
    let machine = read::machine(it, args, 0)?;
    Ok(if machine.kind() == Kind::Mealy {
        Value::one_to(machine.state_count())
    } else {
        Value::Free(machine.state_set().clone())
    })
}

fn sub_machine(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (whole, part) = (args.machine(0)?, args.machine(1)?);
    if (whole.kind() == Kind::Mealy) != (part.kind() == Kind::Mealy) {
        return Err(args.error(format_args!(
            "the machines must be of one kind, not {} and {}",
            whole.kind().name(),
            part.kind().name()
        )));
    }
    let embedding = if whole.degree() == part.degree() {
        whole.embedding_of(part, it.budget())?
    } else {
        None
    };
    let Some(embedding) = embedding else {
        return Ok(Value::Fail);
    };
    let images: Vec<Word> = part
        .states()
        .map(|state| embedding.image(Syllable::of(state)).clone())
        .collect();
    if whole.kind() != Kind::Mealy {
        return Ok(Homomorphism {
            source: part.state_set().clone(),
            target: whole.state_set().clone(),
            images,
        }
        .into());
    }
    let points = images
        .iter()
        .map(|image| Letter::from_index({ image[0].state }.index()));
    Ok(Value::transformation(PointMap::new(
        points
            .chain(Letter::all(whole.state_count()).skip(images.len()))
            .collect(),
    )))
}

fn mealy_machine(it: &mut Interpreter, args: Args) -> Result<Machine> {
    if let Some(machine) = args[0]
        .as_machine()
        .filter(|machine| machine.kind() == Kind::Mealy)
    {
        return Ok(machine.clone());
    }
    let elements = read::elements(args, 0, it.budget())?;
    Ok(it.engine.mealy_machine(&elements)?)
}

pub fn automaton(it: &mut Interpreter, args: Args) -> Result<Automaton> {
    mealy_machine(it, args)?
        .automaton()
        .ok_or_else(|| args.wrong(0, "a Mealy machine"))
}

fn converted(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    let machine = args.machine(0)?;
    if kind == Kind::Group && !machine.is_invertible() {
        return Ok(Value::Fail);
    }
    Ok(machine
        .converted(kind, Naming::Default, it.budget())?
        .machine
        .into())
}

fn is_of_kind(args: Args, kind: Kind) -> Result<Value> {
    Ok(args[0]
        .as_machine()
        .is_some_and(|machine| machine.kind() == kind)
        .into())
}
