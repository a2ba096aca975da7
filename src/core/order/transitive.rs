//! Whether an element is a single cycle on every level.
//!
//! It is if its output is one cycle of all `d` letters and the state of its `d`th power is again
//! transitive. Where all outputs are powers of that cycle, only their sum over each level matters,
//! and the sums follow a linear recurrence in the counts of the letters of the word.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_traits::ToPrimitive;
use rustc_hash::{FxHashMap, FxHashSet};

use super::nodes::{Identify, Nodes};
use crate::core::rewrite::{Symbol, System};
use crate::core::{Budget, Letter, Machine, Result, StateId, Syllable, map};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transitivity {
    OnEveryLevel,
    /// The first level with more than one orbit.
    FailsOnLevel(usize),
}

pub fn transitivity(system: &mut System, word: &[Symbol], budget: &Budget) -> Result<Transitivity> {
    budget.escalate(super::first_ration(system, word), |steps| {
        for identify in [Identify::Rotations, Identify::EqualElements] {
            let mut nodes = Nodes::new(identify, word, system, budget);
            if let Some(answer) = budget.attempt(steps, || follow_powers(&mut nodes, word))? {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    })
}

fn follow_powers(nodes: &mut Nodes, word: &[Symbol]) -> Result<Transitivity> {
    let budget = nodes.words.budget;
    let (mut word, mut images) = (word.to_vec(), Vec::new());
    let mut level = 0;
    while nodes.node(word)? == level {
        budget.report(level, "levels with a single orbit");
        let current = nodes.word(level).to_vec();
        let system = &mut *nodes.words.system;
        system.output(&current, &mut images, budget)?;
        if places_on_cycle(&images).is_none() {
            return Ok(Transitivity::FailsOnLevel(level + 1));
        }
        match by_sums(system, &current, budget)? {
            Some(Transitivity::FailsOnLevel(below)) => {
                return Ok(Transitivity::FailsOnLevel(level + below));
            }
            Some(Transitivity::OnEveryLevel) => break,
            None => word = system.return_section(&current, Letter(0), budget)?,
        }
        level += 1;
    }
    Ok(Transitivity::OnEveryLevel)
}

/// If the map is one cycle of all letters, how many steps lead from the first letter to each.
pub fn places_on_cycle(images: &[Letter]) -> Option<Vec<usize>> {
    let mut places = vec![0; images.len()];
    let orbit = std::iter::successors(Some(images[0]), |letter| Some(images[letter.index()]));
    orbit
        .take(images.len() - 1)
        .zip(1..)
        .for_each(|(letter, place)| places[letter.index()] = place);
    (map::is_bijection(images) && places[0] == 0).then_some(places)
}

/// The answer, if the word's output is one cycle and every output below it is a power of that.
pub fn by_sums(
    system: &mut System,
    word: &[Symbol],
    budget: &Budget,
) -> Result<Option<Transitivity>> {
    let mut images = Vec::new();
    system.output(word, &mut images, budget)?;
    let Some(places) = places_on_cycle(&images) else {
        return Ok(None);
    };
    let (machine, modulus) = (system.machine(), images.len() as u64);
    let letters = system.letter_counts(word, budget)?;
    let Some(shifts) = shifts_below(
        machine,
        letters.iter().map(|(letter, _)| letter.state),
        &places,
        budget,
    )?
    else {
        return Ok(None);
    };
    let add = |counts: &mut BTreeMap<StateId, u64>, syllable: Syllable, times: u64| {
        let count = counts.entry(syllable.state).or_default();
        *count = (*count + syllable.exponent.rem_euclid(modulus as i64) as u64 * times) % modulus;
    };
    let mut counts = BTreeMap::new();
    letters.into_iter().for_each(|(letter, times)| {
        add(
            &mut counts,
            letter,
            (times % modulus).to_u64().unwrap_or_default(),
        )
    });
    let mut seen = FxHashSet::default();
    let mut level = 0;
    // On two letters each sum must be 1, and a recurrence of order n that starts with n + 1 ones stays so.
    while (modulus != 2 || level <= shifts.len()) && seen.insert(counts.clone()) {
        level += 1;
        let sum = counts.iter().fold(0, |sum, (state, count)| {
            (sum + shifts[state] * count) % modulus
        });
        if sum.gcd(&modulus) != 1 {
            return Ok(Some(Transitivity::FailsOnLevel(level)));
        }
        for (state, times) in std::mem::take(&mut counts) {
            for (transition, _) in machine.row(state) {
                budget.tick(8 * transition.len() + 4)?;
                transition
                    .iter()
                    .for_each(|&syllable| add(&mut counts, syllable, times));
            }
        }
        counts.retain(|_, count| *count != 0);
    }
    Ok(Some(Transitivity::OnEveryLevel))
}

/// For each state that `roots` reach, the power of the cycle that its output is, if all are such.
pub fn shifts_below(
    machine: &Machine,
    roots: impl Iterator<Item = StateId>,
    places: &[usize],
    budget: &Budget,
) -> Result<Option<FxHashMap<StateId, u64>>> {
    let mut shifts = FxHashMap::default();
    let mut pending: Vec<StateId> = roots.collect();
    while let Some(state) = pending.pop() {
        budget.tick(4)?;
        let output = machine.output(state);
        let shift = places[output[0].index()];
        if shifts.insert(state, shift as u64).is_some() {
            continue;
        }
        budget.tick(places.len())?;
        if places
            .iter()
            .zip(output)
            .any(|(place, image)| places[image.index()] != (place + shift) % places.len())
        {
            return Ok(None);
        }
        pending.extend(
            machine
                .row(state)
                .flat_map(|(transition, _)| transition)
                .map(|syllable| syllable.state),
        );
    }
    Ok(Some(shifts))
}
