//! The finite groups and monoids by which a group acts on the levels of the tree.

use super::Semigroup;
use crate::core::perm::PermGroup;
use crate::core::{Element, Engine, Letter, Limit, PointMap, Result};

const POINTS: Limit = Limit::new(1 << 24, "points");

impl Engine {
    /// The action of each generator on the vertices of a level.
    pub(crate) fn actions_on(&mut self, group: &Semigroup, level: usize) -> Result<Vec<PointMap>> {
        let size = crate::core::checked_level(group.degree, level, POINTS)?;
        self.budget()
            .reserve::<Letter>(size * group.generators.len())?;
        let actions = group.generators.iter().map(|g| self.action_on(g, level));
        actions.collect()
    }

    pub(crate) fn action_on(&mut self, element: &Element, level: usize) -> Result<PointMap> {
        self.activity(element, level).map(PointMap::new)
    }

    /// The group of permutations of a level, with one generator for each of the group's.
    pub(crate) fn level_quotient(&mut self, group: &Semigroup, level: usize) -> Result<PermGroup> {
        self.actions_on(group.require_inverses()?, level)
            .map(PermGroup::new)
    }

    /// The actions on the letters of all states of the generators.
    pub(crate) fn vertex_actions(&mut self, group: &Semigroup) -> Result<Vec<PointMap>> {
        let closure = self.state_closure(group)?;
        self.actions_on(&closure, 1)
    }
}
