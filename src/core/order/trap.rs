//! Infinite order from the tails of periodic rays.
//!
//! A *trap* is a set of tails that the element never leaves, and that some ray with another tail
//! enters. That ray never comes back to where it was, so no power of the element is the identity.

use std::collections::BTreeSet;

use crate::core::witness::{Tail, Trap};
use crate::core::{Automaton, Budget, Letter, Result, StateId, map, ray};

/// Searches start from all periods up to the length that has about this many.
const MOST_SEEDS: usize = 64;
const LONGEST_TAIL: usize = 48;
const LARGEST_TRAP: usize = 64;

/// The automaton must be invertible, and all its states must be reachable from the element.
pub fn find(automaton: &Automaton, budget: &Budget) -> Result<Option<Trap>> {
    let inverse = automaton.inverse();
    let degree = automaton.degree();
    for length in 1..=MOST_SEEDS.ilog(degree.max(2)).max(1) {
        for number in 0..degree.pow(length) {
            let seed: Tail = (0..length)
                .map(|place| Letter::from_index(number / degree.pow(place) % degree))
                .collect();
            if tail_of(seed.clone()) != seed {
                continue;
            }
            for (of_inverse, forward, backward) in
                [(false, automaton, &inverse), (true, &inverse, automaton)]
            {
                let Some(tails) = closure(forward, &seed, budget)? else {
                    continue;
                };
                for tail in &tails {
                    if let Some(entry) = images(backward, tail, budget)?
                        .into_iter()
                        .find(|source| !tails.contains(source))
                    {
                        return Ok(Some(Trap {
                            of_inverse,
                            tails,
                            entry,
                        }));
                    }
                }
            }
        }
    }
    Ok(None)
}

fn tail_of(mut period: Vec<Letter>) -> Tail {
    ray::compress(&mut Vec::new(), &mut period);
    let turn = ray::least_rotation(&period);
    period.rotate_left(turn);
    period
}

/// The tails that rays with this tail can have after the element, or any of its states, has acted.
fn images(automaton: &Automaton, tail: &[Letter], budget: &Budget) -> Result<Vec<Tail>> {
    budget.tick(4 * automaton.len() * tail.len() + 32)?;
    let after = |state: StateId| {
        tail.iter().fold(state, |state, letter| {
            automaton.children(state)[letter.index()]
        })
    };
    let step: Vec<Letter> = automaton
        .states()
        .map(|state| Letter(after(state).0))
        .collect();
    let mut images = Vec::new();
    map::for_each_cycle(&step, |start, rounds| {
        let mut state = StateId(start.0);
        let read = |letter: &Letter| {
            let image = automaton.output(state)[letter.index()];
            state = automaton.children(state)[letter.index()];
            image
        };
        images.push(tail_of(
            tail.iter()
                .cycle()
                .take(rounds * tail.len())
                .map(read)
                .collect(),
        ));
    });
    Ok(images)
}

fn closure(automaton: &Automaton, seed: &Tail, budget: &Budget) -> Result<Option<BTreeSet<Tail>>> {
    let mut tails = BTreeSet::from([seed.clone()]);
    let mut pending = vec![seed.clone()];
    while let Some(tail) = pending.pop() {
        if tail.len() > LONGEST_TAIL || tails.len() > LARGEST_TRAP {
            return Ok(None);
        }
        pending.extend(
            images(automaton, &tail, budget)?
                .into_iter()
                .filter(|image| tails.insert(image.clone())),
        );
    }
    Ok(Some(tails))
}
