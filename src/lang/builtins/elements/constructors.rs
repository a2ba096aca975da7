//! The ways to make an element, and its kinds.

use crate::core::{Element, Kind, Letter, Limit};
use crate::lang::builtins::tables::GivenStates;
use crate::lang::builtins::{read, tables};
use crate::lang::dialect::AutomGrpForm;
use crate::lang::value::Family;
use crate::lang::{Args, Builtin, Interpreter, Result, Style, Value};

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
            read::in_family(args, element)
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
                read::in_family(args, element)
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
        "FamilyObj(x)",
        "The family of a machine or an FR element. For a word, its free group, monoid or \
         semigroup, and for an element of AutomGrp's its machine.",
        "FamilyObj(AddingElement(2));",
        |it, args| match &args[0] {
            Value::Element(element)
                if matches!(
                    it.dialect.form(element.machine()),
                    Some(AutomGrpForm::Words)
                ) =>
            {
                Ok(element.machine().clone().into())
            }
            Value::Word(word) => Ok(Value::Free(word.free.clone())),
            Value::Machine(machine) => Ok(Family {
                of_elements: false,
                degree: machine.degree(),
            }
            .into()),
            Value::Element(element) => Ok(Family {
                of_elements: true,
                degree: element.degree(),
            }
            .into()),
            _ => Err(args.wrong(0, "a word, a machine or an FR element")),
        },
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
        "TreeAutomorphism(states, perm)",
        "The element with these states and this action on the letters.",
        "TreeAutomorphism([BasilicaGroup.1, BasilicaGroup.2], (1,2));",
        |it, args| {
            let given = args.values(0, it.budget())?.to_vec();
            let one = it.one(
                given
                    .iter()
                    .find(|state| state.as_element().is_some())
                    .ok_or_else(|| args.wrong(0, "a list of FR elements"))?,
            )?;
            let states = args.each(0, "an FR element or 1", it.budget(), |state| {
                if matches!(state, Value::Int(1)) {
                    &one
                } else {
                    state
                }
                .as_element()
                .cloned()
            })?;
            let images = read::output(&args[1], states.len(), it.budget())?;
            let shown = given
                .iter()
                .map(|state| it.text(state, Style::View))
                .collect::<Result<Vec<_>>>()?;
            let top = it.engine.compose(&states, &images)?;
            let text = format!("({}){}", shown.join(", "), it.output_text(&top, 1)?);
            composed(it, &states, &images, text)
        },
    )
    .also(&["TreeHomomorphism"]),
    Builtin::function(
        "Decompose(e) | Decompose(e, level)",
        "The same element, which prints as its states on a level and its action there.",
        "Decompose(BasilicaGroup.1);",
        |it, args| {
            let element = args.element(0)?;
            let (text, states, images) = (
                it.decomposition_text(element, args.optional(1, Args::count)?.unwrap_or(1))?,
                it.engine.short_states(element)?,
                it.engine.output(element)?,
            );
            composed(it, &states, &images, text)
        },
    ),
    Builtin::function(
        "TopElement(map) | TopElement(map, letters)",
        "The element that acts on the first letter alone.",
        "Activity(TopElement((1,2), 3), 2);",
        |it, args| {
            let degree = Limit::LETTERS.check(
                args.optional(1, Args::count)?
                    .unwrap_or(args.map(0)?.degree())
                    .max(1),
            )?;
            let images = read::output(&args[0], degree, it.budget())?;
            Ok(it.engine.at_top(&images)?.into())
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

fn family(args: Args, of_elements: bool) -> Result<Value> {
    Ok(Family {
        of_elements,
        degree: read::degree(args, 0)?,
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

fn composed(
    it: &mut Interpreter,
    states: &[Element],
    images: &[Letter],
    text: String,
) -> Result<Value> {
    let element = it.engine.compose(states, images)?;
    it.dialect
        .adopt(element.machine(), AutomGrpForm::Decomposed(text));
    Ok(element.into())
}
