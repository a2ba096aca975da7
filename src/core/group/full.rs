//! The group of all automorphisms of a tree, and those that a vertex group, a depth or a kind of
//! element cut out of it.

use num_bigint::BigUint;

use super::Semigroup;
use crate::core::automaton::Growth;
use crate::core::perm::PermGroup;
use crate::core::{Budget, Element, Engine, Kind, Letter, Limit, Order, PointMap, Result};

/// A kind of element. Each holds those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Filter {
    Finitary,
    Bounded,
    Polynomial,
    FiniteState,
    Any,
}

impl Filter {
    pub const ALL: [Self; 5] = [
        Self::Finitary,
        Self::Bounded,
        Self::Polynomial,
        Self::FiniteState,
        Self::Any,
    ];
}

#[derive(Clone, Debug)]
pub struct FullGroup {
    pub degree: usize,
    /// Every state permutes the letters as some element of this does.
    pub vertex_group: PermGroup,
    /// All states on this level are trivial.
    pub depth: Option<usize>,
    pub filter: Filter,
}

impl FullGroup {
    pub fn has_all_permutations(&self, budget: &Budget) -> Result<bool> {
        let all = PermGroup::symmetric(Letter::all(self.degree).collect());
        Ok(self.vertex_group.factored_order(budget)? == all.factored_order(budget)?)
    }

    pub fn size(&self, budget: &Budget) -> Result<Order> {
        const BITS: Limit = Limit::new(1 << 22, "bits in the order of a group");
        let local = self.vertex_group.order(budget)?;
        let Some(depth) = self.depth.filter(|_| local.bits() > 1) else {
            return Ok(if local.bits() > 1 {
                Order::Infinite
            } else {
                Order::Finite(local)
            });
        };
        let vertices =
            (crate::core::basics::limits::level_size(self.degree, depth)? - 1) / (self.degree - 1);
        BITS.check(vertices * (local.bits() as usize - 1))?;
        Ok(Order::Finite(BigUint::pow(&local, vertices as u32)))
    }
}

impl Engine {
    pub(crate) fn is_in_full_group(&mut self, full: &FullGroup, element: &Element) -> Result<bool> {
        if element.degree() != full.degree || !element.is_invertible() {
            return Ok(false);
        }
        if !full.has_all_permutations(self.budget())? {
            let actions =
                self.vertex_actions(&Semigroup::new(Kind::Group, vec![element.clone()])?)?;
            if !full.vertex_group.contains_all(&actions, self.budget())? {
                return Ok(false);
            }
        }
        if full.filter == Filter::Any && full.depth.is_none() {
            return Ok(true);
        }
        if !self.is_finite_state(std::slice::from_ref(element))? {
            return Ok(false);
        }
        Ok(match self.growth(element)? {
            Growth::Finitary { depth } => full.depth.is_none_or(|most| depth <= most),
            _ if full.depth.is_some() => false,
            growth if growth.is_bounded() => full.filter >= Filter::Bounded,
            Growth::Polynomial { .. } => full.filter >= Filter::Polynomial,
            Growth::Exponential => full.filter >= Filter::FiniteState,
        })
    }

    /// Generators of the full group's action on the levels down to this one.
    pub(crate) fn full_group_to(&mut self, full: &FullGroup, level: usize) -> Result<Semigroup> {
        let one =
            crate::core::Machine::from_automaton(&crate::core::Automaton::identity(full.degree))
                .element(crate::core::Automaton::ROOT);
        let perms = full.vertex_group.generators(self.budget())?.to_vec();
        let firsts = crate::core::map::orbit_firsts(&perms, full.degree);
        let rooted = |perm: &PointMap| {
            self.compose(
                &vec![one.clone(); full.degree],
                &perm.images(full.degree).collect::<Vec<_>>(),
            )
        };
        let mut layer = perms.iter().map(rooted).collect::<Result<Vec<_>>>()?;
        let mut generators = Vec::new();
        let level = full.depth.map_or(level, |depth| depth.min(level));
        crate::core::basics::limits::level_size(full.degree, level)?;
        for _ in 0..level {
            let above = std::mem::take(&mut layer);
            for (&letter, element) in firsts
                .iter()
                .flat_map(|letter| above.iter().map(move |element| (letter, element)))
            {
                layer.push(self.at_vertex(&[letter], element)?);
            }
            generators.extend(above);
        }
        generators.extend(generators.is_empty().then_some(one));
        Semigroup::new(Kind::Group, generators)
    }
}
