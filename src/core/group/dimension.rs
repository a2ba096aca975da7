//! Hausdorff dimension: how fast the quotients on levels grow, exactly.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};

use super::abelian::{Ascent, Spanning};
use super::cosets::CosetTable;
use super::lattice::Lattice;
use super::members::FIRST_STEPS;
use super::verdicts::{Branching, Defects, DerivedBranching, Dimension, Thin};
use super::{Group, branch, more};
use crate::core::basics::counts::multiplicity;
use crate::core::perm::{Factorisation, PermGroup, log_of};
use crate::core::{Budget, Element, Engine, Order, Result};

fn exponent(number: &Factorisation, prime: usize) -> usize {
    number.get(&prime).copied().unwrap_or(0)
}

/// The number with these exponents of the primes of the vertex group, which are all that a level has.
fn over_primes(vertex_group: &Factorisation, exponent: impl Fn(usize) -> usize) -> Factorisation {
    let powers = vertex_group.keys().map(|&prime| (prime, exponent(prime)));
    powers.filter(|&(_, exponent)| exponent > 0).collect()
}

fn whole(number: usize) -> BigRational {
    BigInt::from(number).into()
}

impl Defects {
    /// The limit of `(d - 1) / d^n` times the exponent of the prime on level n.
    fn weight(&self, prime: usize) -> BigRational {
        let degree = whole(self.branching.section.cover.group.degree);
        let shrunk = |level: usize| Pow::pow(degree.recip(), level);
        let of = |number| whole(exponent(number, prime));
        let (ratio, less_one) = (shrunk(self.period), &degree - whole(1));
        let series = (whole(1) - &ratio).recip();
        let mut sum = (of(&self.order) + of(&self.vertex_group) / &less_one) * shrunk(self.level);
        for (at, defect) in self.defects.iter().enumerate() {
            let mut lost = of(defect);
            if at + self.period >= self.defects.len() {
                lost = (lost + of(&self.factor) * &ratio * &series) * &series;
            }
            sum -= lost * shrunk(self.level + at + 1);
        }
        sum * less_one
    }
}

impl Dimension {
    /// For each prime of the vertex group: it, its exponent there, and its share of the growth.
    fn shares(&self) -> Vec<(usize, usize, BigRational)> {
        let each = |vertex_group: &Factorisation, weight: &dyn Fn(usize) -> BigRational| {
            let share = |(&prime, &exponent)| (prime, exponent, weight(prime));
            vertex_group.iter().map(share).collect()
        };
        match self {
            Self::Finite(_) | Self::Thin(_) => Vec::new(),
            Self::Layers {
                level,
                degree,
                layer,
                vertex_group,
            } => each(vertex_group, &|prime| {
                whole(exponent(layer, prime)) / Pow::pow(whole(*degree), *level)
            }),
            Self::Recurring(defects) => each(&defects.vertex_group, &|prime| defects.weight(prime)),
        }
    }

    /// `None` if it is irrational.
    pub fn fraction(&self) -> Option<BigRational> {
        let shares = self.shares().into_iter();
        let mut ratios = shares.map(|(_, exponent, weight)| weight / whole(exponent));
        let first = ratios.next().unwrap_or_else(BigRational::zero);
        ratios.all(|other| other == first).then_some(first)
    }

    pub fn approximately(&self) -> f64 {
        let (mut growth, mut most) = (0.0, f64::MIN_POSITIVE);
        for (prime, exponent, weight) in self.shares() {
            growth += weight.to_f64().unwrap_or_default() * (prime as f64).ln();
            most += exponent as f64 * (prime as f64).ln();
        }
        growth / most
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

/// The vectors of the stabilisers of successive levels, as far as one that is a multiple of an
/// earlier one for good. Gives those before it, the period, and the factor of the defects.
fn until_scaled(
    ascent: &Ascent,
    relators: &Lattice,
    first: Lattice,
    budget: &Budget,
) -> Result<(Vec<Lattice>, usize, BigUint)> {
    let torsion = ascent.closure(relators, budget)?.saturation(budget)?;
    let mut lattices = vec![first];
    loop {
        let next = ascent.above(&lattices[lattices.len() - 1], budget)?;
        for (period, earlier) in (1..).zip(lattices.iter().rev()) {
            if let Some(factor) = scaling(ascent, &torsion, [earlier, &next], budget)? {
                return Ok((lattices, period, factor));
            }
        }
        lattices.push(next);
    }
}

/// If the later lattice is `q` times the earlier, up to torsion that stays, and the ascent keeps
/// that so, the power of `q` by which the defects grow.
fn scaling(
    ascent: &Ascent,
    torsion: &Lattice,
    [earlier, later]: [&Lattice; 2],
    budget: &Budget,
) -> Result<Option<BigUint>> {
    if earlier == later {
        return Ok(Some(1u8.into()));
    }
    let (Order::Finite(before), Order::Finite(after), rank @ 1..) =
        (earlier.index(), later.index(), torsion.corank())
    else {
        return Ok(None);
    };
    let scale = (after / before).nth_root(rank as u32);
    let floor = torsion.intersection(earlier, budget)?;
    let Some(factor) = scale.to_i128() else {
        return Ok(None);
    };
    if earlier.times(factor, budget)?.sum(&floor, budget)? != *later
        || ascent.above(&floor, budget)? != floor
    {
        return Ok(None);
    }
    let (states, wider) = (
        ascent.states(&floor, budget)?,
        ascent.states(earlier, budget)?,
    );
    let is_torsion_free = states.saturation(budget)?.intersection(&wider, budget)? == states;
    Ok(is_torsion_free.then(|| Pow::pow(scale, states.corank())))
}

impl Engine {
    pub(crate) fn vertex_group_order(&mut self, group: &Group) -> Result<Factorisation> {
        PermGroup::new(self.vertex_actions(group)?).factored_order(self.budget())
    }

    pub(in crate::core) fn hausdorff_dimension(&mut self, group: &Group) -> Result<Dimension> {
        let vertex_group = self.vertex_group_order(group)?;
        if vertex_group.is_empty() {
            return Ok(Dimension::Thin(Thin::Abelian(0)));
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
        let closure = self.state_closure(group)?.hull()?;
        let (mut steps, mut is_infinite) = (FIRST_STEPS, false);
        // A subgroup of finite index has the dimension of the whole.
        let mut has_finite_index = closure.generators.len() == group.generators.len();
        // A group that may map onto Z is seldom branched, so the other search gets most of the steps.
        let cover = self.cover(&closure, FIRST_STEPS)?;
        let own = self.presented(&cover, CosetTable::single(cover.letters()), FIRST_STEPS)?;
        let [finite_share, derived_share] = match own.is_some_and(|own| own.known.corank() > 0) {
            true => [1, 4],
            false => [4, 1],
        };
        loop {
            if !is_infinite && let Some(size) = self.size_within(group, steps)? {
                match size.finite() {
                    Some(_) => return Ok(Dimension::Finite(size)),
                    None => is_infinite = true,
                }
            }
            if let Some(thin) = self.thin_within(group, steps)? {
                return Ok(Dimension::Thin(thin));
            }
            if !has_finite_index {
                let index = self.attempt(64 * steps, |engine| engine.index(&closure, group))?;
                has_finite_index = matches!(index, Some(Order::Finite(_)));
            }
            if has_finite_index {
                if let Some(branching) =
                    self.branching_within(&closure, steps / 4 * finite_share)?
                {
                    return self.by_layers(&closure, branching, vertex_group);
                }
                if let Some(branching) =
                    self.derived_branching(&closure, steps / 4 * derived_share)?
                    && let Some(defects) = self.seek(32 * steps, |engine| {
                        engine.defects(branching, &vertex_group)
                    })?
                {
                    return Ok(Dimension::Recurring(Box::new(defects)));
                }
            }
            steps = more(steps, 2);
        }
    }

    fn order_on(&mut self, group: &Group, level: usize) -> Result<Factorisation> {
        self.level_quotient(group, level)?
            .factored_order(self.budget())
    }

    fn by_layers(
        &mut self,
        group: &Group,
        branching: Branching,
        vertex_group: Factorisation,
    ) -> Result<Dimension> {
        let seeds: Vec<Element> = branching.seeds.into_iter().map(|(seed, _)| seed).collect();
        let (level, _) = self
            .pooled([&group.generators, &seeds], |pool, [generators, seeds]| {
                branch::settling_level(pool, &generators, &seeds)
            })?;
        let (above, below) = (
            self.order_on(group, level)?,
            self.order_on(group, level + 1)?,
        );
        Ok(Dimension::Layers {
            level,
            degree: group.degree,
            layer: over_primes(&vertex_group, |prime| {
                exponent(&below, prime) - exponent(&above, prime)
            }),
            vertex_group,
        })
    }

    fn defects(
        &mut self,
        branching: DerivedBranching,
        vertex_group: &Factorisation,
    ) -> Result<Option<Defects>> {
        let section = branching.section.clone();
        let group = &section.cover.group;
        // The recurrence starts where the subgroup holds the stabiliser.
        let mut level = 1;
        while self.index_of_words(&section.cover, &Spanning::Of(&section.generators), level)?
            < section.table.len().into()
        {
            level += 1;
        }
        let (order, below) = (
            self.order_on(group, level)?,
            self.order_on(group, level + 1)?,
        );
        let first = self.fixing_level(&section, level)?;
        let budget = self.budget();
        let Some(ascent) = Ascent::new(&section, budget)? else {
            return Ok(None);
        };
        let (lattices, period, factor) = until_scaled(&ascent, &section.known, first, budget)?;
        let mut indices = Vec::new();
        for lattice in &lattices {
            let Order::Finite(index) = ascent.states(lattice, budget)?.index() else {
                return Ok(None);
            };
            indices.push(index);
        }
        // The lattices give the defects up to a constant, which the first two orders show.
        let defect = |index| {
            over_primes(vertex_group, |prime| {
                let most = exponent(vertex_group, prime) + group.degree * exponent(&order, prime);
                most - exponent(&below, prime) + multiplicity(index, prime)
                    - multiplicity(&indices[0], prime)
            })
        };
        Ok(Some(Defects {
            defects: indices.iter().map(defect).collect(),
            factor: over_primes(vertex_group, |prime| multiplicity(&factor, prime)),
            vertex_group: vertex_group.clone(),
            branching,
            level,
            order,
            period,
        }))
    }
}
