//! Changes to a list. Each first tells the journal what it overwrites, and [`cycles`] what it stores.

use std::cell::RefMut;
use std::rc::Rc;

use super::journal::{self, Overwritten};
use super::list::{CHUNK, SHORT};
use super::set::ListOrder;
use super::sliding::SlidingVec;
use super::{Char, Items, List, Value, cycles, exchange};
use crate::core::Budget;
use crate::lang::{Error, Result};

/// Moves a value to the end, if there is room.
#[inline(always)]
fn push_within(values: &mut Vec<Value>, value: &mut Value) -> Option<()> {
    (values.len() < values.capacity()).then(|| std::mem::take(value).push_to(values))
}

impl List {
    /// The items, whether or not the list is read-only. `None` while they are being read.
    #[inline]
    fn rearranged(&self) -> Option<RefMut<'_, Items>> {
        self.settled();
        let items = self.items.try_borrow_mut().ok()?;
        self.arrangement.set(ListOrder::Unknown);
        Some(items)
    }

    #[inline]
    fn writable(&self) -> Result<RefMut<'_, Items>> {
        #[cold]
        fn refusal(is_read_only: bool) -> Error {
            let help = "change a copy made with ShallowCopy or StructuralCopy";
            match is_read_only {
                true => Error::new("this list is read-only").with_help(help),
                false => Error::new("this list cannot change while a function is reading it"),
            }
        }
        if self.is_read_only() {
            return Err(refusal(true));
        }
        self.rearranged().ok_or_else(|| refusal(false))
    }

    /// Whether it is plain, and a change needs no note and would not be refused.
    pub(super) fn is_free_to_change(&self) -> bool {
        let items = self.items.try_borrow_mut();
        let is_plain = matches!(items.as_deref(), Ok(Items::Plain { .. }));
        is_plain && self.seal.is_current() && !self.is_read_only()
    }

    /// The items, if storing the value among them takes no more than that.
    ///
    /// # Safety
    /// Nothing else may reach the list while the reference is in use.
    #[inline(always)]
    #[expect(clippy::mut_from_ref)]
    unsafe fn ready_for(&self, value: &Value) -> Option<&mut Items> {
        if self.is_read_only() || self.has_waiting.get() || !self.seal.is_current() {
            return None;
        }
        if value.is_container() && !self.is_watched.get() && !cycles::is_harmless(self, value) {
            return None;
        }
        self.items.try_borrow_mut().ok()?;
        self.arrangement.set(ListOrder::Unknown);
        // SAFETY: there is no other borrow, and the caller makes none.
        Some(unsafe { &mut *self.items.as_ptr() })
    }

    /// Exchanges a value with a bound entry, or puts it after the last if there is room.
    /// With `None` nothing has happened, and it takes [`List::set`].
    #[inline(always)]
    pub fn try_swap(&self, index: usize, value: &mut Value) -> Option<()> {
        // SAFETY: values are only moved.
        let Items::Plain { values, .. } = unsafe { self.ready_for(value) }? else {
            return None;
        };
        if let Some(entry) = values.place_mut(index) {
            return (!entry.is_nothing()).then(|| exchange(entry, value));
        }
        (index == values.len()).then(|| push_within(values.back(), value))?
    }

    /// The same for a character in a string, or a boolean among bits.
    #[inline(always)]
    pub fn try_overwrite(&self, index: usize, value: &Value) -> Option<()> {
        // SAFETY: only bits are written.
        unsafe { self.ready_for(value) }?.overwrite(index, value)
    }

    /// Adds a value where there is room. With `None` nothing has happened, and it takes [`List::push`].
    #[inline(always)]
    pub fn try_push(&self, value: &mut Value) -> Option<()> {
        // SAFETY: values are only moved.
        match (unsafe { self.ready_for(value) }?, &*value) {
            (_, Value::Nothing) => None,
            (Items::Plain { values, .. }, _) => push_within(values.back(), value),
            (Items::Text(bytes), Value::Char(c)) => {
                (bytes.len() < bytes.capacity()).then(|| bytes.push(c.byte()))
            }
            _ => None,
        }
    }

    /// Takes out the last entry. With `None` nothing has happened, and it takes [`List::remove`].
    #[inline(always)]
    pub fn try_pop(&self) -> Option<Value> {
        if self.was_ascending() {
            return None;
        }
        // SAFETY: a value is only moved.
        match unsafe { self.ready_for(&Value::Nothing) }? {
            Items::Plain { holes: 0, values } if !values.is_empty() => values.back().pop(),
            _ => None,
        }
    }

    /// Comes before a change to one entry, or with `None` to any number.
    #[inline]
    fn note_old(self: &Rc<Self>, index: Option<usize>, budget: &Budget) {
        if !self.seal.is_current() && !self.is_read_only() {
            self.note_first(index, budget);
        }
    }

    #[cold]
    fn note_first(self: &Rc<Self>, index: Option<usize>, budget: &Budget) {
        let is_plain = matches!(*self.items(), Items::Plain { .. });
        if let Some(index) =
            index.filter(|&index| is_plain && index < 2 * self.len() && journal::admits_entry(self))
        {
            return journal::note(Overwritten::Entry(
                self.clone(),
                index,
                self.get(index).unwrap_or_default(),
            ));
        }
        self.seal.renew();
        let bytes = match &*self.items() {
            Items::Plain { values, .. } => size_of_val(&values[..]),
            Items::Packed(numbers) => size_of_val(&numbers[..]),
            Items::Text(bytes) => bytes.len(),
            Items::Bits(bits) => bits.len() / 8,
            Items::Range(_) => 0,
        };
        if journal::is_open() && budget.reserve::<u8>(bytes).is_err() {
            journal::abandon();
        }
        if journal::is_open() {
            self.note_whole(self.items().clone());
        }
    }

    fn note_whole(self: &Rc<Self>, old: Items) {
        self.seal.renew();
        journal::note(Overwritten::Items(self.clone(), Box::new(old)));
        Value::List(self.clone()).note_access();
    }

    fn watch_all(self: &Rc<Self>, items: &Items) {
        if let (Items::Plain { values, .. }, false) = (items, self.is_watched.get()) {
            for value in values.iter().filter(|value| value.is_container()) {
                cycles::watch(self, &self.is_watched, value);
            }
        }
    }

    /// Exchanges an entry, or a hole, with a value, even in a read-only list. The journal is not told.
    pub fn swap_entry(self: &Rc<Self>, index: usize, value: &mut Value) {
        cycles::watch(self, &self.is_watched, value);
        let unbounded = Budget::default().for_saving();
        let Some(mut items) = self.rearranged() else {
            return;
        };
        _ = items.edit(&unbounded, |values| {
            while values.len() <= index {
                values.back().push(Value::Nothing);
            }
            std::mem::swap(&mut values[index], value);
            isize::from(!values[index].is_nothing()) - isize::from(!value.is_nothing())
        });
    }

    pub(super) fn swap_items(&self, items: &mut Items) {
        if let Some(mut own) = self.rearranged() {
            std::mem::swap(&mut *own, items);
        }
    }

    /// Puts in new contents.
    pub fn replace(self: &Rc<Self>, items: Items) -> Result<()> {
        self.watch_all(&items);
        let old = std::mem::replace(&mut *self.writable()?, items);
        match self.seal.is_current() {
            true => drop(Self::from_items(old)),
            false => self.note_whole(old),
        }
        Ok(())
    }

    #[inline]
    pub fn push(self: &Rc<Self>, value: Value, budget: &Budget) -> Result<()> {
        // SAFETY: a value is only moved. A short list grows without a look at the budget.
        if let Some(Items::Plain { values, .. }) = unsafe { self.ready_for(&value) }
            && values.len() < SHORT
        {
            value.push_to(values.back());
            return Ok(());
        }
        self.set(self.len(), value, budget)
    }

    pub fn set(self: &Rc<Self>, index: usize, value: Value, budget: &Budget) -> Result<()> {
        cycles::watch(self, &self.is_watched, &value);
        self.note_old(Some(index), budget);
        let _undisturbed = budget.undisturbed();
        let mut items = self.writable()?;
        match (&mut *items, &value) {
            (Items::Text(bytes), Value::Char(c)) if index == bytes.len() => {
                return Self::make_room(bytes, 1, budget).map(|()| bytes.push(c.byte()));
            }
            (items, _) => {
                if items.overwrite(index, &value).is_some() {
                    return Ok(());
                }
            }
        }
        let (values, holes) = items.unpack(budget)?;
        if let Some(slot) = values.get_mut(index) {
            *holes -= u32::from(slot.is_nothing());
            std::mem::replace(slot, value).discard();
            return Ok(());
        }
        let (len, gap) = (values.len(), index - values.len());
        Self::make_room(values.back(), gap + 1, budget)?;
        while values.len() < index {
            let more = (index - values.len()).min(CHUNK);
            let holes = std::iter::repeat_with(Value::default).take(more);
            values.back().extend(holes);
            budget.tick(more).inspect_err(|_| values.truncate(len))?;
        }
        *holes += gap as u32;
        value.push_to(values.back());
        Ok(())
    }

    /// Adds the entries of another list, which may be this one.
    pub fn append(self: &Rc<Self>, other: &Self, budget: &Budget) -> Result<()> {
        if std::ptr::eq(&**self, other) {
            let copy = other.shallow_copy(budget)?;
            return self.append(copy.as_list().expect("a copy of a list is one"), budget);
        }
        self.watch_all(&other.items());
        // Undoing a short addition to a long list takes the new entries out one by one.
        if !self.seal.is_current() {
            let new = self.len()..self.len() + other.len().min(self.len() + 1);
            for index in new.take_while(|_| !self.seal.is_current()) {
                self.note_old(Some(index), budget);
            }
        }
        let _undisturbed = budget.undisturbed();
        match (&mut *self.writable()?, &*other.items()) {
            (Items::Text(bytes), Items::Text(more)) => {
                Self::make_room(bytes, more.len(), budget)?;
                budget.tick(more.len() / 16)?;
                bytes.extend_from_slice(more);
            }
            (_, more) if more.len() == 0 => {}
            (items, more) => {
                let (values, holes) = items.unpack(budget)?;
                let len = values.len();
                more.copy_to(values.back(), budget)
                    .inspect_err(|_| values.truncate(len))?;
                *holes += more.holes();
            }
        }
        Ok(())
    }

    /// Puts a value before a position, which may lie past the end.
    pub fn insert(self: &Rc<Self>, index: usize, value: Value, budget: &Budget) -> Result<()> {
        if index >= self.len() {
            return self.set(index, value, budget);
        }
        cycles::watch(self, &self.is_watched, &value);
        self.note_old(None, budget);
        let _undisturbed = budget.undisturbed();
        let mut items = self.writable()?;
        let (values, _) = items.unpack(budget)?;
        budget.tick((values.len() - index).min(4 * index) / 8)?;
        Self::make_room(values.back(), 1, budget)?;
        values.insert(index, value);
        Ok(())
    }

    /// Takes out an entry and closes the gap.
    pub fn remove(self: &Rc<Self>, index: usize, budget: &Budget) -> Result<Value> {
        let moved = self.len().saturating_sub(index + 1).min(index);
        if moved >= 8 {
            budget.tick(moved.min(1 << 28) / 8)?;
        }
        let is_last = index + 1 == self.len();
        self.note_old(is_last.then_some(index), budget);
        self.keeping_order(index, || {
            self.take(index, budget, |values| values.remove(index))
        })
    }

    /// Leaves a hole.
    pub fn unbind(self: &Rc<Self>, index: usize, budget: &Budget) -> Result<()> {
        self.note_old(Some(index), budget);
        self.take(index, budget, |values| std::mem::take(&mut values[index]))
            .map(drop)
    }

    fn take(
        &self,
        index: usize,
        budget: &Budget,
        how: impl FnOnce(&mut SlidingVec<Value>) -> Value,
    ) -> Result<Value> {
        let _undisturbed = budget.undisturbed();
        let (mut items, mut taken) = (self.writable()?, Value::Nothing);
        if let Items::Text(bytes) = &mut *items
            && index + 1 == bytes.len()
        {
            taken = bytes
                .pop()
                .map_or(taken, |byte| Value::Char(Char::new(byte)));
        } else if index < items.len() {
            items.edit(budget, |values| {
                taken = how(values);
                -isize::from(!taken.is_nothing())
            })?;
        }
        Ok(taken)
    }
}

impl Items {
    /// Changes an entry of a string or of bits, if it keeps its kind.
    #[inline(always)]
    fn overwrite(&mut self, index: usize, value: &Value) -> Option<()> {
        match self {
            Self::Text(bytes) => *bytes.get_mut(index)? = value.as_char()?,
            Self::Bits(bits) if index < bits.len() => bits.set(index, value.as_bool()?),
            _ => return None,
        }
        Some(())
    }

    /// `change` tells how many more entries are bound than before. Holes at the end are then dropped.
    #[inline]
    fn edit(
        &mut self,
        budget: &Budget,
        change: impl FnOnce(&mut SlidingVec<Value>) -> isize,
    ) -> Result<()> {
        let (values, holes) = self.unpack(budget)?;
        let bound = (values.len() - *holes as usize).wrapping_add_signed(change(values));
        while values.last().is_some_and(Value::is_nothing) {
            values.back().pop();
        }
        *holes = (values.len() - bound) as u32;
        Ok(())
    }
}
