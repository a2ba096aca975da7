//! The ranks of the sinks of an invertible automaton.
//!
//! A *sink* is a strongly connected set of states that no edge leaves. Its *input rank* is the
//! fewest states to which one input word takes all of its states; its *output rank* is the same for
//! output words. Their ratio survives minimisation and multiplies in products (`docs/proofs.md`),
//! so an element whose ratio is not 1 has infinite order.

use super::Automaton;
use crate::core::{Budget, Letter, Result, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ranks {
    pub input: usize,
    pub output: usize,
}

/// A sink, by one of its states.
#[derive(Clone, Copy, Debug)]
pub struct Sink {
    pub state: StateId,
    /// `None` for a sink that is not invertible, or too large to measure.
    pub ranks: Option<Ranks>,
}

/// Ranks take time and memory quadratic in the size of a sink.
const LARGEST_MEASURED_SINK: usize = 512;

impl Automaton {
    pub fn sinks(&self, budget: &Budget) -> Result<Vec<Sink>> {
        let components = self.components(budget)?;
        let mut sinks = Vec::new();
        for component in 0..components.len() {
            let members = components.members(component).map(StateId::from_index);
            let mut targets = members.clone().flat_map(|state| self.children(state));
            if !targets.all(|target| components.of(target.index()) == component) {
                continue;
            }
            let Some(state) = members.clone().min() else {
                continue;
            };
            let mut ranks = None;
            if members.len() <= LARGEST_MEASURED_SINK {
                let sink = self.reachable(&[state], budget)?.0;
                if sink.is_invertible() {
                    ranks = Some(Ranks {
                        input: sink.rank(budget)?,
                        output: sink.inverse().rank(budget)?,
                    });
                }
            }
            sinks.push(Sink { state, ranks });
        }
        Ok(sinks)
    }

    /// Merges two states at a time until no two can be merged. No word leaves fewer, since every
    /// word is one-to-one on those that are left.
    fn rank(&self, budget: &Budget) -> Result<usize> {
        let count = self.len();
        let mut sources = vec![Vec::new(); count * self.degree];
        for state in self.states() {
            self.edges(state).for_each(|(letter, child)| {
                sources[child.index() * self.degree + letter.index()].push(state.index())
            });
        }
        // For each pair of distinct states, the first letter of a shortest word that merges them.
        let mut merger = vec![Letter::NONE; count * count];
        let mut queue: std::collections::VecDeque<_> =
            (0..count).map(|state| (state, state)).collect();
        while let Some((left, right)) = queue.pop_front() {
            for letter in Letter::all(self.degree) {
                let [lefts, rights] =
                    [left, right].map(|state| &sources[state * self.degree + letter.index()]);
                budget.tick(lefts.len() * rights.len() + 1)?;
                for (&a, &b) in lefts
                    .iter()
                    .flat_map(|a| rights.iter().map(move |b| (a, b)))
                {
                    if a != b && merger[a * count + b] == Letter::NONE {
                        merger[a * count + b] = letter;
                        queue.push_back((a, b));
                    }
                }
            }
        }
        let mut left: Vec<StateId> = self.states().collect();
        let merger_of = |a: StateId, b: StateId| merger[a.index() * count + b.index()];
        loop {
            budget.tick(left.len() * left.len())?;
            let mut pairs = (0..left.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
            let Some((a, b)) = pairs.find(|&(a, b)| merger_of(left[a], left[b]) != Letter::NONE)
            else {
                return Ok(left.len());
            };
            while left[a] != left[b] {
                budget.tick(left.len())?;
                let letter = merger_of(left[a], left[b]);
                left.iter_mut()
                    .for_each(|state| *state = self.children(*state)[letter.index()]);
            }
            left.sort_unstable();
            left.dedup();
        }
    }
}
