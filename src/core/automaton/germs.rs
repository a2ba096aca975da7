//! The rays along which the states of an element never become trivial.
//!
//! All of this is about the automaton of an element, which is minimal.

use num_bigint::BigUint;

use super::Automaton;
use crate::core::ray::compress;
use crate::core::{Budget, Components, Letter, Result, StateId};

/// A ray and the states on it, each as a preperiod and a period.
pub struct Germ {
    pub letters: [Vec<Letter>; 2],
    pub states: [Vec<StateId>; 2],
}

impl Automaton {
    /// The germs of a bounded element, in the order of their rays.
    pub fn germs(&self, budget: &Budget) -> Result<Vec<Germ>> {
        let components = self.components(budget)?;
        let counts = self.germ_counts(&components, budget)?;
        let has_germs = |state: StateId| counts[components.of(state.index())].bits() > 0;
        let mut germs = Vec::new();
        let (mut letters, mut states) = (Vec::new(), Vec::new());
        let mut pending = vec![(0, None, Self::ROOT)];
        while let Some((depth, letter, state)) = pending.pop() {
            budget.tick(self.degree)?;
            if !has_germs(state) {
                continue;
            }
            letters.truncate(depth.max(1) - 1);
            letters.extend(letter);
            states.truncate(depth);
            if components.is_on_cycle(state.index()) {
                let cycle = self.cycle_from(state, &components);
                budget.tick(4 * (depth + cycle.len()))?;
                let (cycle_letters, cycle_states) = cycle.into_iter().unzip();
                let mut ray = [letters.clone(), cycle_letters];
                let [preperiod, period] = &mut ray;
                compress(preperiod, period);
                germs.push(Germ {
                    letters: ray,
                    states: [states.clone(), cycle_states],
                });
                budget.report(germs.len(), "germs");
                continue;
            }
            states.push(state);
            let start = pending.len();
            let below = self.edges(state);
            pending.extend(below.map(|(letter, child)| (depth + 1, Some(letter), child)));
            pending[start..].reverse();
        }
        Ok(germs)
    }

    /// The number of germs of a bounded element.
    pub fn germ_count(&self, budget: &Budget) -> Result<BigUint> {
        let components = self.components(budget)?;
        let mut counts = self.germ_counts(&components, budget)?;
        Ok(counts.swap_remove(components.of(Self::ROOT.index())))
    }

    /// Whether every ray agrees with its image from some place on.
    pub fn keeps_confinality(&self, budget: &Budget) -> Result<bool> {
        let components = self.components(budget)?;
        Ok(self.states().all(|state| {
            self.edges(state).all(|(letter, child)| {
                self.output(state)[letter.index()] == letter
                    || components.of(child.index()) != components.of(state.index())
            })
        }))
    }

    /// Whether every fixed ray has a fixed neighbourhood, so reaches the identity.
    pub fn has_open_set_condition(&self, budget: &Budget) -> Result<bool> {
        let fixed = |state| {
            self.fixed_edges(StateId::from_index(state))
                .map(|(_, child)| child.index())
        };
        let components = Components::new(self.len(), fixed, budget)?;
        let mut is_reached = vec![false; components.len()];
        is_reached[components.of(Self::ROOT.index())] = true;
        for component in (0..components.len()).rev() {
            if !is_reached[component] {
                continue;
            }
            for state in components.members(component) {
                if components.is_cyclic(component) && !self.is_trivial(StateId::from_index(state)) {
                    return Ok(false);
                }
                fixed(state).for_each(|child| is_reached[components.of(child)] = true);
            }
        }
        Ok(true)
    }

    /// For each component, the germs of one of its states. Components come after those below them.
    fn germ_counts(&self, components: &Components, budget: &Budget) -> Result<Vec<BigUint>> {
        let mut counts: Vec<BigUint> = Vec::with_capacity(components.len());
        for component in 0..components.len() {
            let mut count = BigUint::ZERO;
            for state in components.members(component).map(StateId::from_index) {
                if components.is_cyclic(component) {
                    count = u8::from(!self.is_trivial(state)).into();
                    break;
                }
                for child in self.children(state) {
                    budget.tick(1 + count.bits() as usize / 64)?;
                    count += &counts[components.of(child.index())];
                }
            }
            counts.push(count);
        }
        Ok(counts)
    }

    /// The states of the one cycle through `start`, each with the letter that leads on.
    fn cycle_from(&self, start: StateId, components: &Components) -> Vec<(Letter, StateId)> {
        let own = components.of(start.index());
        let (mut cycle, mut state) = (Vec::new(), start);
        for _ in components.members(own) {
            let mut edges = self.edges(state);
            if let Some((letter, next)) = edges.find(|edge| components.of(edge.1.index()) == own) {
                cycle.push((letter, state));
                state = next;
            }
        }
        cycle
    }
}
