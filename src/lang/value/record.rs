//! Records: shared and mutable.

use std::cell::{Cell, Ref, RefCell};
use std::fmt;
use std::rc::Rc;

use super::fields::Name;
use super::journal::{self, Overwritten, Seal};
use super::release::{emptied, release};
use super::{Access, Value, cycles, exchange};

pub type RecordFields = super::fields::Fields<Value>;

#[derive(Default)]
pub struct Record {
    components: RefCell<RecordFields>,
    pub(super) seal: Seal,
    pub(super) access: Cell<Access>,
    is_watched: Cell<bool>,
}

impl Record {
    #[inline(always)]
    pub fn of(components: RecordFields) -> Self {
        Self {
            components: RefCell::new(components),
            seal: Seal::default(),
            access: Cell::default(),
            is_watched: Cell::new(false),
        }
    }

    pub fn is_read_only(&self) -> bool {
        self.access.get() != Access::Writable
    }

    /// For a new record, all of whose components are read-only. It cannot be undone.
    pub fn make_read_only(&self) {
        self.access.set(Access::ReadOnly);
    }

    /// # Safety
    /// The record must not be changing, nor change while the reference is in use.
    #[inline(always)]
    pub unsafe fn unguarded(&self) -> &RecordFields {
        // SAFETY: the caller rules out writes.
        unsafe { &*self.components.as_ptr() }
    }

    /// Exchanges a value with a component. With `None` nothing has happened, and it takes [`Record::set`].
    #[inline(always)]
    pub fn try_swap(&self, name: &Rc<str>, hint: &Cell<u32>, value: &mut Value) -> Option<()> {
        if self.is_read_only() || !self.seal.is_current() {
            return None;
        }
        if value.is_container() && !self.is_watched.get() {
            // Storing what is there already, as a recursion down a tree does, adds no reference.
            let is_old = self.components().near(name, hint)?.is_same_object(value);
            if !is_old && !cycles::is_harmless(self, value) {
                return None;
            }
        }
        self.components.try_borrow_mut().ok()?;
        // SAFETY: there is no other borrow, and values are only moved.
        let components = unsafe { &mut *self.components.as_ptr() };
        exchange(components.near_mut(name, hint)?, value);
        Some(())
    }

    pub fn get(&self, name: &str) -> Option<Value> {
        self.components.borrow().get(name).map(Value::share)
    }

    /// [`Value::Nothing`] unbinds the component. Whether the record is read-only is for the caller to ask.
    pub fn set(self: &Rc<Self>, name: impl Name, mut value: Value) {
        cycles::watch(self, &self.is_watched, &value);
        if !self.seal.is_current() {
            self.note_old(&name.as_ref().into());
        }
        self.swap_component(name, &mut value);
        value.discard();
    }

    #[cold]
    fn note_old(self: &Rc<Self>, name: &Rc<str>) {
        if self.components().len() <= journal::SMALL {
            self.seal.renew();
            journal::note(Overwritten::RecordFields(
                self.clone(),
                self.components().clone(),
            ));
            Value::Record(self.clone()).note_access();
        } else if journal::is_first_write(self, name) {
            let old = self.get(name).unwrap_or_default();
            journal::note(Overwritten::Component(self.clone(), name.clone(), old));
        }
    }

    pub(super) fn swap_component(&self, name: impl Name, value: &mut Value) {
        let mut components = self.components.borrow_mut();
        let old = match std::mem::take(value) {
            Value::Nothing => components.remove(name.as_ref()),
            new => components.insert(name, new),
        };
        *value = old.unwrap_or_default();
    }

    pub(super) fn swap_components(&self, components: &mut RecordFields) {
        std::mem::swap(&mut *self.components.borrow_mut(), components);
    }

    /// The record must not change while this lives.
    #[inline]
    pub fn components(&self) -> Ref<'_, RecordFields> {
        self.components.borrow()
    }

    /// `None` while it is being changed.
    pub(super) fn try_components(&self) -> Option<Ref<'_, RecordFields>> {
        self.components.try_borrow().ok()
    }

    /// A copy of the components, sorted by name.
    pub fn fields(&self) -> Vec<(Rc<str>, Value)> {
        self.components()
            .iter()
            .map(|(name, value)| (name.clone(), value.clone()))
            .collect()
    }
}

impl<N: Name> FromIterator<(N, Value)> for Record {
    fn from_iter<I: IntoIterator<Item = (N, Value)>>(fields: I) -> Self {
        let mut components = RecordFields::default();
        fields
            .into_iter()
            .for_each(|(name, value)| _ = components.insert(name, value));
        Self::of(components)
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        match self.components.get_mut() {
            RecordFields::Few(few) => release(emptied(few).map(|(_, value)| value)),
            RecordFields::Many(many) => release(many.drain().map(|(_, value)| value)),
        }
    }
}

/// Without the values, since a record may hold itself.
impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set()
            .entries(self.components().iter().map(|(name, _)| name))
            .finish()
    }
}
