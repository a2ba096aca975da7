//! How a group sits in its own wreath recursion: branching and Hausdorff dimension.

use num_rational::Ratio;

use super::cosets::CosetTable;
use super::members::FIRST_STEPS;
use super::more;
use super::subgroups::of_table;
use super::verdicts::Branched;
use super::verdicts::Verdicts;
use super::{Group, Semigroup, branch};
use crate::core::perm::{Factorisation, PermGroup, log_of};
use crate::core::{Element, Engine, Letter, Order, PointMap, Result};

/// Why the dimension is what it is.
#[derive(Clone, Debug)]
pub enum Dimension {
    /// The orders of the quotients grow at most exponentially in the level.
    FiniteOrAbelian,
    /// It is `log layer / (degree^level log vertex_group)`, where the layer is the stabiliser of
    /// the level modulo that of the next.
    Layers {
        level: usize,
        degree: usize,
        layer: Factorisation,
        vertex_group: Factorisation,
    },
}

impl Dimension {
    /// `None` if it is irrational.
    pub fn fraction(&self) -> Option<Ratio<usize>> {
        let Self::Layers {
            level,
            degree,
            layer,
            vertex_group,
        } = self
        else {
            return Some(0.into());
        };
        let ratio =
            |(prime, &exponent)| Ratio::new(layer.get(prime).copied().unwrap_or(0), exponent);
        let mut ratios = vertex_group.iter().map(ratio);
        let first = ratios.next()?;
        ratios
            .all(|other| other == first)
            .then(|| first / degree.pow(*level as u32))
    }

    pub fn approximately(&self) -> f64 {
        match self {
            Self::FiniteOrAbelian => 0.0,
            Self::Layers {
                level,
                degree,
                layer,
                vertex_group,
            } => log_of(layer) / log_of(vertex_group) / degree.pow(*level as u32) as f64,
        }
    }
}

/// `log |G_n| / log |W_n|`, where W is the iterated wreath product of the vertex group.
pub fn relative_dimension(
    order: &Factorisation,
    vertex_group: &Factorisation,
    degree: usize,
    level: usize,
) -> Option<f64> {
    let vertices: f64 = (0..level)
        .map(|above| (degree as f64).powi(above as i32))
        .sum();
    Some(log_of(order) / (vertices * log_of(vertex_group))).filter(|ratio| ratio.is_finite())
}

impl Engine {
    /// The verdicts on each generator, put below each letter.
    pub(in crate::core) fn branching(&mut self, group: &Semigroup) -> Result<Verdicts> {
        let mut lowered = Vec::new();
        for generator in &group.generators {
            for letter in Letter::all(group.degree) {
                lowered.push(self.at_vertex(&[letter], generator)?);
            }
        }
        self.memberships(group, &lowered, false)
    }

    pub(in crate::core) fn branched(&mut self, group: &Group) -> Result<Branched> {
        let is_abelian = self.noncommuting_pair(group)?.is_none();
        let (mut steps, mut may_be_finite) = (FIRST_STEPS, true);
        loop {
            if may_be_finite && let Some(size) = self.size_within(group, steps)? {
                match size.finite() {
                    Some(_) => return Ok(Branched::Finite(size)),
                    None if is_abelian => return Ok(Branched::InfiniteAbelian(size)),
                    None => may_be_finite = false,
                }
            }
            let search = |engine: &mut Self| {
                engine.pooled([&group.generators], |pool, [generators]| {
                    branch::search(pool, &generators, steps)
                })
            };
            let found = self.attempt(32 * steps, search).map_err(|error| {
                error.knowing("no branching subgroup of finite index was found".into())
            })?;
            if let Some(branching) = found.flatten() {
                return Ok(Branched::Over(branching));
            }
            steps = more(steps, 2);
        }
    }

    /// A branching subgroup of finite index, or `None` if there is none.
    pub(in crate::core) fn branching_subgroup(&mut self, group: &Group) -> Result<Option<Group>> {
        let table = match self.branched(group)? {
            Branched::Over(branching) => branching.table,
            Branched::Finite(_) => {
                return Group::new(vec![self.one(&group.generators[0])?]).map(Some);
            }
            Branched::InfiniteAbelian(_) => return Ok(None),
        };
        let action = |images: Vec<usize>| {
            PointMap::new(images.into_iter().map(Letter::from_index).collect())
        };
        let table = CosetTable::of_action(
            &table.into_iter().map(action).collect::<Vec<_>>(),
            self.budget(),
        )?;
        self.pooled([&group.generators], |pool, [generators]| {
            let generators = of_table(pool, &generators, &table)?;
            pool.group(&generators).map(Some)
        })
    }

    pub(crate) fn vertex_group_order(&mut self, group: &Group) -> Result<Factorisation> {
        PermGroup::new(self.vertex_actions(group)?).factored_order(self.budget())
    }

    pub(in crate::core) fn hausdorff_dimension(&mut self, group: &Group) -> Result<Dimension> {
        let vertex_group = self.vertex_group_order(group)?;
        if vertex_group.is_empty() {
            return Ok(Dimension::FiniteOrAbelian);
        }
        let level = 256usize.ilog(group.degree).max(1) as usize;
        let order = self
            .level_quotient(group, level)?
            .factored_order(self.budget())?;
        let estimate =
            relative_dimension(&order, &vertex_group, group.degree, level).unwrap_or_default();
        let found = self.proved_dimension(group, vertex_group);
        found.map_err(|error| {
            error.knowing(format!(
                "no theorem was seen to apply; level {level} gives {estimate:.4}"
            ))
        })
    }

    fn proved_dimension(
        &mut self,
        group: &Group,
        vertex_group: Factorisation,
    ) -> Result<Dimension> {
        if self.noncommuting_pair(group)?.is_none() {
            return Ok(Dimension::FiniteOrAbelian);
        }
        // A subgroup of finite index has the dimension of the whole.
        let closure = self.state_closure(group)?.hull()?;
        let mut steps = FIRST_STEPS;
        let branching = loop {
            if self
                .size_within(group, steps)?
                .is_some_and(|size| size.finite().is_some())
            {
                return Ok(Dimension::FiniteOrAbelian);
            }
            let search = |engine: &mut Self| {
                let has_finite_index = closure.generators.len() == group.generators.len()
                    || engine.index(&closure, group)? != Order::Infinite;
                has_finite_index
                    .then(|| engine.branched(&closure))
                    .transpose()
            };
            match self.attempt(256 * steps, search)?.flatten() {
                Some(Branched::Over(branching)) => break branching,
                Some(Branched::Finite(_)) => return Ok(Dimension::FiniteOrAbelian),
                _ => {}
            }
            steps = more(steps, 8);
        };
        let seeds: Vec<Element> = branching.seeds.into_iter().map(|(seed, _)| seed).collect();
        let (level, _) = self.pooled(
            [&closure.generators, &seeds],
            |pool, [generators, seeds]| branch::settling_level(pool, &generators, &seeds),
        )?;
        let above = self
            .level_quotient(&closure, level)?
            .factored_order(self.budget())?;
        let mut layer = self
            .level_quotient(&closure, level + 1)?
            .factored_order(self.budget())?;
        layer
            .iter_mut()
            .for_each(|(prime, exponent)| *exponent -= above.get(prime).unwrap_or(&0));
        layer.retain(|_, exponent| *exponent > 0);
        Ok(Dimension::Layers {
            level,
            degree: group.degree,
            layer,
            vertex_group,
        })
    }
}
