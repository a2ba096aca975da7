//! What a list remembers about being a set, so that a search or an insertion need not visit its entries.
//!
//! New entries of a long set wait aside, in order, and are merged in together: when there are
//! many, when many searches have passed them, or when the list is next read in any other way.

use std::ops::Range;
use std::rc::Rc;

use super::blocks::BlockList;
use super::sliding::SlidingVec;
use super::{Items, List, SortKey, Value, cycles};
use crate::core::Budget;
use crate::lang::Result;

/// A shorter set is searched without keys.
const SHORTEST_KEYED: usize = 16;
/// Keys take a pass over the set, so they are made only after a search for every so many entries.
const ENTRIES_FOR_A_SEARCH: usize = 32;
/// An entry that would move no more than this many goes straight in.
const LONGEST_MOVE: usize = 256;
/// A merge moves every entry, so it waits for a newcomer, or a search, for every so many.
const ENTRIES_FOR_A_NEWCOMER: usize = 32;

/// What is known about the entries. Any change but those here forgets it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ListOrder {
    Unknown,
    /// They were seen to ascend strictly. One may have been changed from inside since.
    Ascending,
    /// They ascend strictly, and none can change.
    Set,
    /// They are the keys of a dictionary, whose table is right.
    Indexed,
}

/// It counts only while the list is known to ascend.
#[derive(Default)]
pub(super) struct SetIndex {
    /// One for each entry that does not wait. `None` until they are made, or if some entry has no
    /// key or can change.
    keys: Option<SlidingVec<SortKey>>,
    searches_without_keys: usize,
    waiting: BlockList<Newcomer>,
    searches_past_waiting: usize,
}

struct Newcomer {
    /// How many of the entries that do not wait are less.
    place: usize,
    key: SortKey,
    value: Value,
}

impl SetIndex {
    /// How many newcomers stand before this index of the whole set.
    fn waiting_before(&self, index: usize) -> usize {
        let is_before = |earlier, new: &Newcomer| new.place + earlier < index;
        self.waiting.partition_point(is_before)
    }

    /// The indexes of the newcomers that have this key.
    #[inline]
    fn waiting_with(&self, key: SortKey) -> Range<usize> {
        let start = self.waiting.partition_point(|_, new| new.key < key);
        match self.waiting.get(start) {
            Some(new) if new.key == key => {
                start..self.waiting.partition_point(|_, new| new.key <= key)
            }
            _ => start..start,
        }
    }
}

/// The indexes at which ascending keys are `wanted`.
#[inline]
fn run_of(keys: &[SortKey], wanted: SortKey) -> Range<usize> {
    let start = keys.partition_point(|&key| key < wanted);
    let equal = match keys[start..] {
        [first, second, ..] if second > wanted => usize::from(first == wanted),
        ref rest => rest.partition_point(|&key| key == wanted),
    };
    start..start + equal
}

impl List {
    /// The values must ascend strictly.
    pub fn ascending(values: Vec<Value>) -> Self {
        let list = Self::dense(values);
        list.note_ascending();
        list
    }

    /// Whether it ascends strictly for sure.
    #[inline]
    pub fn is_known_set(&self) -> bool {
        self.arrangement.get() == ListOrder::Set
    }

    /// Whether it has been seen to ascend. An entry may have been changed from inside since.
    #[inline]
    pub fn was_ascending(&self) -> bool {
        matches!(
            self.arrangement.get(),
            ListOrder::Ascending | ListOrder::Set
        )
    }

    pub fn note_ascending(&self) {
        let is_stable = match &*self.items() {
            Items::Plain { values, .. } => values.iter().all(Value::has_fixed_place),
            _ => true,
        };
        self.index.take();
        self.arrangement.set(match is_stable {
            true => ListOrder::Set,
            false => ListOrder::Ascending,
        });
    }

    /// `work` must not reach the list.
    #[inline]
    fn with_index<T>(&self, work: impl FnOnce(&mut SetIndex) -> T) -> T {
        let mut index = self.index.take().unwrap_or_default();
        let outcome = work(&mut index);
        self.index.set(Some(index));
        outcome
    }

    /// The list must be known as a set.
    #[cold]
    fn make_keys(&self) {
        let keys: Option<Vec<_>> = match &*self.items() {
            Items::Plain { values, .. } => values.iter().map(SortKey::of).collect(),
            _ => None,
        };
        self.index.set(Some(Box::new(SetIndex {
            keys: keys.map(SlidingVec::from),
            ..SetIndex::default()
        })));
    }

    #[cold]
    pub(super) fn count_waiting(&self) -> usize {
        self.with_index(|index| index.waiting.len())
    }

    /// Tells how many searches there have been since the last merge.
    fn count_search(&self) -> usize {
        self.with_index(|index| {
            index.searches_past_waiting += 1;
            index.searches_past_waiting
        })
    }

    /// Whatever borrows the items does this first.
    #[inline(always)]
    pub(super) fn settled(&self) {
        if self.has_waiting.get() {
            self.settle();
        }
    }

    /// Merges in the entries that wait.
    #[cold]
    fn settle(&self) {
        self.has_waiting.set(false);
        self.with_index(|index| {
            let waiting = std::mem::take(&mut index.waiting).into_vec();
            index.searches_past_waiting = 0;
            if let Some(keys) = &mut index.keys {
                keys.insert_all(waiting.iter().map(|new| (new.place, new.key)));
            }
            if let Items::Plain { values, .. } = &mut *self.items.borrow_mut() {
                values.insert_all(waiting.into_iter().map(|new| (new.place, new.value)));
            }
        });
    }

    /// [`List::get`] for a search, which lets entries go on waiting.
    #[inline]
    pub fn probe(&self, at: usize) -> Option<Value> {
        if !self.has_waiting.get() {
            return self.get(at);
        }
        self.with_index(|index| {
            let before = index.waiting_before(at);
            match index.waiting.get(before) {
                Some(new) if new.place + before == at => Some(new.value.share()),
                _ => self.items.borrow().get(at - before),
            }
        })
    }

    /// Where a small integer belongs in a sorted list, and whether it is there. `None` if the search meets
    /// anything else.
    #[inline]
    pub fn locate_integer(&self, wanted: i64) -> Option<(usize, bool)> {
        let items = self.items.borrow();
        let values = items.as_dense().filter(|_| !self.has_waiting.get())?;
        let mut are_integers = true;
        let place = values.partition_point(|entry| {
            are_integers &= entry.as_int().is_some();
            entry.as_int().unwrap_or(wanted) < wanted
        });
        let next = values
            .get(place)
            .map_or(Some(false), |it| Some(it.as_int()? == wanted));
        Some((place, next?)).filter(|_| are_integers)
    }

    /// The positions in a sorted list before which all entries are less than `wanted`, and after
    /// which all are greater, and whether those between are sure to be equal to it.
    pub fn candidates(&self, wanted: &Value) -> (Range<usize>, bool) {
        let len = self.len();
        let is_plain = matches!(*self.items.borrow(), Items::Plain { .. });
        let is_keyed = is_plain && len >= SHORTEST_KEYED && self.is_known_set();
        let Some(key) = is_keyed.then(|| SortKey::of(wanted)).flatten() else {
            return (0..len, false);
        };
        if self.has_waiting.get() && self.count_search() > 4 * len / ENTRIES_FOR_A_NEWCOMER {
            self.settle();
        }
        let found = self.with_index(|index| {
            let Some(keys) = &index.keys else {
                index.searches_without_keys += 1;
                return Err(index.searches_without_keys);
            };
            let (settled, waiting) = (run_of(keys, key), index.waiting_with(key));
            Ok(settled.start + waiting.start..settled.end + waiting.end)
        });
        match found {
            Ok(within) => (within, key.is_exact()),
            Err(searches) => {
                if searches > len / ENTRIES_FOR_A_SEARCH {
                    self.make_keys();
                }
                (0..len, false)
            }
        }
    }

    /// [`List::insert`] at the place that keeps a list ascending. It must have been seen to ascend.
    pub fn insert_in_order(
        self: &Rc<Self>,
        at: usize,
        value: Value,
        budget: &Budget,
    ) -> Result<()> {
        let arrangement = match value.has_fixed_place() {
            true => self.arrangement.get(),
            false => ListOrder::Ascending,
        };
        let key = SortKey::of(&value).filter(|_| arrangement == ListOrder::Set);
        let is_far = self.has_waiting.get() || self.len() - at > LONGEST_MOVE;
        if is_far && self.is_free_to_change() {
            cycles::watch(self, &self.is_watched, &value);
            self.let_wait(at, key, value, budget)?;
        } else {
            self.settled();
            let mut index = self.index.take();
            self.insert(at, value, budget)?;
            if let Some(index) = &mut index {
                index.keys = index.keys.take().zip(key).map(|(mut keys, key)| {
                    keys.insert(at, key);
                    keys
                });
            }
            self.index.set(index);
        }
        self.arrangement.set(arrangement);
        Ok(())
    }

    fn let_wait(
        &self,
        at: usize,
        key: Option<SortKey>,
        value: Value,
        budget: &Budget,
    ) -> Result<()> {
        let (len, waiting) = (self.len(), self.count_waiting());
        budget.tick(2 * ENTRIES_FOR_A_NEWCOMER)?;
        if waiting > len / ENTRIES_FOR_A_NEWCOMER {
            self.settle();
        }
        let waiting = self.count_waiting();
        if let Items::Plain { values, .. } = &mut *self.items.borrow_mut() {
            Self::make_room(values.back(), waiting + 1, budget)?;
        }
        self.with_index(|index| {
            if key.is_none() {
                index.keys = None;
            }
            let before = index.waiting_before(at);
            let (place, key) = (at - before, key.unwrap_or_default());
            index.waiting.insert(before, Newcomer { place, key, value });
        });
        self.has_waiting.set(true);
        Ok(())
    }

    /// Runs `remove`, which takes out the entry at this index. That leaves a list ascending.
    pub(super) fn keeping_order(
        &self,
        at: usize,
        remove: impl FnOnce() -> Result<Value>,
    ) -> Result<Value> {
        if !self.was_ascending() {
            return remove();
        }
        let len = self.items().len();
        let (arrangement, mut index) = (self.arrangement.get(), self.index.take());
        let removed = remove()?;
        let keys = index.as_mut().and_then(|index| index.keys.as_mut());
        if let Some(keys) = keys.filter(|_| at < len) {
            keys.remove(at);
        }
        self.index.set(index);
        self.arrangement.set(arrangement);
        Ok(removed)
    }
}
