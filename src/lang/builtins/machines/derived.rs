//! Machines made from machines: smaller ones, duals, sums and products.

use super::constructors::{adopted, numbered};
use crate::core::machine::Naming;
use crate::core::{Automaton, Budget, Kind, Limit, Machine, PointMap, StateId, StateSet, Word};
use crate::lang::builtins::read;
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Minimized(m) | Minimized(e)",
        "The machine with the states merged that its table shows to be equal, or the element over \
         it.",
        "Minimized(MealyMachine([[2, 2], [1, 1]], [(), ()]));",
        |it, args| match &args[0] {
            Value::Element(element) if element.kind() == Kind::Mealy => Ok(args[0].clone()),
            Value::Machine(machine) if machine.kind() == Kind::Mealy => {
                let (minimal, _) = read::automaton(it, args)?.minimized_as_in_fr(it.budget())?;
                Ok(Machine::mealy(&minimal, it.budget())?.into())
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
        "CanonicalMachine(m)",
        "The minimal Mealy machine with its states in ascending order. Two machines have the same \
         one exactly if they have the same elements as states.",
        "CanonicalMachine(I2Machine + I2Machine) = CanonicalMachine(I2Machine);",
        |it, args| {
            let canonical = read::automaton(it, args)?.canonical(it.budget())?;
            Ok(Machine::mealy(&canonical, it.budget())?.into())
        },
    ),
    Builtin::function(
        "MinimizationOfAutomaton(A)",
        "The automaton of the first of each set of equal states.",
        "NumberOfStates(MinimizationOfAutomaton(I2Machine + I2Machine));",
        |it, args| minimised(it, args).map(|[minimal, ..]| minimal),
    ),
    Builtin::function(
        "MinimizationOfAutomatonTrack(A)",
        "MinimizationOfAutomaton, the old number of each new state, and the new number of each \
         old one.",
        "MinimizationOfAutomatonTrack(I2Machine + I2Machine);",
        |it, args| minimised(it, args).map(Value::from_iter),
    ),
    Builtin::function(
        "MDReduction(A)",
        "The automaton and its dual, after minimising them in turn until both are minimal.",
        "List(MDReduction(GrigorchukMachine), NumberOfStates);",
        |it, args| {
            let reduced = read::automaton(it, args)?.md_reduced(it.budget())?;
            let both = [reduced.clone(), reduced.dual()];
            Ok(both
                .iter()
                .map(|it_or_dual| numbered(it, it_or_dual, "d"))
                .collect())
        },
    ),
    Builtin::function(
        "LimitFRMachine(m)",
        "The Mealy machine of the states that occur at every depth.",
        "LimitFRMachine(I4Machine);",
        |it, args| {
            let automaton = read::automaton(it, args)?;
            let mut states = automaton.limit_states(it.budget())?;
            states.sort_unstable();
            Ok(Machine::mealy(&automaton.restricted(&states), it.budget())?.into())
        },
    ),
    Builtin::function(
        "AutomatonNucleus(A)",
        "The automaton of the states on or below cycles.",
        "NumberOfStates(AutomatonNucleus(GrigorchukMachine));",
        |it, args| {
            let automaton = read::automaton(it, args)?;
            let states = automaton.limit_states(it.budget())?;
            part(it, args, &automaton, states)
        },
    ),
    Builtin::function(
        "SubautomatonWithStates(A, states)",
        "The automaton of these states and all below them.",
        "NumberOfStates(SubautomatonWithStates(GrigorchukMachine, [1]));",
        |it, args| {
            let automaton = read::automaton(it, args)?;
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
        "DualMachine(m)",
        "The Mealy machine with states and letters swapped.",
        "Display(DualMachine(AleshinMachine));",
        |it, args| {
            let automaton = read::automaton(it, args)?;
            Limit::LETTERS.check(automaton.len())?;
            Ok(Machine::mealy(&automaton.dual(), it.budget())?.into())
        },
    ),
    Builtin::function(
        "DualAutomaton(A)",
        "As DualMachine.",
        "NumberOfStates(DualAutomaton(GrigorchukMachine));",
        |it, args| read::automaton(it, args).map(|automaton| numbered(it, &automaton.dual(), "d")),
    ),
    Builtin::function(
        "InverseAutomaton(A)",
        "The automaton of the inverses of the states.",
        "AutomatonList(InverseAutomaton(AddingMachine(2)));",
        |it, args| {
            Some(read::automaton(it, args)?)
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
            read::automaton(it, Args::of(&all)).map(|automaton| numbered(it, &automaton, "a"))
        },
    ),
    Builtin::function(
        "TensorSum(m, ...)",
        "Machines with the same states, on their alphabets one after another.",
        "Display(TensorSum(I2Machine, I2Machine));",
        |it, args| folded(it, args, Machine::tensor_sum),
    ),
    Builtin::function(
        "TensorProduct(m, ...)",
        "Machines with the same states, on tuples of their letters.",
        "Display(TensorProduct(I2Machine, I2Machine));",
        |it, args| folded(it, args, Machine::tensor_product),
    ),
    Builtin::function(
        "DirectSum(m, ...)",
        "The states of all the machines, on their alphabets one after another.",
        "Display(DirectSum(I2Machine, I2Machine));",
        |it, args| Ok(Machine::direct_sum(&machines(it, args)?, it.budget())?.into()),
    ),
    Builtin::function(
        "ChangeFRMachineBasis(m, words) | ChangeFRMachineBasis(m, perm) | ChangeFRMachineBasis(m, \
         words, perm)",
        "The same recursion with a word put before each letter, or with the letters renamed.",
        "Display(ChangeFRMachineBasis(AsGroupFRMachine(AddingMachine(2)), (1,2)));",
        |it, args| {
            let (machine, last) = (args.machine(0)?, args.len() - 1);
            let word = |value: &Value| read::word(machine.state_set(), value, it.budget());
            let basis = if args[1].as_list().is_some() {
                args.values(1, it.budget())?
                    .iter()
                    .map(word)
                    .collect::<Result<_>>()?
            } else {
                vec![Word::default(); machine.degree()]
            };
            let renaming = if last == 1 && args[1].as_list().is_some() {
                &PointMap::default()
            } else {
                args.perm(last)?
            };
            Ok(machine.with_basis(&basis, renaming, it.budget())?.into())
        },
    ),
    Builtin::function(
        "TreeWreathProduct(m, n, x0, y0)",
        "The tree-wreath product of two machines, on pairs of letters.",
        "Display(TreeWreathProduct(AddingMachine(2), AddingMachine(3), 1, 1));",
        tree_wreath_product,
    ),
];

/// The arguments, or the entries of the only one.
pub fn machines(it: &Interpreter, args: Args) -> Result<Vec<Machine>> {
    let all = match args.all {
        [Value::List(_)] => args.each(0, "a machine", it.budget(), |value| {
            value.as_machine().cloned()
        })?,
        _ => (0..args.len())
            .map(|at| args.machine(at).cloned())
            .collect::<Result<_>>()?,
    };
    Some(all)
        .filter(|all| !all.is_empty())
        .ok_or_else(|| args.error("it needs some machines"))
}

fn folded(
    it: &Interpreter,
    args: Args,
    join: fn(&Machine, &Machine, &Budget) -> crate::core::Result<Machine>,
) -> Result<Value> {
    let all = machines(it, args)?;
    let join = |left, right| join(&left, right, it.budget());
    Ok(all[1..].iter().try_fold(all[0].clone(), join)?.into())
}

/// The minimal automaton, the old number of each new state, and the new number of each old one.
fn minimised(it: &mut Interpreter, args: Args) -> Result<[Value; 3]> {
    let (minimal, classes) = read::automaton(it, args)?.minimized(it.budget())?;
    let firsts = (0..classes.count()).map(|class| classes.first_member(class));
    let numbers = (0..classes.len()).map(|state| classes.class_of(state) + 1);
    Ok([
        with_old_names(it, args, &minimal, firsts.clone().map(StateId::from_index))?,
        firsts.map(|first| first + 1).collect(),
        numbers.collect(),
    ])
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
    with_old_names(it, args, &automaton.restricted(&states), states.into_iter())
}

/// As in FR, it is minimised, and is a Mealy machine if either is a Mealy machine.
fn tree_wreath_product(it: &mut Interpreter, args: Args) -> Result<Value> {
    let mut parts = [args.machine(0)?.clone(), args.machine(1)?.clone()];
    if parts.iter().any(|part| part.kind() == Kind::Mealy) {
        parts = [
            read::mealy_machine(it, args, 0)?,
            read::mealy_machine(it, args, 1)?,
        ];
    }
    let letter = |at, degree| {
        args.read(at, &format!("a letter from 1 to {degree}"), |value| {
            value.as_letter().filter(|letter| letter.index() < degree)
        })
    };
    let letters = [letter(2, parts[0].degree())?, letter(3, parts[1].degree())?];
    let product = parts[0].tree_wreath_product(&parts[1], letters, it.budget())?;
    match product
        .automaton()
        .filter(|_| product.kind() == Kind::Mealy)
    {
        Some(automaton) => {
            Ok(Machine::mealy(&automaton.minimized_as_in_fr(it.budget())?.0, it.budget())?.into())
        }
        None => Ok(product
            .merged(product.kind(), Naming::Kept, it.budget())?
            .machine
            .into()),
    }
}
