//! Groups, cosets and classes as collections: their elements, sizes, members and order.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::undefined;
use crate::core::perm::PermGroup;
use crate::core::{Claim, PointMap};
use crate::lang::syntax::Operator;
use crate::lang::value::{Shape, Sort, Structure};
use crate::lang::{Error, Interpreter, Result, Value, bail};

/// The coset or the class of a permutation.
pub fn subset_of(sort: Sort, group: &Value, perm: Value) -> Result<Value> {
    Structure::assemble(sort, vec![group.clone(), perm])
        .ok_or_else(|| Error::new("this needs a permutation group and a permutation"))
}

impl Value {
    /// Whether its operators are in this file.
    #[inline]
    pub fn is_algebraic(&self) -> bool {
        matches!(
            self,
            Self::Structure(_) | Self::Semigroup(_) | Self::Free(_)
        )
    }

    /// Whether `elements` knows how to list it, if it is finite.
    pub fn is_collection(&self) -> bool {
        match self {
            Self::Semigroup(_) => true,
            Self::Structure(structure) => {
                matches!(
                    structure.shape,
                    Shape::Group(_)
                        | Shape::Monoid(_)
                        | Shape::Coset(..)
                        | Shape::Class(..)
                        | Shape::Full(_)
                )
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
            (_, Some(Shape::PositiveIntegers)) => crate::lang::value::Range {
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

    /// `member in collection`, for anything but a list.
    pub(super) fn has_member(&mut self, collection: &Value, member: &Value) -> Result<bool> {
        match (collection, member) {
            (Value::Free(free), Value::Word(word)) => Ok(word.free.address() == free.address()),
            (Value::Semigroup(group), Value::Element(element)) => {
                Ok(self.engine.contains(group, element)?)
            }
            (Value::Structure(structure), _) => self.structure_contains(structure, member),
            (Value::Free(_) | Value::Semigroup(_), _) => Ok(false),
            _ => bail!(
                "`in` needs a list or a group on its right, not {}",
                collection.type_name()
            ),
        }
    }

    /// `None` if their types decide it. For equality, any other order only means "different".
    pub(super) fn relate_structures(
        &mut self,
        left: &Value,
        right: &Value,
        is_equality: bool,
    ) -> Result<Option<Ordering>> {
        let is_listed = |value: &Value| {
            matches!(
                value,
                Value::List(_) | Value::Periodic(_) | Value::Structure(_)
            )
        };
        let is_same = match (left, right) {
            _ if left.is_identical(right) => true,
            (Value::Semigroup(a), Value::Semigroup(b)) if is_equality => {
                self.engine.groups_equal(a, b)?
            }
            _ if !is_listed(left) || !is_listed(right) => return Ok(None),
            _ if is_equality => self.structures_equal(left, right)?,
            _ => return self.order_structures(left, right).map(Some),
        };
        Ok(Some(if is_same {
            Ordering::Equal
        } else {
            Ordering::Less
        }))
    }

    /// `*`, `/` or `^` with a group, a coset or a homomorphism of groups.
    pub(super) fn operate_on_structures(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        let is_group = matches!(left, Value::Semigroup(_)) && right.as_element().is_some()
            || left.as_perm_group().is_some() && matches!(right, Value::Perm(_));
        let result = match operator {
            Operator::Multiply => self.translate(left, right)?,
            Operator::Power if is_group => {
                let generators = self.generators_of(left)?.unwrap_or_default();
                let conjugates = generators
                    .iter()
                    .map(|generator| self.power(generator, right));
                let conjugates = conjugates.collect::<Result<Vec<_>>>()?;
                Some(self.subgroup(left, &conjugates)?)
            }
            _ => None,
        };
        result.ok_or_else(|| undefined(operator, left, right))
    }

    pub(super) fn inverse_of_structure(&mut self, value: &Value) -> Result<Value> {
        bail!("{} has no inverse", value.type_name())
    }

    pub(super) fn one_of_structure(&mut self, value: &Value) -> Result<Value> {
        Ok(match (value, value.as_shape()) {
            (Value::Semigroup(group), _) => self.engine.one(&group.generators[0])?.into(),
            (_, Some(Shape::Group(_))) => Value::perm(PointMap::default()),
            (_, Some(Shape::Monoid(_))) => Value::transformation(PointMap::default()),
            _ => bail!("{} has no identity", value.type_name()),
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

/// What the result of an operation proves.
#[inline]
pub fn claim_of(operator: Operator, left: &Value, right: &Value) -> Option<Claim> {
    use Operator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    match (operator, left, right) {
        (Operator::In, Value::Element(element), Value::Semigroup(group)) => {
            return Some(Claim::Membership((**group).clone(), (**element).clone()));
        }
        (Equal | NotEqual, Value::Semigroup(left), Value::Semigroup(right)) => {
            return Some(Claim::GroupEquality((**left).clone(), (**right).clone()));
        }
        _ => {}
    }
    let (left, right) = (left.as_element()?, right.as_element()?);
    let compares = matches!(
        operator,
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
    );
    compares.then(|| Claim::Comparison(left.clone(), right.clone()))
}

impl Interpreter {
    /// The intersection, if the values are all groups of permutations.
    pub fn intersection(&self, values: &[Value]) -> Result<Option<Value>> {
        let groups: Option<Vec<&PermGroup>> = values.iter().map(Value::as_perm_group).collect();
        let Some((&first, rest)) = groups.as_ref().and_then(|groups| groups.split_first()) else {
            return Ok(None);
        };
        let meet = |common: PermGroup, next: &&PermGroup| common.intersection(next, self.budget());
        Ok(Some(rest.iter().try_fold(first.clone(), meet)?.into()))
    }
}
