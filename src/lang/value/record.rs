//! Records: shared, mutable, with their components in the order of their names.

use std::cell::{Ref, RefCell};

use std::fmt;
use std::rc::Rc;

use super::Value;
use super::journal::{self, Overwritten, Seal};
use super::release::release;

pub type RecordFields = super::fields::Fields<Value>;

#[derive(Default)]
pub struct Record {
    components: RefCell<RecordFields>,
    seal: Seal,
}

impl Record {
    pub fn of(components: RecordFields) -> Self {
        Self {
            components: RefCell::new(components),
            seal: Seal::default(),
        }
    }

    pub fn get(&self, name: &str) -> Option<Value> {
        self.components.borrow().get(name).cloned()
    }

    /// [`Value::Nothing`] unbinds the component.
    pub fn set(self: &Rc<Self>, name: impl Into<Rc<str>>, mut value: Value) {
        let name = name.into();
        if !self.seal.is_current() {
            self.note_old(&name);
        }
        self.swap_component(&name, &mut value);
    }

    #[cold]
    fn note_old(self: &Rc<Self>, name: &Rc<str>) {
        if self.components().len() <= journal::SMALL {
            self.seal.renew();
            journal::note(Overwritten::RecordFields(
                self.clone(),
                self.components().clone(),
            ));
        } else if journal::is_first_write(self, name) {
            let old = self.get(name).unwrap_or_default();
            journal::note(Overwritten::Component(self.clone(), name.clone(), old));
        }
    }

    pub(super) fn swap_component(&self, name: &Rc<str>, value: &mut Value) {
        let mut components = self.components.borrow_mut();
        let old = match std::mem::take(value) {
            Value::Nothing => components.remove(name),
            new => components.insert(name.clone(), new),
        };
        *value = old.unwrap_or_default();
    }

    pub(super) fn swap_components(&self, components: &mut RecordFields) {
        std::mem::swap(&mut *self.components.borrow_mut(), components);
    }

    /// The record must not change while this lives.
    pub fn components(&self) -> Ref<'_, RecordFields> {
        self.components.borrow()
    }

    /// A copy of the components, sorted by name.
    pub fn fields(&self) -> Vec<(Rc<str>, Value)> {
        self.components()
            .iter()
            .map(|(name, value)| (name.clone(), value.clone()))
            .collect()
    }
}

impl<Name: Into<Rc<str>>> FromIterator<(Name, Value)> for Record {
    fn from_iter<I: IntoIterator<Item = (Name, Value)>>(fields: I) -> Self {
        let mut components = RecordFields::default();
        fields
            .into_iter()
            .for_each(|(name, value)| _ = components.insert(name.into(), value));
        Self::of(components)
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        release(self.components.take().into_values());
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
