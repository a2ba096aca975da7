//! What a statement overwrites, so that it can be undone at a cost that depends on what it changed.
//!
//! Time is cut into epochs, one for each statement. Every list, record and captured variable carries
//! a [`Seal`]: the last epoch in which it was made or wholly copied. A write to one with an older seal
//! first notes here what it replaces. Until an epoch is begun, as under `frex run`, nothing is noted.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::record::RecordFields;
use super::{Access, Items, List, Record, Value, Variable};

/// A list or record up to this size is copied at its first change.
pub(super) const SMALL: usize = 32;

/// Old contents. Swapping them with the present ones undoes the change, and swapping again redoes it.
pub enum Overwritten {
    Entry(Rc<List>, usize, Value),
    Items(Rc<List>, Box<Items>),
    Component(Rc<Record>, Rc<str>, Value),
    RecordFields(Rc<Record>, RecordFields),
    Captured(Variable, Value),
    Access(Value, Access),
}

impl Overwritten {
    pub fn swap(&mut self) {
        match self {
            Self::Entry(list, index, value) => list.swap_entry(*index, value),
            Self::Items(list, items) => list.swap_items(items),
            Self::Component(record, name, value) => record.swap_component(name.clone(), value),
            Self::RecordFields(record, components) => record.swap_components(components),
            Self::Captured(variable, value) => {
                let old = variable.slot().take();
                variable.slot().set(std::mem::replace(value, old));
            }
            Self::Access(owner, old) => {
                if let Some((access, _)) = owner.access() {
                    *old = access.replace(*old);
                }
            }
        }
    }

    /// The [address](Value::address) of what was changed.
    pub fn address(&self) -> usize {
        match self {
            Self::Entry(list, ..) | Self::Items(list, _) => Rc::as_ptr(list).addr(),
            Self::Component(record, ..) | Self::RecordFields(record, _) => {
                Rc::as_ptr(record).addr()
            }
            Self::Captured(variable, _) => variable.address(),
            Self::Access(owner, _) => owner.address().unwrap_or_default(),
        }
    }
}

#[derive(Default)]
struct Journal {
    notes: Vec<Overwritten>,
    /// How many single entries of each large list are noted.
    entries: FxHashMap<usize, usize>,
    /// The single components of large records that are noted.
    components: FxHashSet<(usize, Rc<str>)>,
}

thread_local! {
    static EPOCH: Cell<u32> = const { Cell::new(0) };
    /// `None` when nothing is being noted.
    static JOURNAL: RefCell<Option<Journal>> = const { RefCell::new(None) };
}

pub(in crate::lang) struct Seal(Cell<u32>);

impl Default for Seal {
    #[inline]
    fn default() -> Self {
        Self(Cell::new(EPOCH.get()))
    }
}

impl Seal {
    /// For something whose very first write must be noted.
    pub fn expired() -> Self {
        Self(Cell::new(EPOCH.get().saturating_sub(1)))
    }

    /// Makes it stale, even if no epoch has been begun.
    pub fn close(&self) {
        self.0.set(EPOCH.get().wrapping_sub(1));
    }

    /// Whether a write needs no note.
    #[inline(always)]
    pub fn is_current(&self) -> bool {
        self.0.get() == EPOCH.get()
    }

    pub fn renew(&self) {
        self.0.set(EPOCH.get());
    }
}

/// Starts an epoch, and gives the notes of the one before, unless they were abandoned.
pub fn turn() -> Option<Vec<Overwritten>> {
    EPOCH.set(EPOCH.get().wrapping_add(1));
    JOURNAL
        .replace(Some(Journal::default()))
        .map(|journal| journal.notes)
}

/// Stops noting until the next epoch.
pub fn abandon() {
    JOURNAL.take();
}

pub fn is_empty() -> bool {
    JOURNAL.with_borrow(|journal| {
        journal
            .as_ref()
            .is_none_or(|journal| journal.notes.is_empty())
    })
}

pub(super) fn is_open() -> bool {
    JOURNAL.with_borrow(Option::is_some)
}

pub(in crate::lang) fn note(old: Overwritten) {
    JOURNAL.with_borrow_mut(|journal| journal.as_mut().map(|journal| journal.notes.push(old)));
}

/// Whether one more entry of this list is cheaper to note than the whole.
pub(super) fn admits_entry(list: &Rc<List>) -> bool {
    let count = |journal: &mut Journal| {
        let count = journal.entries.entry(Rc::as_ptr(list).addr()).or_default();
        *count += 1;
        *count
    };
    list.len() > SMALL
        && JOURNAL
            .with_borrow_mut(|journal| journal.as_mut().map(count))
            .is_some_and(|count| count <= list.len() / 8)
}

pub(super) fn is_first_write(record: &Rc<Record>, name: &Rc<str>) -> bool {
    let key = (Rc::as_ptr(record).addr(), name.clone());
    JOURNAL.with_borrow_mut(|journal| {
        journal
            .as_mut()
            .is_some_and(|journal| journal.components.insert(key))
    })
}
