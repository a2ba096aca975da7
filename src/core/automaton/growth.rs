//! How the number of non-trivial states on a level grows with the level.

use super::Automaton;
use crate::core::{Budget, Letter, Result, StateId};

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
    /// The slowest that is not bounded.
    pub const LINEAR: Self = Self::Polynomial { degree: 2 };

    pub fn is_bounded(self) -> bool {
        matches!(self, Self::Finitary { .. } | Self::Polynomial { degree: 1 })
    }
}

impl Automaton {
    /// Whether the number of vertices that a state takes to one is bounded over all levels. The
    /// automaton is minimal, with polynomial growth.
    ///
    /// It is unbounded exactly if, for two states p and q, one word is the output of paths from p
    /// to p, from p to q and from q to q: its n-th power then has n preimages.
    pub fn has_bounded_fibres(&self, budget: &Budget) -> Result<bool> {
        if self.is_invertible() {
            return Ok(true);
        }
        let components = self.components(budget)?;
        let on_cycles = || {
            self.states()
                .filter(|state| components.is_on_cycle(state.index()))
        };
        let giving = |state: StateId, letter: Letter| {
            let cells = self.output(state).iter().zip(self.children(state));
            cells
                .filter(move |cell| *cell.0 == letter)
                .map(|cell| *cell.1)
        };
        let around = |state: StateId, letter| {
            let component = components.of(state.index());
            giving(state, letter).find(|child| components.of(child.index()) == component)
        };
        for (p, q) in on_cycles().flat_map(|p| on_cycles().map(move |q| (p, q))) {
            let mut pending = Vec::from_iter((p != q).then_some([p, p, q]));
            let mut seen = rustc_hash::FxHashSet::default();
            while let Some([first, middle, last]) = pending.pop() {
                budget.tick(3 * self.degree * self.degree)?;
                for letter in Letter::all(self.degree) {
                    if let Some((first, last)) = around(first, letter).zip(around(last, letter)) {
                        let triples = giving(middle, letter).map(|middle| [first, middle, last]);
                        pending.extend(triples.filter(|&triple| seen.insert(triple)));
                    }
                }
                if seen.contains(&[p, q, q]) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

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
