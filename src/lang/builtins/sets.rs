//! Sorting, and sets: lists in strictly ascending order.

use std::cmp::Ordering;

use super::traversal::images;
use super::{Args, Builtin};
use crate::core::sort::stable_sort;
use crate::core::{Letter, PointMap, map};
use crate::lang::value::{Items, List, Range};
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
            let order = order(it, args, &values, args.get(1))?;
            Ok(List::like(&args[0], picked(&values, order)))
        },
    )
    .also(&["AsSortedList"])
    .on_elements(),
    Builtin::function(
        "Sort(list) | Sort(list, less)",
        "Sorts the list in place. Equal entries keep their order.",
        "l := [1, 3, 2];; Sort(l, {a, b} -> a > b); l;",
        |it, args| sort(it, args, &[0], args.get(1)).map(|_| Value::Nothing),
    )
    .also(&["StableSort"]),
    Builtin::function(
        "SortBy(list, key)",
        "Sorts the list in place by the values of a function.",
        "l := [-3, 1, 2];; SortBy(l, AbsInt); l;",
        |it, args| {
            let values = args.values(0, it.budget())?.into_vec(it.budget())?;
            let keys = values
                .iter()
                .map(|value| it.apply(args.function(1)?, value.clone()))
                .collect::<Result<Vec<_>>>()?;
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
        |it, args| ascends(it, args, Ordering::is_lt),
    )
    .also(&["IsSSortedList"]),
    Builtin::function(
        "IsSortedList(x)",
        "Whether x is a list in ascending order.",
        "IsSortedList([1, 2, 2]);",
        |it, args| ascends(it, args, Ordering::is_le),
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
            if let (index, false) = locate(it, args)? {
                args.list(0)?
                    .insert_in_order(index, args[1].clone(), it.budget())?;
            }
            Ok(Value::Nothing)
        },
    ),
    Builtin::function(
        "RemoveSet(set, x)",
        "Takes x out of a set, if it is there.",
        "s := [1, 3];; RemoveSet(s, 1); s;",
        |it, args| {
            require_set(it, args)?;
            if let (index, true) = locate(it, args)? {
                args.list(0)?.remove_in_order(index, it.budget())?;
            }
            Ok(Value::Nothing)
        },
    ),
    Builtin::function(
        "Union(list, other, ...) | Union(lists)",
        "The set of what is in any of the lists.",
        "Union([1, 5], [2, 5]);",
        |it, args| {
            let union = combine(it, args, ANY)?;
            // As in GAP, a union of several sets that is a progression is a range.
            let is_proper = args
                .spread(it.budget())?
                .iter()
                .filter_map(Value::as_list)
                .filter(|list| !list.is_empty())
                .count()
                > 1;
            Ok(Range::of(&union)
                .filter(|_| is_proper)
                .map_or_else(|| List::ascending(union).into(), Value::from))
        },
    ),
    Builtin::function(
        "Intersection(list, other, ...) | Intersection(lists)",
        "The set of what is in all of the lists, or the group common to permutation groups.",
        "Intersection([1, 5, 7], [7, 5]);",
        |it, args| {
            if let Some(group) = it.intersection(&args.spread(it.budget())?)? {
                return Ok(group);
            }
            let common = combine(it, args, ALL)?;
            let of_ranges = args
                .spread(it.budget())?
                .iter()
                .all(|list| list.as_list().is_some_and(|list| list.as_range().is_some()));
            Ok(Range::of(&common)
                .filter(|_| of_ranges)
                .map_or_else(|| List::ascending(common).into(), Value::from))
        },
    ),
    Builtin::function(
        "Difference(list, other)",
        "The set of what is in the list and not in the other.",
        "Difference([1, 5, 7], [5]);",
        |it, args| combine(it, args, ONLY_FIRST).map(|set| List::ascending(set).into()),
    )
    .on_elements(),
    Builtin::function(
        "UniteSet(set, list)",
        "Changes a set into its union with the list.",
        "s := [1];; UniteSet(s, [5, 0]); s;",
        |it, args| update(it, args, ANY),
    ),
    Builtin::function(
        "IntersectSet(set, list)",
        "Changes a set into its intersection with the list.",
        "s := [1, 2];; IntersectSet(s, [2]); s;",
        |it, args| update(it, args, ALL),
    ),
    Builtin::function(
        "SubtractSet(set, list)",
        "Takes the entries of the list out of a set.",
        "s := [1, 2];; SubtractSet(s, [2]); s;",
        |it, args| update(it, args, ONLY_FIRST),
    ),
    Builtin::function(
        "IsEqualSet(list, other)",
        "Whether the lists are equal as sets.",
        "IsEqualSet([2, 1, 1], [1, 2]);",
        |it, args| {
            Ok(combine(it, args, |owners, _| owners.len() == 1)?
                .is_empty()
                .into())
        },
    ),
];

/// Whether to keep a value, given the numbers of the lists that hold it and the count of all lists.
type Ordered = fn(&[usize], usize) -> bool;
const ANY: Ordered = |_, _| true;
const ALL: Ordered = |owners, lists| owners.len() == lists;
const ONLY_FIRST: Ordered = |owners, _| owners == [0];

fn picked(values: &[Value], positions: impl IntoIterator<Item = usize>) -> Vec<Value> {
    positions
        .into_iter()
        .map(|index| values[index].share())
        .collect()
}

fn set(it: &mut Interpreter, args: Args) -> Result<Value> {
    if args.len() == 1 && args.list(0)?.as_range().is_some_and(|range| range.step > 0) {
        return Ok(args.list(0)?.shallow_copy(it.budget())?.into());
    }
    let mut values = if args.len() == 2 {
        images(it, args)?
    } else {
        args.list(0)?.to_vec(it.budget())?
    };
    values.retain(|value| !value.is_nothing());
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
    stable_sort(&mut order, |&a, &b| {
        match it.call(less, &[values[b].share(), values[a].share()])? {
            Value::True => Ok(Ordering::Greater),
            Value::False => Ok(Ordering::Less),
            other => Err(args.error(format_args!(
                "the comparison must give true or false, not {}",
                other.describe()
            ))),
        }
    })?;
    Ok(order)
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

fn ascends(it: &mut Interpreter, args: Args, in_order: fn(Ordering) -> bool) -> Result<Value> {
    let Some(list) = args[0].as_list().filter(|list| !list.has_holes()) else {
        return Ok(Value::False);
    };
    for pair in list.values(it.budget())?.windows(2) {
        it.budget().tick(1)?;
        if !in_order(it.compare(&pair[0], &pair[1])?) {
            return Ok(Value::False);
        }
    }
    Ok(Value::True)
}

fn locate(it: &mut Interpreter, args: Args) -> Result<(usize, bool)> {
    it.locate(args.list(0)?, &args[1])
}

/// Sorts the entries of all the lists together, and keeps the distinct ones that a rule picks.
fn combine(it: &mut Interpreter, args: Args, keep: Ordered) -> Result<Vec<Value>> {
    let (mut values, mut ends) = (Vec::new(), Vec::new());
    for list in args.spread(it.budget())?.iter() {
        let list = it.elements(list)?;
        let list = list.as_list().ok_or_else(|| {
            args.error(format_args!("expected lists, found {}", list.type_name()))
        })?;
        list.copy_to(&mut values, it.budget())?;
        if list.has_holes() {
            values.retain(|value| !value.is_nothing());
        }
        ends.push(values.len());
    }
    let (mut kept, mut owners) = (Vec::new(), Vec::new());
    for class in it.rank(&values)?.classes() {
        it.budget().tick(class.len())?;
        owners.clear();
        owners.extend(
            class
                .iter()
                .map(|&index| ends.partition_point(|&end| end <= index)),
        );
        owners.dedup();
        if keep(&owners, ends.len()) {
            kept.push(values[class[0]].share());
        }
    }
    Ok(kept)
}

fn update(it: &mut Interpreter, args: Args, keep: Ordered) -> Result<Value> {
    require_set(it, args)?;
    let values = combine(it, args, keep)?;
    args.list(0)?
        .replace(Items::plain(values))
        .map(|()| Value::Nothing)
}

fn require_set(it: &mut Interpreter, args: Args) -> Result<()> {
    let list = args.list(0)?;
    if !list.was_ascending() {
        if !matches!(ascends(it, args, Ordering::is_lt)?, Value::True) {
            return Err(args
                .error("the list must be a set: strictly ascending, without holes")
                .with_help("Set(list) makes one"));
        }
        list.note_ascending();
    }
    Ok(())
}

/// Whether the second list lies in the first.
pub fn is_subset(it: &mut Interpreter, args: Args) -> Result<bool> {
    Ok(combine(it, args, |owners, _| owners == [1])?.is_empty())
}
