//! What a list remembers about being a set, so that a search need not visit its entries.

use std::cell::Ref;
use std::ops::Range;
use std::rc::Rc;

use super::{Items, List, Value};
use crate::core::Budget;
use crate::lang::Result;

/// A summary of a tuple of small integers. A greater tuple never has a smaller key.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct SetKey(u64);

impl SetKey {
    /// The first 64 bits of a prefix code for the entries, in which greater numbers have greater codes.
    fn of(tuple: &List) -> Option<Self> {
        let (mut key, mut free) = (0, u64::BITS);
        for index in 0..tuple.len().min(32) {
            let number = tuple.get(index)?.as_int()?;
            let Ok(number @ 1..) = u32::try_from(number.saturating_add(2)) else {
                // Nothing can follow a number that has no code of its own.
                let rest = if number < 0 { 0 } else { u64::MAX };
                return Some(Self(key | rest.checked_shr(u64::BITS - free).unwrap_or(0)));
            };
            // As many ones as the number has bits after its first, a zero, and those bits.
            let bits = number.ilog2();
            let code = ((1_u64 << bits) - 1) << (bits + 1) | u64::from(number ^ 1 << bits);
            key |= code << (63 - 2 * bits) >> (u64::BITS - free);
            free = free.saturating_sub(2 * bits + 1);
            if free == 0 {
                break;
            }
        }
        Some(Self(key))
    }

    /// The key of a value that can never change.
    fn of_fixed(value: &Value) -> Option<Self> {
        Self::of(value.as_list().filter(|list| list.is_fixed_tuple())?)
    }
}

/// One for each entry. It is boxed, since few lists have it.
pub struct SetKeys(Vec<SetKey>);

impl List {
    /// The values must ascend strictly.
    pub fn ascending(values: Vec<Value>) -> Self {
        let list = Self::dense(values);
        list.note_ascending();
        list
    }

    /// Whether `in` may use binary search.
    pub fn is_known_set(&self) -> bool {
        self.known_set.get() && self.is_stable.get()
    }

    /// Whether it has been seen to ascend. An entry may have been changed from inside since.
    pub fn was_ascending(&self) -> bool {
        self.known_set.get() || self.is_empty()
    }

    pub fn note_ascending(&self) {
        let entries = || self.entries().map(|(_, entry)| entry);
        let keys: Option<_> = entries().map(|entry| SetKey::of_fixed(&entry)).collect();
        self.is_stable
            .set(keys.is_some() || entries().all(|entry| entry.has_fixed_place()));
        self.keys.set(keys.map(|keys| Box::new(SetKeys(keys))));
        self.known_set.set(true);
    }

    /// The positions in a sorted list before which all entries are less than `wanted`, and after
    /// which all are greater.
    pub fn candidates(&self, wanted: &Value) -> Range<usize> {
        let keys = self.keys.take().filter(|_| self.known_set.get());
        let narrowed = keys.as_ref().and_then(|keys| {
            let key = SetKey::of(wanted.as_list()?)?;
            let start = keys.0.partition_point(|other| *other < key);
            let rest = &keys.0[start..];
            let equal = match rest.get(1) {
                Some(second) if *second > key => usize::from(rest[0] == key),
                _ => rest.partition_point(|other| *other == key),
            };
            Some(start..start + equal)
        });
        self.keys.set(keys);
        narrowed.unwrap_or(0..self.len())
    }

    /// [`List::remove`], which leaves a set ascending.
    pub fn remove_in_order(self: &Rc<Self>, index: usize, budget: &Budget) -> Result<()> {
        let was_set = self.known_set.get();
        let mut keys = self.keys.take().filter(|_| was_set);
        self.remove(index, budget)?;
        if let Some(keys) = &mut keys {
            keys.0.remove(index);
        }
        self.keys.set(keys);
        self.known_set.set(was_set);
        Ok(())
    }

    /// [`List::insert`] at the place that keeps a set ascending.
    pub fn insert_in_order(
        self: &Rc<Self>,
        index: usize,
        value: Value,
        budget: &Budget,
    ) -> Result<()> {
        if self.is_empty() {
            self.note_ascending();
        }
        let stays_set = self.known_set.get();
        let keyed = self
            .keys
            .take()
            .filter(|_| stays_set)
            .zip(SetKey::of_fixed(&value));
        self.is_stable
            .set(self.is_stable.get() && value.has_fixed_place());
        self.insert(index, value, budget)?;
        if let Some((mut keys, key)) = keyed {
            keys.0.insert(index, key);
            self.keys.set(Some(keys));
        }
        self.known_set.set(stays_set);
        Ok(())
    }

    /// Whether it is read-only and holds only small integers.
    pub(super) fn is_fixed_tuple(&self) -> bool {
        let are_small = |items: Ref<'_, Items>| match &*items {
            Items::Plain { values, .. } => values.iter().all(|value| value.as_int().is_some()),
            Items::Packed(_) | Items::Range(_) => true,
            Items::Text(_) => false,
        };
        self.is_read_only() && are_small(self.items())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_greater_tuple_never_has_a_smaller_key() {
        let mut random = fastrand::Rng::with_seed(1);
        let rare = [
            i64::MIN,
            -9,
            -2,
            -1,
            70_000,
            (1 << 32) - 3,
            (1 << 32) - 2,
            i64::MAX,
        ];
        let mut number = || match random.usize(..40) {
            at @ ..8 => rare[at],
            at => at as i64 % 4,
        };
        let mut tuples: Vec<Vec<i64>> = (0..20_000)
            .map(|at| (0..[0, 1, 2, 3, 5, 40][at % 6]).map(|_| number()).collect())
            .collect();
        tuples.sort();
        let key = |tuple: Vec<i64>| {
            SetKey::of(&List::dense(tuple.into_iter().map(Value::Int).collect())).unwrap()
        };
        let mut keys: Vec<_> = tuples.into_iter().map(key).collect();
        assert!(keys.is_sorted());
        keys.dedup();
        assert!(keys.len() > 3_000, "{} keys", keys.len());
    }
}
