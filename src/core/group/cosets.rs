//! The action of a group on the cosets of a subgroup, and the generators that it gives for that.

use rustc_hash::FxHashMap;

use super::cayley::{Cayley, Spelt, inverted, to_word};
use super::pool::Pool;
use crate::core::perm::PermGroup;
use crate::core::rewrite::ClassId;
use crate::core::{Budget, Kind, Limit, PointMap, Result};

pub const COSETS: Limit = Limit::new(1 << 20, "cosets in one step");

/// Coset 0 is the subgroup, and the others are numbered breadth first.
pub struct CosetTable {
    /// Twice the number of generators.
    width: usize,
    /// The image of each coset under each generator and its inverse.
    images: Vec<usize>,
    /// The cell by which each coset but the first was reached.
    arrivals: Vec<usize>,
}

impl CosetTable {
    /// The orbit of a point, where `act` applies the letter with a signed index.
    pub fn of_orbit<T: Clone + Eq + std::hash::Hash>(
        start: T,
        generators: usize,
        budget: &Budget,
        mut act: impl FnMut(&T, usize) -> Result<T>,
    ) -> Result<Self> {
        let mut table = Self {
            width: 2 * generators,
            images: Vec::new(),
            arrivals: vec![0],
        };
        let mut numbers = FxHashMap::from_iter([(start.clone(), 0)]);
        let mut pending = std::collections::VecDeque::from([start]);
        while let Some(point) = pending.pop_front() {
            budget.report(numbers.len(), "cosets");
            for letter in 0..table.width {
                budget.tick(8)?;
                let image = act(&point, letter)?;
                let number = *numbers.entry(image).or_insert_with_key(|image| {
                    pending.push_back(image.clone());
                    table.arrivals.push(table.images.len());
                    table.arrivals.len() - 1
                });
                table.images.push(number);
            }
            COSETS.check(table.len())?;
        }
        Ok(table)
    }

    /// The cosets of the stabiliser of the first point, under one permutation for each generator.
    pub fn of_action(actions: &[PointMap], budget: &Budget) -> Result<Self> {
        let letters = signed(actions);
        Self::of_orbit(
            crate::core::Letter(0),
            actions.len(),
            budget,
            |&point, letter| Ok(letters[letter].image(point)),
        )
    }

    /// The cosets of a subgroup of the group that the permutations generate.
    pub fn of_subgroup(
        actions: &[PointMap],
        subgroup: &PermGroup,
        budget: &Budget,
    ) -> Result<Self> {
        let letters = signed(actions);
        let is_trivial = subgroup.is_trivial(budget)?;
        Self::of_orbit(
            PointMap::default(),
            actions.len(),
            budget,
            |least, letter| {
                budget.tick(least.degree())?;
                let product = least.then(&letters[letter]);
                if is_trivial {
                    Ok(product)
                } else {
                    subgroup.least_in_coset(&product, budget)
                }
            },
        )
    }

    pub fn len(&self) -> usize {
        self.arrivals.len()
    }

    fn image(&self, coset: usize, letter: usize) -> usize {
        self.images[coset * self.width + letter]
    }

    /// A shortest word in the coset.
    pub fn representative(&self, mut coset: usize) -> Spelt {
        let mut word = Vec::new();
        while coset > 0 {
            word.push(self.arrivals[coset] % self.width);
            coset = self.arrivals[coset] / self.width;
        }
        word.reverse();
        word
    }

    /// Schreier's generators of the subgroup, but for those that short relators give from the others.
    pub fn schreier_generators(
        &self,
        pool: &mut Pool,
        generators: &[ClassId],
    ) -> Result<Vec<ClassId>> {
        let budget = pool.budget();
        let mut cayley = Cayley::new(pool, Kind::Group, generators)?;
        cayley.grow_for(pool, (self.len() as u64 * 2048).clamp(1 << 13, 1 << 22))?;
        let mut edges = KnownEdges::new(self, cayley.first_relators(600));
        for &cell in &self.arrivals[1..] {
            edges.learn(cell);
        }
        let mut found = Vec::new();
        for cell in 0..self.images.len() {
            edges.deduce(budget)?;
            if edges.learn(cell) {
                let (coset, letter) = (cell / self.width, cell % self.width);
                let word = [
                    self.representative(coset),
                    vec![letter],
                    inverted(&self.representative(self.images[cell])),
                ];
                found.push(pool.evaluate(&to_word(&word.concat())?, generators)?);
            }
        }
        pool.tidied(found)
    }
}

fn signed(actions: &[PointMap]) -> Vec<PointMap> {
    actions
        .iter()
        .flat_map(|action| [action.clone(), action.inverse()])
        .collect()
}

/// The edges whose Schreier generators are products of those kept so far. A relator that passes
/// just one other edge, and that once, adds it.
struct KnownEdges<'a> {
    table: &'a CosetTable,
    is_known: Vec<bool>,
    fresh: Vec<usize>,
    /// For each letter, the rotations of the relators and their inverses that start with it.
    rotations: Vec<Vec<Spelt>>,
}

impl<'a> KnownEdges<'a> {
    fn new(table: &'a CosetTable, relators: &[Spelt]) -> Self {
        let mut rotations = vec![Vec::new(); table.width];
        for relator in relators
            .iter()
            .flat_map(|relator| [relator.clone(), inverted(relator)])
        {
            for turn in 0..relator.len() {
                rotations[relator[turn]].push([&relator[turn..], &relator[..turn]].concat());
            }
        }
        for list in &mut rotations {
            list.sort_unstable();
            list.dedup();
        }
        Self {
            table,
            is_known: vec![false; table.images.len()],
            fresh: Vec::new(),
            rotations,
        }
    }

    /// Tells whether the edge is new.
    fn learn(&mut self, cell: usize) -> bool {
        let back = self.table.images[cell] * self.table.width + ((cell % self.table.width) ^ 1);
        let is_new = !self.is_known[cell];
        (self.is_known[cell], self.is_known[back]) = (true, true);
        self.fresh.extend(is_new.then_some(cell));
        is_new
    }

    fn deduce(&mut self, budget: &Budget) -> Result<()> {
        let (table, width) = (self.table, self.table.width);
        while let Some(cell) = self.fresh.pop() {
            for at in 0..self.rotations[cell % width].len() {
                budget.tick(4)?;
                let cells =
                    self.rotations[cell % width][at]
                        .iter()
                        .scan(cell / width, |coset, &letter| {
                            Some(
                                std::mem::replace(coset, table.image(*coset, letter)) * width
                                    + letter,
                            )
                        });
                let mut unknown = cells.filter(|&cell| !self.is_known[cell]);
                if let (Some(only), None) = (unknown.next(), unknown.next()) {
                    self.learn(only);
                }
            }
        }
        Ok(())
    }
}
