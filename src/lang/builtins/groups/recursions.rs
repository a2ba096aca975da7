//! Between a group and the recursion or automaton that it lives on.

use crate::core::{Group, Keeping, Kind, Machine};
use crate::lang::builtins::read;
use crate::lang::dialect::AutomGrpForm;
use crate::lang::value::Sort;
use crate::lang::{Args, Builtin, Interpreter, Result, Value, bail};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "UnderlyingAutomFamily(G)",
        "The machine that the elements lie on, which in frex stands for their family.",
        "GroupOfAutomFamily(UnderlyingAutomFamily(Group(BasilicaGroup.1^2)));",
        |it, args| machine(it, args, 0).map(Value::from),
    )
    .also(&["UnderlyingSelfSimFamily"]),
    Builtin::function(
        "GroupOfAutomFamily(x)",
        "The group of all states of the machine of x, as AutomatonGroup makes it.",
        "GroupOfAutomFamily(BasilicaGroup.1^2);",
        |it, args| of_family(it, args, Keeping::DistinctNotTrivial),
    ),
    Builtin::function(
        "GroupOfSelfSimFamily(x)",
        "The same, as SelfSimilarGroup makes it.",
        "GroupOfSelfSimFamily(BasilicaGroup.1^2);",
        |it, args| of_family(it, args, Keeping::NotTrivial),
    ),
    Builtin::function(
        "UnderlyingFreeGroup(G)",
        "The free group that the words of the elements lie in. A machine with trivial or repeated \
         states is refused.",
        r#"UnderlyingFreeGroup(AutomatonGroup("p=(q,1)(1,2), q=(p,1)"));"#,
        |it, args| {
            let machine = machine(it, args, 0)?;
            let keeping = args
                .semigroup(0)
                .ok()
                .and_then(|group| group.keeping)
                .unwrap_or(Keeping::DistinctNotTrivial);
            let kept = it.engine.group_of_states(&machine, Kind::Group, keeping)?;
            if machine.kind() != Kind::Group
                || kept.listed_generators().len() != machine.state_count()
            {
                bail!("it needs a group machine whose states are all generators");
            }
            Ok(Value::Free(machine.state_set().clone()))
        },
    ),
    Builtin::function(
        "Autom(word, x)",
        "The element with this word, on the machine of an element, a group or a family.",
        r#"H := AutomatonGroup("p=(q,1)(1,2), q=(p,1)");; Autom(Word(p)^2, H);"#,
        spelt,
    )
    .also(&["SelfSim"]),
    Builtin::function(
        "UnderlyingAutomatonGroup(G)",
        "The group of the automaton of all states of the generators, which are numbered depth \
         first.",
        r#"UnderlyingAutomatonGroup(SelfSimilarGroup("p=(1,p^-1)(1,2)"));"#,
        |it, args| on_automaton(it, args).map(|(whole, _)| whole.into()),
    ),
    Builtin::function(
        "IsomorphicAutomGroup(G)",
        "G as a subgroup of that group.",
        r#"IsomorphicAutomGroup(SelfSimilarGroup("p=(1,p^-1)(1,2)"));"#,
        |it, args| on_automaton(it, args).map(|(_, same)| same.into()),
    ),
    Builtin::function(
        "MonomorphismToAutomatonGroup(G)",
        "The map from G onto IsomorphicAutomGroup(G).",
        r#"H := SelfSimilarGroup("p=(1,p^-1)(1,2)");; (p^2)^MonomorphismToAutomatonGroup(H);"#,
        |it, args| {
            let (_, same) = on_automaton(it, args)?;
            let count = args.semigroup(0)?.listed_generators().len();
            let images = same
                .generators
                .iter()
                .take(count)
                .cloned()
                .map(Value::from)
                .collect();
            it.map_of(
                Sort::Respelling,
                [args[0].clone(), same.into()],
                images,
                &[],
            )
        },
    ),
];

fn machine(it: &mut Interpreter, args: Args, at: usize) -> Result<Machine> {
    match &args[at] {
        Value::Machine(machine) => Ok(machine.clone()),
        Value::Element(element) => Ok(element.machine().clone()),
        Value::Semigroup(group) => Ok(it.engine.machine_of(group)?),
        _ => Err(args.wrong(at, "an element or a group, or its family under AutomGrp")),
    }
}

fn of_family(it: &mut Interpreter, args: Args, keeping: Keeping) -> Result<Value> {
    let machine = machine(it, args, 0)?;
    Ok(it
        .engine
        .group_of_states(&machine, Kind::Group, keeping)?
        .into())
}

pub fn spelt(it: &mut Interpreter, args: Args) -> Result<Value> {
    let machine = machine(it, args, 1)?;
    Ok(read::state_of(&machine, args, 0, it.budget())?.into())
}

/// The group of the automaton, and the given group within it.
fn on_automaton(it: &mut Interpreter, args: Args) -> Result<(Group, Group)> {
    let group = read::group(it, args, 0)?;
    let (whole, same) = it.engine.on_own_automaton(&group)?;
    it.dialect
        .adopt(whole.generators[0].machine(), AutomGrpForm::Words);
    Ok((whole, same))
}
