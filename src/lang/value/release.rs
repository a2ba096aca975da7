//! Drops nested values without deep recursion.

use std::cell::{Cell, RefCell};

use super::Value;

const DEEPEST: u32 = 64;

thread_local! {
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    static ANY_PUT_OFF: Cell<bool> = const { Cell::new(false) };
    static PUT_OFF: RefCell<Vec<Vec<Value>>> = const { RefCell::new(Vec::new()) };
}

/// Drops the contents of a container. Past a fixed depth they are left for the outermost call.
pub fn release(values: Vec<Value>) {
    let depth = DEPTH.get();
    if depth >= DEEPEST {
        // While the thread ends the queue may be gone, and then the values are leaked.
        let values = std::mem::ManuallyDrop::new(values);
        _ = PUT_OFF.try_with(|queue| {
            queue
                .borrow_mut()
                .push(std::mem::ManuallyDrop::into_inner(values))
        });
        return ANY_PUT_OFF.set(true);
    }
    DEPTH.set(depth + 1);
    values.into_iter().for_each(Value::discard);
    if depth == 0 && ANY_PUT_OFF.get() {
        while let Ok(Some(values)) = PUT_OFF.try_with(|queue| queue.borrow_mut().pop()) {
            drop(values);
        }
        ANY_PUT_OFF.set(false);
    }
    DEPTH.set(depth);
}
