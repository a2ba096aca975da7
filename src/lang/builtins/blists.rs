//! Lists of booleans, which stand for subsets of the positions of a list.

use super::sets::memberships;
use super::{Args, Builtin};
use crate::lang::value::Items;
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "BlistList(list, part)",
        "For each entry of the list, whether it is in the part.",
        "BlistList([10, 20, 30], [20, 50]);",
        |it, args| Ok(marks(it, args, 1)?.into_iter().collect()),
    ),
    Builtin::function(
        "ListBlist(list, blist)",
        "The entries of the list at whose positions the other has true.",
        "ListBlist([10, 20, 30], [true, false, true]);",
        |it, args| {
            let (values, truths) = (args.values(0, it.budget())?, blist(it, args, 1)?);
            check_lengths(args, values.len(), truths.len())?;
            let chosen = values.iter().zip(truths).filter(|&(_, truth)| truth);
            Ok(chosen.map(|(value, _)| value.share()).collect())
        },
    ),
    Builtin::function(
        "IsBlist(x)",
        "Whether x is a list of only true and false.",
        "IsBlist([true, fail]);",
        |it, args| Ok(truths(it, &args[0])?.is_some().into()),
    ),
    Builtin::function(
        "SizeBlist(blist)",
        "How many entries are true.",
        "SizeBlist([true, false, true]);",
        |it, args| Ok(blist(it, args, 0)?.iter().filter(|&&it| it).count().into()),
    ),
    Builtin::function(
        "IsSubsetBlist(blist, part)",
        "Whether the first is true wherever the second is.",
        "IsSubsetBlist([true, true], [true, false]);",
        |it, args| Ok((!paired(it, args, |a, b| b && !a)?.contains(&true)).into()),
    ),
    Builtin::function(
        "MeetBlist(blist, other)",
        "Whether both are true at some position.",
        "MeetBlist([true, false], [false, true]);",
        |it, args| Ok(paired(it, args, |a, b| a && b)?.contains(&true).into()),
    ),
    Builtin::function(
        "UnionBlist(blist, ...) | UnionBlist(blists)",
        "True where any of them is.",
        "UnionBlist([true, false, false], [false, false, true]);",
        |it, args| folded(it, args, |a, b| a || b),
    ),
    Builtin::function(
        "IntersectionBlist(blist, ...) | IntersectionBlist(blists)",
        "True where all of them are.",
        "IntersectionBlist([true, true], [false, true]);",
        |it, args| folded(it, args, |a, b| a && b),
    ),
    Builtin::function(
        "DifferenceBlist(blist, other)",
        "True where the first is and the second is not.",
        "DifferenceBlist([true, true], [false, true]);",
        |it, args| Ok(paired(it, args, |a, b| a && !b)?.into_iter().collect()),
    ),
    Builtin::function(
        "UniteBlist(blist, other)",
        "Changes the first into the union of both.",
        "b := [true, false];; UniteBlist(b, [false, true]); b;",
        |it, args| store(args, 0, paired(it, args, |a, b| a || b)?),
    ),
    Builtin::function(
        "IntersectBlist(blist, other)",
        "Changes the first into the intersection of both.",
        "b := [true, true];; IntersectBlist(b, [false, true]); b;",
        |it, args| store(args, 0, paired(it, args, |a, b| a && b)?),
    ),
    Builtin::function(
        "SubtractBlist(blist, other)",
        "Makes the first false wherever the second is true.",
        "b := [true, true];; SubtractBlist(b, [false, true]); b;",
        |it, args| store(args, 0, paired(it, args, |a, b| a && !b)?),
    ),
    Builtin::function(
        "UniteBlistList(list, blist, part)",
        "Makes the second true wherever the list has an entry of the part.",
        "b := [true, false, false];; UniteBlistList([10, 20, 30], b, [30]); b;",
        |it, args| {
            let united = combined(args, blist(it, args, 1)?, &marks(it, args, 2)?, |a, b| {
                a || b
            });
            store(args, 1, united?)
        },
    ),
    Builtin::function(
        "FlipBlist(blist)",
        "Negates each entry.",
        "b := [true, false];; FlipBlist(b); b;",
        |it, args| store(args, 0, blist(it, args, 0)?.iter().map(|truth| !truth)),
    ),
    Builtin::function(
        "SetAllBlist(blist)",
        "Makes each entry true.",
        "b := [true, false];; SetAllBlist(b); b;",
        |it, args| store(args, 0, blist(it, args, 0)?.iter().map(|_| true)),
    ),
    Builtin::function(
        "ClearAllBlist(blist)",
        "Makes each entry false.",
        "b := [true, false];; ClearAllBlist(b); b;",
        |it, args| store(args, 0, blist(it, args, 0)?.iter().map(|_| false)),
    ),
];

type Connective = fn(bool, bool) -> bool;

/// `None` unless it is a list of booleans.
fn truths(it: &Interpreter, value: &Value) -> Result<Option<Vec<bool>>> {
    let Some(list) = value.as_list() else {
        return Ok(None);
    };
    let truths: Option<Vec<_>> = match &*list.items() {
        Items::Plain { values, .. } => values.iter().map(Value::as_bool).collect(),
        other => (other.len() == 0).then(Vec::new),
    };
    it.budget().tick(truths.as_ref().map_or(0, Vec::len))?;
    Ok(truths)
}

fn blist(it: &Interpreter, args: Args, at: usize) -> Result<Vec<bool>> {
    truths(it, &args[at])?.ok_or_else(|| args.wrong(at, "a list of only true and false"))
}

/// Which entries of the first argument are in the one at this position.
fn marks(it: &mut Interpreter, args: Args, part: usize) -> Result<Vec<bool>> {
    let values = args.values(0, it.budget())?;
    memberships(it, &values, args.list(part)?)
}

fn check_lengths(args: Args, one: usize, other: usize) -> Result<()> {
    if one != other {
        return Err(args.error(format_args!(
            "the lists must have one length, not {one} and {other}"
        )));
    }
    Ok(())
}

fn combined(args: Args, left: Vec<bool>, right: &[bool], how: Connective) -> Result<Vec<bool>> {
    check_lengths(args, left.len(), right.len())?;
    let pairs = left.into_iter().zip(right);
    Ok(pairs.map(|(a, &b)| how(a, b)).collect())
}

fn paired(it: &Interpreter, args: Args, how: Connective) -> Result<Vec<bool>> {
    combined(args, blist(it, args, 0)?, &blist(it, args, 1)?, how)
}

fn folded(it: &Interpreter, args: Args, how: Connective) -> Result<Value> {
    if let ([_], Some(only)) = (args.all, truths(it, &args[0])?) {
        return Ok(only.into_iter().collect());
    }
    let mut result = None;
    for value in args.spread(it.budget())?.iter() {
        let next = truths(it, value)?
            .ok_or_else(|| args.error("expected lists of only true and false"))?;
        result = Some(match result {
            Some(so_far) => combined(args, so_far, &next, how)?,
            None => next,
        });
    }
    Ok(result.into_iter().flatten().collect())
}

fn store(args: Args, at: usize, truths: impl IntoIterator<Item = bool>) -> Result<Value> {
    let values = truths.into_iter().map(Value::from).collect();
    args.list(at)?.replace(Items::dense(values))?;
    Ok(Value::Nothing)
}
