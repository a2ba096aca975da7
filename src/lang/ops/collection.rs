//! Groups, cosets and classes as collections: their elements, sizes, members and order.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::core::PointMap;
use crate::lang::value::{Shape, Sort, Structure};
use crate::lang::{Error, Interpreter, Result, Value, bail};

/// The coset or the class of a permutation.
pub fn subset_of(sort: Sort, group: &Value, perm: Value) -> Result<Value> {
    Structure::assemble(sort, vec![group.clone(), perm])
        .ok_or_else(|| Error::new("this needs a permutation group and a permutation"))
}

impl Value {
    /// Whether `elements` knows how to list it, if it is finite.
    pub fn is_collection(&self) -> bool {
        match self {
            Self::Semigroup(_) => true,
            Self::Structure(structure) => {
                !matches!(structure.shape, Shape::Map(_) | Shape::Graph(..))
            }
            _ => false,
        }
    }
}

impl Interpreter {
    /// The elements of a collection in ascending order. Any other value is given back.
    pub fn elements(&mut self, value: &Value) -> Result<Value> {
        let budget = self.engine.budget();
        let perms = |perms: Vec<PointMap>| perms.into_iter().map(Value::perm).collect();
        Ok(match (value, value.as_shape()) {
            (Value::Semigroup(group), _) => self.engine.elements(group)?.into_iter().collect(),
            (_, Some(Shape::Group(group))) => perms(group.elements(budget)?),
            (_, Some(Shape::Coset(group, perm))) => perms(group.coset_elements(perm, budget)?),
            (_, Some(Shape::Class(group, perm, _))) => perms(group.class_elements(perm, budget)?),
            (_, Some(Shape::Monoid(monoid))) => {
                let elements = monoid.elements(budget)?.iter().cloned();
                elements.map(Value::transformation).collect()
            }
            (_, Some(Shape::Full(full))) => {
                let crate::core::Order::Finite(size) = full.size(budget)? else {
                    bail!("the group is infinite, so its elements cannot be listed")
                };
                crate::core::perm::listable(&size, "elements", 32, budget)?;
                let group = self.engine.full_group_to(full, full.depth.unwrap_or(0))?;
                self.engine.elements(&group)?.into_iter().collect()
            }
            _ if value.as_object("PositiveIntegers").is_some() => crate::lang::value::Range {
                first: 1,
                step: 1,
                len: 1 << 62,
            }
            .into(),
            _ => value.clone(),
        })
    }

    pub fn size_of(&mut self, structure: &Structure) -> Result<BigUint> {
        let budget = self.budget();
        Ok(match &structure.shape {
            Shape::Group(group) | Shape::Coset(group, _) => group.order(budget)?,
            Shape::Monoid(monoid) => monoid.elements(budget)?.len().into(),
            Shape::Graph(group, level) => group.degree.pow(*level as u32).into(),
            Shape::Full(full) => match full.size(budget)? {
                crate::core::Order::Finite(size) => size,
                crate::core::Order::Infinite => bail!("the group is infinite"),
            },
            Shape::Class(group, perm, size) => match size.get() {
                Some(size) => size.clone(),
                None => {
                    let found = group.class_size(perm, budget)?;
                    size.get_or_init(|| found).clone()
                }
            },
            _ => bail!("{} has no size", structure.type_name()),
        })
    }

    pub(super) fn structure_contains(
        &mut self,
        structure: &Structure,
        member: &Value,
    ) -> Result<bool> {
        let budget = self.budget();
        Ok(match (&structure.shape, member) {
            (Shape::Group(group), Value::Perm(perm)) => group.contains(perm, budget)?,
            (Shape::Coset(group, by), Value::Perm(perm)) => {
                group.contains(&perm.then(&by.inverse()), budget)?
            }
            (Shape::Class(group, of, _), Value::Perm(perm)) => {
                group.conjugator(of, perm, budget)?.is_some()
            }
            (Shape::Monoid(monoid), Value::Transformation(map)) => {
                monoid.elements(budget)?.binary_search(map).is_ok()
            }
            (Shape::Full(full), Value::Element(element)) => {
                self.engine.is_in_full_group(full, element)?
            }
            (Shape::Map(_) | Shape::Graph(..), _) => {
                bail!(
                    "`in` needs a list or a group on its right, not {}",
                    structure.type_name()
                )
            }
            _ => false,
        })
    }

    /// Whether two values are equal, of which one at least is a structure.
    pub(super) fn structures_equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        let budget = self.engine.budget();
        match (left.as_shape(), right.as_shape()) {
            (Some(Shape::Group(a)), Some(Shape::Group(b))) => Ok(a.equals(b, budget)?),
            (Some(Shape::Coset(a, x)), Some(Shape::Coset(b, _))) => {
                Ok(a.equals(b, budget)? && self.contains(right, &Value::Perm(x.clone()))?)
            }
            (Some(Shape::Class(a, x, _)), Some(Shape::Class(b, ..))) if a.equals(b, budget)? => {
                self.contains(right, &Value::Perm(x.clone()))
            }
            (Some(Shape::Map(_)), Some(Shape::Map(_))) => self.maps_equal(left, right),
            (Some(Shape::Full(a)), Some(Shape::Full(b)))
                if a.degree != b.degree
                    || !a.vertex_group.is_trivial(budget)? && a.depth != Some(0) =>
            {
                let cut =
                    |full: &crate::core::FullGroup| (full.degree, full.depth.ok_or(full.filter));
                Ok(cut(a) == cut(b) && a.vertex_group.equals(&b.vertex_group, budget)?)
            }
            (Some(Shape::Graph(a, m)), Some(Shape::Graph(b, n))) => Ok((a.degree, m)
                == (b.degree, n)
                && self.engine.actions_on(a, *m)? == self.engine.actions_on(b, *n)?),
            (Some(Shape::Map(_) | Shape::Graph(..)), _)
            | (_, Some(Shape::Map(_) | Shape::Graph(..))) => Ok(false),
            _ => {
                let mut size = |value: &Value| match value {
                    Value::Structure(structure) => self.size_of(structure).map(Some),
                    _ => Ok(value.as_list().map(|list| list.len().into())),
                };
                Ok(size(left)? == size(right)? && self.order_structures(left, right)?.is_eq())
            }
        }
    }

    /// Collections are ordered as the sorted lists of their elements are.
    pub(super) fn order_structures(&mut self, left: &Value, right: &Value) -> Result<Ordering> {
        let budget = self.engine.budget();
        match (left.as_shape(), right.as_shape()) {
            (Some(Shape::Group(a)), Some(Shape::Group(b))) => Ok(a.compare(b, budget)?),
            (Some(Shape::Coset(a, x)), Some(Shape::Coset(b, y))) if a.equals(b, budget)? => Ok(a
                .least_in_coset(x, budget)?
                .cmp(&a.least_in_coset(y, budget)?)),
            _ if [left, right]
                .iter()
                .any(|value| value.as_shape().is_some() && !value.is_collection()) =>
            {
                bail!(
                    "{} and {} have no order",
                    left.type_name(),
                    right.type_name()
                )
            }
            _ => {
                let (left, right) = (self.elements(left)?, self.elements(right)?);
                self.compare(&left, &right)
            }
        }
    }

    /// `left * right` for a group or a coset and a permutation.
    pub(super) fn translate(&mut self, left: &Value, right: &Value) -> Result<Option<Value>> {
        let (Value::Structure(structure), Value::Perm(by)) = (left, right) else {
            return Ok(None);
        };
        match &structure.shape {
            Shape::Group(_) => subset_of(Sort::RightCoset, left, right.clone()).map(Some),
            Shape::Coset(_, perm) => subset_of(
                Sort::RightCoset,
                &structure.held[0],
                Value::perm(perm.then(by)),
            )
            .map(Some),
            _ => Ok(None),
        }
    }

    /// The generators of any group, monoid or semigroup, as it was given.
    pub fn generators_of(&mut self, value: &Value) -> Result<Option<Vec<Value>>> {
        Ok(Some(match (value, value.as_shape()) {
            (Value::Semigroup(group), _) => group
                .listed_generators()
                .iter()
                .cloned()
                .map(Value::from)
                .collect(),
            (Value::Free(free), _) => {
                self.budget().reserve::<[Value; 6]>(free.len())?;
                self.budget().tick(8 * free.len())?;
                let states = crate::core::StateId::all(free.len());
                states
                    .map(|state| Value::word(free.clone(), state.into()))
                    .collect()
            }
            (_, Some(Shape::Group(group))) => group
                .generators(self.budget())?
                .iter()
                .cloned()
                .map(Value::perm)
                .collect(),
            (_, Some(Shape::Monoid(monoid))) => monoid
                .generators()
                .iter()
                .cloned()
                .map(Value::transformation)
                .collect(),
            _ => return Ok(None),
        }))
    }
}
