//! Whether each member is the state, at any letter, of a member that fixes that letter.
//!
//! In a group, Schreier's generators give those states. A monoid may lack them, so there each
//! generator is looked for among the states themselves.

use rustc_hash::FxHashSet;

use super::pool::{IDENTITY, Pool};
use super::verdicts::{Replication, all_hold};
use super::{Group, Semigroup};
use crate::core::basics::undecided::Cause;
use crate::core::rewrite::ClassId;
use crate::core::{Engine, Error, Letter, Result, map};

/// The search in a monoid can seldom show that there is no such member, so it is given up.
const STEPS_IN_A_MONOID: u64 = 1 << 24;

impl Engine {
    pub(in crate::core) fn recurrence(&mut self, semigroup: &Semigroup) -> Result<Replication> {
        let states = self.closedness(semigroup)?;
        if !all_hold(&states) {
            return Ok(Replication::NotClosed(states));
        }
        self.replication(semigroup)
    }

    pub(in crate::core) fn fractality(&mut self, semigroup: &Semigroup) -> Result<Replication> {
        if self.count_orbits_on(&semigroup.hull()?, 1)? > 1 {
            return Ok(Replication::Intransitive);
        }
        self.replication(semigroup)
    }

    fn replication(&mut self, semigroup: &Semigroup) -> Result<Replication> {
        if let Ok(hull) = semigroup.hull() {
            let in_hull = self.group_replication(&hull)?;
            if !in_hull.holds() {
                return Ok(in_hull);
            }
            match self.proved_group(semigroup) {
                Ok(Some(_)) => return Ok(in_hull),
                Err(Error::Undecided(why)) if why.cause == Cause::NoArgument => {}
                other => _ = other?,
            }
        }
        let search = |engine: &mut Self| {
            engine.pooled([&semigroup.generators], |pool, [generators]| {
                lifts(pool, &generators)
            })
        };
        self.attempt(STEPS_IN_A_MONOID, search)?.ok_or_else(|| {
            let learnt =
                "some generator was not found as the state of a member that fixes a letter";
            self.budget()
                .undecided(Cause::NoArgument)
                .knowing(learnt.into())
        })
    }

    /// In a state-closed group the images for the letters of one orbit are conjugate.
    fn group_replication(&mut self, group: &Group) -> Result<Replication> {
        let mut found = Replication::Intransitive;
        for letter in map::orbit_firsts(&self.actions_on(group, 1)?, group.degree) {
            let image = self.stabiliser_image(group, &[letter])?;
            let verdicts = self.inclusion(&image, group)?;
            found = Replication::InImage(image, verdicts);
            if !found.holds() {
                break;
            }
        }
        Ok(found)
    }
}

/// For each letter, goes through the images and states there of ever longer products.
fn lifts(pool: &mut Pool, generators: &[ClassId]) -> Result<Replication> {
    let mut lifts = Vec::new();
    for letter in Letter::all(pool.degree()) {
        let mut wanted = generators.to_vec();
        let mut pending = std::collections::VecDeque::from([(letter, IDENTITY, IDENTITY)]);
        let mut seen = FxHashSet::default();
        while let Some(&missing) = wanted.first() {
            let Some((image, state, member)) = pending.pop_front() else {
                return Ok(Replication::NoLift(letter, pool.element(missing)?));
            };
            for &generator in generators {
                let (image, below) = pool.step(generator, image)?;
                let state = pool.product(&[state, below])?;
                if !seen.insert((image, state)) {
                    continue;
                }
                let member = pool.product(&[member, generator])?;
                pending.push_back((image, state, member));
                if image == letter && wanted.contains(&state) {
                    wanted.retain(|&own| own != state);
                    lifts.push((letter, pool.element(state)?, pool.element(member)?));
                }
            }
        }
    }
    Ok(Replication::Lifts(lifts))
}
