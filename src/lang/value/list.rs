//! Lists: shared, mutable, and stored as plain values, as small integers, as a range or as the bytes of a string.

use std::cell::{Cell, Ref, RefCell};
use std::fmt;

use super::journal::Seal;
use super::release::release;
use super::set::SetKeys;
use super::{Char, Range, Value, Values, unpacked};
use crate::core::Budget;
use crate::lang::limits::LIST_LENGTH;
use crate::lang::{Result, bail};

/// Long copies look at the budget after this many entries.
pub const CHUNK: usize = 1 << 14;

/// Positions are counted from 0 here.
pub struct List {
    pub(super) items: RefCell<Items>,
    read_only: Cell<bool>,
    /// Whether it has been seen to ascend strictly. Any change clears this.
    pub(super) known_set: Cell<bool>,
    /// Whether none of the entries could change at that time.
    pub(super) is_stable: Cell<bool>,
    /// They count only while `known_set` does.
    pub(super) keys: Cell<Option<Box<SetKeys>>>,
    pub(super) seal: Seal,
}

/// The tag has a byte of its own, since inner loops test it.
#[derive(Clone, Debug)]
#[repr(u8)]
pub enum Items {
    /// `holes` of the values are [`Value::Nothing`], and the last one is not.
    Plain {
        values: Vec<Value>,
        holes: usize,
    },
    /// Never empty.
    Packed(Vec<i32>),
    Range(Range),
    Text(Vec<u8>),
}

impl Items {
    /// Counts the holes, and drops those at the end.
    pub fn plain(mut values: Vec<Value>) -> Self {
        values.truncate(
            values
                .iter()
                .rposition(|value| !value.is_nothing())
                .map_or(0, |last| last + 1),
        );
        Self::Plain {
            holes: values.iter().filter(|value| value.is_nothing()).count(),
            values,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Plain { values, .. } => values.len(),
            Self::Packed(numbers) => numbers.len(),
            Self::Range(range) => range.len,
            Self::Text(bytes) => bytes.len(),
        }
    }

    /// An entry of a range or a string. Kept out of line, so that [`List::get`] needs no indirect jump.
    #[inline(never)]
    fn computed(&self, index: usize) -> Option<Value> {
        match self {
            Self::Range(range) => (index < range.len).then(|| Value::Int(range.at(index))),
            Self::Text(bytes) => bytes.get(index).map(|&byte| Value::Char(Char::new(byte))),
            Self::Plain { .. } | Self::Packed(_) => None,
        }
    }

    /// Appends the entries, holes included.
    pub(super) fn copy_to(&self, target: &mut Vec<Value>, budget: &Budget) -> Result<()> {
        List::make_room(target, self.len(), budget)?;
        for start in (0..self.len()).step_by(CHUNK) {
            let part = start..self.len().min(start + CHUNK);
            budget.tick(part.len())?;
            match self {
                Self::Plain { values, .. } => target.extend(values[part].iter().map(Value::share)),
                Self::Packed(numbers) => target.extend(unpacked(&numbers[part])),
                Self::Range(range) => target.extend(part.map(|index| Value::Int(range.at(index)))),
                Self::Text(bytes) => {
                    target.extend(bytes[part].iter().map(|&byte| Value::Char(Char::new(byte))))
                }
            }
        }
        Ok(())
    }

    /// The values and the count of holes, after a change to plain storage if need be.
    #[inline]
    pub(super) fn unpack(&mut self, budget: &Budget) -> Result<(&mut Vec<Value>, &mut usize)> {
        if !matches!(self, Self::Plain { .. }) {
            let mut values = Vec::new();
            self.copy_to(&mut values, budget)?;
            *self = Self::Plain { values, holes: 0 };
        }
        match self {
            Self::Plain { values, holes } => Ok((values, holes)),
            _ => unreachable!("the storage was made plain above"),
        }
    }
}

impl List {
    /// [`Value::Nothing`] stands for a hole.
    pub fn new(values: Vec<Value>) -> Self {
        Self::from_items(Items::plain(values))
    }

    /// The values must hold no [`Value::Nothing`].
    pub fn dense(values: Vec<Value>) -> Self {
        Self::from_items(Items::Plain { values, holes: 0 })
    }

    pub fn from_items(items: Items) -> Self {
        Self {
            items: RefCell::new(items),
            read_only: Cell::new(false),
            known_set: Cell::new(false),
            is_stable: Cell::new(false),
            keys: Cell::new(None),
            seal: Seal::default(),
        }
    }

    /// A list of values taken from `model`: a string if that is one and they are characters.
    pub fn like(model: &Value, values: Vec<Value>) -> Value {
        let list = Self::new(values);
        let text = model
            .as_list()
            .filter(|model| model.is_text())
            .and_then(|_| list.to_bytes());
        text.map_or_else(|| list.into(), Value::bytes)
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
    pub fn buffer<T>(count: usize, budget: &Budget) -> Result<Vec<T>> {
        let mut values = Vec::new();
        Self::make_room(&mut values, count, budget)?;
        Ok(values)
    }

    pub fn items(&self) -> Ref<'_, Items> {
        self.items.borrow()
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.items.borrow().len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn has_holes(&self) -> bool {
        matches!(*self.items(), Items::Plain { holes: 1.., .. })
    }

    pub fn as_range(&self) -> Option<Range> {
        if let Items::Range(range) = *self.items() {
            Some(range)
        } else {
            None
        }
    }

    /// Whether it is stored as a string.
    pub fn is_text(&self) -> bool {
        matches!(*self.items(), Items::Text(_))
    }

    /// The bytes, if every entry is a character.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        match &*self.items() {
            Items::Text(bytes) => Some(bytes.clone()),
            Items::Packed(_) => None,
            Items::Range(range) => (range.len == 0).then(Vec::new),
            Items::Plain { values, .. } => values
                .iter()
                .map(|value| {
                    if let Value::Char(c) = value {
                        Some(c.byte())
                    } else {
                        None
                    }
                })
                .collect(),
        }
    }

    /// `None` at a hole or past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Value> {
        match &*self.items.borrow() {
            Items::Plain { values, .. } => values
                .get(index)
                .filter(|value| !value.is_nothing())
                .map(Value::share),
            Items::Packed(numbers) => numbers.get(index).map(|&number| Value::Int(number.into())),
            other => other.computed(index),
        }
    }

    /// The entries with their positions, skipping holes. It borrows nothing between steps, and sees changes.
    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (usize, Value)> + '_ {
        (0..)
            .take_while(|&index| index < self.len())
            .filter_map(|index| Some((index, self.get(index)?)))
    }

    /// The entries, with [`Value::Nothing`] for a hole.
    pub fn slots(&self, budget: &Budget) -> Result<Values<'_>> {
        // Once and for all, so that a search that ends early is not charged a copy each time.
        if let Ok(items @ Items::Packed(_)) = self.items.try_borrow_mut().as_deref_mut() {
            let _undisturbed = budget.undisturbed();
            items.unpack(budget)?;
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
    pub fn values(&self, budget: &Budget) -> Result<Values<'_>> {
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
    pub fn to_vec(&self, budget: &Budget) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        self.copy_to(&mut values, budget)?;
        Ok(values)
    }

    /// Appends the entries to a vector, holes included.
    #[inline]
    pub fn copy_to(&self, target: &mut Vec<Value>, budget: &Budget) -> Result<()> {
        match &*self.items() {
            Items::Plain { values, .. } if values.len() < CHUNK => {
                Self::make_room(target, values.len(), budget)?;
                target.extend(values.iter().map(Value::share));
                Ok(budget.tick(values.len() + 1)?)
            }
            items => items.copy_to(target, budget),
        }
    }

    /// A new, writable list with the same entries.
    pub fn shallow_copy(&self, budget: &Budget) -> Result<Self> {
        Ok(Self::from_items(match &*self.items() {
            Items::Plain { holes, .. } => Items::Plain {
                values: self.to_vec(budget)?,
                holes: *holes,
            },
            compact => compact.clone(),
        }))
    }

    pub fn is_read_only(&self) -> bool {
        self.read_only.get()
    }

    /// For lists that are shared where the user would not expect it.
    pub fn make_read_only(&self) {
        self.read_only.set(true);
    }
}

impl Drop for List {
    fn drop(&mut self) {
        if let Items::Plain { values, .. } = self.items.get_mut() {
            release(std::mem::take(values));
        }
    }
}

/// Without the entries, since a list may hold itself.
impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "List({} entries)", self.len())
    }
}
