//! Orbits under any action. The caller numbers the points in the order in which they appear.

use std::ops::Range;

use super::group::PermGroup;
use super::words::evaluate;
use crate::core::{Budget, Error, Letter, PointMap, Result, StateId, Syllable, Word, invalid, map};

const NO_ACTION: &str = "the function is not an action of the group";

/// The points that can be reached from one, breadth first, with the tree by which they were found.
pub struct Orbit {
    first: usize,
    generators: usize,
    /// For each point but the first, the earlier point and the generator that led to it.
    origins: Vec<(usize, usize)>,
    /// The image of each point under each generator, as far as the search has gone.
    images: Vec<usize>,
    explored: usize,
}

impl Orbit {
    /// `first` is the last point that has a number. Earlier ones belong to other orbits.
    pub fn new(first: usize, generators: usize) -> Self {
        Self {
            first,
            generators,
            origins: Vec::new(),
            images: Vec::new(),
            explored: 0,
        }
    }

    /// Those that have been found.
    pub fn points(&self) -> Range<usize> {
        self.first..self.first + 1 + self.origins.len()
    }

    /// Finds the points one step further out, and gives them. `image` takes a point and a generator.
    pub fn grow<E>(
        &mut self,
        mut image: impl FnMut(usize, usize) -> std::result::Result<usize, E>,
    ) -> std::result::Result<Range<usize>, E> {
        let known = self.points().end;
        for point in self.first + self.explored..known {
            for generator in 0..self.generators {
                let found = image(point, generator)?;
                self.origins
                    .extend((found == self.points().end).then_some((point, generator)));
                self.images.push(found);
            }
        }
        self.explored = known - self.first;
        Ok(known..self.points().end)
    }

    /// A shortest word in the generators that takes the first point to this one.
    pub fn word_to(&self, mut point: usize) -> Result<Word> {
        let mut letters = Vec::new();
        while point > self.first {
            let (earlier, generator) = self.origins[point - self.first - 1];
            letters.push(Syllable::of(StateId::from_index(generator)));
            point = earlier;
        }
        let mut word = Word::default();
        letters
            .into_iter()
            .rev()
            .try_for_each(|letter| word.push(letter))?;
        Ok(word)
    }

    /// How the generators permute the points of a whole orbit, which is the first.
    pub fn permutations(&self) -> Result<Vec<PointMap>> {
        let permutation = |generator| {
            let images = self.images.iter().skip(generator).step_by(self.generators);
            let images: Vec<Letter> = images.map(|&at| Letter::from_index(at)).collect();
            if !map::is_bijection(&images) {
                invalid!("{NO_ACTION}");
            }
            Ok(PointMap::new(images))
        };
        (0..self.generators).map(permutation).collect()
    }
}

impl PermGroup {
    /// The stabiliser of the first point of a whole orbit. `image` gives that point's image under an element.
    ///
    /// Random elements, corrected to fix the point, are added until the index is the orbit's length.
    pub fn orbit_stabiliser<E: From<Error>>(
        &self,
        orbit: &Orbit,
        budget: &Budget,
        mut image: impl FnMut(&PointMap) -> std::result::Result<Option<usize>, E>,
    ) -> std::result::Result<Self, E> {
        let (order, length) = (self.order(budget)?, orbit.points().len());
        let mut random = fastrand::Rng::with_seed(0);
        let mut stabiliser = Self::new(Vec::new());
        while stabiliser.order(budget)? * length < order {
            let element = self.random(&mut random, budget)?;
            let Some(point) = image(&element)? else {
                invalid!("{NO_ACTION}")
            };
            let carrier = evaluate(&orbit.word_to(point)?, self.generators(budget)?, budget)?;
            stabiliser = stabiliser.closure(&[element.then(&carrier.inverse())], budget)?;
        }
        if stabiliser.order(budget)? * length != order {
            invalid!("{NO_ACTION}");
        }
        Ok(stabiliser)
    }
}
