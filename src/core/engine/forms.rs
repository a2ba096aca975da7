//! Moves a question from a growing machine to a Mealy machine, where that helps.
//!
//! On a growing machine the states of a word can be ever longer words for a few elements, and
//! rewriting need not notice. If the word's letters are finite-state, the same word over their
//! automaton has states of bounded length, and equality there is always decided.

use rustc_hash::FxHashMap;

use super::{Engine, FiniteState, Searcher, finite_state};
use crate::core::{Element, Kind, Machine, Result, StateId, StateSet, Word};

const FIRST_STEPS: u64 = 1 << 16;

impl Engine {
    /// As [`Engine::on_elements`], for a search whose answer does not depend on how they are spelt.
    pub(super) fn on_best_form<T>(
        &mut self,
        elements: &[&Element],
        search: impl Fn(&mut Searcher, &[&Word]) -> Result<T>,
    ) -> Result<T> {
        if elements
            .iter()
            .all(|element| !element.machine().is_growing() || element.word().length() <= 1)
        {
            return self.on_elements(elements, search);
        }
        let mut steps = FIRST_STEPS
            + 256
                * elements
                    .iter()
                    .map(|element| element.word().len() as u64)
                    .sum::<u64>();
        loop {
            if let Some(answer) =
                self.attempt(steps, |engine| engine.on_elements(elements, &search))?
            {
                return Ok(answer);
            }
            match self.attempt(steps / 2, |engine| engine.over_automaton(elements))? {
                Some(Some(moved)) => {
                    return self.on_elements(&moved.iter().collect::<Vec<_>>(), search);
                }
                Some(None) => return self.on_elements(elements, search),
                None => steps = steps.saturating_mul(4),
            }
        }
    }

    /// The same words over the automaton of their letters, or `None` if a letter has none.
    fn over_automaton(&mut self, elements: &[&Element]) -> Result<Option<Vec<Element>>> {
        let mut places = FxHashMap::default();
        let mut letters = Vec::new();
        for element in elements {
            self.budget.tick(element.word().len())?;
            for syllable in element.word().iter() {
                places
                    .entry((element.machine().id(), syllable.state))
                    .or_insert_with(|| {
                        letters.push(element.machine().element(syllable.state));
                        letters.len() - 1
                    });
            }
        }
        let FiniteState::Yes(automaton, roots) =
            self.on_elements(&letters.iter().collect::<Vec<_>>(), finite_state::search)?
        else {
            return Ok(None);
        };
        // The states are named by their words, so that a witness still reads in the user's terms.
        let table = self.spell_states(&letters, (automaton, roots))?;
        let name = |state: &Element| {
            if state.word().length() > 1 {
                format!("({})", state.brief())
            } else {
                state.brief()
            }
        };
        let machine = Machine::from_automaton_on(
            StateSet::named(Kind::Mealy, table.elements.iter().map(name).collect()),
            &table.automaton,
        );
        let moved = |element: &&Element| {
            let state_of = |state: StateId| table.roots[places[&(element.machine().id(), state)]];
            machine.element(Word::renumbered(element.word(), state_of))
        };
        Ok(Some(elements.iter().map(moved).collect()))
    }
}
