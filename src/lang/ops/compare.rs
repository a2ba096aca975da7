//! Equality and order.

use std::cmp::Ordering;
use std::rc::Rc;

use super::undefined;
use crate::core::{Machine, PointMap, Word};
use crate::lang::syntax::Operator;
use crate::lang::value::{Items, Record};
use crate::lang::{Error, Interpreter, Result, Value, bail};

/// Values of different types are ordered by this. For the types that GAP orders, it is GAP's order.
fn rank(value: &Value) -> u8 {
    match value {
        Value::Nothing => 0,
        Value::MinusInfinity => 1,
        Value::Int(_) | Value::Big(_) | Value::Fraction(_) | Value::Float(_) => 2,
        Value::Infinity => 3,
        Value::Perm(_) => 4,
        Value::Transformation(_) => 5,
        Value::True => 6,
        Value::False => 7,
        Value::Fail => 8,
        Value::Char(_) => 9,
        Value::Record(_) => 10,
        Value::List(_) | Value::Periodic(_) | Value::Structure(_) => 11,
        Value::Word(_) => 12,
        Value::Element(_) => 13,
        Value::Machine(_) => 14,
        Value::Family(_) => 15,
        Value::Free(_)
        | Value::Homomorphism(_)
        | Value::Semigroup(_)
        | Value::Builtin(_)
        | Value::Closure(_) => 16,
    }
}

/// The length of a list or a periodic list, or `None` if it is infinite.
pub(super) fn length(sequence: &Value) -> Option<usize> {
    match sequence {
        Value::List(list) => Some(list.len()),
        Value::Periodic(list) if list.period.is_empty() => Some(list.preperiod.len()),
        _ => None,
    }
}

/// The number of entries that determine a list or a periodic list.
pub(super) fn extent(sequence: &Value) -> usize {
    match sequence {
        Value::Periodic(list) => list.preperiod.len() + list.period.len(),
        _ => length(sequence).unwrap_or(0),
    }
}

#[inline(always)]
pub(super) fn slot(sequence: &Value, index: usize) -> Value {
    match sequence {
        Value::List(list) => list.get(index).unwrap_or_default(),
        Value::Periodic(list) => list.get(index).cloned().unwrap_or_default(),
        _ => Value::Nothing,
    }
}

/// The most entries, letters or points that are compared without a tick.
const SHORT: usize = 64;

/// The order of two values, where a glance settles it. Vertices and tuples are such.
#[inline(always)]
pub fn compare_plainly(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Int(a), Value::Int(b)) => Some(a.cmp(b)),
        (Value::List(a), Value::List(b)) => compare_short(&a.items(), &b.items()),
        (Value::Char(a), Value::Char(b)) => Some(a.cmp(b)),
        (Value::Perm(a), Value::Perm(b)) if Rc::ptr_eq(a, b) => Some(Ordering::Equal),
        (Value::Perm(a), Value::Perm(b)) => compare_short_maps(a, b),
        (Value::Float(a), Value::Float(b)) => a.get().partial_cmp(&b.get()),
        _ => None,
    }
}

#[inline(never)]
fn at_a_glance(left: &Value, right: &Value) -> Option<Ordering> {
    compare_plainly(left, right)
}

#[inline(always)]
pub(super) fn compare_short_maps(left: &PointMap, right: &PointMap) -> Option<Ordering> {
    (left.degree().max(right.degree()) <= SHORT).then(|| left.cmp(right))
}

#[inline(always)]
pub(super) fn compare_short(left: &Items, right: &Items) -> Option<Ordering> {
    match (left, right) {
        (Items::Plain { values: ours, .. }, Items::Plain { values: theirs, .. }) => {
            for pair in ours.iter().zip(theirs.iter()).take(SHORT) {
                let (a, b) = (pair.0.as_int()?, pair.1.as_int()?);
                if a != b {
                    return Some(a.cmp(&b));
                }
            }
            (ours.len().min(theirs.len()) <= SHORT).then(|| ours.len().cmp(&theirs.len()))
        }
        (Items::Text(ours), Items::Text(theirs)) => {
            let order = ours.iter().take(SHORT).cmp(theirs.iter().take(SHORT));
            (order.is_ne() || ours.len().max(theirs.len()) <= SHORT).then_some(order)
        }
        _ => None,
    }
}

fn compare_machines(left: &Machine, right: &Machine) -> Ordering {
    let shape = |machine: &Machine| {
        (
            machine.degree(),
            machine.kind() == crate::core::Kind::Mealy,
            machine.state_count(),
        )
    };
    shape(left).cmp(&shape(right)).then_with(|| {
        let mut cells = left
            .states()
            .flat_map(|state| left.row(state).zip(right.row(state)));
        let differing = cells.find(|(ours, theirs)| ours != theirs);
        differing.map_or(Ordering::Equal, |(a, b)| {
            a.1.cmp(&b.1)
                .then_with(|| Word::from(a.0).shortlex(&b.0.into()))
        })
    })
}

/// What a comparison is asked. For `Equality`, any order other than `Equal` only means "different".
#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Equality,
    Order,
}

impl Interpreter {
    #[inline(always)]
    pub fn equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        Ok(self.relate(left, right, Relation::Equality)?.is_eq())
    }

    #[inline(always)]
    pub fn compare(&mut self, left: &Value, right: &Value) -> Result<Ordering> {
        self.relate(left, right, Relation::Order)
    }

    #[inline(always)]
    fn relate(&mut self, left: &Value, right: &Value, question: Relation) -> Result<Ordering> {
        if let (Value::Int(a), Value::Int(b)) = (left, right) {
            return Ok(a.cmp(b));
        }
        match at_a_glance(left, right) {
            Some(order) => Ok(order),
            None => self.relate_others(left, right, question),
        }
    }

    #[inline(never)]
    fn relate_others(
        &mut self,
        left: &Value,
        right: &Value,
        question: Relation,
    ) -> Result<Ordering> {
        match (left, right, question) {
            (Value::Float(_), Value::Float(_), Relation::Order) => {
                bail!("nan has no place in the order of floats")
            }
            (Value::Float(_), Value::Float(_), _) => return Ok(Ordering::Less),
            (_, Value::Fail | Value::True | Value::False, Relation::Equality) => {
                return Ok(rank(left).cmp(&rank(right)));
            }
            _ => {}
        }
        if (left.is_algebraic() || right.is_algebraic())
            && let Some(order) =
                self.relate_structures(left, right, question == Relation::Equality)?
        {
            return Ok(order);
        }
        if rank(left) != rank(right) || left.is_identical(right) {
            return Ok(rank(left).cmp(&rank(right)));
        }
        let equality = question == Relation::Equality;
        let same_if = |same: bool| {
            if same {
                Ordering::Equal
            } else {
                Ordering::Less
            }
        };
        Ok(match (left, right) {
            (Value::Float(_), _) | (_, Value::Float(_)) => {
                return Err(Error::new("a float is not compared with an exact number")
                    .with_help("write Float(x), or 1. for 1"));
            }
            (Value::Int(_) | Value::Big(_) | Value::Fraction(_), _) => {
                super::number::compare(left, right, self.budget())?
            }
            (Value::Perm(a), Value::Perm(b))
            | (Value::Transformation(a), Value::Transformation(b)) => {
                self.budget().tick(a.degree().max(b.degree()) / 4)?;
                a.cmp(b)
            }
            (Value::List(_) | Value::Periodic(_), _) => {
                self.inside(|it| it.relate_sequences(left, right, question))?
            }
            (Value::Record(a), Value::Record(b)) => {
                self.inside(|it| it.relate_records(a, b, question))?
            }
            (Value::Word(a), Value::Word(b))
                if equality && a.free.address() != b.free.address() =>
            {
                same_if(false)
            }
            (Value::Word(a), Value::Word(b)) => {
                a.check_same_free(b)?;
                self.budget().tick(a.word.len() + b.word.len())?;
                a.word.shortlex(&b.word)
            }
            (Value::Element(a), Value::Element(b)) if equality => same_if(self.engine.equal(a, b)?),
            (Value::Element(a), Value::Element(b)) => self.engine.compare(a, b)?,
            (Value::Machine(a), Value::Machine(b)) => {
                self.budget().tick(a.size())?;
                if equality {
                    same_if(a.has_same_cells(b))
                } else {
                    compare_machines(a, b)
                }
            }
            (Value::Family(a), Value::Family(b)) => a.cmp(b),
            (Value::Homomorphism(a), Value::Homomorphism(b)) if equality => same_if(
                (a.source.address(), a.target.address(), &a.images)
                    == (b.source.address(), b.target.address(), &b.images),
            ),
            _ if equality => same_if(false),
            _ => return Err(undefined(Operator::Less, left, right)),
        })
    }

    fn relate_sequences(
        &mut self,
        left: &Value,
        right: &Value,
        question: Relation,
    ) -> Result<Ordering> {
        let [ours, theirs] = [left, right].map(|sequence| length(sequence).unwrap_or(usize::MAX));
        if question == Relation::Equality && ours != theirs {
            return Ok(ours.cmp(&theirs));
        }
        if let (Value::List(a), Value::List(b)) = (left, right) {
            match (&*a.items(), &*b.items()) {
                (Items::Text(a), Items::Text(b)) => {
                    self.budget().tick(ours.min(theirs) / 16)?;
                    return Ok(a.cmp(b));
                }
                (Items::Plain { values: a, .. }, Items::Plain { values: b, .. }) => {
                    let pairs = a.iter().zip(b.iter()).map(<[_; 2]>::from);
                    return Ok(self
                        .relate_in_turn(pairs, question)?
                        .then(ours.cmp(&theirs)));
                }
                (Items::Bits(a), Items::Bits(b)) if a.len() == b.len() => {
                    self.budget().tick(ours / 16)?;
                    let differing = a.combined(b, |a, b| a ^ b).position(true, 0);
                    // As in GAP, true is less than false.
                    return Ok(differing.map_or(Ordering::Equal, |at| b.get(at).cmp(&a.get(at))));
                }
                _ => {}
            }
        }
        // Two progressions that agree twice agree for ever. So do two periodic lists that agree
        // for the sum of their extents, by the theorem of Fine and Wilf.
        let are_ranges = [left, right]
            .iter()
            .all(|list| list.as_list().is_some_and(|list| list.as_range().is_some()));
        let enough = if are_ranges {
            2
        } else {
            extent(left).saturating_add(extent(right))
        };
        for index in 0..ours.min(theirs).min(enough) {
            self.budget().tick(1)?;
            let (a, b) = (slot(left, index), slot(right, index));
            let order = self.relate(&a, &b, question)?;
            a.discard();
            b.discard();
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(ours.cmp(&theirs))
    }

    /// The first order among the pairs that is not `Equal`.
    #[inline]
    fn relate_in_turn<'a>(
        &mut self,
        pairs: impl Iterator<Item = [&'a Value; 2]>,
        question: Relation,
    ) -> Result<Ordering> {
        for [left, right] in pairs {
            self.budget().tick(1)?;
            let order = self.relate(left, right, question)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    fn relate_records(
        &mut self,
        left: &Record,
        right: &Record,
        question: Relation,
    ) -> Result<Ordering> {
        let (ours, theirs) = (left.components(), right.components());
        self.budget().tick(ours.len() + theirs.len())?;
        if let Some(pairs) = ours.side_by_side(&theirs) {
            return self.relate_in_turn(pairs, question);
        }
        for ((our_name, our_value), (their_name, their_value)) in ours.iter().zip(theirs.iter()) {
            let order = match our_name.cmp(their_name) {
                Ordering::Equal => self.relate(our_value, their_value, question)?,
                order => order,
            };
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(ours.len().cmp(&theirs.len()))
    }

    pub fn equal_slices(&mut self, left: &[Value], right: &[Value]) -> Result<bool> {
        let pairs = left.iter().zip(right).map(<[_; 2]>::from);
        Ok(self.relate_in_turn(pairs, Relation::Equality)?.is_eq() && left.len() == right.len())
    }
}
