//! Tuples and selections, in lexicographic order.

use super::{Args, Builtin};
use crate::core::Budget;
use crate::lang::limits::LIST_LENGTH;
use crate::lang::value::List;
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Cartesian(list, other, ...) | Cartesian(lists)",
        "All ways to take one entry from each list.",
        "Cartesian([1, 2], [7]);",
        |it, args| {
            let mut factors = Vec::new();
            for list in args.spread(it.budget())?.iter() {
                let list = list.as_list().ok_or_else(|| {
                    args.error(format_args!("expected lists, found {}", list.type_name()))
                })?;
                factors.push(list.values(it.budget())?.into_vec(it.budget())?);
            }
            cartesian(
                &factors.iter().map(Vec::as_slice).collect::<Vec<_>>(),
                it.budget(),
            )
        },
    ),
    Builtin::function(
        "Tuples(set, k)",
        "All lists of k members of the set, such as the vertices of a level.",
        "Tuples([1, 2], 2);",
        |it, args| {
            let (values, length) = (args.bound(0, it.budget())?, args.count(1)?);
            let set = it.set_of(&values)?;
            let mut factors = List::buffer(length, it.budget())?;
            LIST_LENGTH.check(set.len().saturating_pow(length as u32))?;
            factors.resize(length, &set[..]);
            cartesian(&factors, it.budget())
        },
    ),
    Builtin::function(
        "UnorderedTuples(set, k)",
        "The ascending lists of k members of the set.",
        "UnorderedTuples([1, 2], 2);",
        |it, args| {
            select(
                it,
                args,
                Draws {
                    ordered: false,
                    repeating: true,
                    size: Some(args.count(1)?),
                },
            )
        },
    ),
    Builtin::function(
        "Combinations(list) | Combinations(list, k)",
        "The sub-multisets, or those of size k.",
        "Combinations([1, 2, 3], 2);",
        |it, args| {
            select(
                it,
                args,
                Draws {
                    ordered: false,
                    repeating: false,
                    size: args.optional(1, Args::count)?,
                },
            )
        },
    ),
    Builtin::function(
        "Arrangements(list) | Arrangements(list, k)",
        "The ordered selections without repetition, or those of size k.",
        "Arrangements([1, 2, 2], 2);",
        |it, args| {
            select(
                it,
                args,
                Draws {
                    ordered: true,
                    repeating: false,
                    size: args.optional(1, Args::count)?,
                },
            )
        },
    ),
    Builtin::function(
        "PermutationsList(list)",
        "All orders of the entries.",
        "PermutationsList([2, 1, 1]);",
        |it, args| {
            select(
                it,
                args,
                Draws {
                    ordered: true,
                    repeating: false,
                    size: Some(args.list(0)?.len()),
                },
            )
        },
    ),
];

fn cartesian(factors: &[&[Value]], budget: &Budget) -> Result<Value> {
    let count = factors
        .iter()
        .fold(1_usize, |count, factor| count.saturating_mul(factor.len()));
    let mut tuples = List::buffer(count, budget)?;
    budget.reserve::<Value>(count.saturating_mul(factors.len() + 4))?;
    let mut odometer = vec![0; factors.len()];
    for _ in 0..count {
        budget.tick(factors.len() + 4)?;
        tuples.push(
            factors
                .iter()
                .zip(&odometer)
                .map(|(factor, &index)| factor[index].share())
                .collect(),
        );
        for (digit, factor) in odometer.iter_mut().zip(factors).rev() {
            *digit = (*digit + 1) % factor.len();
            if *digit > 0 {
                break;
            }
        }
    }
    Ok(Value::list(tuples))
}

struct Draws {
    ordered: bool,
    /// Whether an entry may be taken more often than the list has it.
    repeating: bool,
    size: Option<usize>,
}

/// A depth-first walk over the choices, with its path in `chosen`.
fn select(
    it: &mut Interpreter,
    args: Args,
    Draws {
        ordered,
        repeating,
        size,
    }: Draws,
) -> Result<Value> {
    let values = args.bound(0, it.budget())?;
    let ranking = it.rank(&values)?;
    let (distinct, mut supply): (Vec<&Value>, Vec<usize>) = ranking
        .classes()
        .map(|class| {
            (
                &values[class[0]],
                if repeating {
                    usize::MAX / 2
                } else {
                    class.len()
                },
            )
        })
        .unzip();
    let (budget, longest) = (
        it.budget(),
        LIST_LENGTH.check(size.unwrap_or(values.len()))?,
    );
    // How many entries come from each distinct value on, to cut off choices that cannot be completed.
    let mut later = vec![0_usize; supply.len() + 1];
    (0..supply.len())
        .rev()
        .for_each(|index| later[index] = later[index + 1].saturating_add(supply[index]));
    let (mut found, mut chosen, mut next, mut is_new) = (Vec::new(), Vec::<usize>::new(), 0, true);
    loop {
        budget.tick(2)?;
        if std::mem::take(&mut is_new) && size.is_none_or(|size| size == chosen.len()) {
            budget.tick(chosen.len())?;
            List::make_room(&mut found, 1, budget)?;
            found.push(
                chosen
                    .iter()
                    .map(|&index| distinct[index].share())
                    .collect(),
            );
        }
        let missing = size.unwrap_or(0).saturating_sub(chosen.len());
        if next < supply.len()
            && chosen.len() < longest
            && later[if ordered { 0 } else { next }] >= missing
        {
            is_new = supply[next] > 0;
            if is_new {
                supply[next] -= 1;
                chosen.push(next);
            }
            next = if is_new && ordered {
                0
            } else {
                next + usize::from(!is_new)
            };
        } else if let Some(last) = chosen.pop() {
            supply[last] += 1;
            next = last + 1;
        } else {
            return Ok(Value::list(found));
        }
    }
}
