//! Going through a list: mapping, searching and adding up. Holes are skipped.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::{Args, Builtin};
use crate::lang::ops::RunningSum;
use crate::lang::value::{Items, List, Periodic};
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "List(list) | List(list, f)",
        "A new list with f applied to each entry.",
        "List([1..4], i -> i^2);",
        list,
    )
    .also(&["AsList"])
    .on_elements(),
    Builtin::function(
        "ListN(list, f) | ListN(list, other, f) | ListN(list, other, more, f)",
        "f applied to the entries of the lists, position by position.",
        "ListN([1, 2], [3, 4], {a, b} -> a*b);",
        list_n,
    ),
    Builtin::function(
        "Apply(list, f)",
        "Replaces each entry by its image under f.",
        "l := [1, 2];; Apply(l, x -> -x); l;",
        |it, args| {
            let (list, function) = (args.list(0)?, args.function(1)?);
            it.calling(function, |it, function| {
                for (index, entry) in list.entries() {
                    list.set(index, function.given(it, entry)?, it.budget())?;
                }
                Ok(Value::Nothing)
            })
        },
    ),
    Builtin::function(
        "Perform(list, f)",
        "Calls f on each entry.",
        r#"Perform([1, 2], Display);"#,
        |it, args| {
            let function = args.function(1)?;
            args.list(0)?
                .entries()
                .try_for_each(|(_, entry)| it.call(function, &[entry]).map(drop))
                .map(|()| Value::Nothing)
        },
    )
    .on_elements(),
    Builtin::function(
        "Filtered(list, test)",
        "The entries that pass a test.",
        "Filtered([1..10], IsEvenInt);",
        |it, args| Ok(List::like(&args[0], matching(it, args, |_, entry| entry)?)),
    )
    .on_elements(),
    Builtin::function(
        "Number(list) | Number(list, test)",
        "How many entries there are, or how many pass a test.",
        "Number([1..9], IsOddInt);",
        |it, args| {
            let mut count = 0_usize;
            test_each(it, args, args.list(0)?.entries(), |_, _, _, passes| {
                count += usize::from(passes);
                Ok(true)
            })?;
            Ok(count.into())
        },
    )
    .on_elements(),
    Builtin::function(
        "ForAll(list, test)",
        "Whether every entry passes a test.",
        "ForAll([2, 4], IsEvenInt);",
        |it, args| {
            Ok(search(it, args, args.list(0)?.entries(), false)?
                .is_none()
                .into())
        },
    )
    .on_elements(),
    Builtin::function(
        "ForAny(list, test)",
        "Whether some entry passes a test.",
        "ForAny([2, 4], IsOddInt);",
        |it, args| {
            Ok(search(it, args, args.list(0)?.entries(), true)?
                .is_some()
                .into())
        },
    )
    .on_elements(),
    Builtin::function(
        "First(list) | First(list, test)",
        "The first entry, or the first to pass a test, or fail.",
        "First([3, 4, 6], IsEvenInt);",
        |it, args| {
            let all = [it.elements(&args[0])?];
            let list = Args::of(&all).list(0)?;
            let found = search(it, args, list.entries(), true)?;
            Ok(found.map(|(_, entry)| entry).into())
        },
    )
    .on_elements(),
    Builtin::function(
        "Last(list) | Last(list, test)",
        "The last entry, or the last to pass a test, or fail.",
        "Last([3, 4, 6]);",
        |it, args| {
            let list = args.list(0)?;
            let backwards = (0..list.len())
                .rev()
                .filter_map(|index| Some((index, list.get(index)?)));
            Ok(search(it, args, backwards, true)?
                .map(|(_, entry)| entry)
                .into())
        },
    ),
    Builtin::function(
        "Position(list, x) | Position(list, x, from)",
        "The first position of x, after `from` if that is given, or fail.",
        "Position([5, 6, 5], 5, 1);",
        |it, args| {
            let list = args.read(0, "a list", |list| {
                matches!(list, Value::List(_) | Value::Periodic(_)).then_some(list)
            })?;
            let start = if args.len() > 2 { args.count(2)? } else { 0 };
            Ok(it
                .find(list, &args[1], start)?
                .map(|index| index + 1)
                .into())
        },
    ),
    Builtin::function(
        "Positions(list, x)",
        "All positions of x.",
        "Positions([5, 6, 5], 5);",
        |it, args| {
            let (_, mut positions) = (args.list(0)?, Vec::new());
            while let Some(index) =
                it.find(&args[0], &args[1], positions.last().copied().unwrap_or(0))?
            {
                positions.push(index + 1);
            }
            Ok(positions.into_iter().collect())
        },
    ),
    Builtin::function(
        "PositionProperty(list, test)",
        "The position of the first entry to pass a test, or fail.",
        "PositionProperty([3, 4], IsEvenInt);",
        |it, args| {
            Ok(search(it, args, args.list(0)?.entries(), true)?
                .map(|(index, _)| index + 1)
                .into())
        },
    ),
    Builtin::function(
        "PositionsProperty(list, test)",
        "The positions of the entries that pass a test.",
        "PositionsProperty([3, 4, 6], IsEvenInt);",
        |it, args| matching(it, args, |index, _| (index + 1).into()).map(Value::list),
    ),
    Builtin::function(
        "PositionSublist(list, part)",
        "Where the part first occurs in the list, or fail.",
        r#"PositionSublist("abcd", "cd");"#,
        |it, args| {
            let start = find_part(it, args, |last| 0..=last)?;
            Ok(start.map(|index| index + 1).into())
        },
    ),
    Builtin::function(
        "Sum(list) | Sum(list, f) | Sum(list, f, start)",
        "The sum of the entries, or of their images under f.",
        "Sum([1..3], i -> i^2);",
        sum,
    )
    .on_elements(),
    Builtin::function(
        "Product(list) | Product(list, f) | Product(list, f, start)",
        "The product of the entries, or of their images under f.",
        "Product([(1,2), (2,3)]);",
        |it, args| {
            let mut factors = Vec::new();
            for_each_term(it, args, |it, factor| {
                List::make_room(&mut factors, 1, it.budget()).map(|()| factors.push(factor))
            })?;
            it.product(&factors)
        },
    )
    .on_elements(),
    Builtin::function(
        "Iterated(list, f)",
        "The entries combined from the left by a function of two arguments.",
        "Iterated([9, 2, 3], {a, b} -> a-b);",
        |it, args| {
            let (function, mut entries) = (
                args.function(1)?,
                args.list(0)?.entries().map(|(_, entry)| entry),
            );
            let first = entries
                .next()
                .ok_or_else(|| args.error("the list is empty"))?;
            it.calling(function, |it, function| {
                entries.try_fold(first, |so_far, next| function.on(it, [&so_far, &next]))
            })
        },
    ),
    Builtin::function(
        "Maximum(x, y, ...) | Maximum(list)",
        "The greatest.",
        "Maximum(3, 9);",
        |it, args| extreme(it, args, Ordering::Greater),
    )
    .also(&["MaximumList"]),
    Builtin::function(
        "Minimum(x, y, ...) | Minimum(list)",
        "The least.",
        "Minimum([4, 2, 8]);",
        |it, args| extreme(it, args, Ordering::Less),
    )
    .also(&["MinimumList"]),
];

/// The first index at which the second argument occurs in the first. `starts` is told the last index at
/// which it would fit, and gives those to try.
pub fn find_part(
    it: &mut Interpreter,
    args: Args,
    starts: fn(usize) -> RangeInclusive<usize>,
) -> Result<Option<usize>> {
    let starts = |whole: usize, part: usize| whole.checked_sub(part).map(starts);
    if let (Items::Text(text), Items::Text(part)) =
        (&*args.list(0)?.items(), &*args.list(1)?.items())
    {
        let Some(starts) = starts(text.len(), part.len()) else {
            return Ok(None);
        };
        let within = &text[*starts.start()..starts.end() + part.len()];
        let found = match within.len() == part.len() {
            true => (within == &part[..]).then_some(0),
            false => memchr::memmem::find(within, part),
        };
        it.budget()
            .tick((found.unwrap_or(within.len()) + part.len()) / 16)?;
        return Ok(found.map(|index| starts.start() + index));
    }
    let (list, part) = (args.values(0, it.budget())?, args.values(1, it.budget())?);
    for start in starts(list.len(), part.len()).into_iter().flatten() {
        if it.equal_slices(&list[start..][..part.len()], &part)? {
            return Ok(Some(start));
        }
    }
    Ok(None)
}

/// The images of the entries of the first argument under the second. Holes stay.
pub fn images(it: &mut Interpreter, args: Args) -> Result<Vec<Value>> {
    images_and_holes(it, args).map(|(images, _)| images)
}

/// [`images`], and whether there is a hole among them.
fn images_and_holes(it: &mut Interpreter, args: Args) -> Result<(Vec<Value>, bool)> {
    let (list, function) = (args.list(0)?, args.function(1)?);
    it.calling(function, |it, function| {
        let (len, mut has_holes) = (list.len(), false);
        let mut images = List::buffer(len, it.budget())?;
        for index in 0..len {
            let entry = list.get(index);
            has_holes |= entry.is_none();
            let image = match entry {
                Some(entry) => match function.given(it, entry) {
                    Ok(image) => image,
                    Err(error) => {
                        images.retain(|image: &Value| !image.is_nothing());
                        return Err(it.with_results(error, &images));
                    }
                },
                None => Value::Nothing,
            };
            image.push_to(&mut images);
        }
        Ok((images, has_holes))
    })
}

fn list(it: &mut Interpreter, args: Args) -> Result<Value> {
    match (&args[0], args.get(1)) {
        (Value::Periodic(_), None) => Ok(args[0].clone()),
        (Value::Periodic(list), Some(function)) => {
            let mut map = |part: &[Value]| {
                part.iter()
                    .map(|entry| it.apply(function, entry.clone()))
                    .collect::<Result<_>>()
            };
            Ok(Periodic {
                preperiod: map(&list.preperiod)?,
                period: map(&list.period)?,
            }
            .into())
        }
        (_, None) => args.list(0)?.shallow_copy(it.budget()),
        _ => Ok(match images_and_holes(it, args)? {
            (images, true) => List::new(images).into(),
            (images, false) => List::dense(images).into(),
        }),
    }
}

fn list_n(it: &mut Interpreter, args: Args) -> Result<Value> {
    let function = args.function(args.len() - 1)?;
    let lists = (0..args.len() - 1)
        .map(|at| args.values(at, it.budget()))
        .collect::<Result<Vec<_>>>()?;
    if lists.iter().any(|list| list.len() != lists[0].len()) {
        return Err(args.error("the lists must have one length"));
    }
    let row = |index| {
        lists
            .iter()
            .map(|list| Value::clone(&list[index]))
            .collect::<Vec<_>>()
    };
    (0..lists[0].len())
        .map(|index| it.call_for_value(function, &row(index)))
        .collect()
}

/// Tells `hear` whether each entry passes the test that is the second argument, if there is one,
/// until that gives false.
#[inline(always)]
fn test_each(
    it: &mut Interpreter,
    args: Args,
    entries: impl Iterator<Item = (usize, Value)>,
    mut hear: impl FnMut(&Interpreter, usize, &Value, bool) -> Result<bool>,
) -> Result<()> {
    let test = args.optional(1, Args::function)?;
    it.calling(test.unwrap_or(&Value::Nothing), |it, callback| {
        for (index, entry) in entries {
            let passes = match test {
                Some(_) => truth(args, "test", callback.on(it, [&entry])?)?,
                None => it.budget().tick(1).map(|()| true)?,
            };
            if !hear(it, index, &entry, passes)? {
                break;
            }
            entry.discard();
        }
        Ok(())
    })
}

/// What a function that serves as a test or a comparison has given.
#[inline(always)]
pub fn truth(args: Args, role: &str, answer: Value) -> Result<bool> {
    let Some(truth) = answer.as_bool() else {
        let found = answer.describe();
        return Err(args.error(format_args!(
            "the {role} must give true or false, not {found}"
        )));
    };
    std::mem::forget(answer);
    Ok(truth)
}

fn search(
    it: &mut Interpreter,
    args: Args,
    entries: impl Iterator<Item = (usize, Value)>,
    wanted: bool,
) -> Result<Option<(usize, Value)>> {
    let mut found = None;
    test_each(it, args, entries, |_, index, entry, passes| {
        if passes == wanted {
            found = Some((index, entry.share()));
        }
        Ok(passes != wanted)
    })?;
    Ok(found)
}

fn matching(
    it: &mut Interpreter,
    args: Args,
    keep: impl Fn(usize, Value) -> Value,
) -> Result<Vec<Value>> {
    let (entries, mut kept) = (args.list(0)?.entries(), Vec::new());
    test_each(it, args, entries, |it, index, entry, passes| {
        if passes {
            List::make_room(&mut kept, 1, it.budget())?;
            keep(index, entry.share()).push_to(&mut kept);
        }
        Ok(true)
    })?;
    Ok(kept)
}

/// Visits the start value, if any, and then the entries or their images. The function may be left out.
#[inline]
fn for_each_term(
    it: &mut Interpreter,
    args: Args,
    mut visit: impl FnMut(&mut Interpreter, Value) -> Result<()>,
) -> Result<()> {
    let (function, start) = match args.all {
        [_, start] if !start.is_function() => (None, Some(start)),
        [_] => (None, None),
        _ => (Some(args.function(1)?), args.get(2)),
    };
    start.map_or(Ok(()), |start| visit(it, start.clone()))?;
    let list = args.list(0)?;
    it.calling(function.unwrap_or(&Value::Nothing), |it, callback| {
        for (_, entry) in list.entries() {
            it.budget().tick(1)?;
            let term = match function {
                Some(_) => callback.given(it, entry)?,
                None => entry,
            };
            visit(it, term)?;
        }
        Ok(())
    })
}

fn sum(it: &mut Interpreter, args: Args) -> Result<Value> {
    let mut sum = RunningSum::default();
    for_each_term(
        it,
        args,
        #[inline(always)]
        |it, term| sum.add(it, term),
    )?;
    sum.total(it)
}

fn extreme(it: &mut Interpreter, args: Args, better: Ordering) -> Result<Value> {
    let values = match args.all {
        [Value::List(list)] if list.has_holes() => {
            crate::lang::value::Values::Owned(args.bound(0, it.budget())?)
        }
        _ => args.spread(it.budget())?,
    };
    let mut best = values
        .first()
        .ok_or_else(|| args.error("the list is empty"))?;
    for value in &values[1..] {
        it.budget().tick(1)?;
        if it.compare(value, best)? == better {
            best = value;
        }
    }
    Ok(best.share())
}
