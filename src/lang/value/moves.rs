//! Copying, moving and dropping values in inner loops, where they should stay in registers.

use std::mem::{ManuallyDrop, MaybeUninit, forget};
use std::rc::Rc;

use super::Value;

/// A swap that goes through registers, one word at a time.
#[inline(always)]
pub fn exchange(one: &mut Value, other: &mut Value) {
    let old = std::mem::replace(one, std::mem::take(other));
    forget(std::mem::replace(other, old));
}

impl Value {
    /// A copy, if it is a value that owns nothing.
    #[inline(always)]
    pub(in crate::lang) fn plain(&self) -> Option<Self> {
        (self.owns_nothing() && !self.is_nothing()).then(|| self.share())
    }

    /// A clone, with the commonest cases in line. A match on all kinds would be an indirect jump.
    #[inline(always)]
    pub(in crate::lang) fn share(&self) -> Self {
        #[inline(never)]
        fn clone(value: ManuallyDrop<Value>) -> Value {
            match &*value {
                Value::Big(big) => Value::Big(big.clone()),
                Value::Fraction(fraction) => Value::Fraction(fraction.clone()),
                Value::Closure(closure) => Value::Closure(closure.clone()),
                other => other.clone(),
            }
        }
        if self.owns_nothing() {
            // SAFETY: these kinds are plain bits.
            return unsafe { std::ptr::read(self) };
        }
        match self {
            Self::List(list) => Self::List(list.clone()),
            Self::Record(record) => Self::Record(record.clone()),
            Self::Perm(map) => Self::Perm(map.clone()),
            // SAFETY: these bits are only looked at, and never dropped. So `self` can stay in registers.
            other => clone(ManuallyDrop::new(unsafe { std::ptr::read(other) })),
        }
    }

    /// Appends clones.
    #[inline(always)]
    pub(in crate::lang) fn share_all(values: &[Self], target: &mut Vec<Self>) {
        target.reserve(values.len());
        Self::share_into(values, target.spare_capacity_mut());
        // SAFETY: so many places have just been written.
        unsafe { target.set_len(target.len() + values.len()) };
    }

    /// Clones, in a new vector.
    #[inline(always)]
    pub(in crate::lang) fn all_shared(values: &[Self]) -> Vec<Self> {
        let mut clones = Box::new_uninit_slice(values.len());
        Self::share_into(values, &mut clones);
        // SAFETY: all places have just been written.
        unsafe { clones.assume_init() }.into_vec()
    }

    /// Writes clones to the first places: the bits at once, and then the counts.
    #[inline(always)]
    fn share_into(values: &[Self], places: &mut [MaybeUninit<Self>]) {
        let first = places[..values.len()].as_mut_ptr();
        // SAFETY: the places are others, and enough. Each value is counted again before they are read.
        unsafe { first.copy_from_nonoverlapping(values.as_ptr().cast(), values.len()) };
        if !Self::own_nothing(values) {
            for value in values {
                forget(value.share());
            }
        }
    }

    /// Whether that holds for all. It is quick where the first does not, and takes no branch for the rest.
    #[inline(always)]
    pub(super) fn own_nothing(values: &[Self]) -> bool {
        let with = |all: bool, value: &Self| all & value.owns_nothing();
        values.first().is_none_or(Self::owns_nothing) && values.iter().fold(true, with)
    }

    /// [`Vec::push`] from registers. A value that waits in memory is written as two words and read as one, which stalls.
    #[inline(always)]
    pub(in crate::lang) fn push_to(self, values: &mut Vec<Self>) {
        let value = ManuallyDrop::new(self);
        values.reserve(1);
        values.spare_capacity_mut()[0].write(ManuallyDrop::into_inner(value));
        // SAFETY: the place after the last entry has just been written.
        unsafe { values.set_len(values.len() + 1) };
    }

    /// Drops it if that is soon done, and otherwise gives it back.
    #[inline(always)]
    pub(super) fn unless_light(self) -> Option<Self> {
        let value = ManuallyDrop::new(self);
        if value.owns_nothing() {
            return None;
        }
        match ManuallyDrop::into_inner(value) {
            Self::List(list) => (Rc::strong_count(&list) == 1).then(|| Self::List(list)),
            Self::Record(it) => (Rc::strong_count(&it) == 1).then(|| Self::Record(it)),
            Self::Perm(map) => (Rc::strong_count(&map) == 1).then(|| Self::Perm(map)),
            other => Some(other),
        }
    }

    /// A drop, with the commonest cases in line.
    #[inline(always)]
    pub(in crate::lang) fn discard(self) {
        if let Some(heavy) = self.unless_light() {
            heavy.drop_apart();
        }
    }

    #[inline(never)]
    pub(super) fn drop_apart(self) {
        match self {
            Self::List(list) => drop(list),
            Self::Record(record) => drop(record),
            Self::Perm(map) => drop(map),
            Self::Big(big) => drop(big),
            Self::Fraction(fraction) => drop(fraction),
            Self::Closure(closure) => drop(closure),
            other => drop(other),
        }
    }
}
