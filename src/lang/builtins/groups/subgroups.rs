//! Subgroups and cosets, of groups of permutations and of FR elements alike.

use super::read::{Pair, pair, perm_group, tree_group};
use crate::core::Claim;
use crate::lang::builtins::{Args, Builtin};
use crate::lang::ops::subset_of;
use crate::lang::value::{Shape, Sort};
use crate::lang::{Answer, Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Subgroup(G, generators)",
        "The subgroup that some elements of G generate. They are proved to lie in G.",
        "Subgroup(SymmetricGroup(4), [(1,2), (3,4)]);",
        |it, args| {
            let generators = args.bound(1, it.budget())?;
            for (number, generator) in (1..).zip(&generators) {
                if !it.contains(&args[0], generator)? {
                    return Err(args.error(format_args!("generator {number} is not in the group")));
                }
            }
            it.subgroup(&args[0], &generators)
        },
    ),
    Builtin::function(
        "SubgroupNC(G, generators)",
        "As Subgroup, without the proof.",
        "SubgroupNC(BasilicaGroup, [BasilicaGroup.1^2]);",
        |it, args| it.subgroup(&args[0], &args.bound(1, it.budget())?),
    ),
    Builtin::function(
        "TrivialSubgroup(G)",
        "The subgroup of the identity alone.",
        "TrivialSubgroup(SymmetricGroup(3));",
        |it, args| it.subgroup(&args[0], &[]),
    ),
    Builtin::question(
        "IsSubgroup(G, H)",
        "Whether H lies in G.",
        "IsSubgroup(SymmetricGroup(4), AlternatingGroup(4));",
        |it, args| match pair(args)? {
            Pair::Perms(group, other) => Ok(Answer::of(group.has_subgroup(other, it.budget())?)),
            Pair::Trees(group, other) => Ok(Answer::of(it.engine.has_subgroup(group, other)?)
                .because(Claim::Subgroup(group.clone(), other.clone()))),
        },
    ),
    Builtin::question(
        "IsNormal(G, H)",
        "Whether G normalises H.",
        "IsNormal(SymmetricGroup(4), AlternatingGroup(4));",
        |it, args| match pair(args)? {
            Pair::Perms(group, other) => Ok(Answer::of(group.normalises(other, it.budget())?)),
            Pair::Trees(group, other) => Ok(Answer::of(it.engine.normalises(group, other)?)
                .because(Claim::Normality(group.clone(), other.clone()))),
        },
    ),
    Builtin::question(
        "Index(G, H)",
        "The number of cosets of the subgroup H.",
        "Index(GrigorchukGroup, Stabilizer(GrigorchukGroup, [1, 1]));",
        |it, args| match pair(args)? {
            Pair::Perms(group, other) => group
                .index(other, it.budget())
                .map_err(crate::lang::Error::from)
                .map(Answer::of),
            Pair::Trees(group, other) => Ok(Answer::of(it.engine.index(group, other)?)
                .because(Claim::Index(group.clone(), other.clone()))),
        },
    )
    .also(&["IndexNC"]),
    Builtin::function(
        "ClosureGroup(G, x) | ClosureGroup(G, list) | ClosureGroup(G, H)",
        "The group that G generates with further elements.",
        "ClosureGroup(Group((1,2,3)), (1,2));",
        |it, args| {
            let others = elements(it, &args[1])?;
            let mut group = args[0].clone();
            let mut generators = it
                .generators_of(&group)?
                .ok_or_else(|| args.wrong(0, "a group"))?;
            for other in others {
                // Membership among FR elements may not be decidable, and is not needed here.
                if matches!(group, Value::Semigroup(_)) || !it.contains(&group, &other)? {
                    generators.push(other);
                    group = it.subgroup(&group, &generators)?;
                }
            }
            Ok(group)
        },
    )
    .also(&["ClosureSubgroup", "ClosureSubgroupNC"]),
    Builtin::function(
        "ConjugateGroup(G, x)",
        "G^x, which the conjugates of the generators generate.",
        "ConjugateGroup(Group((1,2)), (2,3));",
        |it, args| it.power(&args[0], &args[1]),
    )
    .also(&["ConjugateSubgroup"]),
    Builtin::function(
        "NormalClosure(G, H) | NormalClosure(G, list)",
        "The smallest group that holds H and is normalised by G.",
        "Size(NormalClosure(SymmetricGroup(4), Group((1,2)(3,4))));",
        |it, args| {
            let seeds = elements(it, &args[1])?;
            let all = [args[0].clone(), it.subgroup(&args[0], &seeds)?];
            match pair(Args { all: &all, ..args })? {
                Pair::Perms(group, other) => Ok(group.normal_closure(other, it.budget())?.into()),
                Pair::Trees(group, other) => Ok(it.engine.normal_closure(group, other)?.into()),
            }
        },
    ),
    Builtin::function(
        "CommutatorSubgroup(G, H)",
        "The group that the commutators of an element of G with one of H generate.",
        "Size(CommutatorSubgroup(SymmetricGroup(4), AlternatingGroup(4)));",
        |it, args| match pair(args)? {
            Pair::Perms(group, other) => Ok(group.commutator_subgroup(other, it.budget())?.into()),
            Pair::Trees(group, other) => Ok(it.engine.commutator_subgroup(group, other)?.into()),
        },
    ),
    Builtin::function(
        "DerivedSubgroup(G)",
        "The group that the commutators generate.",
        "Size(DerivedSubgroup(SymmetricGroup(4)));",
        |it, args| match &args[0] {
            Value::Semigroup(_) => {
                let group = tree_group(args, 0)?;
                Ok(it.engine.commutator_subgroup(group, group)?.into())
            }
            _ => Ok(perm_group(args, 0)?.derived_subgroup(it.budget())?.into()),
        },
    ),
    Builtin::function(
        "RightCoset(P, x)",
        "The coset P*x.",
        "RightCoset(Group((1,2)), (1,3));",
        |_, args| {
            perm_group(args, 0).and(args.perm(1))?;
            subset_of(Sort::RightCoset, &args[0], args[1].clone())
        },
    ),
    Builtin::function(
        "RightCosets(P, H)",
        "The right cosets of the subgroup H, in ascending order.",
        "RightCosets(SymmetricGroup(3), Group((1,2)));",
        |it, args| {
            let coset = |perm| subset_of(Sort::RightCoset, &args[1], perm);
            transversal(it, args)?.into_iter().map(coset).collect()
        },
    )
    .also(&["RightCosetsNC"]),
    Builtin::function(
        "RightTransversal(G, H)",
        "A list with one element of each right coset of H. The identity comes first.",
        "RightTransversal(SymmetricGroup(3), Group((1,2)));",
        |it, args| transversal(it, args).map(Value::list),
    ),
    Builtin::function(
        "CanonicalRightCosetElement(P, x)",
        "The least element of the coset P*x.",
        "CanonicalRightCosetElement(Group((1,2)), (1,2,3));",
        |it, args| {
            Ok(Value::perm(
                perm_group(args, 0)?.least_in_coset(args.perm(1)?, it.budget())?,
            ))
        },
    ),
    Builtin::function(
        "Representative(c)",
        "The element by which a coset or a class was given, or some element of a group or a list.",
        "Representative(RightCoset(Group((1,2)), (1,3)));",
        |it, args| match (&args[0], args[0].as_shape()) {
            (_, Some(Shape::Coset(_, perm) | Shape::Class(_, perm, _))) => {
                Ok(Value::Perm(perm.clone()))
            }
            (Value::List(list), _) => list
                .entries()
                .next()
                .map(|(_, entry)| entry)
                .ok_or_else(|| args.error("the list is empty")),
            (group, _) => it.one(group),
        },
    ),
    Builtin::function(
        "ActingDomain(c)",
        "The group of a coset or a class.",
        "ActingDomain(RightCoset(Group((1,2)), (1,3)));",
        |_, args| match (&args[0], args[0].as_shape()) {
            (Value::Structure(structure), Some(Shape::Coset(..) | Shape::Class(..))) => {
                Ok(structure.held[0].clone())
            }
            _ => Err(args.wrong(0, "a coset or a conjugacy class")),
        },
    ),
];

/// The generators of a group, the entries of a list, or one element.
pub fn elements(it: &mut Interpreter, value: &Value) -> Result<Vec<Value>> {
    match value {
        Value::List(list) => list.to_vec(it.budget()),
        _ => Ok(it
            .generators_of(value)?
            .unwrap_or_else(|| vec![value.clone()])),
    }
}

fn transversal(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    Ok(match pair(args)? {
        Pair::Perms(group, other) => {
            let transversal = group.right_transversal(other, it.budget())?;
            transversal.into_iter().map(Value::perm).collect()
        }
        Pair::Trees(group, other) => {
            let transversal = it.engine.right_transversal(group, other)?;
            transversal.into_iter().map(Value::from).collect()
        }
    })
}
