//! Automata, which are Mealy machines whose states have names.

use crate::core::automaton::Growth;
use crate::core::{Automaton, Kind, Machine, PointMap, StateId, StateSet};
use crate::lang::builtins::fr::machines::automaton;
use crate::lang::builtins::fr::products::restricted;
use crate::lang::builtins::fr::read::{self};
use crate::lang::dialect::AutomGrpForm;
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "MealyAutomaton(text) | MealyAutomaton(table) | MealyAutomaton(table, names) | \
         MealyAutomaton(elements)",
        "A Mealy machine from a recursion, from rows of states that end in an output, or from \
         elements.",
        "NumberOfStates(MealyAutomaton(\"a=(b,a)(1,2), b=(a,b)\"));",
        |it, args| {
            let is_table = args[0]
                .as_list()
                .and_then(|rows| rows.get(0))
                .is_some_and(|row| row.as_list().is_some());
            match args[0].as_string() {
                Some(text) => read::machine_text(it, args, &text, Some(Kind::Mealy), None)
                    .map(|machine| adopted(it, machine)),
                None if is_table => {
                    from_table(it, args, Kind::Mealy).map(|machine| adopted(it, machine))
                }
                None => automaton(it, args).map(|automaton| numbered(it, &automaton, "a")),
            }
        },
    ),
    Builtin::function(
        "UnderlyingAutomaton(G)",
        "The automaton of the identity, the generators and their states.",
        "NumberOfStates(UnderlyingAutomaton(BasilicaGroup));",
        |it, args| {
            let mut elements = read::elements(args, 0, it.budget())?;
            let states = it.engine.states(&elements)?;
            for state in states {
                if it.engine.is_one(&state)? {
                    elements.insert(0, state);
                }
            }
            let machine = it.engine.mealy_machine(&elements)?;
            Ok(machine
                .automaton()
                .map(|automaton| numbered(it, &automaton, "a"))
                .into())
        },
    ),
    Builtin::function(
        "NumberOfStates(A)",
        "The number of states.",
        "NumberOfStates(I4Machine);",
        |_, args| Ok(args.machine(0)?.state_count().into()),
    ),
    Builtin::function(
        "AutomatonList(A)",
        "For each state, its transitions and then its output.",
        "AutomatonList(I2Machine);",
        |it, args| {
            let automaton = args.machine(0).and_then(|_| automaton(it, args))?;
            let output = |images: &[_]| match PointMap::new(images.to_vec()) {
                map if map.is_bijective() => Value::perm(map),
                map => Value::transformation(map),
            };
            let row = |state| {
                automaton
                    .children(state)
                    .iter()
                    .map(|child| Value::from(child.index() + 1))
                    .chain([output(automaton.output(state))])
                    .collect::<Value>()
            };
            Ok(automaton.states().map(row).collect())
        },
    ),
    Builtin::function(
        "AdjacencyMatrix(A)",
        "The number of arrows from each state to each.",
        "AdjacencyMatrix(I4Machine);",
        |it, args| {
            let automaton = automaton(it, args)?;
            it.budget()
                .reserve::<Value>(automaton.len() * automaton.len())?;
            let row = |state| {
                automaton
                    .states()
                    .map(|target| {
                        Value::from(
                            automaton
                                .children(state)
                                .iter()
                                .filter(|&&child| child == target)
                                .count(),
                        )
                    })
                    .collect::<Value>()
            };
            Ok(automaton.states().map(row).collect())
        },
    ),
    Builtin::function(
        "MinimizationOfAutomaton(A)",
        "The automaton of the first of each set of equal states.",
        "NumberOfStates(MinimizationOfAutomaton(I2Machine + I2Machine));",
        |it, args| {
            let (minimal, classes) = automaton(it, args)?.minimized(it.budget())?;
            with_old_names(
                it,
                args,
                &minimal,
                (0..classes.count()).map(|class| StateId::from_index(classes.first_member(class))),
            )
        },
    ),
    Builtin::function(
        "SubautomatonWithStates(A, states)",
        "The automaton of these states and all below them.",
        "NumberOfStates(SubautomatonWithStates(GrigorchukMachine, [1]));",
        |it, args| {
            let automaton = automaton(it, args)?;
            let roots = args.each(1, "the number of a state", it.budget(), |value| {
                value
                    .as_letter()
                    .filter(|state| state.index() < automaton.len())
                    .map(|state| StateId(state.0))
            })?;
            let states = automaton.reachable(&roots, it.budget())?.1;
            part(it, args, &automaton, states)
        },
    ),
    Builtin::function(
        "AutomatonNucleus(A)",
        "The automaton of the states on or below cycles.",
        "NumberOfStates(AutomatonNucleus(GrigorchukMachine));",
        |it, args| {
            let automaton = automaton(it, args)?;
            let states = automaton.limit_states(it.budget())?;
            part(it, args, &automaton, states)
        },
    ),
    Builtin::function(
        "DualAutomaton(A)",
        "As DualMachine.",
        "NumberOfStates(DualAutomaton(GrigorchukMachine));",
        |it, args| automaton(it, args).map(|automaton| numbered(it, &automaton.dual(), "d")),
    ),
    Builtin::function(
        "InverseAutomaton(A)",
        "The automaton of the inverses of the states.",
        "AutomatonList(InverseAutomaton(AddingMachine(2)));",
        |it, args| {
            Some(automaton(it, args)?)
                .filter(Automaton::is_invertible)
                .map(|automaton| numbered(it, &automaton.inverse(), "a"))
                .ok_or_else(|| args.wrong(0, "invertible"))
        },
    ),
    Builtin::function(
        "DisjointUnion(A, B)",
        "The states of both.",
        "NumberOfStates(DisjointUnion(I2Machine, I4Machine));",
        |it, args| {
            let all = [args
                .machine(0)
                .and(args.machine(1))
                .and_then(|_| it.add(&args[0], &args[1]))?];
            automaton(it, Args { all: &all, ..args }).map(|automaton| numbered(it, &automaton, "a"))
        },
    ),
    Builtin::function(
        "AreEquivalentAutomata(A, B)",
        "Whether each state of either equals one of the other.",
        "AreEquivalentAutomata(I2Machine, I2Machine + I2Machine);",
        |it, args| {
            let (one, other) = (
                it.call_named("CanonicalMachine", &args[..1])?,
                it.call_named("CanonicalMachine", &args[1..])?,
            );
            it.equal(&one, &other).map(Value::from)
        },
    ),
    Builtin::function(
        "IsIRAutomaton(A)",
        "Whether it is invertible and reversible.",
        "IsIRAutomaton(AleshinMachine);",
        |it, args| {
            automaton(it, args)
                .map(|automaton| (automaton.is_invertible() && automaton.is_reversible()).into())
        },
    ),
    Builtin::function(
        "IsAcyclic(A)",
        "Whether every cycle of states is a loop.",
        "IsAcyclic(AddingMachine(2));",
        |it, args| {
            automaton(it, args).and_then(|automaton| {
                Ok((automaton.components(it.budget())?.len() == automaton.len()).into())
            })
        },
    ),
    Builtin::function(
        "PolynomialDegreeOfGrowth(A)",
        "The degree of growth of the number of non-trivial states on a level, or fail if it is \
         exponential.",
        "PolynomialDegreeOfGrowth(GrigorchukMachine);",
        |it, args| {
            Ok(
                match it
                    .engine
                    .fastest_growth(&read::elements(args, 0, it.budget())?)?
                {
                    Growth::Finitary { .. } => Value::Int(0),
                    Growth::Polynomial { degree } => (degree - 1).into(),
                    Growth::Exponential => Value::Fail,
                },
            )
        },
    )
    .also(&["PolynomialDegreeOfGrowthOfUnderlyingAutomaton"]),
    Builtin::function(
        "IsMDTrivial(A)",
        "Whether minimising it and its dual in turn ends with one state and one letter.",
        "IsMDTrivial(I2Machine);",
        |it, args| {
            let reduced = automaton(it, args)?.md_reduced(it.budget())?;
            Ok(((reduced.len(), reduced.degree()) == (1, 1)).into())
        },
    ),
    Builtin::function(
        "IsMDReduced(A)",
        "Whether it and its dual are minimal.",
        "IsMDReduced(AleshinMachine);",
        |it, args| {
            automaton(it, args).and_then(|both| {
                Ok(((
                    both.classes(it.budget())?.count(),
                    both.dual().classes(it.budget())?.count(),
                ) == (both.len(), both.degree()))
                    .into())
            })
        },
    ),
    Builtin::function(
        "MDReduction(A)",
        "The automaton and its dual, after minimising them in turn until both are minimal.",
        "List(MDReduction(GrigorchukMachine), NumberOfStates);",
        |it, args| {
            let reduced = automaton(it, args)?.md_reduced(it.budget())?;
            let both = [reduced.clone(), reduced.dual()];
            Ok(both
                .iter()
                .map(|it_or_dual| numbered(it, it_or_dual, "d"))
                .collect())
        },
    ),
    Builtin::function(
        "MinimizationOfAutomatonTrack(A)",
        "MinimizationOfAutomaton, the old number of each new state, and the new number of each \
         old one.",
        "MinimizationOfAutomatonTrack(I2Machine + I2Machine);",
        |it, args| {
            let (minimal, classes) = automaton(it, args)?.minimized(it.budget())?;
            let firsts = (0..classes.count()).map(|class| classes.first_member(class));
            let numbers = (0..classes.len()).map(|state| classes.class_of(state) + 1);
            Ok(Value::list(vec![
                with_old_names(it, args, &minimal, firsts.clone().map(StateId::from_index))?,
                firsts.map(|first| first + 1).collect(),
                numbers.collect(),
            ]))
        },
    ),
];

fn adopted(it: &mut Interpreter, machine: Machine) -> Value {
    it.dialect.adopt(&machine, AutomGrpForm::Words);
    machine.into()
}

fn numbered(it: &mut Interpreter, automaton: &Automaton, stem: &str) -> Value {
    let names = (1..=automaton.len())
        .map(|number| format!("{stem}{number}"))
        .collect();
    adopted(
        it,
        Machine::from_automaton_on(StateSet::named(Kind::Mealy, names), automaton),
    )
}

fn with_old_names(
    it: &mut Interpreter,
    args: Args,
    automaton: &Automaton,
    states: impl Iterator<Item = StateId>,
) -> Result<Value> {
    let old = read::mealy(args, 0)?.state_set();
    Ok(adopted(
        it,
        Machine::from_automaton_on(
            StateSet::named(
                Kind::Mealy,
                states.map(|state| old.name(state).into_owned()).collect(),
            ),
            automaton,
        ),
    ))
}

fn part(
    it: &mut Interpreter,
    args: Args,
    automaton: &Automaton,
    mut states: Vec<StateId>,
) -> Result<Value> {
    states.sort_unstable();
    with_old_names(
        it,
        args,
        &restricted(automaton, states.clone()),
        states.into_iter(),
    )
}

/// The machine of rows that hold a state or a word for each letter, and then the output. Names may follow the table.
pub fn from_table(it: &mut Interpreter, args: Args, kind: Kind) -> Result<Machine> {
    let rows = args.each(0, "a row of states and an output", it.budget(), |row| {
        row.as_list().filter(|row| row.len() > 1).cloned()
    })?;
    let names = match args.get(1) {
        Some(Value::List(_)) => args.each(1, "a name", it.budget(), Value::as_string)?,
        _ => (1..=rows.len())
            .map(|number| format!("a{number}"))
            .collect(),
    };
    let (mut transitions, mut outputs) = (Vec::new(), Vec::new());
    for row in rows {
        let mut entries = row.to_vec(it.budget())?;
        outputs.extend(entries.pop());
        transitions.push(Value::list(entries));
    }
    let all = [transitions.into(), outputs.into()];
    let states = crate::lang::builtins::fr::tables::GivenStates::Free(StateSet::named(kind, names));
    Ok(crate::lang::builtins::fr::tables::machine(it, Args { all: &all, ..args }, &states, 0)?.0)
}
