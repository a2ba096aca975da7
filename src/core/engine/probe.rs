//! Tells long words apart by where they send a few vertices, at one table look-up for each letter.
//!
//! A vertex with two images proves that the elements differ. Equal images prove nothing.

use super::Engine;
use crate::core::{Element, Result, Syllable};

/// The look-ups for this many vertices overlap, so they take little longer than those for one.
const PROBES: usize = 4;
/// The actions of a few generators on a level of this size stay in the processor's nearest cache.
const MOST_VERTICES: usize = 1 << 10;
/// The words must have this many syllables for each cell of the generators' actions.
const SYLLABLES_PER_CELL: usize = 8;
const LEAST_SYLLABLES: usize = 1 << 11;
/// Higher powers are left to the rewriting, which does not spell them out.
const HIGHEST_POWER: u64 = 16;

impl Engine {
    /// Whether the elements, which have one alphabet, are long words that are quickly seen to differ.
    pub(in crate::core) fn differ_on_probes(
        &mut self,
        left: &Element,
        right: &Element,
    ) -> Result<bool> {
        let (degree, syllables) = (left.degree(), left.word().len() + right.word().len());
        if syllables < LEAST_SYLLABLES {
            return Ok(false);
        }
        let states = left
            .machine()
            .state_count()
            .max(right.machine().state_count());
        let affordable = MOST_VERTICES.min(syllables / (SYLLABLES_PER_CELL * states));
        let Some(level @ 1..) = affordable.checked_ilog(degree) else {
            return Ok(false);
        };
        // Multiples of the golden ratio fall into different subtrees on every level.
        let spread = |index: usize| {
            (index as u64 * 0x9e37_79b9 % (1 << 32) * degree.pow(level) as u64) >> 32
        };
        let probes = std::array::from_fn(|index| spread(index + 1) as usize);
        let found = self.attempt(64 * syllables as u64, |engine| {
            let Some(one) = engine.images_of(probes, left, level as usize)? else {
                return Ok(false);
            };
            Ok(engine
                .images_of(probes, right, level as usize)?
                .is_some_and(|other| one != other))
        })?;
        Ok(found == Some(true))
    }

    /// Where the element sends these vertices of a level, unless its word has a high power.
    fn images_of(
        &mut self,
        mut vertices: [usize; PROBES],
        element: &Element,
        level: usize,
    ) -> Result<Option<[usize; PROBES]>> {
        let machine = element.machine();
        let mut actions: Vec<Option<Box<[u16; MOST_VERTICES]>>> =
            vec![None; 2 * machine.state_count()];
        for piece in element.word().chunks(1 << 14) {
            self.budget.tick(piece.len())?;
            for syllable in piece {
                let action = match &mut actions[syllable.signed_index()] {
                    Some(action) => action,
                    unknown => {
                        let letter = Syllable::from_signed_index(syllable.signed_index());
                        unknown.insert(self.table_of(&machine.element(letter), level)?)
                    }
                };
                let step = |vertices: [usize; PROBES]| {
                    vertices.map(|vertex| usize::from(action[vertex % MOST_VERTICES]))
                };
                vertices = match syllable.count() {
                    1 => step(vertices),
                    count @ ..=HIGHEST_POWER => {
                        (0..count).fold(vertices, |vertices, _| step(vertices))
                    }
                    _ => return Ok(None),
                };
            }
        }
        Ok(Some(vertices))
    }

    /// The action on a level, in a table whose fixed size spares the checks of bounds.
    #[cold]
    fn table_of(&mut self, element: &Element, level: usize) -> Result<Box<[u16; MOST_VERTICES]>> {
        let mut table = Box::new([0; MOST_VERTICES]);
        self.budget.tick(MOST_VERTICES / 16)?;
        for (entry, image) in table.iter_mut().zip(self.activity(element, level)?) {
            *entry = image.index() as u16;
        }
        Ok(table)
    }
}
