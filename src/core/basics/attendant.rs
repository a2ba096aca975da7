//! Work that must get done on a thread even while one long computation holds it.

use std::cell::Cell;
use std::rc::Rc;

/// A [`Budget`](crate::core::Budget) calls its thread's attendant, if there is one.
pub trait Attendant {
    /// Called every few thousand steps. It may read what the computation has made, but not change
    /// it. Tells whether it did anything, as that time is not the computation's own.
    fn attend(&self) -> bool;

    /// Called before a computation is refused for memory. Tells whether it gave something up.
    fn make_room(&self) -> bool;
}

thread_local! {
    static ATTENDANT: Cell<Option<Rc<dyn Attendant>>> = const { Cell::new(None) };
}

pub fn appoint(attendant: Rc<dyn Attendant>) {
    ATTENDANT.set(Some(attendant));
}

pub fn dismiss() {
    ATTENDANT.take();
}

/// The attendant is away while it works, so it never calls itself.
pub fn call(work: impl FnOnce(&dyn Attendant) -> bool) -> bool {
    let Some(attendant) = ATTENDANT.take() else {
        return false;
    };
    let outcome = work(&*attendant);
    appoint(attendant);
    outcome
}
