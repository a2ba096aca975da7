//! Series, invariants and properties of groups.

use super::read::perm_group;
use crate::core::Claim;
use crate::core::perm::PermGroup;
use crate::lang::builtins::{Args, Builtin};
use crate::lang::{Answer, Interpreter, Result, Value};

/// A function of one permutation group that a method of the core answers.
macro_rules! attribute {
    ($name:literal, $summary:literal, $example:literal, $method:ident) => {
        Builtin::function(concat!($name, "(P)"), $summary, $example, |it, args| {
            Ok(perm_group(args, 0)?.$method(it.budget())?.into())
        })
    };
}

pub static BUILTINS: &[Builtin] = &[
    Builtin::question(
        "IsAbelian(G)",
        "Whether all elements commute.",
        "IsAbelian(GrigorchukGroup);",
        |it, args| match &args[0] {
            Value::Semigroup(group) => Ok(Answer::of(it.engine.is_abelian(group)?)
                .because(Claim::Commutativity((**group).clone()))),
            Value::Free(free) => Ok(Answer::of(free.len() < 2)),
            _ => Ok(Answer::of(perm_group(args, 0)?.is_abelian(it.budget())?)),
        },
    )
    .also(&["IsCommutative"]),
    Builtin::question(
        "IsTrivial(G)",
        "Whether there is just one element.",
        "IsTrivial(Group(GrigorchukGroup.1^2));",
        |it, args| match &args[0] {
            Value::Semigroup(group) => Ok(Answer::of(it.engine.is_trivial(group)?)
                .because(Claim::GroupTriviality((**group).clone()))),
            Value::Free(free) => Ok(Answer::of(free.len() == 0)),
            Value::List(list) => Ok(Answer::of(list.len() == 1)),
            Value::Structure(structure) => Ok(Answer::of(match args[0].as_perm_group() {
                Some(group) => group.is_trivial(it.budget())?,
                None => it.size_of(structure)? == 1u8.into(),
            })),
            _ => Err(args.wrong(0, "a group")),
        },
    ),
    Builtin::function(
        "IsCyclic(P)",
        "Whether one element generates P.",
        "IsCyclic(Group((1,2), (3,4,5)));",
        |it, args| {
            let (group, budget) = (perm_group(args, 0)?, it.budget());
            Ok(
                (group.is_abelian(budget)? && group.exponent(budget)? == group.order(budget)?)
                    .into(),
            )
        },
    ),
    Builtin::function(
        "IsElementaryAbelian(P)",
        "Whether P is abelian, with elements of one prime order.",
        "IsElementaryAbelian(Group((1,2), (3,4)));",
        |it, args| {
            let (group, budget) = (perm_group(args, 0)?, it.budget());
            let primes = primes(it, args)?;
            let exponent = primes.first().map_or(1, |&prime| prime).into();
            Ok((group.is_abelian(budget)? && group.exponent(budget)? == exponent).into())
        },
    ),
    Builtin::function(
        "IsPGroup(P)",
        "Whether the order is a power of a prime.",
        "IsPGroup(PermGroup(GuptaSidkiGroup, 3));",
        |it, args| Ok((primes(it, args)?.len() <= 1).into()),
    ),
    Builtin::function(
        "PrimePGroup(P)",
        "The prime of a p-group, or fail for the trivial group.",
        "PrimePGroup(PermGroup(GuptaSidkiGroup, 3));",
        |it, args| prime(it, args).map(Value::from),
    ),
    attribute!(
        "IsNilpotentGroup",
        "Whether the lower central series ends in the trivial group.",
        "IsNilpotentGroup(SymmetricGroup(3));",
        is_nilpotent
    )
    .also(&["IsNilpotent"]),
    attribute!(
        "IsSolvableGroup",
        "Whether the derived series ends in the trivial group.",
        "IsSolvableGroup(PermGroup(HanoiGroup(4), 2));",
        is_solvable
    )
    .also(&["IsSolvable"]),
    attribute!(
        "IsPerfectGroup",
        "Whether P is its own derived subgroup.",
        "IsPerfectGroup(AlternatingGroup(5));",
        is_perfect
    )
    .also(&["IsPerfect"]),
    Builtin::function(
        "DerivedSeries(P)",
        "P and its repeated derived subgroups, until they stay the same.",
        "List(DerivedSeries(SymmetricGroup(4)), Size);",
        |it, args| {
            Ok(series(
                args,
                perm_group(args, 0)?.derived_series(it.budget())?,
            ))
        },
    )
    .also(&["DerivedSeriesOfGroup"]),
    Builtin::function(
        "DerivedLength(P)",
        "The number of steps of the derived series.",
        "DerivedLength(SymmetricGroup(4));",
        |it, args| Ok((perm_group(args, 0)?.derived_series(it.budget())?.len() - 1).into()),
    ),
    Builtin::function(
        "LowerCentralSeries(P)",
        "P and the repeated commutator subgroups with P, until they stay the same.",
        "List(LowerCentralSeries(PermGroup(GrigorchukGroup, 3)), Size);",
        |it, args| {
            Ok(series(
                args,
                perm_group(args, 0)?.central_series(None, it.budget())?,
            ))
        },
    )
    .also(&["LowerCentralSeriesOfGroup"]),
    Builtin::function(
        "PCentralSeries(P, p) | PCentralSeries(P)",
        "As LowerCentralSeries, but each term also holds the p-th powers of the one before.",
        "List(PCentralSeries(PermGroup(BasilicaGroup, 3), 2), Size);",
        |it, args| {
            let is_prime =
                |&p: &usize| (2..1 << 32).contains(&p) && (2..=p.isqrt()).all(|d| p % d != 0);
            let prime = match args.len() {
                1 => prime(it, args)?,
                _ => Some(args.read(1, "a prime", |p| p.as_count().filter(is_prime))?),
            };
            Ok(series(
                args,
                perm_group(args, 0)?.central_series(prime, it.budget())?,
            ))
        },
    ),
    Builtin::function(
        "NilpotencyClassOfGroup(P)",
        "The number of steps of the lower central series of a nilpotent group.",
        "NilpotencyClassOfGroup(PermGroup(GrigorchukGroup, 4));",
        |it, args| match &perm_group(args, 0)?.central_series(None, it.budget())?[..] {
            [terms @ .., last] if last.is_trivial(it.budget())? => Ok(terms.len().into()),
            _ => Err(args.error("the group is not nilpotent")),
        },
    ),
    Builtin::function(
        "AbelianInvariants(P)",
        "The prime powers whose cyclic groups make up the largest abelian quotient.",
        "AbelianInvariants(PermGroup(BasilicaGroup, 4));",
        |it, args| {
            Ok(perm_group(args, 0)?
                .abelian_invariants(it.budget())?
                .into_iter()
                .collect())
        },
    ),
    attribute!(
        "Centre",
        "The elements that commute with all.",
        "Size(Centre(PermGroup(GrigorchukGroup, 4)));",
        centre
    )
    .also(&["Center"]),
    attribute!(
        "FrattiniSubgroup",
        "The intersection of the maximal subgroups of a nilpotent group.",
        "Size(FrattiniSubgroup(PermGroup(GrigorchukGroup, 3)));",
        frattini_subgroup
    ),
    attribute!(
        "Exponent",
        "The least common multiple of the orders of the elements.",
        "Exponent(SymmetricGroup(4));",
        exponent
    ),
];

fn primes(it: &Interpreter, args: Args) -> Result<Vec<usize>> {
    Ok(perm_group(args, 0)?
        .factored_order(it.budget())?
        .into_keys()
        .collect())
}

fn prime(it: &Interpreter, args: Args) -> Result<Option<usize>> {
    match primes(it, args)?[..] {
        [_, _, ..] => Err(args.error("the group is not a p-group")),
        ref primes => Ok(primes.first().copied()),
    }
}

/// The first term is the very group that was given.
fn series(args: Args, terms: Vec<PermGroup>) -> Value {
    let later = terms.into_iter().skip(1).map(Value::from);
    std::iter::once(args[0].clone()).chain(later).collect()
}
