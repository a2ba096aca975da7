//! Automata made from automata, and the symmetry of an alphabet.

use super::Automaton;
use crate::core::{Budget, Letter, Result, StateId};

impl Automaton {
    /// The automaton on some ascending states that are closed under transitions.
    pub fn restricted(&self, states: &[StateId]) -> Self {
        let number = |state| states.partition_point(|&kept| kept < state);
        self.quotient(states, &Vec::from_iter(self.states().map(number)))
    }

    /// As AutomGrp lists it: the first `count` states, their inverses if they have any, and then the
    /// identity if it occurs. `None` if another state does.
    pub fn with_inverses(&self, count: usize) -> Option<Self> {
        let rest = Vec::from_iter(self.states().skip(count));
        if rest.len() > 1 || !rest.iter().all(|&state| self.is_trivial(state)) {
            return None;
        }
        let halves: Vec<Self> = std::iter::once(self.clone())
            .chain(self.is_invertible().then(|| self.inverse()))
            .collect();
        let (mut listed, identity) = (Self::new(self.degree), halves.len() * count);
        for (number, half) in halves.iter().enumerate() {
            for state in StateId::all(count) {
                for (&image, child) in half.output(state).iter().zip(half.children(state)) {
                    let place = if child.index() < count {
                        number * count + child.index()
                    } else {
                        identity
                    };
                    listed.push(image, StateId::from_index(place));
                }
            }
        }
        if !rest.is_empty() {
            listed.append(&Self::identity(self.degree));
        }
        Some(listed)
    }

    pub fn is_minimal(&self, budget: &Budget) -> Result<bool> {
        Ok(self.classes(budget)?.count() == self.len())
    }

    /// The number of arrows from each state to each.
    pub fn adjacency_matrix(&self, budget: &Budget) -> Result<Vec<Vec<usize>>> {
        budget.reserve::<[usize; 3]>(self.len().saturating_mul(self.len()))?;
        let row = |state| {
            let mut row = vec![0; self.len()];
            self.children(state)
                .iter()
                .for_each(|child| row[child.index()] += 1);
            budget.tick(self.len()).map(|()| row)
        };
        self.states().map(row).collect()
    }

    /// Minimises it and its dual in turn, until both are minimal. It gives the last one that shrank.
    pub fn md_reduced(self, budget: &Budget) -> Result<Self> {
        let (mut reduced, _) = self.minimized(budget)?;
        loop {
            let (dual, _) = reduced.dual().minimized(budget)?;
            if dual.len() == reduced.degree {
                return Ok(reduced);
            }
            reduced = dual;
        }
    }

    /// For each letter, the first whose state in the dual is the inverse of its own, if all have one.
    pub fn alphabet_involution(&self, budget: &Budget) -> Result<Option<Vec<Letter>>> {
        if !self.is_bireversible() {
            return Ok(None);
        }
        let mut both = self.dual();
        let inverses = both.append(&both.inverse());
        let classes = both.classes(budget)?;
        let inverse = |letter| {
            let first = classes.first_member(classes.class_of(inverses.index() + letter));
            (first < self.degree).then(|| Letter::from_index(first))
        };
        Ok((0..self.degree).map(inverse).collect())
    }
}
