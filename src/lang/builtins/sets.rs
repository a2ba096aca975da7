//! Sorting, and sets: lists in strictly ascending order.

use std::cmp::Ordering;
use std::rc::Rc;

use super::traversal::{images, truth};
use super::{Args, Builtin};
use crate::core::sort::stable_sort;
use crate::core::{Letter, PointMap, map};
use crate::lang::ops::MergeRule;
use crate::lang::value::{Items, List, Range, Values};
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Set(list) | Set(list, f)",
        "The distinct entries, or their distinct images, in ascending order.",
        "Set([3, 1, 3, 2]);",
        set,
    )
    .also(&["AsSet", "SSortedList", "AsSSortedList", "Elements"])
    .on_elements(),
    Builtin::function(
        "SortedList(list) | SortedList(list, less)",
        "The entries in ascending order.",
        "SortedList([3, 1, 3]);",
        |it, args| {
            let values = args.bound(0, it.budget())?;
            Ok(List::like(&args[0], sorted(it, args, &values)?))
        },
    )
    .also(&["AsSortedList"])
    .on_elements(),
    Builtin::function(
        "Sort(list) | Sort(list, less)",
        "Sorts the list in place. Equal entries keep their order.",
        "l := [1, 3, 2];; Sort(l, {a, b} -> a > b); l;",
        |it, args| {
            // A comparison may change the list.
            let values = match args.values(0, it.budget())? {
                values if args.len() > 1 => Values::Owned(values.into_vec(it.budget())?),
                values => values,
            };
            let items = Items::dense(sorted(it, args, &values)?);
            drop(values);
            args.list(0)?.replace(items).map(|()| Value::Nothing)
        },
    )
    .also(&["StableSort"]),
    Builtin::function(
        "SortBy(list, key)",
        "Sorts the list in place by the values of a function.",
        "l := [-3, 1, 2];; SortBy(l, AbsInt); l;",
        |it, args| {
            let values = args.values(0, it.budget())?.into_vec(it.budget())?;
            let keys = it.calling(args.function(1)?, |it, key| {
                let keys = values.iter().map(|value| key.on(it, [value]));
                keys.collect::<Result<Vec<_>>>()
            })?;
            let sorted = picked(&values, it.rank(&keys)?.order);
            args.list(0)?
                .replace(Items::plain(sorted))
                .map(|()| Value::Nothing)
        },
    )
    .also(&["StableSortBy"]),
    Builtin::function(
        "SortParallel(list, other) | SortParallel(list, other, less)",
        "Sorts the list, and moves the entries of the other alike.",
        r#"l := [2, 1];; s := "ab";; SortParallel(l, s); s;"#,
        |it, args| sort(it, args, &[0, 1], args.get(2)).map(|_| Value::Nothing),
    )
    .also(&["StableSortParallel"]),
    Builtin::function(
        "Sortex(list)",
        "Sorts the list in place, and gives the permutation that did it.",
        "Sortex([3, 1, 2]);",
        |it, args| sort(it, args, &[0], None).map(sorting_perm),
    ),
    Builtin::function(
        "SortingPerm(list)",
        "The permutation that would sort the list.",
        "SortingPerm([3, 1, 2]);",
        |it, args| {
            let values = args.values(0, it.budget())?;
            Ok(sorting_perm(it.rank(&values)?.order))
        },
    ),
    Builtin::function(
        "Collected(list)",
        "Each distinct entry with its count, in ascending order.",
        "Collected([2, 1, 2]);",
        |it, args| {
            let values = args.bound(0, it.budget())?;
            let ranking = it.rank(&values)?;
            let pair = |class: &[usize]| {
                Ok(it
                    .budget()
                    .tick(8)
                    .map(|()| vec![values[class[0]].clone(), class.len().into()])?)
            };
            ranking.classes().map(pair).collect()
        },
    ),
    Builtin::function(
        "DuplicateFreeList(list)",
        "The distinct entries, in the order in which they first come.",
        "DuplicateFreeList([3, 1, 3]);",
        |it, args| {
            let values = args.bound(0, it.budget())?;
            let mut is_first = vec![false; values.len()];
            it.rank(&values)?
                .classes()
                .for_each(|class| is_first[class[0]] = true);
            Ok(List::like(
                &args[0],
                picked(&values, (0..values.len()).filter(|&index| is_first[index])),
            ))
        },
    )
    .also(&["Unique"]),
    Builtin::function(
        "IsDuplicateFree(list)",
        "Whether all entries differ.",
        "IsDuplicateFree([3, 1, 3]);",
        |it, args| {
            let values = args.bound(0, it.budget())?;
            Ok((it.rank(&values)?.classes().count() == values.len()).into())
        },
    )
    .also(&["IsDuplicateFreeList"]),
    Builtin::function(
        "IsSet(x)",
        "Whether x is a list in strictly ascending order.",
        "IsSet([1, 2, 2]);",
        |it, args| match &args[0] {
            Value::List(list) => it.is_set(list).map(Value::from),
            _ => Ok(Value::False),
        },
    )
    .also(&["IsSSortedList"]),
    Builtin::function(
        "IsSortedList(x)",
        "Whether x is a list in ascending order.",
        "IsSortedList([1, 2, 2]);",
        |it, args| match &args[0] {
            Value::List(list) => it.ascends(list, Ordering::is_le).map(Value::from),
            _ => Ok(Value::False),
        },
    ),
    Builtin::function(
        "PositionSorted(sorted, x)",
        "Where x is, or would go, in a sorted list.",
        "PositionSorted([1, 3], 2);",
        |it, args| Ok((locate(it, args)?.0 + 1).into()),
    ),
    Builtin::function(
        "PositionSet(set, x)",
        "Where x is in a set, or fail.",
        "PositionSet([1, 3], 3);",
        |it, args| locate(it, args).map(|(index, found)| found.then_some(index + 1).into()),
    ),
    Builtin::function(
        "AddSet(set, x)",
        "Puts x in its place in a set, unless it is there.",
        "s := [1, 3];; AddSet(s, 2); s;",
        |it, args| {
            require_set(it, args)?;
            add_to_set(it, args.list(0)?, &args[1]).map(|()| Value::Nothing)
        },
    ),
    Builtin::function(
        "RemoveSet(set, x)",
        "Takes x out of a set, if it is there.",
        "s := [1, 3];; RemoveSet(s, 1); s;",
        |it, args| {
            require_set(it, args)?;
            if let (index, true) = locate(it, args)? {
                args.list(0)?.remove(index, it.budget())?;
            }
            Ok(Value::Nothing)
        },
    ),
    Builtin::function(
        "Union(list, other, ...) | Union(lists)",
        "The set of what is in any of the lists.",
        "Union([1, 5], [2, 5]);",
        union,
    ),
    Builtin::function(
        "Intersection(list, other, ...) | Intersection(lists)",
        "The set of what is in all of the lists, or the group common to permutation groups.",
        "Intersection([1, 5, 7], [7, 5]);",
        intersection,
    ),
    Builtin::function(
        "Difference(list, other)",
        "The set of what is in the list and not in the other.",
        "Difference([1, 5, 7], [5]);",
        |it, args| {
            let difference = merge(it, args, &args[0], &args[1], MergeRule::ONLY_LEFT)?;
            Ok(List::ascending(difference).into())
        },
    )
    .on_elements(),
    Builtin::function(
        "UniteSet(set, list)",
        "Changes a set into its union with the list.",
        "s := [1];; UniteSet(s, [5, 0]); s;",
        |it, args| update(it, args, MergeRule::ANY),
    ),
    Builtin::function(
        "IntersectSet(set, list)",
        "Changes a set into its intersection with the list.",
        "s := [1, 2];; IntersectSet(s, [2]); s;",
        |it, args| update(it, args, MergeRule::COMMON),
    ),
    Builtin::function(
        "SubtractSet(set, list)",
        "Takes the entries of the list out of a set.",
        "s := [1, 2];; SubtractSet(s, [2]); s;",
        |it, args| update(it, args, MergeRule::ONLY_LEFT),
    ),
    Builtin::function(
        "IsEqualSet(list, other)",
        "Whether the lists are equal as sets.",
        "IsEqualSet([2, 1, 1], [1, 2]);",
        |it, args| {
            let (left, right) = (listed(it, args, &args[0])?, listed(it, args, &args[1])?);
            let (left, right) = (it.as_set(&left)?, it.as_set(&right)?);
            it.equal_slices(&left, &right).map(Value::from)
        },
    ),
    Builtin::function(
        "DifferenceLists(list, other)",
        "The entries of the list that are not in the other, in their order.",
        "DifferenceLists([5, 1, 4, 5], [4]);",
        |it, args| {
            let values = args.values(0, it.budget())?;
            let are_in = memberships(it, &values, args.list(1)?)?;
            let kept = (0..values.len()).filter(|&index| !are_in[index]);
            Ok(List::like(&args[0], picked(&values, kept)))
        },
    ),
];

fn picked(values: &[Value], positions: impl IntoIterator<Item = usize>) -> Vec<Value> {
    positions
        .into_iter()
        .map(|index| values[index].share())
        .collect()
}

pub fn set(it: &mut Interpreter, args: Args) -> Result<Value> {
    let list = args.list(0)?;
    if args.len() == 1 && (list.is_known_set() || list.as_range().is_some_and(|it| it.step > 0)) {
        return list.shallow_copy(it.budget());
    }
    let values = match args.len() {
        1 if !list.has_holes() => list.values(it.budget())?,
        1 => Values::Owned(args.bound(0, it.budget())?),
        _ => {
            let mut images = images(it, args)?;
            images.retain(|value| !value.is_nothing());
            Values::Owned(images)
        }
    };
    let set = it.set_of(&values)?;
    Ok(if args.list(0)?.is_text() {
        List::like(&args[0], set)
    } else {
        List::ascending(set).into()
    })
}

fn order(
    it: &mut Interpreter,
    args: Args,
    values: &[Value],
    less: Option<&Value>,
) -> Result<Vec<usize>> {
    let Some(less) = less else {
        return Ok(it.rank(values)?.order);
    };
    let mut order: Vec<usize> = (0..values.len()).collect();
    it.calling(less, |it, less| {
        stable_sort(&mut order, |&a, &b| {
            let answer = less.on(it, [&values[b], &values[a]])?;
            Ok(truth(args, "comparison", answer)?.cmp(&false))
        })
    })?;
    Ok(order)
}

/// By the comparison that is the second argument, if there is one.
fn sorted(it: &mut Interpreter, args: Args, values: &[Value]) -> Result<Vec<Value>> {
    match args.get(1) {
        None => it.sorted(values),
        less => Ok(picked(values, order(it, args, values, less)?)),
    }
}

/// Puts the lists at these places into the order of the first. An interrupted sort changes nothing.
fn sort(
    it: &mut Interpreter,
    args: Args,
    places: &[usize],
    less: Option<&Value>,
) -> Result<Vec<usize>> {
    let lists = places
        .iter()
        .map(|&at| args.values(at, it.budget())?.into_vec(it.budget()))
        .collect::<Result<Vec<_>>>()?;
    if lists.iter().any(|list| list.len() != lists[0].len()) {
        return Err(args.error("the lists must have one length"));
    }
    let order = order(it, args, &lists[0], less)?;
    for (&at, values) in places.iter().zip(&lists) {
        args.list(at)?
            .replace(Items::plain(picked(values, order.iter().copied())))?;
    }
    Ok(order)
}

fn sorting_perm(order: Vec<usize>) -> Value {
    Value::perm(PointMap::new(map::inverted(
        &order
            .into_iter()
            .map(Letter::from_index)
            .collect::<Vec<_>>(),
    )))
}

fn locate(it: &mut Interpreter, args: Args) -> Result<(usize, bool)> {
    it.locate(args.list(0)?, &args[1])
}

/// A list, or the elements of a collection.
fn listed(it: &mut Interpreter, args: Args, value: &Value) -> Result<Rc<List>> {
    if let Value::List(list) = value {
        return Ok(list.clone());
    }
    match it.elements(value)? {
        Value::List(list) => Ok(list),
        other => Err(args.error(format_args!("expected lists, found {}", other.type_name()))),
    }
}

fn merge(
    it: &mut Interpreter,
    args: Args,
    left: &Value,
    right: &Value,
    rule: MergeRule,
) -> Result<Vec<Value>> {
    let (left, right) = (listed(it, args, left)?, listed(it, args, right)?);
    let (left, right) = (it.as_set(&left)?, it.as_set(&right)?);
    it.merge(&left, &right, rule)
}

/// As in GAP, some sets that are progressions are ranges.
fn set_or_range(set: Vec<Value>, may_be_range: bool) -> Value {
    let range = may_be_range.then(|| Range::of(&set)).flatten();
    range.map_or_else(|| List::ascending(set).into(), Value::from)
}

fn union(it: &mut Interpreter, args: Args) -> Result<Value> {
    let parts = args.spread(it.budget())?;
    let union = match &parts[..] {
        [left, right] => merge(it, args, left, right, MergeRule::ANY)?,
        _ => {
            let mut all = Vec::new();
            for part in parts.iter() {
                listed(it, args, part)?.copy_to(&mut all, it.budget())?;
            }
            all.retain(|value| !value.is_nothing());
            it.set_of(&all)?
        }
    };
    let lists = parts.iter().filter_map(Value::as_list);
    let is_proper = lists.filter(|list| !list.is_empty()).count() > 1;
    Ok(set_or_range(union, is_proper))
}

/// The intersection, if all are ranges of step 1 and it is not empty.
fn common_run(parts: &[Value]) -> Option<Range> {
    let (mut first, mut last) = (i64::MIN, i64::MAX);
    for part in parts {
        let run = part.as_list()?.as_range().filter(|it| it.step == 1)?;
        (first, last) = (
            first.max(run.first),
            last.min(run.at(run.len.checked_sub(1)?)),
        );
    }
    Range::from_to(first, last).filter(|common| common.len > 0)
}

fn intersection(it: &mut Interpreter, args: Args) -> Result<Value> {
    let parts = args.spread(it.budget())?;
    if let Some(group) = it.intersection(&parts)? {
        return Ok(group);
    }
    let Some((first, rest)) = parts.split_first() else {
        return Ok(Value::list(Vec::new()));
    };
    if let Some(common) = common_run(&parts) {
        return Ok(common.into());
    }
    let first = listed(it, args, first)?;
    let mut common = it.as_set(&first)?;
    for part in rest {
        let part = listed(it, args, part)?;
        let part = it.as_set(&part)?;
        common = Values::Owned(it.merge(&common, &part, MergeRule::COMMON)?);
    }
    let is_range = |part: &Value| part.as_list().is_some_and(|list| list.as_range().is_some());
    let common = common.into_vec(it.budget())?;
    Ok(set_or_range(common, parts.iter().all(is_range)))
}

fn add_to_set(it: &mut Interpreter, set: &Rc<List>, value: &Value) -> Result<()> {
    match it.locate(set, value)? {
        (index, false) => set.insert_in_order(index, value.share(), it.budget()),
        (_, true) => Ok(()),
    }
}

fn update(it: &mut Interpreter, args: Args, rule: MergeRule) -> Result<Value> {
    require_set(it, args)?;
    let (set, other) = (args.list(0)?, listed(it, args, &args[1])?);
    if rule == MergeRule::ANY && other.len() < set.len() / 64 && !set.is_read_only() {
        for (_, entry) in other.entries() {
            it.budget().tick(16)?;
            add_to_set(it, set, &entry)?;
        }
        return Ok(Value::Nothing);
    }
    let merged = merge(it, args, &args[0], &Value::List(other), rule)?;
    set.replace(Items::dense(merged))?;
    set.note_ascending();
    Ok(Value::Nothing)
}

fn require_set(it: &mut Interpreter, args: Args) -> Result<()> {
    let list = args.list(0)?;
    if list.was_ascending() || it.is_set(list)? {
        return Ok(());
    }
    Err(args
        .error("the list must be a set: strictly ascending, without holes")
        .with_help("Set(list) makes one"))
}

/// Whether the second list lies in the first.
pub fn is_subset(it: &mut Interpreter, args: Args) -> Result<bool> {
    Ok(merge(it, args, &args[1], &args[0], MergeRule::ONLY_LEFT)?.is_empty())
}

/// For each value, whether the list has it.
pub fn memberships(it: &mut Interpreter, values: &[Value], list: &List) -> Result<Vec<bool>> {
    let set = match list.as_range() {
        Some(range) => range.into(),
        None => List::ascending(it.as_set(list)?.into_vec(it.budget())?).into(),
    };
    let is_in = |value| {
        it.budget().tick(16)?;
        it.contains(&set, value)
    };
    values.iter().map(is_in).collect()
}
