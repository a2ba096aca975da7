//! Whether a list or a record can be changed.

use super::Value;
use super::journal::{self, Overwritten, Seal};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Access {
    #[default]
    Writable,
    /// What it holds is read-only too.
    ReadOnly,
    /// The same, until an undo.
    Revocable,
}

impl Value {
    pub(super) fn access(&self) -> Option<(&std::cell::Cell<Access>, &Seal)> {
        match self {
            Self::List(list) => Some((&list.access, &list.seal)),
            Self::Record(record) => Some((&record.access, &record.seal)),
            _ => None,
        }
    }

    /// Whether it is a list, a record or a dictionary that can be changed.
    pub fn is_mutable(&self) -> bool {
        match self.as_dictionary() {
            Some(dictionary) => !dictionary.values.is_read_only(),
            None => self
                .access()
                .is_some_and(|(access, _)| access.get() == Access::Writable),
        }
    }

    /// Makes a list or a record read-only, in a way that can be undone. The caller sees to what it holds.
    pub fn freeze(&self) {
        let Some((access, seal)) = self.access().filter(|_| self.is_mutable()) else {
            return;
        };
        if seal.is_current() || !journal::is_open() {
            return access.set(Access::ReadOnly);
        }
        self.note_access();
        access.set(Access::Revocable);
    }

    /// Part of noting the whole of a list or a record.
    pub(super) fn note_access(&self) {
        if let Some((access, _)) = self.access() {
            journal::note(Overwritten::Access(self.clone(), access.get()));
        }
    }

    /// Whether it compares with each value in the same way for ever.
    #[inline]
    pub fn has_fixed_place(&self) -> bool {
        if !self.is_container() {
            return !matches!(self, Self::Float(_));
        }
        self.access()
            .is_some_and(|(access, _)| access.get() == Access::ReadOnly)
    }
}
