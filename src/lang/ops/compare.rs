//! Equality, order and membership.

use std::cmp::Ordering;
use std::ops::Range;

use super::undefined;
use crate::core::{Machine, Word};
use crate::lang::syntax::Operator;
use crate::lang::value::{Items, List, Record};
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
fn length(sequence: &Value) -> Option<usize> {
    match sequence {
        Value::List(list) => Some(list.len()),
        Value::Periodic(list) if list.period.is_empty() => Some(list.preperiod.len()),
        _ => None,
    }
}

/// The number of entries that determine a list or a periodic list.
fn extent(sequence: &Value) -> usize {
    match sequence {
        Value::Periodic(list) => list.preperiod.len() + list.period.len(),
        _ => length(sequence).unwrap_or(0),
    }
}

fn slot(sequence: &Value, index: usize) -> Value {
    match sequence {
        Value::List(list) => list.get(index).unwrap_or_default(),
        Value::Periodic(list) => list.get(index).cloned().unwrap_or_default(),
        _ => Value::Nothing,
    }
}

/// The order of two short lists, if small integers decide it. Vertices and tuples are such.
#[inline(always)]
fn compare_short(left: &List, right: &List) -> Option<Ordering> {
    let (Items::Plain { values: ours, .. }, Items::Plain { values: theirs, .. }) =
        (&*left.items(), &*right.items())
    else {
        return None;
    };
    for pair in ours.iter().zip(theirs).take(64) {
        let order = pair.0.as_int()?.cmp(&pair.1.as_int()?);
        if order.is_ne() {
            return Some(order);
        }
    }
    (ours.len() <= 64).then(|| ours.len().cmp(&theirs.len()))
}

/// A binary search that copies nothing, if small integers and short lists of them decide it.
fn locate_plainly(sorted: &List, wanted: &Value, within: Range<usize>) -> Option<(usize, bool)> {
    let Items::Plain { values, .. } = &*sorted.items() else {
        return None;
    };
    let (mut low, mut high, mut found) = (within.start, within.end, false);
    while low < high {
        let middle = low + (high - low) / 2;
        let order = match (&values[middle], wanted) {
            (Value::Int(a), Value::Int(b)) => a.cmp(b),
            (Value::List(a), Value::List(b)) => compare_short(a, b)?,
            _ => return None,
        };
        match order {
            Ordering::Less => low = middle + 1,
            _ => (high, found) = (middle, order.is_eq()),
        }
    }
    Some((low, found))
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
    #[inline]
    pub fn equal(&mut self, left: &Value, right: &Value) -> Result<bool> {
        Ok(self.relate(left, right, Relation::Equality)?.is_eq())
    }

    #[inline]
    pub fn compare(&mut self, left: &Value, right: &Value) -> Result<Ordering> {
        self.relate(left, right, Relation::Order)
    }

    #[inline]
    fn relate(&mut self, left: &Value, right: &Value, question: Relation) -> Result<Ordering> {
        match (left, right) {
            (Value::Int(a), Value::Int(b)) => Ok(a.cmp(b)),
            (Value::List(a), Value::List(b)) if question == Relation::Order => {
                match compare_short(a, b) {
                    Some(order) => Ok(order),
                    None => self.relate_others(left, right, question),
                }
            }
            _ => self.relate_others(left, right, question),
        }
    }

    fn relate_others(
        &mut self,
        left: &Value,
        right: &Value,
        question: Relation,
    ) -> Result<Ordering> {
        if let (Value::Float(a), Value::Float(b)) = (left, right) {
            return match (a.get().partial_cmp(&b.get()), question) {
                (None, Relation::Order) => bail!("nan has no place in the order of floats"),
                (order, _) => Ok(order.unwrap_or(Ordering::Less)),
            };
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
            (Value::Fraction(_), _) | (_, Value::Fraction(_)) => {
                super::number::compare(left, right, self.budget())?
            }
            (Value::Int(_) | Value::Big(_), _) => {
                self.budget().tick(
                    left.as_integer()
                        .map_or(0, |number| number.bits() as usize / 64),
                )?;
                left.as_integer().cmp(&right.as_integer())
            }
            (Value::Char(a), Value::Char(b)) => a.cmp(b),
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
            let order = self.relate(&slot(left, index), &slot(right, index), question)?;
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(ours.cmp(&theirs))
    }

    fn relate_records(
        &mut self,
        left: &Record,
        right: &Record,
        question: Relation,
    ) -> Result<Ordering> {
        let (ours, theirs) = (left.fields(), right.fields());
        self.budget().tick(ours.len() + theirs.len())?;
        for ((our_name, our_value), (their_name, their_value)) in ours.iter().zip(&theirs) {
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
        for (ours, theirs) in left.iter().zip(right) {
            self.budget().tick(1)?;
            if !self.equal(ours, theirs)? {
                return Ok(false);
            }
        }
        Ok(left.len() == right.len())
    }

    /// Binary search in a sorted list: where the value belongs, and whether it is there.
    pub fn locate(&mut self, sorted: &List, wanted: &Value) -> Result<(usize, bool)> {
        let within = sorted.candidates(wanted);
        if let Some(found) = locate_plainly(sorted, wanted, within.clone()) {
            return Ok(found);
        }
        let (mut low, mut high, mut found) = (within.start, within.end, false);
        while low < high {
            let middle = low + (high - low) / 2;
            let Some(entry) = sorted.get(middle) else {
                bail!("a sorted list has no holes")
            };
            match self.compare(&entry, wanted)? {
                Ordering::Less => low = middle + 1,
                order => (high, found) = (middle, order.is_eq()),
            }
        }
        Ok((low, found))
    }

    /// The first place from `start` on at which a list or a periodic list has this value.
    pub fn find(
        &mut self,
        sequence: &Value,
        wanted: &Value,
        start: usize,
    ) -> Result<Option<usize>> {
        if let Some(range) = sequence.as_list().and_then(|list| list.as_range()) {
            return Ok(wanted
                .as_int()
                .and_then(|number| range.position(number))
                .filter(|&index| index >= start));
        }
        if let Some(set) = sequence.as_list().filter(|list| list.is_known_set()) {
            return self
                .locate(set, wanted)
                .map(|(index, found)| (found && index >= start).then_some(index));
        }
        for index in start..length(sequence).unwrap_or(start.saturating_add(extent(sequence))) {
            self.budget().tick(1)?;
            if self.equal(&slot(sequence, index), wanted)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// `member in collection`.
    pub fn contains(&mut self, collection: &Value, member: &Value) -> Result<bool> {
        match (collection, member) {
            (Value::List(_) | Value::Periodic(_), _) => {
                Ok(self.find(collection, member, 0)?.is_some())
            }
            _ => self.has_member(collection, member),
        }
    }
}
