//! What a machine is made of, and its properties.

use crate::core::{Automaton, Kind, Letter, Machine, PointMap, Semigroup, Syllable, Word};
use crate::lang::builtins::read;
use crate::lang::value::Homomorphism;
use crate::lang::{Args, Builtin, Error, Interpreter, Result, Style, Value};
use crate::notation::display_table;
use crate::notation::table::TableLayout;

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Display(x)",
        "Prints the table of a machine or an element, and anything else as Print does.",
        "Display(GrigorchukMachine);",
        display,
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
        "NumberOfStates(A)",
        "The number of states.",
        "NumberOfStates(I4Machine);",
        |_, args| Ok(args.machine(0)?.state_count().into()),
    ),
    Builtin::function(
        "AlphabetOfFRObject(x)",
        "The letters of a machine, an element or a group.",
        "AlphabetOfFRObject(GuptaSidkiMachines(3));",
        |_, args| Ok(Value::one_to(read::degree(args, 0)?)),
    )
    .also(&["Alphabet", "AlphabetOfFRSemigroup"]),
    Builtin::function(
        "DegreeOfTree(x)",
        "The number of letters.",
        "DegreeOfTree(HanoiGroup(3));",
        |_, args| read::degree(args, 0).map(Value::from),
    )
    .also(&["TopDegreeOfTree", "SizeOfAlphabet"]),
    Builtin::function(
        "AutomatonList(A) | AutomatonList(G)",
        "For each state, its transitions and then its output. The states of a group are its \
         generators, their inverses and the identity.",
        "AutomatonList(I2Machine);",
        |it, args| {
            let automaton = match &args[0] {
                Value::Semigroup(group) => with_inverses(it, group)?,
                _ => args.machine(0).and_then(|_| read::automaton(it, args))?,
            };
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
            let rows = read::automaton(it, args)?.adjacency_matrix(it.budget())?;
            Ok(rows.into_iter().map(Value::from_iter).collect())
        },
    ),
    Builtin::function(
        "WreathRecursion(m)",
        "The function that gives the transitions and the output of a word.",
        "WreathRecursion(I2Machine)(2);",
        |it, args| {
            let maker = args
                .machine(0)
                .and_then(|_| it.evaluate("m -> w -> [::Transitions(m, w), ::Output(m, w)]"))?;
            it.call(&maker.value, &args)
        },
    ),
    Builtin::function(
        "SubFRMachine(m, n)",
        "The map that takes each state of n to a state of m, an inverse of one or the identity, \
         where the tables show them to be equal; or fail. Between Mealy machines it is a \
         transformation.",
        "SubFRMachine(GrigorchukMachine, MealyMachine([[1, 1]], [()]));",
        sub_machine,
    ),
    Builtin::function(
        "AlphabetInvolution(m)",
        "For each letter of a bireversible Mealy machine, its inverse as a state of the dual, or \
         fail.",
        "AlphabetInvolution(DualMachine(BabyAleshinMachine));",
        |it, args| {
            read::mealy(args, 0)?;
            let inverses = read::automaton(it, args)?.alphabet_involution(it.budget())?;
            Ok(inverses.map(Value::from_iter).into())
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
        |it, args| Ok(read::automaton(it, args)?.is_reversible().into()),
    ),
    Builtin::function(
        "IsBireversible(m)",
        "Whether the Mealy machine is invertible, and both it and its inverse are reversible.",
        "IsBireversible(AleshinMachine);",
        |it, args| Ok(read::automaton(it, args)?.is_bireversible().into()),
    ),
    Builtin::function(
        "IsIRAutomaton(A)",
        "Whether it is invertible and reversible.",
        "IsIRAutomaton(AleshinMachine);",
        |it, args| {
            read::automaton(it, args)
                .map(|automaton| (automaton.is_invertible() && automaton.is_reversible()).into())
        },
    ),
    Builtin::function(
        "IsAcyclic(A)",
        "Whether every cycle of states is a loop.",
        "IsAcyclic(AddingMachine(2));",
        |it, args| {
            read::automaton(it, args).and_then(|automaton| {
                Ok((automaton.components(it.budget())?.len() == automaton.len()).into())
            })
        },
    ),
    Builtin::function(
        "IsMinimized(m)",
        "Whether no two states of a Mealy machine are equal.",
        "IsMinimized(GrigorchukMachine);",
        |it, args| Ok(read::automaton(it, args)?.is_minimal(it.budget())?.into()),
    ),
    Builtin::function(
        "IsMDReduced(A)",
        "Whether it and its dual are minimal.",
        "IsMDReduced(AleshinMachine);",
        |it, args| {
            let (automaton, budget) = (read::automaton(it, args)?, it.budget());
            Ok((automaton.is_minimal(budget)? && automaton.dual().is_minimal(budget)?).into())
        },
    ),
    Builtin::function(
        "IsMDTrivial(A)",
        "Whether minimising it and its dual in turn ends with one state and one letter.",
        "IsMDTrivial(I2Machine);",
        |it, args| {
            let reduced = read::automaton(it, args)?.md_reduced(it.budget())?;
            Ok(((reduced.len(), reduced.degree()) == (1, 1)).into())
        },
    ),
    Builtin::function(
        "AreEquivalentAutomata(A, B)",
        "Whether each state of either equals one of the other.",
        "AreEquivalentAutomata(I2Machine, I2Machine + I2Machine);",
        |it, args| {
            let mut canonical = |at| -> Result<_> {
                let automaton = read::automaton(it, Args::of(&args[at..]))?;
                Ok(Machine::from_automaton(&automaton.canonical(it.budget())?))
            };
            Ok(canonical(0)?.has_same_cells(&canonical(1)?).into())
        },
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
                "{}Initial state: {}{start}\n",
                table(it, element.machine())?,
                " ".repeat(width.saturating_sub(start.chars().count()))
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

fn is_of_kind(args: Args, kind: Kind) -> Result<Value> {
    Ok(args[0]
        .as_machine()
        .is_some_and(|machine| machine.kind() == kind)
        .into())
}

fn with_inverses(it: &mut Interpreter, group: &Semigroup) -> Result<Automaton> {
    let mut active = Vec::new();
    for generator in &group.generators {
        active.extend((!it.engine.is_one(generator)?).then(|| generator.clone()));
    }
    let machine = it.engine.mealy_machine(if active.is_empty() {
        &group.generators
    } else {
        &active
    })?;
    let is_distinct = it.engine.set(&active)?.len() == active.len();
    let automaton = machine
        .automaton()
        .filter(|_| is_distinct)
        .and_then(|automaton| automaton.with_inverses(active.len()));
    automaton
        .ok_or_else(|| Error::new("the generators are not the distinct states of an automaton"))
}
