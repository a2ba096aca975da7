//! The growth of activity in a semigroup.
//!
//! The state of `f*g` at `v` is that of `f` at `v` times that of `g` at the image of `v`. So each
//! active vertex of `g` counts once for each of its preimages under `f`. Where those are boundedly
//! many, as for permutations, a product grows no faster than its factors. Otherwise it may.

use super::Semigroup;
use super::verdicts::Activity;
use crate::core::automaton::Growth;
use crate::core::{Engine, Result};

impl Engine {
    /// The search among the members ends at one that grows as fast as `enough`.
    pub(in crate::core) fn semigroup_activity(
        &mut self,
        semigroup: &Semigroup,
        enough: Growth,
    ) -> Result<Activity> {
        let generators: Vec<_> = semigroup.generators.iter().collect();
        let (automaton, _) = self.finite_state(&generators)?.required()?;
        let mut fastest = automaton.growth(self.budget())?;
        if fastest >= enough || automaton.has_bounded_fibres(self.budget())? {
            return Ok(Activity::Generators(fastest));
        }
        let (mut count, mut length) = (
            0,
            usize::from(semigroup.kind == crate::core::Kind::Semigroup),
        );
        while let Some(sphere) = self.sphere_words(semigroup, length)? {
            for (_, member) in sphere {
                let growth = self.growth(&member)?;
                if growth >= enough {
                    return Ok(Activity::Member(member, growth));
                }
                (count, fastest) = (count + 1, fastest.max(growth));
                self.budget().report(count, "elements");
            }
            length += 1;
        }
        Ok(Activity::Listed(count, fastest))
    }
}
