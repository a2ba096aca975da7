//! The automaton of reduced words, unfolded as far as it is asked for.
//!
//! Each distinct word is decomposed once. Distinct words may still be equal elements.

use super::{Symbol, System};
use crate::core::words::ids::id_type;
use crate::core::{Automaton, Budget, Interner, Letter, Limit, Result, StateId, Syllable};

id_type! {
    /// A reduced word, numbered in order of first appearance.
    pub WordId
}

pub struct Unfolding<'a> {
    pub system: &'a mut System,
    pub budget: &'a Budget,
    words: Interner<Symbol>,
    /// The image and state for each word and letter, or `NONE` twice until they are asked for.
    cells: Vec<(Letter, WordId)>,
    section: Vec<Symbol>,
}

impl<'a> Unfolding<'a> {
    pub fn new(system: &'a mut System, budget: &'a Budget) -> Self {
        Self {
            system,
            budget,
            words: Interner::default(),
            cells: Vec::new(),
            section: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn letters(&self) -> impl DoubleEndedIterator<Item = Letter> + Clone + use<> {
        Letter::all(self.system.degree)
    }

    pub fn word(&self, id: WordId) -> &[Symbol] {
        self.words.get(id.index())
    }

    pub fn add(&mut self, word: &[Symbol]) -> Result<WordId> {
        // A search may go on after a spent budget, so nothing may fail between numbering a word and making its cells.
        self.budget.tick(word.len() / 2 + self.system.degree + 8)?;
        let cells = Limit::TABLE.check(self.cells.len() + self.system.degree)?;
        let (index, is_new) = self.words.intern(word);
        if is_new {
            self.cells.resize(cells, (Letter::NONE, WordId::NONE));
        }
        Ok(WordId::from_index(index))
    }

    /// Adds a word of the machine.
    pub fn add_spelt(&mut self, word: &[Syllable]) -> Result<WordId> {
        let reduced = self.system.reduce(word, self.budget)?;
        self.add(&reduced)
    }

    pub fn add_product(&mut self, left: WordId, right: WordId) -> Result<WordId> {
        let mut product = self.word(left).to_vec();
        self.system.append(&mut product, self.word(right));
        self.add(&product)
    }

    /// The image of `letter`, and the state below it.
    #[inline]
    pub fn step(&mut self, id: WordId, letter: Letter) -> Result<(Letter, WordId)> {
        let cell = id.index() * self.system.degree + letter.index();
        if self.cells[cell].1 == WordId::NONE {
            self.cells[cell] = self.decompose(id, letter)?;
        }
        Ok(self.cells[cell])
    }

    fn decompose(&mut self, id: WordId, letter: Letter) -> Result<(Letter, WordId)> {
        let mut section = std::mem::take(&mut self.section);
        let image = self.system.section(
            self.words.get(id.index()),
            letter,
            &mut section,
            self.budget,
        )?;
        let child = self.add(&section)?;
        self.section = section;
        Ok((image, child))
    }

    pub fn first_difference(
        &mut self,
        left: WordId,
        right: WordId,
    ) -> Result<Option<super::Difference>> {
        self.system.first_difference(
            self.words.get(left.index()),
            self.words.get(right.index()),
            self.budget,
        )
    }

    /// Adds the row of word `id` to an automaton whose states are numbered as the words are.
    pub fn write_row(&mut self, id: WordId, automaton: &mut Automaton) -> Result<()> {
        for letter in self.letters() {
            let (image, child) = self.step(id, letter)?;
            automaton.push(image, StateId(child.0));
        }
        Ok(())
    }

    /// The automaton of all words so far and all their states. It need not be finite.
    pub fn closure(&mut self) -> Result<Automaton> {
        let mut automaton = Automaton::new(self.system.degree);
        let mut next = 0;
        while next < self.len() {
            self.write_row(WordId::from_index(next), &mut automaton)?;
            next += 1;
        }
        Ok(automaton)
    }
}
