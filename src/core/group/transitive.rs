//! Whether a group has one orbit on every level.
//!
//! It has if it is transitive on the letters, and the states below letter 1 of that letter's
//! stabiliser generate a level-transitive group. Schreier's lemma gives their generators. The step
//! is monotone, so once a group in the sequence holds an earlier one, no later one can fail.

use super::Group;
use super::cayley::Cayley;
use super::members::{Members, Queries, is_seen_state_closed};
use super::more;
use super::pool::Pool;
use super::verdicts::Orbits;
use crate::core::order::{self, Transitivity};
use crate::core::rewrite::ClassId;
use crate::core::{Engine, Kind, Letter, Result};

impl Engine {
    pub(in crate::core) fn group_transitivity(&mut self, group: &Group) -> Result<Orbits> {
        let mut steps = 1 << 13;
        loop {
            if let [only] = &group.generators[..] {
                match self.attempt(steps, |engine| engine.transitivity(only))? {
                    Some(Transitivity::FailsOnLevel(level)) => {
                        return Ok(Orbits::FailsOnLevel(level));
                    }
                    Some(Transitivity::OnEveryLevel) => {
                        return Ok(Orbits::Element(0, only.clone()));
                    }
                    None => {}
                }
            }
            for search in [descend, count_orbits] {
                let found = self.attempt(8 * steps, |engine| {
                    engine.pooled([&group.generators], |pool, [generators]| {
                        search(pool, generators, steps)
                    })
                })?;
                if let Some(answer) = found.flatten() {
                    return Ok(answer);
                }
            }
            let is_closed_binary = group.degree == 2
                && self.pooled([&group.generators], |pool, [generators]| {
                    let mut members = Members::new(pool, Kind::Group, &generators)?;
                    is_seen_state_closed(pool, &mut members, steps / 8)
                })?;
            if is_closed_binary
                && let Some(size) = self
                    .size_within(group, steps)?
                    .filter(|size| size.finite().is_none())
            {
                return Ok(Orbits::InfiniteBinary(size));
            }
            steps = more(steps, 4);
        }
    }
}

/// Looks for a level with several orbits. Its cost does not grow with the stabilisers' generators.
fn count_orbits(pool: &mut Pool, generators: Vec<ClassId>, _: u64) -> Result<Option<Orbits>> {
    for level in 1..=pool.deepest_level() {
        let size = pool.degree().pow(level as u32);
        if crate::core::map::orbit_firsts(&pool.actions(&generators, level)?, size).len() > 1 {
            return Ok(Some(Orbits::FailsOnLevel(level)));
        }
    }
    Ok(None)
}

fn descend(pool: &mut Pool, generators: Vec<ClassId>, steps: u64) -> Result<Option<Orbits>> {
    let budget = pool.budget();
    let mut earlier: Vec<Vec<ClassId>> = Vec::new();
    let mut generators = pool.tidied(generators)?;
    loop {
        let level = earlier.len();
        budget.report(level, "levels with a single orbit");
        let (orbit, next) = pool.stabiliser_image(&generators, Letter(0))?;
        if orbit.len() < pool.degree() {
            return Ok(Some(Orbits::FailsOnLevel(level + 1)));
        }
        let mut members = Members::new(pool, Kind::Group, &generators)?;
        for (above, others) in earlier.iter().enumerate().rev().take(4) {
            let mut queries = Queries::new(others.clone());
            members.round(pool, &mut queries, steps / 16)?;
            if queries.all_hold() {
                return Ok(Some(Orbits::Repeats(above, level)));
            }
        }
        let found = budget.attempt(2 * steps / (level as u64 + 1), || {
            by_element(pool, &mut members, level, steps / 16)
        })?;
        if let Some(answer) = found.flatten() {
            return Ok(Some(answer));
        }
        earlier.push(std::mem::replace(&mut generators, next));
    }
}

/// Gives each element so many steps to show the group transitive, the shortest first.
fn by_element(
    pool: &mut Pool,
    members: &mut Members,
    level: usize,
    steps: u64,
) -> Result<Option<Orbits>> {
    let (budget, degree) = (pool.budget(), pool.degree());
    let may_use_powers = crate::core::basics::counts::is_prime(degree)
        && is_seen_state_closed(pool, members, steps)?;
    let mut cayley = Cayley::new(pool, Kind::Group, &members.generators)?;
    for place in 1.. {
        while cayley.len() <= place {
            if cayley.is_complete() {
                return Ok(None);
            }
            cayley.grow(pool)?;
        }
        let word = pool.symbols(cayley.class(place)).to_vec();
        let system = &mut *pool.words.system;
        if budget.attempt(steps, || order::transitivity(system, &word, budget))?
            == Some(Transitivity::OnEveryLevel)
        {
            return Ok(Some(Orbits::Element(
                level,
                pool.element(cayley.class(place))?,
            )));
        }
        if may_use_powers
            && let Some(proof) = order::loop_of_full_orbits(system, &word, steps, budget)?
        {
            return Ok(Some(Orbits::PrimePowers(level, Box::new(proof))));
        }
    }
    Ok(None)
}
