//! Closures and the variables that they capture.
//!
//! Local variables live on the interpreter's stack. A captured one is reached through a [`Variable`],
//! which points into the stack while its function runs, and takes the value over when it returns.

use std::cell::{Cell, Ref, RefCell};
use std::fmt;
use std::rc::Rc;

use super::Value;
use super::journal::{self, Overwritten, Seal};
use super::release::release;
use crate::lang::syntax::Function;

/// [`Template`](crate::lang::Template) makes one from its parts.
pub struct Closure {
    pub(in crate::lang) function: Rc<Function>,
    pub(in crate::lang) variables: Vec<Variable>,
}

impl Closure {
    /// The text of the function as it was written.
    pub fn source(&self) -> &str {
        self.function.location.text()
    }

    /// The variables of enclosing functions that it uses.
    pub fn captured(&self) -> impl Iterator<Item = (&str, &Variable)> {
        self.function
            .captures
            .iter()
            .map(|capture| &*capture.name)
            .zip(&self.variables)
    }

    pub fn captured_by_name(&self) -> Vec<(&str, &Variable)> {
        let mut captured: Vec<_> = self.captured().collect();
        captured.sort_by_key(|capture| capture.0);
        captured
    }
}

impl fmt::Debug for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.source())
    }
}

/// Clones are the same variable. Read it with `Interpreter::variable`, write it with `Interpreter::set_variable`.
#[derive(Clone, Default)]
pub struct Variable(pub(in crate::lang) Rc<Storage>);

#[derive(Default)]
pub(in crate::lang) struct Storage {
    pub stack_slot: Cell<Option<usize>>,
    pub value: RefCell<Value>,
    seal: Seal,
}

impl Variable {
    /// Its value once its function has returned. Until then it is on the stack, and this is [`Value::Nothing`].
    pub fn closed_value(&self) -> Ref<'_, Value> {
        self.0.value.borrow()
    }

    /// Its function must have returned.
    pub fn set_closed_value(&self, value: Value) {
        let old = self.0.value.replace(value);
        if self.0.seal.is_current() {
            return old.discard();
        }
        self.0.seal.renew();
        journal::note(Overwritten::Captured(self.clone(), old));
    }
    /// Tells it from all others that are alive. Closures may share a variable.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl Drop for Storage {
    fn drop(&mut self) {
        release(vec![self.value.take()]);
    }
}
