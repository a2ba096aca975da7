//! Contraction, and the nucleus.

use crate::core::{Element, Kind, Proved, Semigroup, questions};
use crate::lang::builtins::machines::constructors::numbered;
use crate::lang::builtins::read;
use crate::lang::{Answer, Args, Builtin, Interpreter, Meaning, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::question(
        "IsContracting(G) | IsContracting(m)",
        "Whether the nucleus is finite.",
        r#"IsContracting(AutomatonGroup("a=(a,b)(1,2), b=(a,b)"));"#,
        |it, args| Ok(nucleus(it, args)?.map(|nucleus| nucleus.is_some()).into()),
    ),
    Builtin::question(
        "IsNoncontracting(G) | IsNoncontracting(G, length, depth)",
        "Whether G is not contracting. The bounds have no effect.",
        "IsNoncontracting(AG_Groups.Lamplighter);",
        |it, args| Ok(nucleus(it, args)?.map(|nucleus| nucleus.is_none()).into()),
    ),
    Builtin::question(
        "Nucleus(G) | Nucleus(m)",
        "The nucleus of a group, monoid or semigroup, as a set, or fail if it is not contracting. \
         For a machine, the same as NucleusOfFRMachine.",
        "Nucleus(BasilicaGroup);",
        nucleus_list,
    )
    .also(&["NucleusOfFRSemigroup"]),
    Builtin::question(
        "NucleusOfFRMachine(m)",
        "The nucleus of the semigroup that a machine's states generate, or fail if it is \
         infinite. The group's is Nucleus(SCGroup(m)).",
        r#"NucleusOfFRMachine(FRMachine(["a", "b"], [[[], [2]], [[], [1]]], [(1,2), ()]));"#,
        |it, args| args.machine(0).and_then(|_| nucleus_list(it, args)),
    ),
    Builtin::question(
        "NucleusMachine(G) | NucleusMachine(m)",
        "The Mealy machine whose states are the nucleus, in its order, or fail.",
        "NucleusMachine(BasilicaGroup);",
        |it, args| {
            let nucleus = nucleus(it, args)?;
            if_found(nucleus, |nucleus| {
                Ok(it.engine.mealy_machine(&nucleus)?.into())
            })
        },
    ),
    Builtin::question(
        "GroupNucleus(G)",
        "The nucleus, or fail if there is none. Its order is inferred from AutomGrp's answers, and \
         now and then differs from them.",
        "GroupNucleus(BasilicaGroup);",
        |it, args| {
            let Value::Semigroup(group) = &args[0] else {
                return nucleus_list(it, args);
            };
            let answer = if_found(listings(it, args)?, |[nucleus, _]| {
                Ok(nucleus.into_iter().collect())
            })?;
            Ok(answer.meaning(Meaning::Nucleus(group.kind)))
        },
    ),
    Builtin::question(
        "GeneratingSetWithNucleus(G)",
        "The identity, the generators, their inverses and the rest of the nucleus, or fail.",
        "GeneratingSetWithNucleus(GrigorchukGroup);",
        |it, args| {
            if_found(listings(it, args)?, |[_, all]| {
                Ok(all.into_iter().collect())
            })
        },
    ),
    Builtin::question(
        "GeneratingSetWithNucleusAutom(G)",
        "The automaton of GeneratingSetWithNucleus, or fail.",
        "AutomatonList(GeneratingSetWithNucleusAutom(BasilicaGroup));",
        |it, args| if_found(listings(it, args)?, |[_, all]| automaton_of(it, &all)),
    ),
    Builtin::question(
        "FindNucleus(G) | FindNucleus(G, most) | FindNucleus(G, print) | FindNucleus(G, most, \
         print)",
        "GroupNucleus, GeneratingSetWithNucleus and the automaton of the latter, or fail if there \
         is no nucleus of at most this size.",
        "Length(FindNucleus(BasilicaGroup)[1]);",
        |it, args| {
            let most = args.get(1).and_then(Value::as_count).unwrap_or(usize::MAX);
            let found =
                listings(it, args)?.map(|found| found.filter(|[nucleus, _]| nucleus.len() <= most));
            if_found(found, |[nucleus, all]| {
                let automaton = automaton_of(it, &all)?;
                Ok(Value::list(vec![
                    nucleus.into_iter().collect(),
                    all.into_iter().collect(),
                    automaton,
                ]))
            })
        },
    ),
    Builtin::question(
        "ContractingLevel(G)",
        "The first level on which products of two of GeneratingSetWithNucleus have their states \
         in it, or fail.",
        "ContractingLevel(BasilicaGroup);",
        |it, args| {
            if_found(listings(it, args)?, |[_, all]| {
                Ok(it.engine.contracting_level(&all)?.into())
            })
        },
    ),
];

/// A group, monoid or semigroup, or the semigroup of a machine's states.
fn subject(it: &mut Interpreter, args: Args) -> Result<Semigroup> {
    match &args[0] {
        Value::Machine(machine) => Ok(Semigroup::new(Kind::Semigroup, machine.generators())?),
        _ => read::semigroup(it, args, 0),
    }
}

fn nucleus(it: &mut Interpreter, args: Args) -> Result<Proved<Option<Vec<Element>>>> {
    let subject = subject(it, args)?;
    Ok(questions::nucleus(&mut it.engine, &subject)?)
}

fn nucleus_list(it: &mut Interpreter, args: Args) -> Result<Answer> {
    let kind = args[0].kind().unwrap_or(Kind::Semigroup);
    let answer = if_found(nucleus(it, args)?, |nucleus| {
        read::list(nucleus.into_iter(), it.budget())
    })?;
    Ok(answer.meaning(Meaning::Nucleus(kind)))
}

fn listings(it: &mut Interpreter, args: Args) -> Result<Proved<Option<[Vec<Element>; 2]>>> {
    let semigroup = read::semigroup(it, args, 0)?;
    Ok(questions::nucleus_as_in_automgrp(
        &mut it.engine,
        &semigroup,
    )?)
}

/// What is made of the nucleus, or `fail` if there is none.
fn if_found<T>(
    mut found: Proved<Option<T>>,
    make: impl FnOnce(T) -> Result<Value>,
) -> Result<Answer> {
    let made = found.value.take().map(make).transpose()?;
    Ok(found.map(|_| made).into())
}

fn automaton_of(it: &mut Interpreter, elements: &[Element]) -> Result<Value> {
    let automaton = it.engine.mealy_machine(elements)?.automaton();
    Ok(automaton
        .map(|automaton| numbered(it, &automaton, "a"))
        .into())
}
