//! Putting a result in its place.

use std::mem::ManuallyDrop;

use crate::lang::code::{Code, Register};
use crate::lang::value::Variable;
use crate::lang::{Interpreter, Value};

impl Interpreter {
    #[inline(always)]
    pub(super) fn store(&self, to: Register, value: Value) {
        let frame = self.stack.running();
        if to.is_in_frame() {
            return frame.slot(to).set(value);
        }
        if !to.is_variable() {
            return value.discard();
        }
        let (variable, value) = (frame.variable(to), ManuallyDrop::new(value));
        match variable.storage().admits(&value) {
            true => variable.slot().set(ManuallyDrop::into_inner(value)),
            false => {
                self.store_with_care(frame.code, to, variable, ManuallyDrop::into_inner(value))
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn store_with_care(&self, code: &Code, to: Register, variable: &Variable, value: Value) {
        match code.globals.get((to.0 - Register::STATIC) as usize) {
            Some(&Some(id)) => self.globals.set(id, value),
            _ => variable.set(value),
        }
    }
}
