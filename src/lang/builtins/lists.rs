//! Making, copying and changing lists.

use super::{Args, Builtin};
use crate::core::fill;
use crate::lang::limits::LIST_LENGTH;
use crate::lang::value::{CHUNK, Items, List, Periodic, Range};
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Length(list) | Length(word)",
        "The last position of a list, or the letters in a word.",
        "Length([5, , 7]);",
        length,
    ),
    Builtin::function(
        "IsEmpty(list)",
        "Whether the list has no entries.",
        "IsEmpty([]);",
        |_, args| Ok(args.list(0)?.is_empty().into()),
    ),
    Builtin::function(
        "Add(list, x) | Add(list, x, position)",
        "Puts x at the end of the list, or before a position.",
        "l := [1];; Add(l, 5); l;",
        |it, args| {
            if let Value::Periodic(ray) = &args[0] {
                return add_to_ray(it, args, ray);
            }
            let (list, value) = (args.list(0)?, args[1].share());
            if args.len() == 2 {
                list.push(value, it.budget())?
            } else {
                list.insert(args.position(2)?, value, it.budget())?
            }
            Ok(Value::Nothing)
        },
    ),
    Builtin::function(
        "Append(list, other)",
        "Puts the entries of the other list at the end of the list.",
        "l := [1];; Append(l, [5, 6]); l;",
        |it, args| {
            args.list(0)?
                .append(args.list(1)?, it.budget())
                .map(|()| Value::Nothing)
        },
    ),
    Builtin::function(
        "Remove(list) | Remove(list, position)",
        "Takes out the last entry, or that at a position, and gives it.",
        "l := [4, 5, 6];; Remove(l, 1); l;",
        |it, args| {
            let list = args.list(0)?;
            if let Some(last) = (args.len() == 1).then(|| list.try_pop()).flatten() {
                return Ok(last);
            }
            let last = || {
                list.len()
                    .checked_sub(1)
                    .ok_or_else(|| args.error("the list is empty"))
            };
            list.remove(
                if args.len() == 2 {
                    args.position(1)?
                } else {
                    last()?
                },
                it.budget(),
            )
        },
    ),
    Builtin::function(
        "Concatenation() | Concatenation(list, ...) | Concatenation(lists)",
        "The entries of the lists or strings, one after another.",
        "Concatenation([1], [2, 3]);",
        concatenation,
    ),
    Builtin::function(
        "Flat(list)",
        "The entries of nested lists, in one list.",
        "Flat([1, [2, [3]]]);",
        |it, args| {
            let mut flat = Vec::new();
            flatten(it, args.list(0)?, &mut flat, &mut Flattened::default())?;
            Ok(if args.list(0)?.is_text() {
                List::like(&args[0], flat)
            } else {
                List::dense(flat).into()
            })
        },
    ),
    Builtin::function(
        "Reversed(list) | Reversed(word)",
        "The entries or letters in the opposite order.",
        "Reversed([1, 3, 2]);",
        reversed,
    ),
    Builtin::function(
        "Compacted(list)",
        "The list without its holes.",
        "Compacted([1, , 3]);",
        |it, args| args.bound(0, it.budget()).map(Value::list),
    ),
    Builtin::function(
        "ListWithIdenticalEntries(n, x)",
        "A list that holds x, n times.",
        "ListWithIdenticalEntries(3, []);",
        |it, args| {
            let count = args.count(0)?;
            let mut values = List::buffer(count, it.budget())?;
            while values.len() < count {
                let more = (count - values.len()).min(1 << 12);
                it.budget().tick(more)?;
                fill(
                    &mut values,
                    more,
                    #[inline(always)]
                    |_| args[1].share(),
                );
            }
            Ok(List::dense(values).into())
        },
    ),
    Builtin::function(
        "EmptyPlist(n)",
        "A new empty list.",
        "EmptyPlist(10);",
        |_, args| args.count(0).map(|_| Value::list(Vec::new())),
    ),
    Builtin::function(
        "Permuted(list, perm)",
        "The list with entry i moved to position i^perm.",
        "Permuted([7, 8, 9], (1,2,3));",
        |it, args| {
            let (values, perm) = (args.list(0)?.slots(it.budget())?, args.perm(1)?);
            let mut moved = List::buffer(values.len().max(perm.degree()), it.budget())?;
            for source in perm.inverse().images(values.len().max(perm.degree())) {
                it.budget().tick(1)?;
                let entry = values.get(source.index()).map(Value::share);
                entry.unwrap_or_default().push_to(&mut moved);
            }
            Ok(List::like(&args[0], moved))
        },
    ),
    Builtin::function(
        "TransposedMat(rows)",
        "The columns of a list of lists.",
        "TransposedMat([[1, 2], [3, 4]]);",
        |it, args| {
            let rows = args.each(0, "a list", it.budget(), |row| row.as_list().cloned())?;
            let column = |index| {
                it.budget().tick(rows.len())?;
                Ok(rows
                    .iter()
                    .map(|row| row.get(index).unwrap_or_default())
                    .collect::<Value>())
            };
            (0..rows.iter().map(|row| row.len()).max().unwrap_or(0))
                .map(column)
                .collect()
        },
    ),
    Builtin::function(
        "IdentityMat(n) | IdentityMat(n, x)",
        "The identity matrix with n rows, of floats if x is one.",
        "IdentityMat(2);",
        |it, args| {
            let (size, [zero, one]) = (args.count(0)?, zero_and_one(args, 1)?);
            matrix(it, [size; 2], |i, j| if i == j { &one } else { &zero })
        },
    ),
    Builtin::function(
        "NullMat(m, n) | NullMat(m, n, x)",
        "The zero matrix with m rows and n columns, of floats if x is one.",
        "NullMat(2, 3);",
        |it, args| {
            let [zero, _] = zero_and_one(args, 2)?;
            matrix(it, [args.count(0)?, args.count(1)?], |_, _| &zero)
        },
    ),
    Builtin::function(
        "ShallowCopy(x)",
        "A new list, record or dictionary with the same entries.",
        "l := [1];; c := ShallowCopy(l);; Add(c, 2); l;",
        |it, args| it.shallow_copy(&args[0]),
    ),
    Builtin::function(
        "StructuralCopy(x)",
        "A copy of the lists, records and dictionaries at all depths. What was shared stays \
         shared, unless it was read-only.",
        "l := [[1]];; c := StructuralCopy(l);; Add(c[1], 2); l;",
        |it, args| it.structural_copy(&args[0]),
    ),
    Builtin::function(
        "Immutable(x)",
        "A copy that is read-only at all depths.",
        "IsMutable(Immutable([1]));",
        |it, args| it.immutable(&args[0]),
    ),
    Builtin::function(
        "MakeImmutable(x)",
        "Makes x read-only at all depths, and gives it.",
        "r := rec(a := [1]);; MakeImmutable(r);; IsMutable(r.a);",
        |it, args| it.make_immutable(&args[0]).map(|()| args[0].clone()),
    ),
];

/// Those of the kind of number that an argument is, if it is given.
fn zero_and_one(args: Args, at: usize) -> Result<[Value; 2]> {
    match args.get(at) {
        None | Some(Value::Int(_) | Value::Big(_) | Value::Fraction(_)) => {
            Ok([0, 1].map(Value::Int))
        }
        Some(Value::Float(_)) => Ok([0.0, 1.0].map(Value::from)),
        Some(_) => Err(args.wrong(at, "a number")),
    }
}

fn matrix<'a>(
    it: &Interpreter,
    [height, width]: [usize; 2],
    entry: impl Fn(usize, usize) -> &'a Value,
) -> Result<Value> {
    let mut rows = List::buffer(height, it.budget())?;
    let cells = LIST_LENGTH.check(height.saturating_mul(width))?;
    it.budget().reserve::<Value>(cells)?;
    for i in 0..height {
        it.budget().tick(4 + width)?;
        rows.push((0..width).map(|j| entry(i, j).share()).collect());
    }
    Ok(List::dense(rows).into())
}

pub fn length(_: &mut Interpreter, args: Args) -> Result<Value> {
    Ok(match &args[0] {
        Value::List(list) => list.len().into(),
        Value::Periodic(list) if list.period.is_empty() => list.preperiod.len().into(),
        Value::Periodic(_) => Value::Infinity,
        Value::Word(word) => dashu_int::IBig::from(word.word.length()).into(),
        _ => return Err(args.wrong(0, "a list or a word")),
    })
}

fn concatenation(it: &mut Interpreter, args: Args) -> Result<Value> {
    let parts = args.spread(it.budget())?;
    let mut total = 0_usize;
    for piece in parts.chunks(CHUNK) {
        it.budget().tick(piece.len())?;
        for part in piece {
            let list = part.as_list().ok_or_else(|| {
                args.error(format_args!("expected lists, found {}", part.type_name()))
            })?;
            total = total.saturating_add(list.len());
        }
    }
    let lists = parts.iter().filter_map(Value::as_list);
    if !parts.is_empty() && lists.clone().all(|list| list.is_text()) {
        let mut text = List::buffer(total, it.budget())?;
        for list in lists {
            if let Items::Text(bytes) = &*list.items() {
                it.budget().tick(1 + bytes.len() / 16)?;
                text.extend_from_slice(bytes);
            }
        }
        return Ok(Value::bytes(text));
    }
    if let Some(packed) = List::packed(&parts, total, it.budget())? {
        return Ok(packed.into());
    }
    let (mut values, mut has_holes) = (List::buffer(total, it.budget())?, false);
    for list in lists {
        has_holes |= list.has_holes();
        list.copy_to(&mut values, it.budget())?;
    }
    Ok(if has_holes {
        List::new(values)
    } else {
        List::dense(values)
    }
    .into())
}

/// Where the entries of each long shared list already stand, by its address. Portraits are mostly such lists.
type Flattened = rustc_hash::FxHashMap<usize, std::ops::Range<usize>>;

fn flatten(
    it: &mut Interpreter,
    list: &std::rc::Rc<List>,
    flat: &mut Vec<Value>,
    done: &mut Flattened,
) -> Result<()> {
    let (start, address) = (flat.len(), std::rc::Rc::as_ptr(list).addr());
    if let Some(known) = done.get(&address) {
        List::make_room(flat, known.len(), it.budget())?;
        for place in known.clone() {
            it.budget().tick(1)?;
            flat.push(flat[place].share());
        }
        return Ok(());
    }
    for value in list.slots(it.budget())?.iter() {
        match value {
            Value::Nothing => it.budget().tick(1)?,
            Value::List(inner) => it.inside(|it| flatten(it, inner, flat, done))?,
            _ => {
                it.budget().tick(1)?;
                List::make_room(flat, 1, it.budget())?;
                flat.push(value.share());
            }
        }
    }
    if flat.len() - start >= 8 && std::rc::Rc::strong_count(list) > 1 {
        done.insert(address, start..flat.len());
    }
    Ok(())
}

fn reversed(it: &mut Interpreter, args: Args) -> Result<Value> {
    match &args[0] {
        Value::Word(word) => {
            it.budget().tick(word.word.len())?;
            let syllables: Vec<_> = word.word.iter().rev().copied().collect();
            Ok(Value::word(word.free.clone(), syllables[..].into()))
        }
        Value::Periodic(list) if list.period.is_empty() => Ok(Periodic {
            preperiod: list.preperiod.iter().rev().cloned().collect(),
            period: Vec::new(),
        }
        .into()),
        _ => match args
            .list(0)?
            .as_range()
            .filter(|range| range.len > 0 && range.step != i64::MIN)
        {
            Some(range) => Ok(Range {
                first: range.at(range.len - 1),
                step: -range.step,
                ..range
            }
            .into()),
            None => {
                if let Items::Text(bytes) = &*args.list(0)?.items() {
                    it.budget().tick(bytes.len() / 16)?;
                    it.budget().reserve::<u8>(bytes.len())?;
                    return Ok(Value::bytes(bytes.iter().rev().copied().collect()));
                }
                let mut values = args.values(0, it.budget())?.into_vec(it.budget())?;
                values.reverse();
                Ok(List::dense(values).into())
            }
        },
    }
}

/// A periodic list does not change, so each variable that holds it gets the new one.
fn add_to_ray(
    it: &mut Interpreter,
    args: Args,
    ray: &crate::lang::value::Periodic,
) -> Result<Value> {
    let place = match args.len() {
        2 if ray.period.is_empty() => ray.preperiod.len(),
        2 => return Err(args.error("an endless list needs a position")),
        _ => args.position(2)?,
    };
    let mut changed = ray.clone();
    while changed.preperiod.len() < place {
        let next = changed
            .period
            .first()
            .ok_or_else(|| args.wrong(2, "a position in the list"))?
            .clone();
        it.budget().tick(changed.period.len())?;
        changed.preperiod.push(next);
        changed.period.rotate_left(1);
    }
    changed.preperiod.insert(place, args[1].clone());
    match it.rebind(&args[0], &changed.into()) {
        true => Ok(Value::Nothing),
        false => Err(args.error("a periodic list can be changed only where a variable holds it")),
    }
}
