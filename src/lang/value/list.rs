//! Lists, which are shared and mutable.

use std::cell::{Cell, Ref, RefCell};
use std::fmt;

use super::journal::Seal;
use super::release::{emptied, release};
use super::set::{ListOrder, SetIndex};
use super::{Access, Items, Range, Value, Values};
use crate::core::Budget;
use crate::lang::limits::LIST_LENGTH;
use crate::lang::{Result, bail};

/// Long copies look at the budget after this many entries.
pub const CHUNK: usize = 1 << 14;

/// The memory for fewer entries is not asked for.
pub(super) const SHORT: usize = 1 << 10;

/// Positions are counted from 0 here.
pub struct List {
    pub(super) items: RefCell<Items>,
    pub(super) access: Cell<Access>,
    pub(super) arrangement: Cell<ListOrder>,
    /// Whether some entries are in `index`, and not yet among the items.
    pub(super) has_waiting: Cell<bool>,
    pub(super) is_watched: Cell<bool>,
    pub(super) index: Cell<Option<Box<SetIndex>>>,
    pub(super) seal: Seal,
}

impl List {
    /// [`Value::Nothing`] stands for a hole.
    #[inline]
    pub fn new(values: Vec<Value>) -> Self {
        Self::from_items(Items::plain(values))
    }

    /// The values must hold no [`Value::Nothing`].
    #[inline]
    pub fn dense(values: Vec<Value>) -> Self {
        Self::from_items(Items::dense(values))
    }

    #[inline(always)]
    pub fn from_items(items: Items) -> Self {
        Self {
            items: RefCell::new(items),
            access: Cell::default(),
            arrangement: Cell::new(ListOrder::Unknown),
            has_waiting: Cell::new(false),
            is_watched: Cell::new(false),
            index: Cell::new(None),
            seal: Seal::default(),
        }
    }

    /// A list of values taken from `model`: a string if that is one and they are characters.
    pub fn like(model: &Value, mut values: Vec<Value>) -> Value {
        while values.pop_if(|last| last.is_nothing()).is_some() {}
        let is_text = model.as_list().is_some_and(|model| model.is_text());
        let text = is_text.then(|| values.iter().map(Value::as_char).collect());
        text.flatten()
            .map_or_else(|| Value::list(values), Value::bytes)
    }

    /// Reserves room for `more` entries, within the limit and the budget.
    #[inline]
    pub fn make_room<T>(values: &mut Vec<T>, more: usize, budget: &Budget) -> Result<()> {
        if values.capacity() - values.len() < more {
            LIST_LENGTH.check(values.len().saturating_add(more))?;
            budget.reserve::<T>(more.max(values.len()))?;
            values.reserve(more);
        }
        Ok(())
    }

    /// An empty vector with room for `count` entries, within the limit and the budget.
    #[inline(always)]
    pub fn buffer<T>(count: usize, budget: &Budget) -> Result<Vec<T>> {
        budget.reserve::<T>(LIST_LENGTH.check(count)?)?;
        Ok(Vec::with_capacity(count))
    }

    #[inline(always)]
    pub fn items(&self) -> Ref<'_, Items> {
        self.settled();
        self.items.borrow()
    }

    /// `None` while it is being changed.
    pub(super) fn try_items(&self) -> Option<Ref<'_, Items>> {
        let can_be_read = self.items.try_borrow().is_ok();
        can_be_read.then(|| self.items())
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        let settled = self.items.borrow().len();
        match self.has_waiting.get() {
            true => settled + self.count_waiting(),
            false => settled,
        }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn has_holes(&self) -> bool {
        self.items.borrow().holes() > 0
    }

    #[inline]
    pub fn as_range(&self) -> Option<Range> {
        if let Items::Range(range) = *self.items.borrow() {
            Some(range)
        } else {
            None
        }
    }

    /// Whether it is stored as a string.
    #[inline]
    pub fn is_text(&self) -> bool {
        matches!(*self.items.borrow(), Items::Text(_))
    }

    /// The bytes, if every entry is a character.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        match &*self.items() {
            Items::Text(bytes) => Some(bytes.clone()),
            Items::Packed(_) | Items::Bits(_) => None,
            Items::Range(range) => (range.len == 0).then(Vec::new),
            Items::Plain { values, .. } => values.iter().map(Value::as_char).collect(),
        }
    }

    /// `None` at a hole or past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Value> {
        self.settled();
        // SAFETY: nothing changes before the entry is copied.
        let items = unsafe { self.items.try_borrow_unguarded() };
        items.expect("a list is not read as it changes").get(index)
    }

    /// The items, if they are all there.
    ///
    /// # Safety
    /// The list must not be changing, nor change while the reference is in use.
    #[inline(always)]
    pub unsafe fn unguarded(&self) -> Option<&Items> {
        // SAFETY: the caller rules out writes.
        (!self.has_waiting.get()).then(|| unsafe { &*self.items.as_ptr() })
    }

    /// The entries with their positions, skipping holes. It borrows nothing between steps, and sees changes.
    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (usize, Value)> + '_ {
        Entries {
            list: self,
            next: 0,
        }
    }

    /// Changes to plain storage, after which changes to single entries do not look at the clock.
    pub fn make_plain(&self, budget: &Budget) -> Result<()> {
        if let Ok(mut items) = self.items.try_borrow_mut() {
            let _undisturbed = budget.undisturbed();
            items.unpack(budget)?;
        }
        Ok(())
    }

    /// The entries, with [`Value::Nothing`] for a hole.
    pub fn slots(&self, budget: &Budget) -> Result<Values<'_>> {
        // Once and for all, so that a search that ends early is not charged a copy each time.
        if matches!(*self.items(), Items::Packed(_)) {
            self.make_plain(budget)?;
        }
        let plain = Ref::filter_map(self.items(), |items| match items {
            Items::Plain { values, .. } => Some(&values[..]),
            _ => None,
        });
        match plain {
            Ok(values) => Ok(Values::Borrowed(values)),
            Err(_) => self.to_vec(budget).map(Values::Owned),
        }
    }

    /// The entries. A hole is an error.
    #[inline(always)]
    pub fn values(&self, budget: &Budget) -> Result<Values<'_>> {
        match Ref::filter_map(self.items(), Items::as_dense) {
            Ok(values) => return Ok(Values::Borrowed(values)),
            Err(items) => drop(items),
        }
        self.values_of_other(budget)
    }

    fn values_of_other(&self, budget: &Budget) -> Result<Values<'_>> {
        let slots = self.slots(budget)?;
        if self.has_holes() {
            bail!(
                "the list has a hole at position {}",
                1 + slots.iter().take_while(|slot| !slot.is_nothing()).count()
            );
        }
        Ok(slots)
    }

    /// A copy of the entries, with [`Value::Nothing`] for a hole.
    #[inline(always)]
    pub fn to_vec(&self, budget: &Budget) -> Result<Vec<Value>> {
        if let Items::Plain { values, .. } = &*self.items()
            && values.len() < SHORT
        {
            budget.tick(values.len())?;
            return Ok(Value::all_shared(values));
        }
        self.to_long_vec(budget)
    }

    #[inline(never)]
    fn to_long_vec(&self, budget: &Budget) -> Result<Vec<Value>> {
        let mut values = Self::buffer(self.len(), budget)?;
        self.copy_to(&mut values, budget)?;
        Ok(values)
    }

    /// Appends the entries to a vector, holes included.
    #[inline(always)]
    pub fn copy_to(&self, target: &mut Vec<Value>, budget: &Budget) -> Result<()> {
        match &*self.items() {
            Items::Plain { values, .. } if values.len() < CHUNK => {
                Self::make_room(target, values.len(), budget)?;
                Value::share_all(values, target);
                Ok(budget.tick(values.len() + 1)?)
            }
            items => items.copy_to(target, budget),
        }
    }

    /// A new, writable list with the same entries.
    pub fn shallow_copy(&self, budget: &Budget) -> Result<Value> {
        let copy: Value = match &*self.items() {
            &Items::Plain { holes, .. } => {
                let values = self.to_vec(budget)?.into();
                Self::from_items(Items::Plain { holes, values }).into()
            }
            Items::Text(bytes) => Value::bytes(bytes.clone()),
            compact => Self::from_items(compact.clone()).into(),
        };
        if let (Value::List(copy), true) = (&copy, self.was_ascending()) {
            copy.arrangement.set(self.arrangement.get());
        }
        Ok(copy)
    }

    #[inline(always)]
    pub fn is_read_only(&self) -> bool {
        self.access.get() != Access::Writable
    }

    /// For a new list, all of whose entries are read-only. It cannot be undone.
    pub fn make_read_only(&self) {
        self.access.set(Access::ReadOnly);
    }
}

/// A type of its own, since only so is its step sure to be in line.
struct Entries<'a> {
    list: &'a List,
    next: usize,
}

impl Iterator for Entries<'_> {
    type Item = (usize, Value);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            self.next += 1;
            match self.list.get(self.next - 1) {
                Some(entry) => return Some((self.next - 1, entry)),
                None if self.next >= self.list.len() => return None,
                None => {}
            }
        }
    }
}

impl Drop for List {
    #[inline]
    fn drop(&mut self) {
        self.settled();
        if let Items::Plain { values, .. } = self.items.get_mut() {
            let values = values.back();
            let are_plain = Value::own_nothing(values);
            let all = emptied(values);
            if !are_plain {
                release(all);
            }
        }
    }
}

/// Without the entries, since a list may hold itself.
impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "List({} entries)", self.len())
    }
}
