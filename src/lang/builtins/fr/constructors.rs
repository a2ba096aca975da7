//! The ways to make an element: section 4.1 of the manual.

use super::read::{self};
use super::tables::{self, GivenStates};
use crate::core::{Element, Kind};
use crate::lang::builtins::{Args, Builtin};
use crate::lang::value::Family;
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "FRElement(m, state) | FRElement(e, state) | FRElement(transitions, outputs, state) | \
         FRElement(names, transitions, outputs, state) | FRElement(free, transitions, outputs, \
         state)",
        "The element of a machine, given as for FRMachine, that starts in a state: a word, the \
         number of a generator, or a list of numbers, negative for inverses.",
        r#"FRElement(["t"], [[[], [1]]], [(1,2)], [1, 1]);"#,
        |it, args| match args.len() {
            2 => Ok(read::state_of(&read::machine(it, args, 0)?, args, 1, it.budget())?.into()),
            3 => from_tables(it, args, &GivenStates::Unnamed, 0),
            _ => from_tables(it, args, &GivenStates::read(args, 0, it.budget())?, 1),
        },
    ),
    Builtin::function(
        "FRElementNC(family, free, transitions, outputs, state)",
        "As FRElement, with the family first. The input is checked all the same.",
        "f := FreeGroup(1);; FRElementNC(FREFamily([1, 2]), f, [[One(f), f.1]], [[2, 1]], f.1);",
        |it, args| {
            let element = from_tables(it, args, &GivenStates::read(args, 1, it.budget())?, 2)?;
            in_family(args, element)
        },
    ),
    Builtin::function(
        "MealyElement(transitions, outputs, state) | MealyElement(alphabet, transitions, outputs, \
         state)",
        "The element of a Mealy machine, given as for MealyMachine, that starts in a state.",
        "MealyElement([[2, 1], [2, 2]], [(1,2), ()], 1);",
        |it, args| {
            let element = from_tables(it, args, &GivenStates::Mealy, args.len() - 3)?;
            if args.len() == 4 {
                in_family(args, element)
            } else {
                Ok(element)
            }
        },
    )
    .also(&["MealyElementNC"]),
    Builtin::function(
        "FREFamily(alphabet) | FREFamily(x)",
        "The family of the elements over an alphabet [1 .. d], or over that of a machine or \
         element.",
        "FREFamily([1, 2]);",
        |_, args| family(args, true),
    ),
    Builtin::function(
        "FRMFamily(alphabet) | FRMFamily(x)",
        "The family of the machines over an alphabet [1 .. d], or over that of a machine or \
         element.",
        "FRMFamily([1 .. 3]);",
        |_, args| family(args, false),
    ),
    Builtin::function(
        "ComposeElement(states, output)",
        "The element with these states below the letters, and this permutation, transformation or \
         list of images.",
        "t := AddingElement(2);; ComposeElement([t^0, t], (1,2)) = t;",
        |it, args| {
            let states = args.each(0, "an FR element", it.budget(), |value| {
                value.as_element().cloned()
            })?;
            let degree = states.first().map_or(0, Element::degree);
            let images = read::output(&args[1], degree, it.budget())?;
            Ok(it.engine.compose(&states, &images)?.into())
        },
    ),
    Builtin::function(
        "VertexElement(vertex, e)",
        "The element that acts as e below the vertex, and fixes the rest of the tree.",
        "[2, 1, 2]^VertexElement([2, 1], AddingElement(2));",
        |it, args| {
            let vertex = read::vertex(args, 0, it.budget())?;
            Ok(it.engine.at_vertex(&vertex, args.element(1)?)?.into())
        },
    ),
    Builtin::function(
        "DiagonalElement(n, e) | DiagonalElement(list, e)",
        "The element with trivial output and e^((-1)^i * Binomial(n, i)) below letter i+1. A list \
         is applied from its end.",
        "t := AddingElement(2);; DiagonalElement(-1, t) = t^2;",
        |it, args| {
            let steps = match &args[0] {
                Value::List(_) => args.each(0, "an integer", it.budget(), |n| {
                    Some(n.as_integer()?.into_owned())
                })?,
                _ => vec![args.integer(0)?.into_owned()],
            };
            let diagonal = steps
                .iter()
                .rev()
                .try_fold(args.element(1)?.clone(), |inner, n| {
                    it.engine.diagonal(n, &inner)
                });
            Ok(diagonal?.into())
        },
    ),
    Builtin::function(
        "AsGroupFRElement(e)",
        "The same map over a group machine, or fail if it is not invertible.",
        "AsGroupFRElement(AddingElement(2));",
        |it, args| converted(it, args, Kind::Group),
    ),
    Builtin::function(
        "AsMonoidFRElement(e)",
        "The same map over a monoid machine.",
        "AsMonoidFRElement(AddingElement(2));",
        |it, args| converted(it, args, Kind::Monoid),
    ),
    Builtin::function(
        "AsSemigroupFRElement(e)",
        "The same map over a semigroup machine.",
        "AsSemigroupFRElement(AddingElement(2));",
        |it, args| converted(it, args, Kind::Semigroup),
    ),
    Builtin::function(
        "AsMealyElement(e)",
        "The same map as a Mealy element. It must be finite-state.",
        r#"AsMealyElement(FRElement(["t"], [[[], [1]]], [(1,2)], [1, 1]));"#,
        |it, args| converted(it, args, Kind::Mealy),
    )
    .also(&["AsIntMealyElement"]),
    Builtin::function(
        "IsFRElement(x)",
        "Whether x is an element, of any kind.",
        "IsFRElement(AddingElement(2));",
        |_, args| Ok(args[0].as_element().is_some().into()),
    ),
    Builtin::function(
        "IsGroupFRElement(x)",
        "Whether x is an element over a group machine.",
        "IsGroupFRElement(AddingElement(2));",
        |_, args| is_of_kind(args, Kind::Group),
    ),
    Builtin::function(
        "IsMonoidFRElement(x)",
        "Whether x is an element over a monoid machine.",
        "IsMonoidFRElement(FRElement([[[], [1]]], [[1, 1]], 1));",
        |_, args| is_of_kind(args, Kind::Monoid),
    ),
    Builtin::function(
        "IsSemigroupFRElement(x)",
        "Whether x is an element over a semigroup machine.",
        "IsSemigroupFRElement(AsSemigroupFRElement(AddingElement(2)));",
        |_, args| is_of_kind(args, Kind::Semigroup),
    ),
    Builtin::function(
        "IsFRMealyElement(x)",
        "Whether x is an element of a word machine. As a filter of FRGroup it changes nothing.",
        "IsFRMealyElement(AddingElement(2));",
        |_, args| {
            Ok(args[0]
                .as_element()
                .is_some_and(|element| element.kind() != Kind::Mealy)
                .into())
        },
    ),
    Builtin::function(
        "IsMealyElement(x)",
        "Whether x is a Mealy element.",
        "IsMealyElement(AddingElement(2));",
        |_, args| is_of_kind(args, Kind::Mealy),
    ),
];

/// The tables start at argument `at`, and the initial state follows them.
fn from_tables(it: &mut Interpreter, args: Args, states: &GivenStates, at: usize) -> Result<Value> {
    let (machine, given) = tables::machine(it, args, states, at)?;
    let element = read::word(&given, &args[at + 2], it.budget())
        .and_then(|word| Ok(Element::new(machine, word)?));
    Ok(element
        .map_err(|error| error.context("the initial state"))?
        .into())
}

/// The number of letters of a machine, an element, a group, a family or an alphabet.
pub(super) fn degree(args: Args, at: usize) -> Result<usize> {
    match &args[at] {
        Value::Element(element) => Ok(element.degree()),
        Value::Machine(machine) => Ok(machine.degree()),
        Value::Semigroup(group) => Ok(group.degree),
        Value::Family(family) => Ok(family.degree),
        _ => read::alphabet(args, at),
    }
}

/// Checks what was made against the family or alphabet in the first argument.
pub(super) fn in_family(args: Args, made: Value) -> Result<Value> {
    let (wanted, found) = (
        degree(args, 0)?,
        degree(
            Args {
                all: std::slice::from_ref(&made),
                ..args
            },
            0,
        )?,
    );
    if wanted != found {
        return Err(args.error(format_args!(
            "the alphabet has {wanted} letters, but each state has {found} transitions"
        )));
    }
    Ok(made)
}

fn family(args: Args, of_elements: bool) -> Result<Value> {
    Ok(Family {
        of_elements,
        degree: degree(args, 0)?,
    }
    .into())
}

fn converted(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Value> {
    Ok(it.engine.converted(args.element(0)?, kind)?.into())
}

fn is_of_kind(args: Args, kind: Kind) -> Result<Value> {
    Ok(args[0]
        .as_element()
        .is_some_and(|element| element.kind() == kind)
        .into())
}
