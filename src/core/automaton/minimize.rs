//! Finds the states that act alike.
//!
//! Each state gets a hash of its portrait to some depth. Equal states have equal hashes, so the
//! partition by hash is no finer than the true one. If it is also closed under transitions, which
//! is checked exactly, it is no coarser. Automata whose states differ only far down, and any hash
//! collision, go to Hopcroft's algorithm.

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

use super::{Automaton, hopcroft};
use crate::core::{Budget, Interner, Result, StateId};

/// Hashing gives way to Hopcroft's algorithm when it has checked each state this often on average.
const HASHING_ALLOWANCE: usize = 4;
const ROUNDS_BETWEEN_CHECKS: usize = 3;
/// The cells that a thread hashes between two looks at the budget.
const CELLS_IN_BATCH: usize = 1 << 19;

/// Classes numbered in order of their first members.
#[derive(Debug, PartialEq, Eq)]
pub struct Partition {
    class_of: Vec<u32>,
    first_members: Vec<u32>,
}

impl Partition {
    /// Puts members together whose labels are equal.
    pub fn from_labels(labels: impl Iterator<Item = u64>) -> Self {
        let mut firsts = FxHashMap::default();
        Self::from_firsts(
            (0..)
                .zip(labels)
                .map(|(member, label)| *firsts.entry(label).or_insert(member))
                .collect(),
        )
    }

    /// Takes the first member of each member's class.
    fn from_firsts(mut class_of: Vec<u32>) -> Self {
        let mut first_members = Vec::new();
        for member in 0..class_of.len() {
            let first = class_of[member] as usize;
            class_of[member] = if first == member {
                first_members.len() as u32
            } else {
                class_of[first]
            };
            first_members.extend((first == member).then_some(member as u32));
        }
        Self {
            class_of,
            first_members,
        }
    }

    pub fn len(&self) -> usize {
        self.class_of.len()
    }

    pub fn count(&self) -> usize {
        self.first_members.len()
    }

    pub fn class_of(&self, member: usize) -> usize {
        self.class_of[member] as usize
    }

    pub fn first_member(&self, class: usize) -> usize {
        self.first_members[class] as usize
    }

    /// The coarsest partition that respects `colours` and is closed under `targets`.
    pub fn refine(
        degree: usize,
        targets: &[StateId],
        colours: &[u64],
        budget: &Budget,
    ) -> Result<Self> {
        budget.reserve::<[u64; 5]>(colours.len())?;
        let mut hashes: Vec<u64> = colours.iter().map(|&colour| mix(colour, 0)).collect();
        let mut deeper = vec![0; colours.len()];
        for _ in 0..colours.len().max(2).ilog2() / 2 + 1 {
            deepen(degree, targets, &hashes, &mut deeper, budget)?;
            std::mem::swap(&mut hashes, &mut deeper);
        }
        // A state that is alone with its hash needs no deeper one. The others are `tied`.
        let mut tied: Vec<u32> = (0..colours.len() as u32).collect();
        let mut firsts = tied.clone();
        let row = |state: u32| &targets[state as usize * degree..][..degree];
        let mut allowance = HASHING_ALLOWANCE * (colours.len() + 16);
        while let Some(left) = allowance.checked_sub(tied.len()) {
            allowance = left;
            keep_tied(&mut tied, &hashes, &mut firsts, budget)?;
            let below = |state| row(state).iter().map(|child| firsts[child.index()]);
            let agrees = |&state: &u32| {
                let first = firsts[state as usize];
                colours[state as usize] == colours[first as usize] && below(state).eq(below(first))
            };
            if tied.iter().all(agrees) {
                return Ok(Self::from_firsts(firsts));
            }
            for _ in 0..ROUNDS_BETWEEN_CHECKS {
                budget.tick(2 * degree * tied.len())?;
                for (slot, &state) in deeper.iter_mut().zip(&tied) {
                    *slot = deepened(hashes[state as usize], row(state), &hashes);
                }
                tied.iter()
                    .zip(&deeper)
                    .for_each(|(&state, &hash)| hashes[state as usize] = hash);
            }
        }
        Self::by_hopcroft(degree, targets, colours, budget)
    }

    fn by_hopcroft(
        degree: usize,
        targets: &[StateId],
        colours: &[u64],
        budget: &Budget,
    ) -> Result<Self> {
        let blocks = hopcroft::refine(degree, targets, colours, budget)?;
        Ok(Self::from_labels(blocks.into_iter().map(u64::from)))
    }
}

/// Notes the first state with each one's hash, and keeps only the states that share theirs.
fn keep_tied(
    states: &mut Vec<u32>,
    hashes: &[u64],
    firsts: &mut [u32],
    budget: &Budget,
) -> Result<()> {
    // Two bits for each short prefix of a hash fit the cache, and rule out most states before the table.
    let shift = 64 - (8 * states.len()).max(64).next_power_of_two().ilog2();
    let place = |state: u32| {
        (
            (hashes[state as usize] >> shift) as usize / 64,
            1_u64 << ((hashes[state as usize] >> shift) % 64),
        )
    };
    let mut seen = vec![[0_u64; 2]; 1 << (58 - shift)];
    for piece in states.chunks(1 << 14) {
        budget.tick(2 * piece.len())?;
        for &state in piece {
            let (word, bit) = place(state);
            seen[word] = [seen[word][0] | bit, seen[word][1] | seen[word][0] & bit];
            firsts[state as usize] = state;
        }
    }
    states.retain(|&state| seen[place(state).0][1] & place(state).1 != 0);
    let mut table = HashTable::<(u32, bool)>::with_capacity(states.len());
    let hash_of = |&(state, _): &(u32, bool)| hashes[state as usize].rotate_left(32);
    let mut tied = Vec::new();
    for &state in states.iter() {
        budget.tick(4)?;
        let own = hash_of(&(state, false));
        let (first, is_shared) = table
            .entry(own, |other| hash_of(other) == own, hash_of)
            .or_insert((state, false))
            .into_mut();
        if *first != state {
            firsts[state as usize] = *first;
            // The first member still comes before the others.
            tied.extend((!std::mem::replace(is_shared, true)).then_some(*first));
            tied.push(state);
        }
    }
    *states = tied;
    Ok(())
}

#[inline]
fn deepened(own: u64, children: &[StateId], hashes: &[u64]) -> u64 {
    match *children {
        [left, right] => mix(mix(own, hashes[left.index()]), hashes[right.index()]),
        _ => children
            .iter()
            .fold(own, |hash, child| mix(hash, hashes[child.index()])),
    }
}

/// One-to-one in `hash`, for each `more`.
#[inline]
pub fn mix(hash: u64, more: u64) -> u64 {
    let product = (hash.rotate_left(23) ^ more)
        .wrapping_add(0x2545_f491_4f6c_dd1d)
        .wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}

/// Extends each state's hash by its children's. Large automata are split between threads.
fn deepen(
    degree: usize,
    targets: &[StateId],
    hashes: &[u64],
    deeper: &mut [u64],
    budget: &Budget,
) -> Result<()> {
    let batch = CELLS_IN_BATCH.div_ceil(degree);
    let work = |first: usize, part: &mut [u64]| {
        let rows = targets[first * degree..].chunks_exact(degree);
        for ((slot, row), &own) in part.iter_mut().zip(rows).zip(&hashes[first..]) {
            *slot = deepened(own, row, hashes);
        }
    };
    let span = batch.saturating_mul(budget.threads());
    for (first, parts) in (0..).step_by(span).zip(deeper.chunks_mut(span)) {
        budget.tick(parts.len() * degree)?;
        if parts.len() <= batch {
            work(first, parts);
            continue;
        }
        std::thread::scope(|scope| {
            let (own, others) = parts.split_at_mut(batch);
            for (start, part) in (first + batch..)
                .step_by(batch)
                .zip(others.chunks_mut(batch))
            {
                scope.spawn(move || work(start, part));
            }
            work(first, own);
        });
    }
    Ok(())
}

impl Automaton {
    /// A number for each state that is equal exactly where the outputs are.
    pub fn output_colours(&self) -> Vec<u64> {
        let rows = self.images.chunks_exact(self.degree);
        if self.degree <= 16 {
            return rows
                .map(|row| {
                    row.iter()
                        .fold(0, |packed, image| packed << 4 | u64::from(image.0))
                })
                .collect();
        }
        let mut outputs = Interner::default();
        rows.map(|row| outputs.intern(row).0 as u64).collect()
    }

    pub fn classes(&self, budget: &Budget) -> Result<Partition> {
        self.classes_within(&self.output_colours(), budget)
    }

    /// The classes of states that act alike and meet only equal `colours` on the way.
    pub fn classes_within(&self, colours: &[u64], budget: &Budget) -> Result<Partition> {
        Partition::refine(self.degree, &self.targets, colours, budget)
    }

    /// One state for each class. A breadth-first numbering stays one.
    pub fn minimized(self, budget: &Budget) -> Result<(Self, Partition)> {
        let partition = self.classes(budget)?;
        if partition.count() == self.len() {
            return Ok((self, partition));
        }
        let mut minimal = Self::new(self.degree);
        for first in
            (0..partition.count()).map(|class| StateId::from_index(partition.first_member(class)))
        {
            budget.tick(self.degree)?;
            for (&image, child) in self.output(first).iter().zip(self.children(first)) {
                minimal.push(
                    image,
                    StateId::from_index(partition.class_of(child.index())),
                );
            }
        }
        Ok((minimal, partition))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hashing_agrees_with_hopcroft_and_with_plain_refinement() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let (count, degree) = (random.usize(1..40), random.usize(1..4));
            let targets: Vec<_> = (0..count * degree)
                .map(|_| StateId::from_index(random.usize(..count)))
                .collect();
            let colours: Vec<u64> = (0..count).map(|_| u64::from(random.u8(..8) == 0)).collect();
            let mut plain = colours.clone();
            for _ in 0..count {
                let mut rows = Interner::default();
                let row = |state: usize| {
                    let below = targets[state * degree..][..degree]
                        .iter()
                        .map(|child| plain[child.index()]);
                    below.chain([plain[state]]).collect::<Vec<_>>()
                };
                plain = (0..count)
                    .map(|state| rows.intern(&row(state)).0 as u64)
                    .collect();
            }
            let (plain, budget) = (Partition::from_labels(plain.into_iter()), Budget::default());
            assert_eq!(
                Partition::refine(degree, &targets, &colours, &budget).unwrap(),
                plain
            );
            assert_eq!(
                Partition::by_hopcroft(degree, &targets, &colours, &budget).unwrap(),
                plain
            );
        }
    }

    #[test]
    fn threads_hash_as_one_does() {
        let count = CELLS_IN_BATCH + CELLS_IN_BATCH / 3;
        let mut random = fastrand::Rng::with_seed(2);
        let targets: Vec<_> = (0..count * 2)
            .map(|_| StateId::from_index(random.usize(..count)))
            .collect();
        let hashes: Vec<u64> = (0..count).map(|_| random.u64(..)).collect();
        let run = |threads| {
            let mut deeper = vec![0; count];
            deepen(
                2,
                &targets,
                &hashes,
                &mut deeper,
                &Budget::default().with_threads(threads),
            )
            .unwrap();
            deeper
        };
        assert!(run(1) == run(2));
    }
}
