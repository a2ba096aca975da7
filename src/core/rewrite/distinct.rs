//! Numbers words so that equal elements, and only those, share a number.
//!
//! The known elements are the leaves of a decision tree. Each branch asks for the image of one
//! letter at one vertex, namely where two of them were first found to differ. So a word is compared
//! in full with one known element at most, however deep the differences lie.

use rustc_hash::FxHashMap;

use super::{Unfolding, WordId};
use crate::core::words::ids::id_type;
use crate::core::{Letter, Result};

id_type! {
    /// An element, numbered in order of first appearance.
    pub ClassId
}

#[derive(Clone, Copy)]
enum Fork {
    Leaf(ClassId),
    /// A range of `paths`: a vertex, then the letter whose image is asked for.
    Branch {
        start: usize,
        end: usize,
    },
}

#[derive(Default)]
pub struct Distinct {
    nodes: Vec<Fork>,
    answers: FxHashMap<(u32, Letter), u32>,
    paths: Vec<Letter>,
    /// The shortest word seen for each element.
    representatives: Vec<WordId>,
    class_of: FxHashMap<WordId, ClassId>,
}

impl Distinct {
    pub fn len(&self) -> usize {
        self.representatives.len()
    }

    pub fn representative(&self, class: ClassId) -> WordId {
        self.representatives[class.index()]
    }

    /// The element that a word is. It is new if its number is the old [`Distinct::len`].
    pub fn classify(&mut self, word: WordId, words: &mut Unfolding) -> Result<ClassId> {
        if let Some(&class) = self.class_of.get(&word) {
            return Ok(class);
        }
        let class = self.search(word, words)?;
        self.class_of.insert(word, class);
        Ok(class)
    }

    fn search(&mut self, word: WordId, words: &mut Unfolding) -> Result<ClassId> {
        let mut node = 0;
        loop {
            let answer = match self.nodes.get(node as usize) {
                None => return Ok(self.add_leaf(word)),
                Some(&Fork::Branch { start, end }) => {
                    words.budget.tick(2 * (end - start) + 4)?;
                    self.paths[start..end]
                        .iter()
                        .try_fold((Letter::NONE, word), |(_, at), &letter| {
                            words.step(at, letter)
                        })?
                        .0
                }
                Some(&Fork::Leaf(class)) => {
                    let known = self.representative(class);
                    let Some(difference) = words.first_difference(word, known)? else {
                        if words.word(word).len() < words.word(known).len() {
                            self.representatives[class.index()] = word;
                        }
                        return Ok(class);
                    };
                    let start = self.paths.len();
                    self.paths
                        .extend(difference.vertex.iter().chain([&difference.letter]));
                    self.nodes[node as usize] = Fork::Branch {
                        start,
                        end: self.paths.len(),
                    };
                    self.answers
                        .insert((node, difference.images[1]), self.nodes.len() as u32);
                    self.nodes.push(Fork::Leaf(class));
                    difference.images[0]
                }
            };
            node = *self
                .answers
                .entry((node, answer))
                .or_insert(self.nodes.len() as u32);
        }
    }

    fn add_leaf(&mut self, word: WordId) -> ClassId {
        let class = ClassId::from_index(self.len());
        self.representatives.push(word);
        self.nodes.push(Fork::Leaf(class));
        class
    }
}
