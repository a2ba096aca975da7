//! All automata of one size.

use super::Automaton;
use crate::core::{Budget, Letter, Limit, Result, StateId, map};

const TABLES: Limit = Limit::new(1 << 26, "tables to go through");

#[derive(Clone, Copy, Default)]
pub struct Demands {
    pub is_invertible: bool,
    pub is_reversible: bool,
    pub is_bireversible: bool,
}

/// The ways to fill so many cells with numbers below `base` that pass a test, in lexicographic order.
fn fillings(
    cells: usize,
    base: usize,
    budget: &Budget,
    test: impl Fn(&[Letter]) -> bool,
) -> Result<Vec<Vec<Letter>>> {
    let count = (cells < 64)
        .then(|| base.checked_pow(cells as u32))
        .flatten();
    let count = TABLES.check(count.unwrap_or(usize::MAX))?;
    let (mut digits, mut found) = (vec![Letter(0); cells], Vec::new());
    for _ in 0..count {
        budget.tick(cells)?;
        found.extend(test(&digits).then(|| digits.clone()));
        for digit in digits.iter_mut().rev() {
            *digit = Letter::from_index((digit.index() + 1) % base);
            if digit.index() > 0 {
                break;
            }
        }
    }
    Ok(found)
}

impl Automaton {
    /// Visits them in the order of their transitions, and then of their outputs.
    pub fn for_each_of_size(
        degree: usize,
        states: usize,
        demands: Demands,
        budget: &Budget,
        mut visit: impl FnMut(&Self),
    ) -> Result<()> {
        let cells = degree.saturating_mul(states);
        let outputs = fillings(cells, degree, budget, |images| {
            !(demands.is_invertible || demands.is_bireversible)
                || images.chunks(degree).all(map::is_bijection)
        })?;
        let transitions = fillings(cells, states, budget, |targets| {
            let column =
                |letter| Vec::from_iter(targets.iter().skip(letter).step_by(degree).copied());
            !(demands.is_reversible || demands.is_bireversible)
                || (0..degree).all(|letter| map::is_bijection(&column(letter)))
        })?;
        TABLES.check(transitions.len() * outputs.len())?;
        for targets in &transitions {
            for images in &outputs {
                budget.tick(8 * cells)?;
                let targets = targets.iter().map(|target| StateId(target.0)).collect();
                let automaton = Self::from_cells(degree, images.clone(), targets);
                if !demands.is_bireversible || automaton.is_bireversible() {
                    visit(&automaton);
                }
            }
        }
        Ok(())
    }
}
