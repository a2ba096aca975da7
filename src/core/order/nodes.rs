//! The elements that a search for an order meets, and the steps that it starts with.

use crate::core::rewrite::{Distinct, Symbol, System, Unfolding, WordId};
use crate::core::{Budget, Result};

/// How the graph tells that it has met a word before. Each way closes graphs that the other does not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Identify {
    Rotations,
    EqualElements,
}

/// Finds the nodes of words, by one of the two ways.
pub struct Nodes<'a> {
    pub words: Unfolding<'a>,
    pub distinct: Option<Distinct>,
    pub conjugates: bool,
}

impl<'a> Nodes<'a> {
    pub fn new(
        identify: Identify,
        root: &[Symbol],
        system: &'a mut System,
        budget: &'a Budget,
    ) -> Self {
        let conjugates = identify == Identify::Rotations && system.is_invertible(root);
        let distinct = (identify == Identify::EqualElements).then(Distinct::default);
        Self {
            words: Unfolding::new(system, budget),
            distinct,
            conjugates,
        }
    }

    pub fn len(&self) -> usize {
        self.distinct
            .as_ref()
            .map_or(self.words.len(), Distinct::len)
    }

    pub fn node(&mut self, mut word: Vec<Symbol>) -> Result<usize> {
        if self.conjugates {
            self.words.system.normalize_conjugate(&mut word, |_| ());
        }
        let id = self.words.add(&word)?;
        self.distinct.as_mut().map_or(Ok(id.index()), |distinct| {
            Ok(distinct.classify(id, &mut self.words)?.index())
        })
    }

    pub fn word(&self, node: usize) -> &[Symbol] {
        let class = crate::core::rewrite::ClassId::from_index(node);
        self.words.word(
            self.distinct
                .as_ref()
                .map_or(WordId::from_index(node), |distinct| {
                    distinct.representative(class)
                }),
        )
    }
}

/// The steps that the first round is given.
pub fn first_ration(system: &System, word: &[Symbol]) -> u64 {
    (32 * (word.len() + 32) * system.degree()) as u64
}
