//! The plain wreath recursion on words, exactly as the table spells it.
//!
//! This gives the words that users see. Searches use the reduced words of `rewrite` instead.

use super::{Kind, Machine};
use crate::core::{Budget, Letter, Result, StateId, Syllable, Word};

/// Higher powers go round the output's cycle in one step.
const LONGEST_SPELT_POWER: u64 = 64;

impl Machine {
    /// The state of `word` below `letter`, and the image of `letter`.
    pub(crate) fn section(
        &self,
        word: &[Syllable],
        mut letter: Letter,
        budget: &Budget,
    ) -> Result<(Word, Letter)> {
        let mut section = Word::default();
        for &syllable in word {
            let mut left = syllable.count();
            if left > LONGEST_SPELT_POWER {
                // After `degree` steps the letter is on a cycle of the output.
                for _ in 0..left.min(self.degree() as u64) {
                    letter = self.step(syllable, letter, &mut section, budget)?;
                    left -= 1;
                }
                let (mut round, mut length, mut end) = (Word::default(), 0, letter);
                while length == 0 || (end != letter && length <= left) {
                    end = self.step(syllable, end, &mut round, budget)?;
                    length += 1;
                }
                section.append_signed(&round.power(&(left / length).into(), budget)?, false)?;
                left %= length;
            }
            for _ in 0..left {
                letter = self.step(syllable, letter, &mut section, budget)?;
            }
        }
        Ok((section, letter))
    }

    /// Feeds `letter` to one letter of `syllable`.
    fn step(
        &self,
        syllable: Syllable,
        letter: Letter,
        section: &mut Word,
        budget: &Budget,
    ) -> Result<Letter> {
        let (source, image) = self.source_and_image(syllable, letter);
        let transition = self.transition(syllable.state, source);
        budget.tick(
            transition.len()
                + 2
                + if syllable.is_inverse() {
                    source.index() / 4
                } else {
                    0
                },
        )?;
        if !(self.kind() == Kind::Mealy && self.is_plainly_trivial(transition[0].state)) {
            section.append_signed(transition, syllable.is_inverse())?;
        }
        Ok(image)
    }

    /// The column of the table that is read, and the letter that comes out.
    fn source_and_image(&self, syllable: Syllable, letter: Letter) -> (Letter, Letter) {
        let output = self.output(syllable.state);
        if !syllable.is_inverse() {
            return (letter, output[letter.index()]);
        }
        let source = output
            .iter()
            .position(|&image| image == letter)
            .map_or(letter, Letter::from_index);
        (source, source)
    }

    /// Whether the state fixes every letter and leads only to itself.
    pub(crate) fn is_plainly_trivial(&self, state: StateId) -> bool {
        self.row(state)
            .zip(self.letters())
            .all(|((transition, image), letter)| {
                image == letter
                    && transition
                        .iter()
                        .all(|syllable| { syllable.state } == state)
            })
    }
}
