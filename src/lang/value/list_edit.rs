//! Changes to a list. Each first tells the journal what it overwrites.

use std::cell::RefMut;
use std::rc::Rc;

use super::journal::{self, Overwritten};
use super::list::CHUNK;
use super::{Items, List, Value};
use crate::core::Budget;
use crate::lang::{Error, Result};

impl List {
    #[inline]
    fn writable(&self) -> Result<RefMut<'_, Items>> {
        if self.is_read_only() {
            let help = "change a copy made with ShallowCopy or StructuralCopy";
            return Err(Error::new("this list is read-only").with_help(help));
        }
        self.known_set.set(false);
        self.items
            .try_borrow_mut()
            .map_err(|_| Error::new("this list cannot change while a function is reading it"))
    }

    /// Comes before a change to one entry, or with `None` to any number.
    #[inline]
    fn note_old(self: &Rc<Self>, index: Option<usize>, budget: &Budget) {
        if !self.seal.is_current() {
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
            Items::Range(_) => 0,
        };
        if journal::is_open() && budget.reserve::<u8>(bytes).is_err() {
            journal::abandon();
        }
        if journal::is_open() {
            journal::note(Overwritten::Items(
                self.clone(),
                Box::new(self.items().clone()),
            ));
        }
    }

    /// Exchanges an entry, or a hole, with a value, even in a read-only list. The journal is not told.
    pub fn swap_entry(&self, index: usize, value: &mut Value) {
        self.known_set.set(false);
        let mut items = self.items.borrow_mut();
        let unbounded = Budget::default().for_saving();
        let Ok((values, holes)) = items.unpack(&unbounded) else {
            return;
        };
        let bound = values.len() - *holes + usize::from(!value.is_nothing());
        values.resize_with(values.len().max(index + 1), Value::default);
        std::mem::swap(&mut values[index], value);
        while values.pop_if(|last| last.is_nothing()).is_some() {}
        *holes = values.len() - (bound - usize::from(!value.is_nothing()));
    }

    pub(super) fn swap_items(&self, items: &mut Items) {
        self.known_set.set(false);
        std::mem::swap(&mut *self.items.borrow_mut(), items);
    }

    /// Puts in new contents.
    pub fn replace(self: &Rc<Self>, items: Items) -> Result<()> {
        let old = std::mem::replace(&mut *self.writable()?, items);
        if !self.seal.is_current() {
            self.seal.renew();
            journal::note(Overwritten::Items(self.clone(), Box::new(old)));
        }
        Ok(())
    }

    #[inline]
    pub fn push(self: &Rc<Self>, value: Value, budget: &Budget) -> Result<()> {
        if self.seal.is_current()
            && let Items::Plain { values, .. } = &mut *self.writable()?
        {
            return Self::make_room(values, 1, budget).map(|()| values.push(value));
        }
        self.set(self.len(), value, budget)
    }

    pub fn set(self: &Rc<Self>, index: usize, value: Value, budget: &Budget) -> Result<()> {
        self.note_old(Some(index), budget);
        let _undisturbed = budget.undisturbed();
        let mut items = self.writable()?;
        if let (Items::Text(bytes), Value::Char(c)) = (&mut *items, &value)
            && index <= bytes.len()
        {
            Self::make_room(bytes, 1, budget)?;
            bytes.resize(bytes.len().max(index + 1), 0);
            bytes[index] = c.byte();
            return Ok(());
        }
        let (values, holes) = items.unpack(budget)?;
        if let Some(slot) = values.get_mut(index) {
            *holes -= usize::from(slot.is_nothing());
            std::mem::replace(slot, value).discard();
            return Ok(());
        }
        let (len, gap) = (values.len(), index - values.len());
        Self::make_room(values, gap + 1, budget)?;
        while values.len() < index {
            values.resize_with(index.min(values.len() + CHUNK), Value::default);
            budget
                .tick(gap.min(CHUNK))
                .inspect_err(|_| values.truncate(len))?;
        }
        *holes += gap;
        values.push(value);
        Ok(())
    }

    /// Adds the entries of another list, which may be this one.
    pub fn append(self: &Rc<Self>, other: &Self, budget: &Budget) -> Result<()> {
        if std::ptr::eq(&**self, other) {
            return self.append(&other.shallow_copy(budget)?, budget);
        }
        // Undoing a short addition to a long list takes the new entries out one by one.
        for index in (self.len()..self.len() + other.len().min(self.len() + 1))
            .take_while(|_| !self.seal.is_current())
        {
            self.note_old(Some(index), budget);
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
                more.copy_to(values, budget)
                    .inspect_err(|_| values.truncate(len))?;
                *holes += if let Items::Plain { holes, .. } = more {
                    *holes
                } else {
                    0
                };
            }
        }
        Ok(())
    }

    /// Puts a value before a position, which may lie past the end.
    pub fn insert(self: &Rc<Self>, index: usize, value: Value, budget: &Budget) -> Result<()> {
        if index >= self.len() {
            return self.set(index, value, budget);
        }
        self.note_old(None, budget);
        let _undisturbed = budget.undisturbed();
        let mut items = self.writable()?;
        let (values, _) = items.unpack(budget)?;
        budget.tick((values.len() - index) / 8)?;
        Self::make_room(values, 1, budget)?;
        values.insert(index, value);
        Ok(())
    }

    /// Takes out an entry and closes the gap.
    pub fn remove(self: &Rc<Self>, index: usize, budget: &Budget) -> Result<Value> {
        budget.tick(self.len().saturating_sub(index).min(1 << 28) / 8)?;
        let is_last = index + 1 == self.len();
        self.note_old(is_last.then_some(index), budget);
        self.take(index, budget, |values| values.remove(index))
    }

    /// Leaves a hole.
    pub fn unbind(self: &Rc<Self>, index: usize, budget: &Budget) -> Result<()> {
        self.note_old(Some(index), budget);
        self.take(index, budget, |values| std::mem::take(&mut values[index]))
            .map(drop)
    }

    fn take(
        self: &Rc<Self>,
        index: usize,
        budget: &Budget,
        how: impl FnOnce(&mut Vec<Value>) -> Value,
    ) -> Result<Value> {
        let _undisturbed = budget.undisturbed();
        let mut items = self.writable()?;
        if index >= items.len() {
            return Ok(Value::Nothing);
        }
        let (values, holes) = items.unpack(budget)?;
        let bound = values.len() - *holes;
        let taken = how(values);
        while values.pop_if(|last| last.is_nothing()).is_some() {}
        *holes = values.len() - (bound - usize::from(!taken.is_nothing()));
        Ok(taken)
    }
}
