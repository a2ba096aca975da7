//! Cores, and factor groups as groups of permutations.

use rustc_hash::FxHashMap;

use super::group::PermGroup;
use crate::core::{Budget, Letter, Limit, PointMap, Result, invalid};

impl PermGroup {
    /// The largest subgroup of the other that this one normalises.
    pub fn core(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let mut core = other.clone();
        while !self.normalises(&core, budget)? {
            for generator in self.generators(budget)? {
                core = core.intersection(&core.conjugate(generator, budget)?, budget)?;
            }
        }
        Ok(core)
    }

    /// The images of the generators in a faithful action of the factor group.
    ///
    /// The cosets of the kernel itself may be far too many. So it acts on those of the kernel times
    /// the stabilisers of a few points, side by side, until nothing else acts trivially.
    pub fn images_in_factor(&self, kernel: &Self, budget: &Budget) -> Result<Vec<PointMap>> {
        if !self.has_subgroup(kernel, budget)? || !self.normalises(kernel, budget)? {
            invalid!("the second group is not a normal subgroup of the first");
        }
        let generators = self.generators(budget)?;
        if kernel.is_trivial(budget)? {
            return Ok(generators.to_vec());
        }
        let (mut images, mut unseen) = (vec![Vec::new(); generators.len()], self.clone());
        while !kernel.has_subgroup(&unseen, budget)? {
            let subgroup = self.subgroup_without(&unseen, kernel, budget)?;
            let cosets = self.right_transversal(&subgroup, budget)?;
            let offset = images[0].len();
            Limit::LETTERS.check(offset + cosets.len())?;
            let numbers: FxHashMap<&PointMap, usize> = cosets.iter().zip(offset..).collect();
            for (generator, images) in generators.iter().zip(&mut images) {
                for coset in &cosets {
                    let image = subgroup.least_in_coset(&coset.then(generator), budget)?;
                    images.push(Letter::from_index(numbers[&image]));
                }
            }
            unseen = self.core(&unseen.intersection(&subgroup, budget)?, budget)?;
        }
        Ok(images.into_iter().map(PointMap::new).collect())
    }

    /// A large subgroup that holds the kernel, but not all of `unseen`.
    fn subgroup_without(&self, unseen: &Self, kernel: &Self, budget: &Budget) -> Result<Self> {
        let (mut stabiliser, mut fixing) = (self.clone(), unseen.clone());
        loop {
            let subgroup = kernel.closure(stabiliser.generators(budget)?, budget)?;
            if !subgroup.has_subgroup(unseen, budget)? {
                return Ok(subgroup);
            }
            // `unseen` is larger than the kernel, and is the kernel times `fixing`, so that moves a point.
            let point = [fixing.moved_points(budget)?[0]];
            stabiliser = stabiliser.tuple_stabiliser(&point, budget)?;
            fixing = fixing.tuple_stabiliser(&point, budget)?;
        }
    }
}
