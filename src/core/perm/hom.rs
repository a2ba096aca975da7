//! Homomorphisms between groups of permutations, through their graphs.

use std::sync::OnceLock;

use super::chain::Chain;
use super::group::{PermGroup, filled};
use crate::core::{Budget, Letter, PointMap, Result};

/// The group of the pairs of an element and its image, on the points of both side by side.
#[derive(Debug)]
pub struct PermHom {
    graph: PermGroup,
    /// The points of the source, and those of the range.
    sides: [std::ops::Range<usize>; 2],
    /// For each side, a chain whose base begins with it.
    chains: [OnceLock<Chain>; 2],
}

const SOURCE: usize = 0;
const RANGE: usize = 1;

impl PermHom {
    /// Nothing is checked yet: see `is_defined_on`.
    pub fn new(generators: &[PointMap], images: &[PointMap]) -> Self {
        let degree = |perms: &[PointMap]| perms.iter().map(PointMap::degree).max().unwrap_or(0);
        let (left, right) = (degree(generators), degree(images));
        let pair = |(generator, image): (&PointMap, &PointMap)| {
            let shifted = image
                .images(right)
                .map(|p| Letter::from_index(left + p.index()));
            PointMap::new(generator.images(left).chain(shifted).collect())
        };
        Self {
            graph: PermGroup::new(generators.iter().zip(images).map(pair).collect()),
            sides: [0..left, left..left + right],
            chains: Default::default(),
        }
    }

    /// Whether the images define a homomorphism on the group that the generators generate.
    pub fn is_defined_on(&self, source: &PermGroup, budget: &Budget) -> Result<bool> {
        Ok(self.graph.factored_order(budget)? == source.factored_order(budget)?)
    }

    fn chain(&self, side: usize, budget: &Budget) -> Result<&Chain> {
        let first: Vec<usize> = self.sides[side].clone().collect();
        let size = self.sides[RANGE].end;
        filled(&self.chains[side], || {
            self.graph.chain_from(&first, size, budget)
        })
    }

    fn part(&self, pair: &super::dense::Dense, side: usize) -> PointMap {
        let points = self.sides[side].clone();
        let images = points.clone().map(|point| pair.image(point) - points.start);
        PointMap::new(images.map(Letter::from_index).collect())
    }

    /// The other half of a pair that has this permutation on the given side.
    fn partner(&self, perm: &PointMap, side: usize, budget: &Budget) -> Result<Option<PointMap>> {
        let points = &self.sides[side];
        if perm.degree() > points.len() {
            return Ok(None);
        }
        let images = perm.images(points.len()).map(|p| p.index() + points.start);
        let pair = self.chain(side, budget)?.mapping_base_to(images, budget)?;
        Ok(pair.map(|pair| self.part(&pair, 1 - side)))
    }

    /// `None` outside the source.
    pub fn image(&self, perm: &PointMap, budget: &Budget) -> Result<Option<PointMap>> {
        self.partner(perm, SOURCE, budget)
    }

    /// `None` outside the image.
    pub fn preimage(&self, perm: &PointMap, budget: &Budget) -> Result<Option<PointMap>> {
        self.partner(perm, RANGE, budget)
    }

    pub fn kernel(&self, budget: &Budget) -> Result<PermGroup> {
        let pairs = self
            .chain(RANGE, budget)?
            .stabiliser(self.sides[RANGE].len());
        let kernel = PermGroup::new(pairs.map(|pair| self.part(pair, SOURCE)).collect());
        Ok(PermGroup::found(kernel.layers(budget)?.clone()))
    }
}
