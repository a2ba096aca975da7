//! Groups and semigroups from a recursion, a table or an automaton, and AutomGrp's library of them.

use super::automata::from_table;
use crate::core::machine::Naming;
use crate::core::{Keeping, Kind, Semigroup};
use crate::lang::builtins::fr::groups::{bind, named_generators};
use crate::lang::builtins::fr::read::{self};
use crate::lang::dialect::AutomGrpForm;
use crate::lang::value::Record;
use crate::lang::{Args, Builtin, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "AutomatonGroup(text) | AutomatonGroup(text, bind) | AutomatonGroup(table, names, bind)",
        "The group that a recursion in AutomGrp's notation, a table or an automaton defines. \
         Trivial and repeated states are no generators. It binds the states' names unless bind is \
         false.",
        r#"AutomatonGroup("a=(1,b)(1,2), b=(1,a)");; a*b;"#,
        |it, args| defined(it, args, Kind::Group, Keeping::DistinctNotTrivial),
    ),
    Builtin::function(
        "SelfSimilarGroup(text) | SelfSimilarGroup(text, bind) | SelfSimilarGroup(table, names, \
         bind)",
        "As AutomatonGroup, but only trivial states are dropped.",
        r#"SelfSimilarGroup("a=(a*b,1)(1,2), b=(a^-1,b)");; Section(a, 1);"#,
        |it, args| defined(it, args, Kind::Group, Keeping::NotTrivial),
    ),
    Builtin::function(
        "AutomatonSemigroup(text) | AutomatonSemigroup(text, bind) | AutomatonSemigroup(table, \
         names, bind)",
        "As AutomatonGroup, for a semigroup. A trivial state is its first generator.",
        r#"AutomatonSemigroup("p=(p,p)(1,2), q=(q,p)[2,2]");; q^3 = q;"#,
        |it, args| defined(it, args, Kind::Semigroup, Keeping::IdentityFirst),
    ),
    Builtin::function(
        "SelfSimilarSemigroup(text) | SelfSimilarSemigroup(text, bind) | \
         SelfSimilarSemigroup(table, names, bind)",
        "As SelfSimilarGroup, for a semigroup.",
        r#"Size(SelfSimilarSemigroup("p=(1,1)[2,2]"));"#,
        |it, args| defined(it, args, Kind::Semigroup, Keeping::NotTrivial),
    ),
    Builtin::constant(
        "AG_Groups",
        "A record with AutomGrp's named groups.",
        "Size(PermGroupOnLevel(AG_Groups.Hanoi3, 2));",
        |it| {
            let group = |&(name, text): &(&'static str, &str)| {
                let constructor = if text.contains('[') {
                    "AutomatonSemigroup"
                } else {
                    "AutomatonGroup"
                };
                Ok((
                    name,
                    it.call_named(constructor, &[text.into(), Value::False])?,
                ))
            };
            Ok(LIBRARY
                .iter()
                .map(group)
                .collect::<Result<Record>>()?
                .into())
        },
    ),
];

const LIBRARY: [(&str, &str); 21] = [
    ("AddingMachine", "t=(1,t)(1,2)"),
    ("GrigorchukGroup", "a=(1,2), b=(a,c), c=(a,d), d=(1,b)"),
    (
        "UniversalGrigorchukGroup",
        "a=(1,4)(2,5)(3,6), b=(a,a,1,b,b,b), c=(a,1,a,c,c,c), d=(1,a,a,d,d,d)",
    ),
    ("Basilica", "u=(v,1)(1,2), v=(u,1)"),
    ("Lamplighter", "a=(a,b)(1,2), b=(a,b)"),
    ("AleshinGroup", "a=(b,c)(1,2), b=(c,b)(1,2), c=(a,a)"),
    ("Bellaterra", "a=(c,c)(1,2), b=(a,b), c=(b,a)"),
    ("InfiniteDihedral", "a=(a,a)(1,2), b=(b,a)"),
    (
        "SushchanskyGroup",
        "A=(1,2,3), A2=(1,3,2), B=(r_1,q_1,A), r_1=(r_2,A,1), r_2=(r_3,1,1), r_3=(r_4,1,1), \
         r_4=(r_5,A,1), r_5=(r_6,A2,1), r_6=(r_7,A,1), r_7=(r_8,A,1), r_8=(r_9,A,1), \
         r_9=(r_1,A2,1), q_1=(q_2,1,1), q_2=(q_3,A,1), q_3=(q_1,A,1)",
    ),
    (
        "Hanoi3",
        "a23=(a23,1,1)(2,3), a13=(1,a13,1)(1,3), a12=(1,1,a12)(1,2)",
    ),
    (
        "Hanoi4",
        "a12=(1,1,a12,a12)(1,2), a13=(1,a13,1,a13)(1,3), a14=(1,a14,a14,1)(1,4), \
         a23=(a23,1,1,a23)(2,3), a24=(a24,1,a24,1)(2,4), a34=(a34,a34,1,1)(3,4)",
    ),
    ("GuptaSidki3Group", "a=(1,2,3), b=(a,a^-1,b)"),
    ("GuptaFabrikowskiGroup", "a=(1,2,3), b=(a,1,b)"),
    ("BartholdiGrigorchukGroup", "a=(1,2,3), b=(a,a,b)"),
    (
        "GrigorchukErschlerGroup",
        "a=(1,2), b=(a,b), c=(a,d), d=(1,c)",
    ),
    (
        "BartholdiNonunifExponGroup",
        "x=(1,5)(3,7), y=(2,3)(6,7), z=(4,6)(5,7), x1=(x1,x,1,1,1,1,1), y1=(y1,y,1,1,1,1,1), \
         z1=(z1,z,1,1,1,1,1)",
    ),
    ("IMG_z2plusI", "a=(1,2), b=(a,c), c=(b,1)"),
    ("Airplane", "a=(1,b)(1,2), b=(1,c), c=(a,1)"),
    ("Rabbit", "a=(b,1)(1,2), b=(1,c), c=(a,1)"),
    (
        "TwoStateSemigroupOfIntermediateGrowth",
        "f0=(f0,f0)(1,2), f1=(f1,f0)[2,2]",
    ),
    ("UniversalD_omega", "a=(1,2)(3,4), b=(a,c,a,c), c=(b,1,1,b)"),
];

fn defined(it: &mut Interpreter, args: Args, kind: Kind, keeping: Keeping) -> Result<Value> {
    let machine = match (&args[0], args[0].as_string()) {
        (_, Some(text)) => read::machine_text(it, args, &text, Some(kind), None)?,
        (Value::Machine(machine), _) if machine.is_invertible() || kind != Kind::Group => {
            machine.converted(kind, Naming::Kept, it.budget())?.machine
        }
        _ => from_table(it, args, kind)?,
    };
    let group = it.engine.group_of_states(&machine, kind, keeping)?;
    it.dialect.adopt(&machine, AutomGrpForm::Words);
    let last = args.len() - 1;
    if last == 0 || args[last].as_list().is_some() || args.boolean(last)? {
        // The identity needs no name.
        let mut states = named_generators(&Semigroup::new(kind, machine.generators())?);
        let mut is_trivial = machine
            .states()
            .map(|state| machine.is_plainly_trivial(state));
        states.retain(|state| {
            !is_trivial.next().unwrap_or(false)
                || state
                    .as_ref()
                    .is_some_and(|(name, _)| crate::lang::is_identifier(name) && name != "id")
        });
        bind(it, args, states)?;
    }
    Ok(group.into())
}
