//! How the number of non-trivial states on a level grows with the level.

use super::Automaton;
use crate::core::{Budget, Result, StateId};

/// Slower growth compares less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    /// Every state at this depth is trivial. Depth 0 is the identity.
    Finitary {
        depth: usize,
    },
    /// A path meets at most this many cycles, and no two cycles meet. Degree 1 is bounded.
    Polynomial {
        degree: usize,
    },
    Exponential,
}

impl Growth {
    pub fn is_bounded(self) -> bool {
        matches!(self, Self::Finitary { .. } | Self::Polynomial { degree: 1 })
    }
}

impl Automaton {
    /// The fastest growth among the states of a minimal automaton.
    pub fn growth(&self, budget: &Budget) -> Result<Growth> {
        let components = self.components(budget)?;
        // For each component, the most cycles and the most non-trivial components on a path from it.
        let mut longest: Vec<(usize, usize)> = Vec::with_capacity(components.len());
        for component in 0..components.len() {
            let mut below = (0, 0);
            let mut is_trivial = false;
            for state in components.members(component).map(StateId::from_index) {
                budget.tick(self.degree)?;
                is_trivial = self.is_trivial(state);
                let targets = self
                    .children(state)
                    .iter()
                    .map(|child| components.of(child.index()));
                if !is_trivial
                    && targets
                        .clone()
                        .filter(|&target| target == component)
                        .count()
                        > 1
                {
                    return Ok(Growth::Exponential);
                }
                for (cycles, depth) in targets.filter_map(|target| longest.get(target)) {
                    below = (below.0.max(*cycles), below.1.max(*depth));
                }
            }
            longest.push(if is_trivial {
                (0, 0)
            } else {
                (
                    below.0 + usize::from(components.is_cyclic(component)),
                    below.1 + 1,
                )
            });
        }
        Ok(match longest.into_iter().max().unwrap_or_default() {
            (0, depth) => Growth::Finitary { depth },
            (degree, _) => Growth::Polynomial { degree },
        })
    }
}
