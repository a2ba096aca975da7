//! Monoids of transformations, which are known by listing them.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::group::filled;
use crate::core::{Budget, PointMap, Result};

#[derive(Debug)]
pub struct MapMonoid {
    generators: Vec<PointMap>,
    elements: OnceLock<Vec<PointMap>>,
}

impl MapMonoid {
    pub fn new(generators: Vec<PointMap>) -> Self {
        Self {
            generators,
            elements: OnceLock::new(),
        }
    }

    pub fn generators(&self) -> &[PointMap] {
        &self.generators
    }

    /// In ascending order.
    pub fn elements(&self, budget: &Budget) -> Result<&[PointMap]> {
        let elements = filled(&self.elements, || {
            let mut seen = FxHashSet::default();
            let mut pending = vec![PointMap::default()];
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
