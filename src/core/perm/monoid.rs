//! Monoids and semigroups of transformations, which are known by listing them.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::group::filled;
use crate::core::{Budget, PointMap, Result};

#[derive(Debug)]
pub struct MapMonoid {
    generators: Vec<PointMap>,
    is_semigroup: bool,
    elements: OnceLock<Vec<PointMap>>,
}

impl MapMonoid {
    pub fn new(generators: Vec<PointMap>) -> Self {
        Self {
            generators,
            is_semigroup: false,
            elements: OnceLock::new(),
        }
    }

    /// It has the identity only if that is a product of the generators.
    pub fn semigroup(generators: Vec<PointMap>) -> Self {
        Self {
            is_semigroup: true,
            ..Self::new(generators)
        }
    }

    pub fn is_semigroup(&self) -> bool {
        self.is_semigroup
    }

    pub fn generators(&self) -> &[PointMap] {
        &self.generators
    }

    pub fn is_abelian(&self, budget: &Budget) -> Result<bool> {
        for (at, left) in self.generators.iter().enumerate() {
            budget.tick(at * left.degree() + 1)?;
            if self.generators[..at]
                .iter()
                .any(|right| left.then(right) != right.then(left))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// In ascending order.
    pub fn elements(&self, budget: &Budget) -> Result<&[PointMap]> {
        let elements = filled(&self.elements, || {
            let mut seen = FxHashSet::default();
            let mut pending = self.generators.clone();
            pending.extend((!self.is_semigroup).then(PointMap::default));
            while let Some(element) = pending.pop() {
                budget.tick(2 * element.degree() + 8)?;
                if !seen.contains(&element) {
                    pending.extend(self.generators.iter().map(|g| element.then(g)));
                    seen.insert(element);
                    budget.report(seen.len(), "elements");
                }
            }
            let mut elements: Vec<PointMap> = seen.into_iter().collect();
            elements.sort_unstable();
            Ok(elements)
        })?;
        Ok(elements)
    }
}
