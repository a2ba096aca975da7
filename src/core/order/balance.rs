//! Bounds the ratio of ranks in the sinks of a word's automaton, without building the automaton.
//!
//! The ratio in a sink of a product is the product of ratios in sinks of the factors. So the least
//! and greatest ratios below each letter bound those of the word.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::core::automaton::Ranks;
use crate::core::rewrite::{Symbol, System};
use crate::core::{Automaton, Budget, Result, StateId};

/// Ranks are raised to powers up to this, exactly.
const LARGEST_COUNT: u32 = 1 << 18;

/// The least and greatest ratio below each of `a, a^-1, b, b^-1, ...`, where all are known.
pub struct Balance(Vec<Option<[Ranks; 2]>>);

impl Balance {
    fn new(signed: Automaton, budget: &Budget) -> Result<Self> {
        let (minimal, classes) = signed.minimized(budget)?;
        let components = minimal.components(budget)?;
        let mut bounds = vec![None; components.len()];
        for sink in minimal.sinks(budget)? {
            bounds[components.of(sink.state.index())] = Some(sink.ranks.map(|ranks| [ranks; 2]));
        }
        let is_less = |a: Ranks, b: Ranks| a.input * b.output < b.input * a.output;
        let widest = |one: Option<[Ranks; 2]>, other: Option<[Ranks; 2]>| {
            let ([a, b], [c, d]) = (one?, other?);
            Some([
                if is_less(a, c) { a } else { c },
                if is_less(b, d) { d } else { b },
            ])
        };
        for component in 0..components.len() {
            let children = components
                .members(component)
                .flat_map(|state| minimal.children(StateId::from_index(state)));
            bounds[component] = children
                .filter_map(|child| bounds[components.of(child.index())])
                .reduce(widest);
        }
        Ok(Self(
            (0..classes.len())
                .map(|letter| bounds[components.of(classes.class_of(letter))].flatten())
                .collect(),
        ))
    }
}

/// Whether the ratios in the sinks of an invertible word are all above 1 or all below.
pub fn is_unbalanced(
    memo: &mut Option<Balance>,
    system: &System,
    word: &[Symbol],
    budget: &Budget,
) -> Result<bool> {
    if system.is_growing() {
        return Ok(false);
    }
    if memo.is_none() {
        *memo = Some(Balance::new(
            system.machine().signed_automaton(budget)?,
            budget,
        )?);
    }
    let Some(Balance(bounds)) = memo else {
        return Ok(false);
    };
    let counts = system.letter_counts(word, budget)?;
    // A common factor of the counts does not change which product is the greater.
    let common = counts
        .iter()
        .fold(BigUint::ZERO, |common, (_, count)| common.gcd(count));
    let mut products: [[BigUint; 2]; 2] = [(); 2].map(|()| [1u8.into(), 1u8.into()]);
    for (letter, count) in counts {
        let count = (count / &common)
            .to_u32()
            .filter(|&count| count <= LARGEST_COUNT);
        let (Some(bounds), Some(count)) = (bounds[letter.signed_index()], count) else {
            return Ok(false);
        };
        budget.tick(count as usize + 40)?;
        for ([input, output], ranks) in products.iter_mut().zip(bounds) {
            *input *= BigUint::from(ranks.input).pow(count);
            *output *= BigUint::from(ranks.output).pow(count);
        }
    }
    let [least, greatest] = products;
    Ok(least[0] > least[1] || greatest[0] < greatest[1])
}
