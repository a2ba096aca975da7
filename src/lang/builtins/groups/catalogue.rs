//! Named groups and machines.

use crate::core::{Keeping, Kind, Limit, StateId, catalogue};
use crate::lang::dialect::AutomGrpForm;
use crate::lang::value::Record;
use crate::lang::{Args, Builtin, Result, Value};

/// A constant: a group or a monoid.
macro_rules! group {
    ($name:literal, $named:expr, $summary:literal) => {
        Builtin::constant(
            $name,
            $summary,
            concat!("WordGrowth(", $name, ", 3);"),
            |_| Ok($named.group($name.into())?.into()),
        )
    };
}

macro_rules! machine {
    ($name:literal, $named:expr, $summary:literal) => {
        Builtin::constant($name, $summary, concat!($name, ";"), |_| {
            Ok($named.machine()?.into())
        })
    };
}

pub static BUILTINS: &[Builtin] = &[
    group!(
        "GrigorchukGroup",
        catalogue::grigorchuk(),
        "Grigorchuk's torsion group: a = (1,2), b = <a,c>, c = <a,d>, d = <1,b>."
    ),
    group!(
        "GrigorchukOverGroup",
        catalogue::grigorchuk_overgroup(),
        "a = (1,2), bb = <a,cc>, cc = <1,dd>, dd = <1,bb>."
    ),
    group!(
        "GrigorchukTwistedTwin",
        catalogue::twisted_twin(),
        "a = (1,2), x = <y,a>, y = <a,z>, z = <1,x>."
    ),
    group!(
        "BasilicaGroup",
        catalogue::basilica(),
        "The iterated monodromy group of z^2-1: a = <1,b>(1,2), b = <1,a>."
    ),
    group!(
        "FabrykowskiGuptaGroup",
        crate::core::families::fabrykowski_gupta_on(3),
        "a = (1,2,3), r = <a,1,r>."
    ),
    group!(
        "BrunnerSidkiVieiraGroup",
        catalogue::brunner_sidki_vieira(),
        "tau = <1,tau>(1,2), mu = <1,mu^-1>(1,2). MU and TAU name the inverses."
    ),
    group!(
        "AleshinGroup",
        catalogue::aleshin(),
        "A free group: a = <c,b>(1,2), b = <b,c>(1,2), c = <a,a>."
    ),
    group!(
        "BabyAleshinGroup",
        catalogue::baby_aleshin(),
        "A free product of three involutions: a = <b,c>, b = <c,b>, c = <a,a>(1,2)."
    ),
    group!(
        "I2Monoid",
        catalogue::i2(),
        "A monoid of intermediate growth: f0 = <f0,f0>(1,2), f1 = <f1,f0>[2,2]."
    ),
    group!(
        "I4Monoid",
        catalogue::i4(),
        "A monoid of polynomial growth of irrational degree: s = (1,2), f = <s,f>[1,1]."
    ),
    Builtin::constant(
        "GuptaSidkiGroup",
        "The torsion group a = (1,2,3), t = <a,a^-1,t>. A names the inverse of a.",
        "WordGrowth(GuptaSidkiGroup, 3);",
        |_| {
            Ok(catalogue::gupta_sidki(3)
                .presented_on_conjugates()
                .group("GuptaSidkiGroup".into())?
                .into())
        },
    ),
    Builtin::function(
        "GuptaSidkiGroups(n)",
        "The group of the cycle a = (1,...,n) and t = <a,a^-1,1,...,1,t>.",
        "Nucleus(GuptaSidkiGroups(3));",
        |_, args| {
            let letters = letters(args, 3, LARGEST_ALPHABET)?;
            Ok(catalogue::gupta_sidki(letters)
                .group(format!("GuptaSidkiGroups({letters})"))?
                .into())
        },
    ),
    Builtin::function(
        "HanoiGroup(n)",
        "The moves of the Towers of Hanoi on n pegs. The generator a1_2 moves a disc between pegs \
         1 and 2.",
        "GeneratorsOfGroup(HanoiGroup(3));",
        |_, args| {
            let pegs = letters(args, 2, Limit::new(200, "pegs"))?;
            Ok(catalogue::hanoi(pegs)
                .group(format!("HanoiGroup({pegs})"))?
                .into())
        },
    ),
    Builtin::function(
        "AddingGroup(n)",
        "The cyclic group of the element t that adds 1 in base n.",
        "Nucleus(AddingGroup(2));",
        |_, args| {
            let letters = letters(args, 2, LARGEST_ALPHABET)?;
            Ok(catalogue::adding(letters)
                .group(format!("AddingGroup({letters})"))?
                .into())
        },
    ),
    Builtin::function(
        "AddingElement(n)",
        "The Mealy element that adds 1 in base n, least digit first.",
        "[2, 2, 1]^AddingElement(2);",
        |_, args| adding_element(letters(args, 2, LARGEST_ALPHABET)?),
    ),
    Builtin::function(
        "AddingMachine(n)",
        "The Mealy machine of the identity and AddingElement(n).",
        "Display(AddingMachine(3));",
        |_, args| {
            Ok(catalogue::adding(letters(args, 2, LARGEST_ALPHABET)?)
                .machine()?
                .into())
        },
    ),
    Builtin::function(
        "GuptaSidkiMachines(n)",
        "The Mealy machine of the identity, and a, a^-1 and t of GuptaSidkiGroups(n).",
        "Display(GuptaSidkiMachines(3));",
        |_, args| {
            Ok(catalogue::gupta_sidki(letters(args, 3, LARGEST_ALPHABET)?)
                .machine()?
                .into())
        },
    ),
    machine!(
        "GuptaSidkiMachine",
        catalogue::gupta_sidki(3),
        "GuptaSidkiMachines(3)."
    ),
    machine!(
        "GrigorchukMachine",
        catalogue::grigorchuk(),
        "The Mealy machine of GrigorchukGroup, with the identity last."
    ),
    machine!(
        "BrunnerSidkiVieiraMachine",
        catalogue::brunner_sidki_vieira(),
        "The Mealy machine of tau, mu, their inverses and the identity."
    ),
    machine!(
        "AleshinMachine",
        catalogue::aleshin(),
        "The bireversible Mealy machine of AleshinGroup."
    ),
    machine!(
        "BabyAleshinMachine",
        catalogue::baby_aleshin(),
        "The bireversible Mealy machine of BabyAleshinGroup."
    ),
    machine!(
        "I2Machine",
        catalogue::i2(),
        "The Mealy machine of I2Monoid."
    ),
    machine!(
        "I4Machine",
        catalogue::i4(),
        "The Mealy machine of I4Monoid, with the identity last."
    ),
    Builtin::constant(
        "AG_Groups",
        "A record with AutomGrp's named groups.",
        "Size(PermGroupOnLevel(AG_Groups.Hanoi3, 2));",
        |it| {
            let group = |&(name, text): &(&'static str, &str)| {
                let (kind, keeping) = match crate::notation::parse_machine(text, None)
                    .is_ok_and(|machine| machine.is_invertible())
                {
                    true => (Kind::Group, Keeping::DistinctNotTrivial),
                    false => (Kind::Semigroup, Keeping::IdentityFirst),
                };
                let machine = crate::notation::parse_machine(text, Some(kind))
                    .map_err(crate::core::Error::from)?;
                it.dialect.adopt(&machine, AutomGrpForm::Words);
                Ok((
                    name,
                    it.engine.group_of_states(&machine, kind, keeping)?.into(),
                ))
            };
            Ok(catalogue::AUTOMGRP_LIBRARY
                .iter()
                .map(group)
                .collect::<Result<Record>>()?
                .into())
        },
    ),
];

pub const LARGEST_ALPHABET: Limit = Limit::new(100_000, "letters for a named machine");

pub fn letters(args: Args, least: usize, limit: Limit) -> Result<usize> {
    let count = args.count(0)?;
    if count < least {
        return Err(args.wrong(0, &format!("at least {least}")));
    }
    Ok(limit.check(count)?)
}

pub fn adding_element(letters: usize) -> Result<Value> {
    Ok(catalogue::adding(letters)
        .machine()?
        .element(StateId(1))
        .into())
}
