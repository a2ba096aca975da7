//! Elements: a machine and a word in its states.

use std::fmt;
use std::sync::Arc;

use crate::core::machine::word_fault;
use crate::core::{Budget, Kind, Letter, Machine, Result, Word, invalid};

/// A map of the tree, given by a machine and a word in its states.
///
/// Different words can give the same map, so elements are compared by an [`Engine`](crate::Engine).
/// A product of Mealy elements is also kept as a word, since its automaton can be exponentially larger.
#[derive(Clone, Debug)]
pub struct Element {
    machine: Machine,
    word: Arc<Word>,
    /// Whether the word is known to be freely reduced.
    is_reduced: bool,
}

impl Element {
    pub(crate) fn new(machine: Machine, word: Word) -> Result<Self> {
        if let Some(fault) = word_fault(machine.state_set(), &word) {
            invalid!("{fault}");
        }
        if !machine.is_invertible()
            && let Some(bad) = word
                .iter()
                .find(|letter| letter.is_inverse() && !machine.is_invertible_state(letter.state))
        {
            invalid!(
                "state {} has no inverse",
                machine.state_set().name(bad.state)
            );
        }
        Ok(Self::trusted(machine, word))
    }

    pub(crate) fn trusted(machine: Machine, word: Word) -> Self {
        Self {
            machine,
            word: Arc::new(word),
            is_reduced: false,
        }
    }

    /// The machine whose states the word is in.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Whether it permutes each level of the tree.
    pub fn is_invertible(&self) -> bool {
        self.machine.is_invertible()
            || self
                .word
                .iter()
                .all(|letter| self.machine.is_invertible_state(letter.state))
    }

    pub(crate) fn word(&self) -> &Word {
        &self.word
    }

    /// The word, freely reduced, for a change that leaves it so.
    pub(in crate::core) fn reduced_word_mut(&mut self) -> Result<&mut Word> {
        if !self.is_reduced {
            (self.word, self.is_reduced) = (Arc::new(self.word.reduced()?), true);
        }
        Ok(Arc::make_mut(&mut self.word))
    }

    pub(crate) fn degree(&self) -> usize {
        self.machine.degree()
    }

    pub(crate) fn kind(&self) -> Kind {
        self.machine.kind()
    }

    /// The state at a vertex, spelt as the table spells it.
    pub(crate) fn state(&self, vertex: &[Letter], budget: &Budget) -> Result<Self> {
        self.machine.check_vertex(vertex)?;
        let Some((&first, rest)) = vertex.split_first() else {
            return Ok(self.clone());
        };
        let mut word = self.machine.section(&self.word, first, budget)?.0;
        for &letter in rest {
            budget.tick(1)?;
            word = self.machine.section(&word, letter, budget)?.0;
        }
        Ok(self.machine.element(word))
    }

    /// Whether the two are the same word on the same machine.
    pub(crate) fn is_identical(&self, other: &Self) -> bool {
        self.machine.id() == other.machine.id() && self.word == other.word
    }

    /// The word, cut short if it is long.
    pub(crate) fn brief(&self) -> String {
        self.machine
            .state_set()
            .spell_briefly(&self.word, "<id>", 40)
    }
}

/// The word, as in `a^2*b^-1`.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.machine.state_set().spell(&self.word, "<id>"))
    }
}

impl Machine {
    /// The element that starts in the state of this name.
    pub fn generator(&self, name: &str) -> Option<Element> {
        self.state_set().find(name).map(|state| self.element(state))
    }

    /// One element for each state.
    pub fn generators(&self) -> Vec<Element> {
        self.states().map(|state| self.element(state)).collect()
    }

    pub(crate) fn element(&self, word: impl Into<Word>) -> Element {
        Element::trusted(self.clone(), word.into())
    }
}
