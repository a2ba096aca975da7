//! Periodic lists, which name the rays of the tree.

use super::{Args, Builtin};
use crate::core::ray::compress;
use crate::lang::value::Periodic;
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "PeriodicList(preperiod, period) | PeriodicList(list) | PeriodicList(list, position)",
        "The preperiod, then the period for ever. A position says where the period starts in the \
         list.",
        "PeriodicList([2], [1, 2]){[1..6]};",
        |it, args| Ok(build(it, args)?.into()),
    ),
    Builtin::function(
        "CompressedPeriodicList(preperiod, period) | CompressedPeriodicList(list) | \
         CompressedPeriodicList(list, position)",
        "As PeriodicList, with the shortest preperiod and period.",
        "CompressedPeriodicList([2, 1, 2], [1, 2, 1, 2]);",
        compressed,
    ),
    Builtin::function(
        "PrePeriod(list)",
        "The entries before the period.",
        "PrePeriod(PeriodicList([2], [1]));",
        |_, args| Ok(periodic(args)?.preperiod.clone().into()),
    ),
    Builtin::function(
        "Period(list)",
        "The entries that repeat.",
        "Period(PeriodicList([2], [1]));",
        |_, args| Ok(periodic(args)?.period.clone().into()),
    ),
];

fn periodic<'a>(args: Args<'a>) -> Result<&'a Periodic> {
    args.read(0, "a periodic list", |value| {
        if let Value::Periodic(list) = value {
            Some(&**list)
        } else {
            None
        }
    })
}

fn build(it: &Interpreter, args: Args) -> Result<Periodic> {
    if let [Value::Periodic(list)] = args.all {
        return Ok((**list).clone());
    }
    let mut preperiod = args.values(0, it.budget())?.into_vec(it.budget())?;
    let period = match args.get(1) {
        None => Vec::new(),
        Some(Value::Int(_)) if args.position(1)? <= preperiod.len() => {
            preperiod.split_off(args.position(1)?)
        }
        Some(Value::Int(_)) => return Err(args.wrong(1, "a position in the list")),
        Some(_) => args.values(1, it.budget())?.into_vec(it.budget())?,
    };
    Ok(Periodic { preperiod, period })
}

/// Each entry stands in as the position of the first that equals it.
fn compressed(it: &mut Interpreter, args: Args) -> Result<Value> {
    let list = build(it, args)?;
    let values = [&list.preperiod[..], &list.period].concat();
    let mut preperiod = vec![0; values.len()];
    it.rank(&values)?
        .classes()
        .for_each(|class| class.iter().for_each(|&index| preperiod[index] = class[0]));
    let mut period = preperiod.split_off(list.preperiod.len());
    compress(&mut preperiod, &mut period);
    let [preperiod, period] = [preperiod, period].map(|part| {
        part.into_iter()
            .map(|index| values[index].clone())
            .collect()
    });
    Ok(Periodic { preperiod, period }.into())
}
