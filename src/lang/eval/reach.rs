//! Reading and writing entries and components in place, in the usual cases.
//!
//! `a[i].x[j]` is one instruction, which passes through the lists and records on its way without
//! counting references or borrows. `None` sends the instruction to the general case.

use std::mem::ManuallyDrop;

use super::frame::CallFrame;
use crate::lang::Value;
use crate::lang::code::{FieldSelector, Key, OwnerPath, Register};
use crate::lang::value::{List, Record};

impl CallFrame<'_> {
    /// The index that belongs to a position. That of a position below 1 is past the end of any list.
    #[inline(always)]
    fn index(&self, position: Register) -> Option<usize> {
        Some((self.small(position)? as usize).wrapping_sub(1))
    }

    /// # Safety
    /// No variable, list or record on the way may change while the reference is in use.
    #[inline(always)]
    unsafe fn reach(&self, owner: &OwnerPath) -> Option<&Value> {
        // SAFETY: this only reads, and the caller answers for the rest of the time.
        unsafe {
            let mut value = self.slot(owner.root).unguarded();
            let mut route = &owner.route;
            while let Some(leg) = route {
                value = match &leg.key {
                    Key::Position(at) => value.as_list()?.unguarded()?.place(self.index(*at)?)?,
                    Key::Name(FieldSelector { name, hint }) => {
                        value.as_record()?.unguarded()?.near(name, hint)?
                    }
                };
                route = &leg.next;
            }
            Some(value)
        }
    }

    #[inline(always)]
    pub fn quick_entry(&self, list: &OwnerPath, position: Register) -> Option<Value> {
        let index = self.index(position)?;
        // SAFETY: nothing changes before the entry is copied.
        let entry = unsafe { self.reach(list)?.as_list()?.unguarded()?.get(index)? };
        let entry = ManuallyDrop::new(entry);
        self.release(list.root);
        Some(ManuallyDrop::into_inner(entry))
    }

    #[inline(always)]
    pub fn quick_has_entry(&self, list: &OwnerPath, position: Register) -> Option<bool> {
        let index = self
            .index(position)
            .filter(|&it| it < isize::MAX as usize)?;
        // SAFETY: nothing changes before the answer is known.
        let has_entry = unsafe { self.reach(list)?.as_list()?.unguarded()?.has(index) };
        self.release(list.root);
        Some(has_entry)
    }

    #[inline(always)]
    pub fn quick_component(&self, record: &OwnerPath, selector: &FieldSelector) -> Option<Value> {
        // SAFETY: nothing changes before the component is copied.
        let component = unsafe {
            let components = self.reach(record)?.as_record()?.unguarded()?;
            ManuallyDrop::new(components.near(&selector.name, &selector.hint)?.share())
        };
        self.release(record.root);
        Some(ManuallyDrop::into_inner(component))
    }

    /// Exchanges a value with a bound entry.
    #[inline(always)]
    pub fn swap_entry(
        &self,
        list: &OwnerPath,
        position: Register,
        value: &mut Value,
    ) -> Option<()> {
        let index = self.index(position)?;
        // SAFETY: the list itself is borrowed, and not the entry that holds it, which may be the one
        // that changes. It stays alive, since the old entry is handed back and nothing is dropped.
        let list: &List = unsafe { self.reach(list)?.as_list()? };
        list.try_swap(index, value)
    }

    #[inline(always)]
    pub fn swap_component(
        &self,
        record: &OwnerPath,
        selector: &FieldSelector,
        value: &mut Value,
    ) -> Option<()> {
        // SAFETY: as for a list.
        let record: &Record = unsafe { self.reach(record)?.as_record()? };
        record.try_swap(&selector.name, &selector.hint, value)
    }

    /// The entry at the index that a loop has come to, which then counts as visited.
    #[inline(always)]
    pub fn quick_next_entry(&self, state: usize) -> Option<Value> {
        let [list, counter] = self.slots.get(state..state + 2)? else {
            return None;
        };
        let index = counter.small()?;
        // SAFETY: nothing changes before the entry is copied.
        let entry = unsafe {
            list.unguarded()
                .as_list()?
                .unguarded()?
                .get(index as usize)?
        };
        counter.fill(Value::Int(index + 1));
        Some(entry)
    }
}
