//! Random entries, integers and elements.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::system::label;
use crate::core::perm::PermGroup;
use crate::lang::value::{Items, List, Shape};
use crate::lang::{Args, Builtin, Interpreter, Result, Style, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "Random(list) | Random(low, high) | Random(G)",
        "A random entry, integer or element: uniform in a permutation group, else a product of \
         generators. Every run draws the same ones, unless Reset gives a seed.",
        "Random(1, 6) in [1..6];",
        random,
    )
    .also(&["PseudoRandom", "RandomList"]),
    Builtin::function(
        "Shuffle(list)",
        "Puts the entries in a random order, and gives the list.",
        "Set(Shuffle([1, 2, 3]));",
        |it, args| {
            let mut values = args.values(0, it.budget())?.into_vec(it.budget())?;
            for index in (1..values.len()).rev() {
                it.budget().tick(1)?;
                values.swap(index, it.random().u64(..=index as u64) as usize);
            }
            args.list(0)?
                .replace(Items::plain(values))
                .map(|()| args[0].clone())
        },
    ),
    Builtin::constant(
        "GlobalMersenneTwister",
        "Names the source of random numbers, for Reset.",
        "Reset(GlobalMersenneTwister, 7);",
        |_| Ok(label("GlobalMersenneTwister")),
    )
    .also(&["GlobalRandomSource"]),
    Builtin::function(
        "Reset(source) | Reset(source, seed)",
        "Starts the random numbers again, from a seed, which may be any value.",
        "Reset(GlobalMersenneTwister, 7);",
        |it, args| {
            args.read(0, "GlobalMersenneTwister", |source| {
                source
                    .as_string()
                    .filter(|name| name == "GlobalMersenneTwister")
            })?;
            let seed = match args.get(1) {
                None => 1,
                Some(&Value::Int(small)) => small as u64,
                Some(other) => it
                    .text(other, Style::Print)?
                    .bytes()
                    .fold(0, |seed: u64, byte| {
                        seed.wrapping_mul(1_000_003).wrapping_add(byte.into())
                    }),
            };
            it.random().seed(seed);
            Ok(Value::Nothing)
        },
    ),
];

fn random(it: &mut Interpreter, args: Args) -> Result<Value> {
    /// The most generators in a random product.
    const LONGEST_PRODUCT: u64 = 20;
    /// An infinite full group gives elements that are trivial below this level.
    const FINITARY_DEPTH: usize = 3;
    let pick = |it: &mut Interpreter, values: &List| {
        let index = (!values.is_empty()).then(|| it.random().u64(..values.len() as u64) as usize);
        index
            .and_then(|index| values.get(index))
            .ok_or_else(|| args.error("the list is empty or has a hole"))
    };
    if let ([_], Some(Shape::Full(full))) = (args.all, args[0].as_shape())
        && full.finite_depth(it.budget())?.is_none()
    {
        let finitary = it.engine.full_group_to(full, FINITARY_DEPTH)?.into();
        return random(it, Args::of(&[finitary]));
    }
    match args.all {
        [Value::Free(_) | Value::Semigroup(_)] => {
            let letters = List::new(super::groups::collections::letters(it, args)?);
            if letters.is_empty() {
                return it.one(&args[0]);
            }
            let factors = (0..it.random().u64(1..=LONGEST_PRODUCT))
                .map(|_| pick(it, &letters))
                .collect::<Result<Vec<_>>>()?;
            it.product(&factors)
        }
        [collection @ Value::Structure(structure)] => {
            let draw = |group: &PermGroup| group.random(&mut it.random(), it.engine.budget());
            Ok(Value::perm(match &structure.shape {
                Shape::Group(group) => draw(group)?,
                Shape::Coset(group, perm) => draw(group)?.then(perm),
                Shape::Class(group, perm, _) => {
                    draw(group).map(|by| by.inverse().then(perm).then(&by))?
                }
                _ => {
                    let all = [it.elements(collection)?];
                    return pick(it, Args::of(&all).list(0)?);
                }
            }))
        }
        [_] => pick(it, args.list(0)?),
        _ => {
            let low = args.integer(0)?;
            let width = Some(&*args.integer(1)? - &*low).filter(|width| !width.is_negative());
            let width = width
                .ok_or_else(|| args.error("the lower bound is above the upper"))?
                .into_parts()
                .1;
            let words = width.bits().div_ceil(32);
            loop {
                it.budget().tick(1 + words as usize)?;
                let drawn = BigUint::new((0..words).map(|_| it.random().u32(..)).collect())
                    >> (32 * words - width.bits());
                if drawn <= width {
                    return Ok((&*low + BigInt::from(drawn)).into());
                }
            }
        }
    }
}
