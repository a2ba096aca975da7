//! Tree maps as words in the rows of tables, with nothing but free reduction.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use super::{Checked, Rejection};
use crate::core::{Element, Letter, Machine, Syllable};

const MOST_WORDS: usize = 3000;
const MOST_LETTERS: usize = 50_000;

#[derive(Default)]
struct Rows {
    firsts: Vec<(Machine, usize)>,
    /// The image and the transition for each letter. State `n` is written `n + 1`, and its inverse with a minus.
    rows: Vec<Vec<(usize, Vec<i32>)>>,
    is_trivial: Vec<bool>,
}

thread_local! {
    static ROWS: RefCell<Rows> = RefCell::default();
}

fn spelt(word: &[Syllable], first: usize) -> Vec<i32> {
    let run = |syllable: &Syllable| {
        let letter =
            (first + { syllable.state }.index() + 1) as i32 * syllable.exponent.signum() as i32;
        std::iter::repeat_n(letter, syllable.exponent.unsigned_abs() as usize)
    };
    word.iter().flat_map(run).collect()
}

impl Rows {
    fn first_of(&mut self, machine: &Machine) -> usize {
        if let Some((_, first)) = self
            .firsts
            .iter()
            .find(|(known, _)| known.id() == machine.id())
        {
            return *first;
        }
        let first = self.rows.len();
        self.firsts.push((machine.clone(), first));
        for state in machine.states() {
            self.rows.push(
                machine
                    .row(state)
                    .map(|(word, image)| (image.index(), spelt(word, first)))
                    .collect(),
            );
        }
        self.is_trivial.resize(self.rows.len(), true);
        for _ in machine.states() {
            for state in first..self.rows.len() {
                let is_idle = |(letter, (image, word)): (usize, &(usize, Vec<i32>))| {
                    letter == *image
                        && word
                            .iter()
                            .all(|below| self.is_trivial[below.unsigned_abs() as usize - 1])
                };
                self.is_trivial[state] = self.rows[state].iter().enumerate().all(is_idle);
            }
        }
        first
    }

    fn append(&self, word: &mut Vec<i32>, letters: impl Iterator<Item = i32>) {
        for letter in letters.filter(|letter| !self.is_trivial[letter.unsigned_abs() as usize - 1])
        {
            if word.pop_if(|last| *last == -letter).is_none() {
                word.push(letter);
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TreeMap {
    pub degree: usize,
    pub word: Vec<i32>,
}

pub fn of(element: &Element) -> TreeMap {
    let first = ROWS.with_borrow_mut(|rows| rows.first_of(element.machine()));
    let letters = TreeMap {
        degree: element.machine().degree(),
        word: spelt(element.word(), first),
    };
    letters.power(1)
}

pub fn of_each(elements: &[Element]) -> Vec<TreeMap> {
    elements.iter().map(of).collect()
}

pub fn indices(letters: &[Letter]) -> Vec<usize> {
    letters.iter().map(|letter| letter.index()).collect()
}

/// Everything that `next` leads to from the starts, which come first.
pub fn closure<T: Ord + Clone>(
    starts: impl IntoIterator<Item = T>,
    mut next: impl FnMut(&T) -> Checked<Vec<T>>,
) -> Checked<Vec<T>> {
    let mut seen = BTreeSet::new();
    let mut found: Vec<T> = starts
        .into_iter()
        .filter(|start| seen.insert(start.clone()))
        .collect();
    let mut done = 0;
    while done < found.len() {
        if done > MOST_WORDS {
            return Err(Rejection::TooHard);
        }
        let more = next(&found[done])?;
        found.extend(more.into_iter().filter(|item| seen.insert(item.clone())));
        done += 1;
    }
    Ok(found)
}

impl TreeMap {
    pub fn times(&self, other: &Self) -> Self {
        let mut word = self.word.clone();
        ROWS.with_borrow(|rows| rows.append(&mut word, other.word.iter().copied()));
        Self {
            degree: self.degree,
            word,
        }
    }

    pub fn power(&self, exponent: i64) -> Self {
        let mut base = self.clone();
        if exponent < 0 {
            base.word = self.word.iter().rev().map(|letter| -letter).collect();
        }
        (0..exponent.abs()).fold(
            Self {
                degree: self.degree,
                word: Vec::new(),
            },
            |product, _| product.times(&base),
        )
    }

    pub fn conjugate(&self, by: &Self) -> Self {
        by.power(-1).times(self).times(by)
    }

    pub fn step(&self, mut at: usize) -> (usize, Self) {
        let mut word = Vec::new();
        ROWS.with_borrow(|rows| {
            for &letter in &self.word {
                let row = &rows.rows[letter.unsigned_abs() as usize - 1];
                if letter > 0 {
                    rows.append(&mut word, row[at].1.iter().copied());
                    at = row[at].0;
                } else {
                    at = row
                        .iter()
                        .position(|cell| cell.0 == at)
                        .expect("an inverse");
                    rows.append(&mut word, row[at].1.iter().rev().map(|below| -below));
                }
            }
        });
        (
            at,
            Self {
                degree: self.degree,
                word,
            },
        )
    }

    /// The image of a vertex, and the state there.
    pub fn at(&self, vertex: &[usize]) -> (Vec<usize>, Self) {
        let mut state = self.clone();
        let mut read = |&letter: &usize| {
            let (image, next) = state.step(letter);
            state = next;
            image
        };
        (vertex.iter().map(&mut read).collect(), state)
    }

    pub fn children(&self) -> Vec<Self> {
        (0..self.degree).map(|letter| self.step(letter).1).collect()
    }

    pub fn action(&self, level: usize) -> Vec<usize> {
        if level == 0 || self.word.is_empty() {
            return (0..self.degree.pow(level as u32)).collect();
        }
        let below = |(image, state): (usize, Self)| {
            state
                .action(level - 1)
                .into_iter()
                .map(move |point| image * state.degree.pow(level as u32 - 1) + point)
        };
        (0..self.degree)
            .map(|letter| self.step(letter))
            .flat_map(below)
            .collect()
    }

    /// The single states that occur in it or below it, as words of one letter.
    pub fn letters_below(&self) -> Checked<Vec<Self>> {
        let letters = |map: &Self| {
            map.word
                .iter()
                .map(|letter| Self {
                    degree: self.degree,
                    word: vec![letter.abs()],
                })
                .collect::<Vec<_>>()
        };
        closure(letters(self), |state| {
            Ok(state.children().iter().flat_map(letters).collect())
        })
    }

    pub fn is_invertible(&self) -> Checked<bool> {
        Ok(self
            .letters_below()?
            .iter()
            .all(|state| BTreeSet::from_iter(state.action(1)).len() == self.degree))
    }

    /// Pairs of states are visited until two outputs differ, or the pairs run out.
    pub fn equals(&self, other: &Self) -> Checked<bool> {
        let as_one = self.is_invertible()? && other.is_invertible()?;
        let simplified = |(mut left, mut right): (Self, Self)| {
            if as_one {
                (left, right) = (left.times(&right.power(-1)), left.power(0));
                while let [first, inner @ .., last] = &left.word[..]
                    && *first == -last
                {
                    left.word = inner.to_vec();
                }
            }
            (left, right)
        };
        let mut letters = 0;
        let search = closure(
            [simplified((self.clone(), other.clone()))],
            |(left, right)| {
                super::require!(left.action(1) == right.action(1));
                letters += left.word.len() + right.word.len();
                if letters > MOST_LETTERS {
                    return Err(Rejection::TooHard);
                }
                Ok(left
                    .children()
                    .into_iter()
                    .zip(right.children())
                    .map(simplified)
                    .filter(|(left, right)| left != right)
                    .collect())
            },
        );
        match search {
            Err(Rejection::False(_)) => Ok(false),
            other => other.map(|_| true),
        }
    }
}

/// Distinct maps, numbered in the order in which they came.
#[derive(Default)]
pub struct MapSet {
    pub maps: Vec<TreeMap>,
    by_action: BTreeMap<Vec<usize>, Vec<usize>>,
}

impl MapSet {
    fn key(map: &TreeMap) -> Vec<usize> {
        map.action(64usize.ilog(map.degree.max(2)) as usize)
    }

    pub fn find(&self, map: &TreeMap) -> Checked<Option<usize>> {
        for &known in self.by_action.get(&Self::key(map)).into_iter().flatten() {
            if self.maps[known].equals(map)? {
                return Ok(Some(known));
            }
        }
        Ok(None)
    }

    pub fn add(&mut self, map: TreeMap) -> Checked<usize> {
        if let Some(known) = self.find(&map)? {
            return Ok(known);
        }
        if self.maps.len() > MOST_WORDS / 4 || map.word.len() > 150 {
            return Err(Rejection::TooHard);
        }
        self.by_action
            .entry(Self::key(&map))
            .or_default()
            .push(self.maps.len());
        self.maps.push(map);
        Ok(self.maps.len() - 1)
    }

    /// The starts and all that `next` leads to, with the numbers of what each leads to.
    pub fn closed(
        starts: &[TreeMap],
        next: impl Fn(&TreeMap) -> Vec<TreeMap>,
    ) -> Checked<(Self, Vec<Vec<usize>>)> {
        let (mut set, mut edges) = (Self::default(), Vec::new());
        starts
            .iter()
            .try_for_each(|start| set.add(start.clone()).map(drop))?;
        while let Some(map) = set.maps.get(edges.len()) {
            edges.push(
                next(map)
                    .into_iter()
                    .map(|map| set.add(map))
                    .collect::<Checked<_>>()?,
            );
        }
        Ok((set, edges))
    }
}

pub fn states(maps: &[TreeMap]) -> Checked<Vec<TreeMap>> {
    Ok(MapSet::closed(maps, TreeMap::children)?.0.maps)
}

/// The states that occur at every depth.
pub fn limit_states(maps: &[TreeMap]) -> Checked<Vec<TreeMap>> {
    let (set, edges) = MapSet::closed(maps, TreeMap::children)?;
    let deeper = |level: BTreeSet<usize>, _| {
        level
            .iter()
            .flat_map(|&state| edges[state].clone())
            .collect()
    };
    let deep = (0..edges.len()).fold((0..edges.len()).collect(), deeper);
    Ok(deep
        .into_iter()
        .map(|state| set.maps[state].clone())
        .collect())
}
