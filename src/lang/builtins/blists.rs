//! Lists of booleans, which stand for subsets of the positions of a list.

use std::cell::Ref;
use std::ops::Deref;

use super::sets::memberships;
use super::{Args, Builtin};
use crate::lang::limits::LIST_LENGTH;
use crate::lang::value::{Bits, Items, List};
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "BlistList(list, part)",
        "For each entry of the list, whether it is in the part.",
        "BlistList([10, 20, 30], [20, 50]);",
        |it, args| marks(it, args, 1).map(Value::from),
    ),
    Builtin::function(
        "ListBlist(list, blist)",
        "The entries of the list at whose positions the other has true.",
        "ListBlist([10, 20, 30], [true, false, true]);",
        |it, args| {
            let (list, truths) = (dense(it, args)?, blist(it, args, 1)?);
            check_lengths(args, list.len(), truths.len())?;
            let mut chosen = List::buffer(truths.count(), it.budget())?;
            let mut start = 0;
            while let Some(index) = truths.position(true, start) {
                it.budget().tick(1)?;
                list.get(index).unwrap_or_default().push_to(&mut chosen);
                start = index + 1;
            }
            Ok(List::dense(chosen).into())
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
        |it, args| Ok(blist(it, args, 0)?.count().into()),
    ),
    Builtin::function(
        "IsSubsetBlist(blist, part)",
        "Whether the first is true wherever the second is.",
        "IsSubsetBlist([true, true], [true, false]);",
        |it, args| Ok((paired(it, args, |a, b| b & !a)?.count() == 0).into()),
    ),
    Builtin::function(
        "MeetBlist(blist, other)",
        "Whether both are true at some position.",
        "MeetBlist([true, false], [false, true]);",
        |it, args| Ok((paired(it, args, |a, b| a & b)?.count() > 0).into()),
    ),
    Builtin::function(
        "UnionBlist(blist, ...) | UnionBlist(blists)",
        "True where any of them is.",
        "UnionBlist([true, false, false], [false, false, true]);",
        |it, args| folded(it, args, |a, b| a | b),
    ),
    Builtin::function(
        "IntersectionBlist(blist, ...) | IntersectionBlist(blists)",
        "True where all of them are.",
        "IntersectionBlist([true, true], [false, true]);",
        |it, args| folded(it, args, |a, b| a & b),
    ),
    Builtin::function(
        "DifferenceBlist(blist, other)",
        "True where the first is and the second is not.",
        "DifferenceBlist([true, true], [false, true]);",
        |it, args| paired(it, args, |a, b| a & !b).map(Value::from),
    ),
    Builtin::function(
        "UniteBlist(blist, other)",
        "Changes the first into the union of both.",
        "b := [true, false];; UniteBlist(b, [false, true]); b;",
        |it, args| store(args, 0, paired(it, args, |a, b| a | b)?),
    ),
    Builtin::function(
        "IntersectBlist(blist, other)",
        "Changes the first into the intersection of both.",
        "b := [true, true];; IntersectBlist(b, [false, true]); b;",
        |it, args| store(args, 0, paired(it, args, |a, b| a & b)?),
    ),
    Builtin::function(
        "SubtractBlist(blist, other)",
        "Makes the first false wherever the second is true.",
        "b := [true, true];; SubtractBlist(b, [false, true]); b;",
        |it, args| store(args, 0, paired(it, args, |a, b| a & !b)?),
    ),
    Builtin::function(
        "UniteBlistList(list, blist, part)",
        "Makes the second true wherever the list has an entry of the part.",
        "b := [true, false, false];; UniteBlistList([10, 20, 30], b, [30]); b;",
        |it, args| {
            let marked = marks(it, args, 2)?;
            let united = combined(args, &*blist(it, args, 1)?, &marked, |a, b| a | b);
            store(args, 1, united?)
        },
    ),
    Builtin::function(
        "FlipBlist(blist)",
        "Negates each entry.",
        "b := [true, false];; FlipBlist(b); b;",
        |it, args| change(it, args, |word| !word),
    ),
    Builtin::function(
        "SetAllBlist(blist)",
        "Makes each entry true.",
        "b := [true, false];; SetAllBlist(b); b;",
        |it, args| change(it, args, |_| u64::MAX),
    ),
    Builtin::function(
        "ClearAllBlist(blist)",
        "Makes each entry false.",
        "b := [true, false];; ClearAllBlist(b); b;",
        |it, args| change(it, args, |_| 0),
    ),
];

/// The entries of a list of booleans, however it is stored.
enum Truths<'a> {
    Stored(Ref<'a, Bits>),
    Gathered(Bits),
}

impl Deref for Truths<'_> {
    type Target = Bits;

    fn deref(&self) -> &Bits {
        match self {
            Self::Stored(bits) => bits,
            Self::Gathered(bits) => bits,
        }
    }
}

/// `None` unless it is a list of booleans.
fn truths<'a>(it: &Interpreter, value: &'a Value) -> Result<Option<Truths<'a>>> {
    let Some(list) = value.as_list() else {
        return Ok(None);
    };
    let stored = Ref::filter_map(list.items(), |items| match items {
        Items::Bits(bits) => Some(bits),
        _ => None,
    });
    let (truths, steps) = match stored {
        Ok(bits) => (Some(Truths::Stored(bits)), list.len() / 64),
        Err(items) => {
            let truth = |index| items.get(index)?.as_bool();
            let gathered: Option<Bits> = (0..items.len()).map(truth).collect();
            let steps = gathered.as_ref().map_or(0, Bits::len);
            (gathered.map(Truths::Gathered), steps)
        }
    };
    it.budget().tick(steps)?;
    Ok(truths)
}

fn blist<'a>(it: &Interpreter, args: Args<'a>, at: usize) -> Result<Truths<'a>> {
    truths(it, &args.all[at])?.ok_or_else(|| args.wrong(at, "a list of only true and false"))
}

/// The first argument, which must have no holes.
fn dense<'a>(it: &Interpreter, args: Args<'a>) -> Result<&'a List> {
    let list = args.list(0)?;
    if list.has_holes() {
        list.values(it.budget())?;
    }
    Ok(list)
}

/// Which entries of the first argument are in the one at this position.
fn marks(it: &mut Interpreter, args: Args, part: usize) -> Result<Bits> {
    let Some(range) = args.list(0)?.as_range() else {
        let values = args.values(0, it.budget())?;
        return Ok(Bits::from_iter(memberships(it, &values, args.list(part)?)?));
    };
    it.budget()
        .reserve::<u8>(LIST_LENGTH.check(range.len)? / 8)?;
    it.budget().tick(range.len / 64)?;
    let (mut marks, part) = (Bits::all_false(range.len), args.list(part)?);
    // The shorter of two ranges is gone through.
    let (entries, test) = match part.as_range().filter(|other| other.len > range.len) {
        Some(longer) => (args.list(0)?, longer),
        None => (part, range),
    };
    for (_, entry) in entries.entries() {
        it.budget().tick(2)?;
        let number = entry.as_int().filter(|&it| test.position(it).is_some());
        if let Some(index) = number.and_then(|it| range.position(it)) {
            marks.set(index, true);
        }
    }
    Ok(marks)
}

fn check_lengths(args: Args, one: usize, other: usize) -> Result<()> {
    if one != other {
        return Err(args.error(format_args!(
            "the lists must have one length, not {one} and {other}"
        )));
    }
    Ok(())
}

fn combined(args: Args, left: &Bits, right: &Bits, how: impl Fn(u64, u64) -> u64) -> Result<Bits> {
    check_lengths(args, left.len(), right.len())?;
    Ok(left.combined(right, how))
}

fn paired(it: &Interpreter, args: Args, how: impl Fn(u64, u64) -> u64) -> Result<Bits> {
    combined(args, &*blist(it, args, 0)?, &*blist(it, args, 1)?, how)
}

fn folded(it: &Interpreter, args: Args, how: impl Fn(u64, u64) -> u64) -> Result<Value> {
    if let ([_], Some(only)) = (args.all, truths(it, &args[0])?) {
        return Ok(Bits::clone(&only).into());
    }
    let mut result = None;
    for value in args.spread(it.budget())?.iter() {
        let next = truths(it, value)?
            .ok_or_else(|| args.error("expected lists of only true and false"))?;
        result = Some(match result {
            Some(so_far) => combined(args, &so_far, &next, &how)?,
            None => Bits::clone(&next),
        });
    }
    Ok(result.unwrap_or_default().into())
}

fn change(it: &Interpreter, args: Args, how: fn(u64) -> u64) -> Result<Value> {
    let changed = blist(it, args, 0).map(|old| old.combined(&old, |word, _| how(word)));
    store(args, 0, changed?)
}

fn store(args: Args, at: usize, truths: Bits) -> Result<Value> {
    args.list(at)?.replace(Items::of_bits(truths))?;
    Ok(Value::Nothing)
}
