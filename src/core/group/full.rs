//! The group of all automorphisms of a tree, and those that a vertex group, a depth or a kind of
//! element cut out of it.

use num_bigint::BigUint;

use super::Group;
use super::verdicts::Cut;
use crate::core::automaton::Growth;
use crate::core::perm::PermGroup;
use crate::core::{Budget, Element, Engine, Letter, Limit, Order, PointMap, Result};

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
    /// The elements of this kind on so many letters.
    pub fn new(degree: usize, filter: Filter) -> Self {
        Self {
            degree,
            vertex_group: PermGroup::symmetric(Letter::all(degree).collect()),
            depth: None,
            filter,
        }
    }

    /// The widest kind of element that it admits.
    pub fn activity(&self) -> Filter {
        self.depth.map_or(self.filter, |_| Filter::Finitary)
    }

    pub fn is_trivial(&self, budget: &Budget) -> Result<bool> {
        Ok(self.depth == Some(0) || self.vertex_group.is_trivial(budget)?)
    }

    /// An element of a second level does not commute with one that moves its letter.
    pub fn is_abelian(&self, budget: &Budget) -> Result<bool> {
        Ok(self.is_trivial(budget)?
            || self.depth == Some(1) && self.vertex_group.is_abelian(budget)?)
    }

    /// The level below which all its elements are trivial, if there is one.
    pub fn finite_depth(&self, budget: &Budget) -> Result<Option<usize>> {
        Ok(if self.is_trivial(budget)? {
            Some(0)
        } else {
            self.depth
        })
    }

    /// Unless the other is trivial, each of its bounds is attained, so it is enough to compare those.
    pub(super) fn holds(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if self.degree != other.degree || other.is_trivial(budget)? {
            return Ok(self.degree == other.degree);
        }
        Ok(other.activity() <= self.activity()
            && other.depth.unwrap_or(usize::MAX) <= self.depth.unwrap_or(usize::MAX)
            && self
                .vertex_group
                .has_subgroup(&other.vertex_group, budget)?)
    }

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
    /// What keeps the element out of the full group, if anything does.
    pub(in crate::core) fn cut_from(
        &mut self,
        full: &FullGroup,
        element: &Element,
    ) -> Result<Option<Cut>> {
        if element.degree() != full.degree || !element.is_invertible() {
            return Ok(Some(Cut::OtherSort));
        }
        if !full.has_all_permutations(self.budget())? {
            let cyclic = Group::new(vec![element.clone()])?;
            let actions = self.vertex_actions(&cyclic)?;
            if !full.vertex_group.contains_all(&actions, self.budget())? {
                return Ok(Some(Cut::VertexAction));
            }
        }
        if full.activity() == Filter::Any {
            return Ok(None);
        }
        if !self.is_finite_state(std::slice::from_ref(element))? {
            return Ok(Some(Cut::NotFiniteState));
        }
        let growth = self.growth(element)?;
        let is_admitted = match growth {
            Growth::Finitary { depth } => full.depth.is_none_or(|most| depth <= most),
            _ if growth.is_bounded() => full.activity() >= Filter::Bounded,
            Growth::Polynomial { .. } => full.activity() >= Filter::Polynomial,
            Growth::Exponential => full.activity() >= Filter::FiniteState,
        };
        Ok((!is_admitted).then_some(Cut::TooActive(growth)))
    }

    /// Generators of the full group's action on the levels down to this one.
    pub(crate) fn full_group_to(&mut self, full: &FullGroup, level: usize) -> Result<Group> {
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
        Group::new(generators)
    }
}
