//! Whether an element lies in a group.

use super::Group;
use crate::core::{Element, Engine, Kind, Result, Syllable};

impl Engine {
    /// Whether the element is a member. `None` unless it is a generator, or is spelt in generators.
    pub fn membership(&mut self, group: &Group, element: &Element) -> Result<Option<bool>> {
        if group.degree != element.degree() {
            return Ok(Some(false));
        }
        for generator in &group.generators {
            if self.equal(generator, element)? {
                return Ok(Some(true));
            }
        }
        let word = element.word();
        self.budget().tick(word.len() * group.generators.len())?;
        let is_generator = |letter: &Syllable| {
            let state = element.machine().element(letter.state);
            let has_allowed_sign = group.kind == Kind::Group || !letter.is_inverse();
            has_allowed_sign
                && group
                    .generators
                    .iter()
                    .any(|generator| generator.is_identical(&state))
        };
        let has_allowed_length = group.kind != Kind::Semigroup || !word.is_empty();
        Ok((has_allowed_length && word.iter().all(is_generator)).then_some(true))
    }
}
