//! Conjugacy classes, and the exponent.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::dense::Dense;
use super::flag::{Elimination, Gauge};
use super::group::PermGroup;
use super::layers::Layers;
use super::search::{Stabilised, stabiliser, transporter, upwards};
use super::vertices::Vertices;
use crate::core::{Budget, PointMap, Result};

/// A group with at most so many places in all its elements is split into classes by listing it.
const SMALL: usize = 1 << 20;

/// A representative of each class, with the size of the class.
type Classes = Vec<(PointMap, BigUint)>;

impl PermGroup {
    /// The identity's class comes first.
    pub fn conjugacy_classes(&self, budget: &Budget) -> Result<Classes> {
        let layers = self.layers(budget)?;
        if self.order(budget)? * layers.frame.size() <= SMALL.into() {
            return self.classes_by_listing(budget);
        }
        match layers.frame.prime() {
            Some(prime) => classes_of_p_group(layers, prime, budget),
            None => self.classes_by_walking(budget),
        }
    }

    pub(super) fn classes_by_listing(&self, budget: &Budget) -> Result<Classes> {
        let mut seen = FxHashSet::default();
        let mut classes = Vec::new();
        for element in self.elements(budget)? {
            if !seen.contains(&element) {
                let class = self.conjugates(&element, budget)?;
                classes.push((element, class.len().into()));
                seen.extend(class);
            }
        }
        Ok(classes)
    }

    /// The conjugates of a permutation under the group, in ascending order.
    pub fn conjugates(&self, perm: &PointMap, budget: &Budget) -> Result<Vec<PointMap>> {
        let size = self.degree(budget)?.max(perm.degree());
        let generators = self.generators(budget)?.iter();
        let generators: Vec<Dense> = generators.map(|g| Dense::from_map(g, size)).collect();
        let mut pending = vec![Dense::from_map(perm, size)];
        let mut class = std::collections::BTreeSet::new();
        while let Some(element) = pending.pop() {
            budget.tick(4 * size + 8)?;
            if class.insert(element.to_map()) {
                pending.extend(generators.iter().map(|by| element.conjugate(by)));
            }
        }
        Ok(class.into_iter().collect())
    }

    /// Steps from an element to a random one of its centraliser, which in the long run visits all
    /// classes equally often. The list is complete when the sizes add up to the order.
    pub(super) fn classes_by_walking(&self, budget: &Budget) -> Result<Classes> {
        let (layers, order) = (self.layers(budget)?, self.order(budget)?);
        let vertices = Vertices::of(&layers.frame);
        let mut random = fastrand::Rng::with_seed(0);
        let mut known = FxHashMap::<Vec<u64>, Vec<(Stabilised, Self)>>::default();
        let (mut classes, mut covered) = (Vec::new(), BigUint::ZERO);
        let mut element = Dense::identity(layers.frame.size());
        while covered < order {
            let perm = layers.frame.leave(&element);
            let object = Stabilised::Element(element);
            let alike = known
                .entry(vertices.census(object.on(&vertices).1))
                .or_default();
            let mut found = None;
            for (other, centraliser) in alike.iter() {
                if budget
                    .aside(|| transporter(layers, &object, other, budget))?
                    .is_some()
                {
                    found = Some(centraliser.clone());
                    break;
                }
            }
            let centraliser = match found {
                Some(centraliser) => centraliser,
                None => {
                    let centraliser = budget.aside(|| stabiliser(layers, &object, budget))?;
                    let size = &order / centraliser.order(budget)?;
                    covered += &size;
                    classes.push((perm, size));
                    budget.report(classes.len(), "conjugacy classes");
                    alike.push((object, centraliser.clone()));
                    centraliser
                }
            };
            element = centraliser.layers(budget)?.random(&mut random, budget)?;
        }
        Ok(classes)
    }

    /// The least common multiple of the orders of the elements.
    pub fn exponent(&self, budget: &Budget) -> Result<BigUint> {
        let lcm = |orders: &mut dyn Iterator<Item = BigUint>| {
            orders.fold(BigUint::from(1u8), |multiple, order| multiple.lcm(&order))
        };
        if self.is_abelian(budget)? {
            return Ok(lcm(&mut self
                .generators(budget)?
                .iter()
                .map(PointMap::period)));
        }
        // A cycle on the leaves is as long as a product of one cycle at a vertex of each level.
        let mut of_orbits = BTreeMap::<usize, BigUint>::new();
        for stage in &self.frame(budget)?.stages {
            *of_orbits.entry(stage.places.start).or_insert(1u8.into()) *=
                stage.group.exponent(stage.arity);
        }
        let bound = lcm(&mut of_orbits.into_values()).gcd(&self.order(budget)?);
        let mut random = fastrand::Rng::with_seed(0);
        let mut reached = BigUint::from(1u8);
        for _ in 0..64 + 16 * self.degree(budget)?.min(1 << 10) {
            reached = reached.lcm(&self.random(&mut random, budget)?.period());
            if reached == bound {
                return Ok(reached);
            }
        }
        let classes = self.conjugacy_classes(budget)?;
        Ok(lcm(&mut classes
            .iter()
            .map(|(element, _)| element.period())))
    }
}

/// Goes down a central series. Where the centraliser so far moves an element within its coset of
/// the next term, the class stays one class; elsewhere it splits into p.
pub(super) fn classes_of_p_group(group: &Layers, prime: usize, budget: &Budget) -> Result<Classes> {
    let mut gauge = Gauge::new(&group.frame, prime);
    let depth = |element: &Dense, stage| gauge.between(stage, |at| element.image(at), |at| at);
    let central = Elimination::new(prime, upwards(group), depth, budget)?.pivots;
    let central: Vec<_> = central
        .into_iter()
        .collect::<BTreeMap<_, _>>()
        .into_iter()
        .collect();
    let mut classes = Vec::new();
    let mut pending = vec![(Dense::identity(group.frame.size()), 0)];
    while let Some((element, first_free)) = pending.pop() {
        let object = Stabilised::Element(element.clone());
        let moving = budget
            .aside(|| object.eliminate(group, prime, budget))?
            .pivots;
        for (at, (depth, (step, _))) in central.iter().enumerate().skip(first_free) {
            if !moving.contains_key(depth) {
                budget.tick(prime * step.size())?;
                pending.extend((1..prime).map(|e| (element.then(&step.power(e)), at + 1)));
            }
        }
        let size = BigUint::from(prime).pow(moving.len() as u32);
        classes.push((group.frame.leave(&element), size));
        budget.report(classes.len(), "conjugacy classes");
    }
    Ok(classes)
}

impl PermGroup {
    pub fn is_cyclic(&self, budget: &Budget) -> Result<bool> {
        Ok(self.is_abelian(budget)? && self.exponent(budget)? == self.order(budget)?)
    }

    pub fn is_elementary_abelian(&self, budget: &Budget) -> Result<bool> {
        Ok(self.is_abelian(budget)?
            && self.is_p_group(budget)?
            && self.exponent(budget)? == self.prime(budget)?.unwrap_or(1).into())
    }
}
