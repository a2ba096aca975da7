//! Automata made from automata, and the symmetry of an alphabet.

use super::Automaton;
use crate::core::{Budget, Letter, Limit, Result, StateId};

impl Automaton {
    /// The automaton on some ascending states that are closed under transitions.
    pub fn restricted(&self, states: &[StateId]) -> Self {
        let number = |state| states.partition_point(|&kept| kept < state);
        self.quotient(states, &Vec::from_iter(self.states().map(number)))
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

    /// FR's tree-wreath product, on pairs of letters, before it is minimised. The states are a
    /// directed copy of these, the other's, a plain copy of these, and the identity.
    pub fn tree_wreath_product(
        &self,
        other: &Self,
        [x0, y0]: [Letter; 2],
        budget: &Budget,
    ) -> Result<Self> {
        let (others, copies) = (self.len(), self.len() + other.len());
        let identity = copies + self.len();
        let degree = Limit::LETTERS.check(self.degree * other.degree)?;
        budget.reserve::<u64>(Limit::STATES.check(degree.saturating_mul(identity + 1))?)?;
        let cell = |state: usize, x: Letter, y: Letter| {
            if state == identity || (y != y0 && !(others..copies).contains(&state)) {
                (x, y, identity)
            } else if state < others {
                (x, y, if x == x0 { state } else { copies + state })
            } else if state < copies {
                let own = StateId::from_index(state - others);
                let next = others + other.children(own)[y.index()].index();
                let image = other.output(own)[y.index()];
                (x, image, if x == x0 { next } else { identity })
            } else {
                let own = StateId::from_index(state - copies);
                let next = copies + self.children(own)[x.index()].index();
                (self.output(own)[x.index()], y, next)
            }
        };
        let mut product = Self::new(degree);
        for state in 0..=identity {
            budget.tick(degree)?;
            for x in Letter::all(self.degree) {
                for y in Letter::all(other.degree) {
                    let (x, y, next) = cell(state, x, y);
                    let image = Letter::from_index(x.index() * other.degree + y.index());
                    product.push(image, StateId::from_index(next));
                }
            }
        }
        Ok(product)
    }
}
