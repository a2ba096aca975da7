//! Drops nested values without deep recursion.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

use super::Value;

const DEEPEST: u32 = 64;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    static ANY_PUT_OFF: Cell<bool> = const { Cell::new(false) };
    static PUT_OFF: RefCell<Vec<Value>> = const { RefCell::new(Vec::new()) };
}

/// Takes all entries out. Those that it is not asked for are leaked.
#[inline(always)]
pub fn emptied<T>(entries: &mut Vec<T>) -> impl Iterator<Item = T> {
    let (first, len) = (entries.as_ptr(), entries.len());
    // SAFETY: the vector stays borrowed and no longer counts its entries, each of which is read once.
    unsafe { entries.set_len(0) };
    (0..len).map(move |index| unsafe { first.add(index).read() })
}

/// Drops the contents of a container.
#[inline(always)]
pub fn release(values: impl IntoIterator<Item = Value>) {
    for value in values {
        if let Some(heavy) = value.unless_light() {
            release_heavy(heavy);
        }
    }
}

/// Past a fixed depth a container is left for the outermost call.
#[inline(never)]
fn release_heavy(value: Value) {
    if !value.is_container() {
        return value.drop_apart();
    }
    let depth = DEPTH.get();
    if depth >= DEEPEST {
        // While the thread ends the queue may be gone, and then the value is leaked.
        let value = ManuallyDrop::new(value);
        _ = PUT_OFF.try_with(|queue| queue.borrow_mut().push(ManuallyDrop::into_inner(value)));
        return ANY_PUT_OFF.set(true);
    }
    DEPTH.set(depth + 1);
    value.drop_apart();
    if depth == 0 && ANY_PUT_OFF.get() {
        while let Ok(Some(value)) = PUT_OFF.try_with(|queue| queue.borrow_mut().pop()) {
            drop(value);
        }
        ANY_PUT_OFF.set(false);
    }
    DEPTH.set(depth);
}
