//! Unions, intersections and differences of sets, in one pass over both.

use std::cmp::Ordering;
use std::rc::Rc;

use super::compare::{compare_plainly, compare_short_maps};
use crate::lang::value::{CHUNK, List, Values};
use crate::lang::{Interpreter, Result, Value};

/// Which entries a merge keeps: those of the left set alone, those of both, those of the right alone.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct MergeRule([bool; 3]);

impl MergeRule {
    pub const ANY: Self = Self([true, true, true]);
    pub const COMMON: Self = Self([false, true, false]);
    pub const ONLY_LEFT: Self = Self([true, false, false]);
}

/// A set that is so many times as long as the other is passed in doubling steps.
const LOPSIDED: usize = 32;

/// The order of the first entries of two sets, where the sets share one of their first objects.
#[inline(always)]
fn by_identity(
    left: &[Value],
    right: &[Value],
    are_one: impl Fn(&Value, &Value) -> bool,
) -> Option<Ordering> {
    if are_one(&left[0], &right[0]) {
        Some(Ordering::Equal)
    } else if left.get(1).is_some_and(|next| are_one(next, &right[0])) {
        Some(Ordering::Less)
    } else {
        let is_next = right.get(1).is_some_and(|next| are_one(&left[0], next));
        is_next.then_some(Ordering::Greater)
    }
}

impl MergeRule {
    /// Merges for as long as a glance orders the first entries, and tells how many of each set that took.
    /// The kinds that are quickest to compare get a loop of their own.
    fn at_a_glance(self, left: &[Value], right: &[Value], kept: &mut Vec<Value>) -> [usize; 2] {
        match left[0] {
            Value::Int(_) => self.run(left, right, kept, |left, right| {
                Some(left[0].as_int()?.cmp(&right[0].as_int()?))
            }),
            Value::Perm(_) => self.run(left, right, kept, |left, right| {
                let are_one = |a: &Value, b: &Value| matches!((a, b), (Value::Perm(a), Value::Perm(b)) if Rc::ptr_eq(a, b));
                by_identity(left, right, are_one).or_else(|| match (&left[0], &right[0]) {
                    (Value::Perm(a), Value::Perm(b)) => compare_short_maps(a, b),
                    _ => None,
                })
            }),
            _ => self.run(left, right, kept, |left, right| {
                by_identity(left, right, Value::is_same_object)
                    .or_else(|| compare_plainly(&left[0], &right[0]))
            }),
        }
    }

    #[inline(never)]
    fn run(
        self,
        left: &[Value],
        right: &[Value],
        kept: &mut Vec<Value>,
        order_of_firsts: impl Fn(&[Value], &[Value]) -> Option<Ordering>,
    ) -> [usize; 2] {
        let Self([keeps_left, keeps_common, keeps_right]) = self;
        let (mut ours, mut theirs) = (0, 0);
        while ours < left.len() && theirs < right.len() {
            match order_of_firsts(&left[ours..], &right[theirs..]) {
                Some(Ordering::Less) => {
                    keep(keeps_left, &left[ours], kept);
                    ours += 1;
                }
                Some(Ordering::Equal) => {
                    keep(keeps_common, &left[ours], kept);
                    (ours, theirs) = (ours + 1, theirs + 1);
                }
                Some(Ordering::Greater) => {
                    keep(keeps_right, &right[theirs], kept);
                    theirs += 1;
                }
                None => break,
            }
        }
        [ours, theirs]
    }
}

#[inline(always)]
fn keep(is_kept: bool, value: &Value, kept: &mut Vec<Value>) {
    if is_kept {
        value.share().push_to(kept);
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
        rule: MergeRule,
    ) -> Result<Vec<Value>> {
        let MergeRule([keeps_left, keeps_common, keeps_right]) = rule;
        let most = match (keeps_left, keeps_right) {
            (true, true) => left.len() + right.len(),
            (true, false) => left.len(),
            _ => left.len().min(right.len()),
        };
        let mut kept = List::buffer(most, self.budget())?;
        #[inline(always)]
        fn pass(set: &mut &[Value], count: usize, kept: Option<&mut Vec<Value>>) {
            let (passed, rest) = set.split_at(count);
            if let Some(kept) = kept {
                Value::share_all(passed, kept);
            }
            *set = rest;
        }
        while let (Some(ours), Some(theirs)) = (left.first(), right.first()) {
            if left.len().max(right.len()) / LOPSIDED <= left.len().min(right.len()) {
                let [our_piece, their_piece] =
                    [left, right].map(|set| &set[..set.len().min(CHUNK)]);
                let [from_left, from_right] = rule.at_a_glance(our_piece, their_piece, &mut kept);
                self.budget().tick(2 * (from_left + from_right))?;
                (left, right) = (&left[from_left..], &right[from_right..]);
                if from_left + from_right > 0 {
                    continue;
                }
            }
            self.budget().tick(2)?;
            match self.compare(ours, theirs)? {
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
        if set.len() / LOPSIDED > other.len() {
            while 2 * count <= set.len() && self.compare(&set[2 * count - 1], &other[0])?.is_lt() {
                count *= 2;
            }
        }
        Ok(count)
    }
}
