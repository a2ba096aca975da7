//! What every group, monoid and semigroup has: generators, a size and subsets.

use super::types::is_also;
use super::{Args, Builtin};
use crate::core::{Claim, Element, Kind};
use crate::lang::value::{Family, List};
use crate::lang::{Answer, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::question(
        "Size(list) | Size(G)",
        "The length of a list, or the number of elements of a group.",
        "Size([5, 6]);",
        |it, args| match &args[0] {
            Value::Semigroup(group) => super::fr::size(it, group),
            Value::Structure(structure) => match &structure.shape {
                crate::lang::value::Shape::Full(full) => Ok(Answer::of(full.size(it.budget())?)),
                _ => it.size_of(structure).map(Answer::of),
            },
            Value::Free(free) => Ok(Answer::of(if free.len() == 0 {
                Value::Int(1)
            } else {
                Value::Infinity
            })),
            _ => super::lists::length(it, args).map(Answer::of),
        },
    ),
    Builtin::function(
        "IsSubset(list, part)",
        "Whether every entry of the part is in the list.",
        "IsSubset([1, 5], [5]);",
        |it, args| {
            if args[0].is_collection() {
                let part = match super::types::kind_of(&args[0]).and(it.generators_of(&args[1])?) {
                    Some(generators) => generators,
                    None => Args {
                        all: &[it.elements(&args[1])?],
                        ..args
                    }
                    .bound(0, it.budget())?,
                };
                for member in &part {
                    if !it.contains(&args[0], member)? {
                        return Ok(Value::False);
                    }
                }
                return Ok(Value::True);
            }
            super::sets::is_subset(it, args).map(Value::from)
        },
    )
    .also(&["IsSubsetSet"]),
    Builtin::question(
        "IsOne(x)",
        "Whether x is the identity.",
        "IsOne(GrigorchukGroup.1^2);",
        |it, args| {
            let Value::Element(element) = &args[0] else {
                let one = it.one(&args[0])?;
                return it.equal(&one, &args[0]).map(Answer::of);
            };
            let is_one = it.engine.is_one(element)?;
            Ok(Answer::of(is_one).because(Claim::Triviality(Element::clone(element))))
        },
    )
    .also(&["IsOneContr"]),
    Builtin::function(
        "FamilyObj(x)",
        "The family of a machine or an FR element. For a word, its free group, monoid or \
         semigroup.",
        "FamilyObj(AddingElement(2));",
        |_, args| match &args[0] {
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
        "GeneratorsOfGroup(G)",
        "The generators of a group.",
        "GeneratorsOfGroup(FreeGroup(2));",
        |it, args| generators(it, args, Kind::Group).map(Value::list),
    ),
    Builtin::function(
        "GeneratorsOfMonoid(M)",
        "The generators of a monoid. Those of a group include the inverses.",
        "GeneratorsOfMonoid(FreeGroup(1));",
        |it, args| generators(it, args, Kind::Monoid).map(Value::list),
    ),
    Builtin::function(
        "GeneratorsOfSemigroup(S)",
        "The generators of a semigroup. Those of a monoid include the identity.",
        "GeneratorsOfSemigroup(FreeMonoid(1));",
        |it, args| generators(it, args, Kind::Semigroup).map(Value::list),
    ),
];

/// The generators of a structure when it is taken as one of the kind `wanted`.
fn generators(it: &mut Interpreter, args: Args, wanted: Kind) -> Result<Vec<Value>> {
    let kind = super::types::kind_of(&args[0]).unwrap_or(Kind::Mealy);
    let mut values = it.generators_of(&args[0])?.unwrap_or_default();
    // In a finite group each inverse is a power.
    if args[0].as_perm_group().is_some() && !values.is_empty() {
        return Ok(values);
    }
    if !is_also(kind, wanted) {
        return Err(args.wrong(0, &format!("a {}", wanted.name())));
    }
    if kind == Kind::Group && wanted != kind {
        let inverses = values
            .iter()
            .map(|value| it.inverse(value))
            .collect::<Result<Vec<_>>>()?;
        values = match args[0] {
            Value::Free(_) => inverses
                .into_iter()
                .zip(values)
                .flat_map(<[Value; 2]>::from)
                .collect(),
            _ => [values, inverses].concat(),
        };
    }
    if wanted == Kind::Semigroup && wanted != kind {
        values.insert(0, it.one(&args[0])?);
    }
    Ok(values)
}

/// The letters that products in a group, monoid or semigroup are made of.
pub fn generators_with_inverses(it: &mut Interpreter, args: Args) -> Result<List> {
    let is_monoid = super::types::is_structure(&args[0], Kind::Monoid);
    generators(
        it,
        args,
        if is_monoid {
            Kind::Monoid
        } else {
            Kind::Semigroup
        },
    )
    .map(List::new)
}
