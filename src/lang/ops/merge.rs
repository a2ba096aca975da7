//! Unions, intersections and differences of sets, in one pass over both.

use std::cmp::Ordering;
use std::rc::Rc;

use super::compare::compare_plainly;
use crate::lang::value::{List, Values};
use crate::lang::{Interpreter, Result, Value};

/// Which entries a merge keeps: those of the left set alone, those of both, those of the right alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct MergeRule([bool; 3]);

impl MergeRule {
    pub const ANY: Self = Self([true, true, true]);
    pub const COMMON: Self = Self([false, true, false]);
    pub const ONLY_LEFT: Self = Self([true, false, false]);
}

/// The order of the first entries of two sets, where the sets share one of their first objects.
#[inline(always)]
fn glance(left: &[Value], right: &[Value]) -> Option<Ordering> {
    let are_one = |ours: usize, theirs: usize| match (left.get(ours), right.get(theirs)) {
        (Some(Value::Perm(a)), Some(Value::Perm(b))) => Rc::ptr_eq(a, b),
        (Some(Value::List(a)), Some(Value::List(b))) => Rc::ptr_eq(a, b),
        (Some(Value::Element(a)), Some(Value::Element(b))) => Rc::ptr_eq(a, b),
        _ => false,
    };
    if left[0].is_integer() {
        None
    } else if are_one(0, 0) {
        Some(Ordering::Equal)
    } else if are_one(1, 0) {
        Some(Ordering::Less)
    } else {
        are_one(0, 1).then_some(Ordering::Greater)
    }
}

impl Interpreter {
    /// Whether neighbours are in order, and there are no holes.
    pub fn ascends(&mut self, list: &List, in_order: fn(Ordering) -> bool) -> Result<bool> {
        if let Some(range) = list.as_range() {
            return Ok(range.len < 2 || range.step > 0);
        }
        if list.is_known_set() || list.has_holes() {
            return Ok(!list.has_holes());
        }
        for pair in list.slots(self.budget())?.windows(2) {
            self.budget().tick(1)?;
            if !in_order(self.compare(&pair[0], &pair[1])?) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether it ascends strictly. The list remembers if it does.
    pub fn is_set(&mut self, list: &List) -> Result<bool> {
        let is_set = self.ascends(list, Ordering::is_lt)?;
        if is_set && !list.is_known_set() {
            list.note_ascending();
        }
        Ok(is_set)
    }

    /// The distinct entries in ascending order. Those of a set are not copied.
    pub fn as_set<'a>(&mut self, list: &'a List) -> Result<Values<'a>> {
        if self.is_set(list)? {
            return list.slots(self.budget());
        }
        let mut values = list.to_vec(self.budget())?;
        values.retain(|value| !value.is_nothing());
        self.set_of(&values).map(Values::Owned)
    }

    /// Of two equal entries, the left one is kept.
    pub fn merge(
        &mut self,
        mut left: &[Value],
        mut right: &[Value],
        MergeRule([keeps_left, keeps_common, keeps_right]): MergeRule,
    ) -> Result<Vec<Value>> {
        let most = match (keeps_left, keeps_right) {
            (true, true) => left.len() + right.len(),
            (true, false) => left.len(),
            _ => left.len().min(right.len()),
        };
        let mut kept = List::buffer(most, self.budget())?;
        #[inline(always)]
        fn pass(set: &mut &[Value], count: usize, kept: Option<&mut Vec<Value>>) {
            let (passed, rest) = set.split_at(count);
            match (kept, passed) {
                (Some(kept), [only]) => kept.push(only.share()),
                (Some(kept), _) => kept.extend(passed.iter().map(Value::share)),
                (None, _) => {}
            }
            *set = rest;
        }
        while let (Some(ours), Some(theirs)) = (left.first(), right.first()) {
            self.budget().tick(2)?;
            let order = match glance(left, right).or_else(|| compare_plainly(ours, theirs)) {
                Some(order) => order,
                None => self.compare(ours, theirs)?,
            };
            match order {
                Ordering::Equal => {
                    pass(&mut left, 1, keeps_common.then_some(&mut kept));
                    right = &right[1..];
                }
                Ordering::Less => {
                    let count = self.stride(left, right)?;
                    pass(&mut left, count, keeps_left.then_some(&mut kept));
                }
                Ordering::Greater => {
                    let count = self.stride(right, left)?;
                    pass(&mut right, count, keeps_right.then_some(&mut kept));
                }
            }
        }
        let counts = (left.len(), right.len());
        pass(&mut left, counts.0, keeps_left.then_some(&mut kept));
        pass(&mut right, counts.1, keeps_right.then_some(&mut kept));
        self.budget().tick(kept.len())?;
        if kept.len() < most / 2 && most > 16 {
            kept.shrink_to_fit();
        }
        Ok(kept)
    }

    /// How many entries of `set` are sure to be less than all of `other`, given that its first is.
    /// Where it is much the longer, that takes doubling steps.
    #[inline]
    fn stride(&mut self, set: &[Value], other: &[Value]) -> Result<usize> {
        let mut count = 1;
        if set.len() / 8 > other.len() {
            while 2 * count <= set.len() && self.compare(&set[2 * count - 1], &other[0])?.is_lt() {
                count *= 2;
            }
        }
        Ok(count)
    }
}
