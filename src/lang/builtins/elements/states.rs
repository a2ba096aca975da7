//! The states of an element: at one vertex, on a level, and all of them.

use rustc_hash::FxHashMap;

use crate::core::{Automaton, Element, Engine, Kind, Letter, Query, questions};
use crate::lang::builtins::read;
use crate::lang::builtins::read::ask;
use crate::lang::value::List;
use crate::lang::{Answer, Args, Builtin, Error, Interpreter, Meaning, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "State(e, vertex) | State(m, state, vertex)",
        "The element that says how e acts below a vertex, which is a letter or a list of letters.",
        "State(BasilicaGroup.1^2, [1, 2]);",
        |it, args| {
            let (element, next) = read::subject(it, args, [1, 1])?;
            Ok(element
                .state(&read::vertex(args, next, it.budget())?, it.budget())?
                .into())
        },
    )
    .also(&["Section"]),
    Builtin::function(
        "Transition(e, vertex) | Transition(m, state, vertex)",
        "The state at a vertex as a word, or for a Mealy machine or element as a number.",
        "Transition(GrigorchukMachine, 2, [2, 2]);",
        |it, args| {
            let (element, next) = read::subject(it, args, [1, 1])?;
            let vertex = read::vertex(args, next, it.budget())?;
            Ok(transitions(it, args, &element, [vertex])?.swap_remove(0))
        },
    ),
    Builtin::function(
        "Transitions(e) | Transitions(m, state)",
        "The transition at each letter.",
        r#"Transitions(FRElement(["t"], [[[], [1]]], [(1,2)], 1));"#,
        |it, args| {
            let (element, _) = read::subject(it, args, [0, 0])?;
            Ok(transitions(
                it,
                args,
                &element,
                element.machine().letters().map(|letter| vec![letter]),
            )?
            .into())
        },
    ),
    Builtin::function(
        "InitialState(e)",
        "The word of an element. That of a Mealy element is its state 1.",
        r#"InitialState(FRElement(["t"], [[[], [1]]], [(1,2)], [1, 1]));"#,
        |_, args| {
            let element = args.element(0)?;
            Ok(if element.kind() == Kind::Mealy {
                Value::Int(1)
            } else {
                word_of(element)
            })
        },
    ),
    Builtin::function(
        "Word(e)",
        "The element's word, in the free group of its machine.",
        "Length(Word(FRGroup(\"a=<,a>(1,2)\").1^3));",
        |_, args| args.element(0).map(word_of),
    ),
    Builtin::function(
        "Sections(e) | Sections(e, level)",
        "The states on a level.",
        "Sections(BasilicaGroup.1);",
        |it, args| {
            let level = args.optional(1, Args::count)?.unwrap_or(1);
            let states = it.engine.states_on_level(args.element(0)?, level)?;
            read::list(states.into_iter(), it.budget())
        },
    ),
    Builtin::function(
        "DecompositionOfFRElement(e) | DecompositionOfFRElement(e, level)",
        "The states at the vertices of a level (by default the first), and the images of those \
         vertices.",
        "DecompositionOfFRElement(GrigorchukGroup.2);",
        decomposition,
    )
    .also(&["Decomposition"]),
    Builtin::question(
        "States(e) | States(elements)",
        "The elements, then their other states breadth first. It is an error if they are proved \
         to be infinitely many.",
        "States(BasilicaGroup.1^2);",
        |it, args| listed(it, args, Engine::states),
    ),
    Builtin::question(
        "AllSections(e)",
        "The states, depth first.",
        "AllSections(BasilicaGroup.1^3);",
        |it, args| listed(it, args, Engine::states_depth_first),
    ),
    Builtin::question(
        "FixedStates(e) | FixedStates(elements)",
        "The states at fixed vertices below the root, breadth first.",
        "FixedStates(BasilicaGroup.2);",
        |it, args| listed(it, args, Engine::fixed_states),
    ),
    Builtin::question(
        "LimitStates(e) | LimitStates(elements)",
        "The set of the states that occur at every depth.",
        "LimitStates(BasilicaGroup.1^2);",
        |it, args| listed(it, args, Engine::limit_states),
    ),
    Builtin::question(
        "IsFiniteStateFRElement(e) | IsFiniteStateFRElement(m)",
        "Whether an element, or every state of a machine, has finitely many states.",
        r#"IsFiniteStateFRElement(FRGroup("g=<g^2,t>", "t=<,t>(1,2)").1);"#,
        |it, args| ask::<_, [_], _>(it, args, read::elements, questions::is_finite_state),
    )
    .also(&[
        "IsFiniteStateFRMachine",
        "IsFiniteStateFRSemigroup",
        "IsFiniteState",
    ]),
];

fn word_of(element: &Element) -> Value {
    Value::word(
        element.machine().state_set().clone(),
        element.word().clone(),
    )
}

fn transitions(
    it: &mut Interpreter,
    args: Args,
    element: &Element,
    vertices: impl IntoIterator<Item = Vec<Letter>>,
) -> Result<Vec<Value>> {
    let vertices = vertices.into_iter();
    if element.kind() != Kind::Mealy {
        return vertices
            .map(|vertex| Ok(word_of(&element.state(&vertex, it.budget())?)))
            .collect();
    }
    // A machine's states keep their numbers. An element's are those of its own automaton.
    let automaton = args[0]
        .as_element()
        .map(|element| it.engine.automaton(element))
        .transpose()?;
    let start = match (&automaton, args[1..].first()) {
        (Some(_), _) => Automaton::ROOT,
        (None, Some(&Value::Int(number))) if number > 0 => element.word()[0].state,
        _ => return Err(args.wrong(1, "the number of a state")),
    };
    let step = |state, &letter: &Letter| match &automaton {
        Some(automaton) => automaton.children(state)[letter.index()],
        None => element.machine().transition(state, letter)[0].state,
    };
    let number = |vertex: Vec<Letter>| {
        element.machine().check_vertex(&vertex)?;
        Ok((vertex.iter().fold(start, step).index() + 1).into())
    };
    vertices.map(number).collect()
}

fn decomposition(it: &mut Interpreter, args: Args) -> Result<Value> {
    let element = args.element(0)?;
    let level = if args.len() == 2 { args.count(1)? } else { 1 };
    let images = it.engine.activity(element, level)?;
    let budget = it.budget();
    let mut states = vec![args[0].clone()];
    for _ in 0..level {
        let mut deeper = List::buffer(states.len() * element.degree(), budget)?;
        let mut first_child = FxHashMap::default();
        for state in states.iter().filter_map(Value::as_element) {
            budget.tick(element.degree() + state.word().len())?;
            let first = *first_child.entry(state.word()).or_insert(deeper.len());
            if first < deeper.len() {
                deeper.extend_from_within(first..first + element.degree());
                continue;
            }
            for letter in element.machine().letters() {
                deeper.push(Value::from(state.state(&[letter], budget)?));
            }
        }
        drop(first_child);
        states = deeper;
    }
    Ok(Value::list(vec![
        states.into(),
        read::list(images.into_iter(), budget)?,
    ]))
}

fn listed(
    it: &mut Interpreter,
    args: Args,
    list: fn(&mut Engine, &[Element]) -> crate::core::Result<Vec<Element>>,
) -> Result<Answer> {
    let elements = read::elements(it, args, 0)?;
    let states = list(&mut it.engine, &elements).map_err(|error| match error {
        crate::core::Error::Invalid(_) => {
            Error::from(error).because(Query::FiniteState.of(&elements))
        }
        _ => error.into(),
    })?;
    Ok(Answer::of(read::list(states.into_iter(), it.budget())?).meaning(Meaning::States))
}
