//! Writing the elements of a group as words in its generators.
//!
//! A stabiliser chain on the vertices is filled with the shortest candidates first, so that the
//! words stay short enough to use. It is complete when it reaches the group's proved order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::dense::Dense;
use super::group::PermGroup;
use super::vertices::Vertices;
use crate::core::{Budget, Limit, PointMap, Result, StateId, Word};

/// An index into the table of elements, and whether its inverse is meant.
type SignedEntry = (u32, bool);

/// A generator, or a coset representative made of earlier entries.
#[derive(Debug)]
struct SpeltElement {
    element: Dense,
    inverse: Dense,
    word: Word,
    length: usize,
}

#[derive(Debug)]
pub struct Speller {
    group: PermGroup,
    entries: Vec<SpeltElement>,
    /// For a vertex and another in its orbit under the stabiliser of all before it, a factor that
    /// takes the latter to the former.
    back: FxHashMap<(usize, usize), SignedEntry>,
}

impl Speller {
    /// The letters of the words are the positions of the group's generators.
    pub fn new(group: &PermGroup, budget: &Budget) -> Result<Self> {
        let frame = group.frame(budget)?;
        let vertices = Vertices::of(frame);
        let mut speller = Self {
            group: group.clone(),
            entries: Vec::new(),
            back: FxHashMap::default(),
        };
        let mut queue = BinaryHeap::new();
        for (at, generator) in group.generators(budget)?.iter().enumerate() {
            let element = vertices.lift(&frame.enter(generator));
            queue.push(Reverse((1, vec![(at as u32, false)])));
            speller.add(element, StateId::from_index(at).into());
        }
        let generators = speller.entries.len() as u32;
        let mut orbits = vec![1usize; vertices.count()];
        let (order, mut reached) = (group.order(budget)?, BigUint::from(1u8));
        while reached < order {
            let Some(Reverse((promised, mut factors))) = queue.pop() else {
                break;
            };
            let mut element = Dense::identity(vertices.count());
            for &factor in &factors {
                budget.tick(element.size())?;
                element.append(speller.element(factor));
            }
            let Some(vertex) = speller.sift(&mut element, &mut factors, budget)? else {
                continue;
            };
            let lengths = factors.iter().map(|f| speller.entries[f.0 as usize].length);
            let length = lengths.fold(0usize, usize::saturating_add);
            if length > promised {
                queue.push(Reverse((length, factors)));
                continue;
            }
            let new = speller.entries.len() as u32;
            speller
                .back
                .insert((vertex, element.image(vertex)), (new, true));
            reached = reached / orbits[vertex] * (orbits[vertex] + 1);
            orbits[vertex] += 1;
            let word = speller.word(&factors, budget)?;
            let length = speller.add(element, word);
            budget.report(speller.back.len(), "short words");
            budget.tick(16 * new as usize)?;
            for (old, entry) in (0..).zip(&speller.entries) {
                let mut offer = |length, factors: &[SignedEntry]| {
                    queue.push(Reverse((length, factors.to_vec())))
                };
                offer(length + entry.length, &[(new, false), (old, false)]);
                offer(length + entry.length, &[(old, false), (new, false)]);
                if old < generators {
                    offer(length + 2, &[(old, true), (new, false), (old, false)]);
                    offer(length + 2, &[(old, false), (new, false), (old, true)]);
                }
            }
        }
        Ok(speller)
    }

    fn add(&mut self, element: Dense, word: Word) -> usize {
        let length = word.len().max(1);
        self.entries.push(SpeltElement {
            inverse: element.inverse(),
            element,
            word,
            length,
        });
        length
    }

    fn element(&self, (index, is_inverse): SignedEntry) -> &Dense {
        let entry = &self.entries[index as usize];
        if is_inverse {
            &entry.inverse
        } else {
            &entry.element
        }
    }

    /// Multiplies by representatives, and gives the first vertex for which there is none.
    fn sift(
        &self,
        element: &mut Dense,
        factors: &mut Vec<SignedEntry>,
        budget: &Budget,
    ) -> Result<Option<usize>> {
        for vertex in 0..element.size() {
            if element.image(vertex) != vertex {
                budget.tick(element.size())?;
                let Some(&factor) = self.back.get(&(vertex, element.image(vertex))) else {
                    return Ok(Some(vertex));
                };
                element.append(self.element(factor));
                factors.push(factor);
            }
        }
        Ok(None)
    }

    fn word(&self, factors: &[SignedEntry], budget: &Budget) -> Result<Word> {
        let entry = |index: u32| &self.entries[index as usize];
        let length = Limit::WORD_LENGTH.check(factors.iter().map(|f| entry(f.0).length).sum())?;
        budget.reserve::<crate::core::Syllable>(length)?;
        budget.tick(length)?;
        let mut word = Word::default();
        for &(index, is_inverse) in factors {
            word.append_signed(&entry(index).word, is_inverse)?;
        }
        Ok(word)
    }

    /// Whether each of some relators that present the group passes a test.
    pub fn all_relators(
        &self,
        budget: &Budget,
        mut test: impl FnMut(&Word) -> Result<bool>,
    ) -> Result<bool> {
        // By Schreier's lemma: each generator, and each product of two representatives, must sift.
        let count = self.entries.len() as u32;
        let singles = (0..count).map(|entry| vec![(entry, false)]);
        let pairs = (0..count)
            .flat_map(|left| (0..count).map(move |right| vec![(left, false), (right, false)]));
        for mut factors in singles.chain(pairs) {
            let mut element = self.element(factors[0]).clone();
            factors[1..]
                .iter()
                .for_each(|&factor| element.append(self.element(factor)));
            if self.sift(&mut element, &mut factors, budget)?.is_some()
                || !test(&self.word(&factors, budget)?)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// `None` if the permutation is not in the group.
    pub fn spell(&self, perm: &PointMap, budget: &Budget) -> Result<Option<Word>> {
        let frame = self.group.frame(budget)?;
        let Some(dense) = frame.admit(perm) else {
            return Ok(None);
        };
        let mut inverse = Vertices::of(frame).lift(&dense).inverse();
        let mut factors = Vec::new();
        match self.sift(&mut inverse, &mut factors, budget)? {
            Some(_) => Ok(None),
            None => self.word(&factors, budget).map(Some),
        }
    }
}

/// The value of a word whose letters stand for these permutations.
pub fn evaluate(word: &Word, perms: &[PointMap], budget: &Budget) -> Result<PointMap> {
    let inverses: Vec<PointMap> = perms.iter().map(PointMap::inverse).collect();
    let mut value = PointMap::default();
    for syllable in word.iter() {
        let base = &(if syllable.is_inverse() {
            &inverses
        } else {
            perms
        })[{ syllable.state }.index()];
        value = value.then(&base.power(&syllable.count().into(), budget)?);
    }
    Ok(value)
}
