//! Reading and writing entries and components in place.
//!
//! `a[i].x[j]` takes a step for each selection. Each passes what it finds to the next, without
//! counting references or borrows, and only the last changes anything. The operands are the owner,
//! the key, and the value that is written, which comes again for [`Any`].

use std::mem::ManuallyDrop;

use super::flow::usual;
use super::operands::{Any, Numeric, VariableKind};
use super::work::fail;
use crate::lang::code::{FieldSelector, Here, Passed, Pause};
use crate::lang::{Interpreter, Result, Value};

/// Where a step finds the list or the record.
pub trait OwnerKind {
    /// # Safety
    /// No variable, list or record on the way may change while the reference is in use.
    unsafe fn value<'a>(here: Here, it: &Interpreter, passed: Passed) -> &'a Value;
}

/// What the step before has found.
pub struct PassedOn;

impl<S: VariableKind> OwnerKind for S {
    #[inline(always)]
    unsafe fn value<'a>(here: Here, it: &Interpreter, _: Passed) -> &'a Value {
        // SAFETY: the caller rules out writes.
        unsafe { here.slot::<S>(0, it).unguarded() }
    }
}

impl OwnerKind for PassedOn {
    #[inline(always)]
    unsafe fn value<'a>(_: Here, _: &Interpreter, passed: Passed) -> &'a Value {
        // SAFETY: such a step is entered only from `pass`, just before it, or again with what that passed.
        unsafe { &*passed.assume_init() }
    }
}

/// A kind of key. Each [`Numeric`] is a position.
///
/// The owner must not change while a reference into it is in use.
pub trait SelectorKind {
    /// What is found at once, which may be a hole.
    unsafe fn find<'a>(owner: &'a Value, here: Here, it: &Interpreter) -> Option<&'a Value>;

    /// The same after a search, which helps [`SelectorKind::find`] next time.
    unsafe fn search(_: &Value, _: Here) -> Option<&Value> {
        None
    }

    /// Has what may be wanted after this fetched from memory.
    fn look_ahead(_: &Value) {}

    /// A copy of what is there, however it is stored.
    fn get(owner: &Value, here: Here, it: &Interpreter) -> Option<Value>;

    /// `None` unless the owner and the key suit each other.
    fn has(owner: &Value, here: Here, it: &Interpreter) -> Option<bool>;

    /// Exchanges a value with what is there, if that takes no more. With `None` nothing has happened.
    fn swap(owner: &Value, here: Here, it: &Interpreter, value: &mut Value) -> Option<()>;

    /// Stores a value. `None` unless the owner and the key suit each other.
    fn set(owner: &Value, here: Here, it: &Interpreter, value: Value) -> Option<Result<()>>;
}

/// The index that belongs to a position. That of a position below 1 is past the end of any list.
#[inline(always)]
fn index<N: Numeric>(here: Here, it: &Interpreter) -> Option<usize> {
    Some((here.small::<N>(1, it)? as usize).wrapping_sub(1))
}

#[inline(always)]
fn proper_index<N: Numeric>(here: Here, it: &Interpreter) -> Option<usize> {
    index::<N>(here, it).filter(|&index| index < isize::MAX as usize)
}

impl<N: Numeric> SelectorKind for N {
    #[inline(always)]
    unsafe fn find<'a>(owner: &'a Value, here: Here, it: &Interpreter) -> Option<&'a Value> {
        // SAFETY: the caller rules out writes.
        unsafe { owner.as_list()?.unguarded() }?.place(index::<N>(here, it)?)
    }

    /// The processor foresees a walk along a row, but not that the next column follows this one.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn look_ahead(entry: &Value) {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        const CACHE_LINE: usize = 64;
        let next = std::ptr::from_ref(entry).wrapping_byte_add(CACHE_LINE);
        // SAFETY: a prefetch reads nothing, and any address will do.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(next.cast()) };
    }

    #[inline(always)]
    fn get(owner: &Value, here: Here, it: &Interpreter) -> Option<Value> {
        // SAFETY: nothing changes before the entry is copied.
        unsafe { owner.as_list()?.unguarded() }?.get(index::<N>(here, it)?)
    }

    #[inline(always)]
    fn has(owner: &Value, here: Here, it: &Interpreter) -> Option<bool> {
        // SAFETY: nothing changes before the answer is known.
        Some(unsafe { owner.as_list()?.unguarded() }?.has(proper_index::<N>(here, it)?))
    }

    #[inline(always)]
    fn swap(owner: &Value, here: Here, it: &Interpreter, value: &mut Value) -> Option<()> {
        owner.as_list()?.try_swap(index::<N>(here, it)?, value)
    }

    #[inline(always)]
    fn set(owner: &Value, here: Here, it: &Interpreter, value: Value) -> Option<Result<()>> {
        let (list, index) = (owner.as_list()?, proper_index::<N>(here, it)?);
        if list.try_overwrite(index, &value).is_some() {
            value.discard();
            return Some(Ok(()));
        }
        Some(list.set(index, value, it.budget()))
    }
}

/// The key is the address of a [`FieldSelector`].
pub struct ByName;

#[inline(always)]
fn selector<'a>(here: Here) -> &'a FieldSelector {
    // SAFETY: the running code owns it.
    unsafe { &*here.operand(1).0.cast() }
}

impl SelectorKind for ByName {
    #[inline(always)]
    unsafe fn find<'a>(owner: &'a Value, here: Here, _: &Interpreter) -> Option<&'a Value> {
        let FieldSelector { name, hint } = selector(here);
        // SAFETY: the caller rules out writes.
        unsafe { owner.as_record()?.unguarded() }.near(name, hint)
    }

    #[inline(always)]
    unsafe fn search(owner: &Value, here: Here) -> Option<&Value> {
        let FieldSelector { name, hint } = selector(here);
        // SAFETY: the caller rules out writes.
        unsafe { owner.as_record()?.unguarded() }.search(name, hint)
    }

    #[inline(always)]
    fn get(owner: &Value, here: Here, _: &Interpreter) -> Option<Value> {
        // SAFETY: nothing changes before the component is copied.
        unsafe { Self::search(owner, here) }.map(Value::share)
    }

    #[inline(always)]
    fn has(owner: &Value, here: Here, it: &Interpreter) -> Option<bool> {
        // SAFETY: nothing changes before the answer is known.
        let found = unsafe { Self::find(owner, here, it).or_else(|| Self::search(owner, here)) };
        owner.as_record().map(|_| found.is_some())
    }

    #[inline(always)]
    fn swap(owner: &Value, here: Here, _: &Interpreter, value: &mut Value) -> Option<()> {
        let FieldSelector { name, hint } = selector(here);
        owner.as_record()?.try_swap(name, hint, value)
    }

    #[inline(always)]
    fn set(owner: &Value, here: Here, _: &Interpreter, value: Value) -> Option<Result<()>> {
        let record = owner.as_record().filter(|it| !it.is_read_only())?;
        let FieldSelector { name, hint } = selector(here);
        record.set(name.clone(), value);
        record.components().search(name, hint);
        Some(Ok(()))
    }
}

pub fn pass<O: OwnerKind, K: SelectorKind>(
    here: Here,
    it: &mut Interpreter,
    passed: Passed,
) -> Pause {
    // SAFETY: the next step changes nothing until it has no more use for the reference.
    let owner = unsafe { O::value(here, it, passed) };
    let Some(inner) = (unsafe { K::find(owner, here, it) }) else {
        return pass_after_search::<K>(here, it, owner);
    };
    here.pass_to(here.following(), it, Passed::new(inner))
}

#[inline(never)]
fn pass_after_search<K: SelectorKind>(
    here: Here,
    it: &mut Interpreter,
    owner: *const Value,
) -> Pause {
    // SAFETY: as in `pass`.
    usual!(here, Some(inner) = unsafe { K::search(&*owner, here) });
    here.pass_to(here.following(), it, Passed::new(inner))
}

pub fn read<O: OwnerKind, K: SelectorKind>(
    here: Here,
    it: &mut Interpreter,
    passed: Passed,
) -> Pause {
    // SAFETY: nothing changes before the value is copied.
    let owner = unsafe { O::value(here, it, passed) };
    let Some(found) = (unsafe { K::find(owner, here, it) }) else {
        return read_after_search::<K>(here, it, owner);
    };
    K::look_ahead(found);
    match found.plain() {
        Some(value) => here.put(it, value),
        None => read_owner(here, it, found),
    }
}

/// It takes a pointer, since storing the result may free what that points to.
#[inline(never)]
fn read_owner(here: Here, it: &mut Interpreter, found: *const Value) -> Pause {
    // SAFETY: nothing has changed since it was found.
    let found = unsafe { &*found };
    usual!(here, false = found.is_nothing());
    here.put(it, found.share())
}

#[inline(never)]
fn read_after_search<K: SelectorKind>(
    here: Here,
    it: &mut Interpreter,
    owner: *const Value,
) -> Pause {
    // SAFETY: nothing has changed since the owner was found.
    usual!(here, Some(found) = K::get(unsafe { &*owner }, here, it));
    here.put(it, found)
}

pub fn write<O: OwnerKind, K: SelectorKind, V: VariableKind>(
    here: Here,
    it: &mut Interpreter,
    passed: Passed,
) -> Pause {
    // SAFETY: only the list or the record is used, and not the entry that holds it, which may be the one
    // that changes. It stays alive, since the old value is handed back.
    let owner = unsafe { O::value(here, it, passed) };
    let Some(new) = here.slot::<V>(2, it).plain() else {
        return write_owner::<K>(here, it, owner);
    };
    let mut value = ManuallyDrop::new(new);
    if K::swap(owner, here, it, &mut value).is_none() {
        return write_with_care::<K>(here, it, owner);
    }
    match value.owns_nothing() {
        true => here.go_on(it),
        false => discard_old(here, it, ManuallyDrop::into_inner(value)),
    }
}

#[inline(never)]
fn discard_old(here: Here, it: &mut Interpreter, old: Value) -> Pause {
    old.discard();
    here.go_on(it)
}

#[inline(never)]
fn write_owner<K: SelectorKind>(here: Here, it: &mut Interpreter, owner: *const Value) -> Pause {
    let mut value = ManuallyDrop::new(here.slot::<Any>(3, it).get());
    usual!(here, false = value.is_nothing());
    // SAFETY: as in `write`. If nothing is swapped, only a copy is dropped.
    let swapped = K::swap(unsafe { &*owner }, here, it, &mut value);
    ManuallyDrop::into_inner(value).discard();
    if swapped.is_none() {
        return write_with_care::<K>(here, it, owner);
    }
    Any::release(here.operand(3), here, it);
    here.go_on(it)
}

#[inline(never)]
fn write_with_care<K: SelectorKind>(
    here: Here,
    it: &mut Interpreter,
    owner: *const Value,
) -> Pause {
    #[inline(never)]
    fn is_done<K: SelectorKind>(here: Here, it: &mut Interpreter, owner: Value) -> bool {
        let outcome = K::set(&owner, here, it, here.slot::<Any>(3, it).get());
        owner.discard();
        match outcome {
            Some(Ok(())) => return true,
            Some(Err(error)) => fail(it, error).discard(),
            None => {}
        }
        false
    }
    // SAFETY: nothing has changed since the owner was found.
    usual!(
        here,
        true = is_done::<K>(here, it, unsafe { &*owner }.share())
    );
    Any::release(here.operand(3), here, it);
    here.go_on(it)
}

/// The third operand is 1 if it jumps where the entry is bound.
pub fn jump_if_bound<O: OwnerKind, K: SelectorKind>(
    here: Here,
    it: &mut Interpreter,
    passed: Passed,
) -> Pause {
    // SAFETY: nothing changes before the answer is known.
    let owner = unsafe { O::value(here, it, passed) };
    usual!(here, Some(is_bound) = K::has(owner, here, it));
    here.jump_if(i64::from(is_bound) == here.operand(2).as_number(), it)
}
