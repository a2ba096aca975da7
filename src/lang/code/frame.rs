//! The operands of the running function.

use std::mem::ManuallyDrop;

use super::{Code, Register};
use crate::lang::value::{ValueSlot, Variable};
use crate::lang::{Error, Result, Value};

/// The lengths are those that the code states, so that a frame is only three words.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct CallFrame<'a> {
    variables: *const Variable,
    slots: *const ValueSlot,
    pub code: &'a Code,
}

/// It stands in until the variable's [`VariableUse`](super::VariableUse) gives the name and the place.
#[cold]
pub fn unbound() -> Error {
    Error::new("a variable has no value")
}

impl<'a> CallFrame<'a> {
    /// The variables are those of the closure, and then those of the shared slots.
    #[inline(always)]
    pub fn new(code: &'a Code, slots: &'a [ValueSlot], variables: &'a [Variable]) -> Self {
        assert!(slots.len() == code.slots && variables.len() == code.variables);
        Self {
            slots: slots.as_ptr(),
            variables: variables.as_ptr(),
            code,
        }
    }

    /// The same frame, with its middle word from elsewhere. It is then copied a word at a time, as it
    /// was written, which does not stall.
    ///
    /// # Safety
    /// The slots must be its own.
    #[inline(always)]
    pub unsafe fn with_slots_at(self, slots: *const ValueSlot) -> Self {
        Self { slots, ..self }
    }

    #[inline(always)]
    pub fn slots(&self) -> &'a [ValueSlot] {
        // SAFETY: this is the slice that the frame was made from.
        unsafe { std::slice::from_raw_parts(self.slots, self.code.slots) }
    }

    #[inline(always)]
    pub fn variables(&self) -> &'a [Variable] {
        // SAFETY: this is the slice that the frame was made from.
        unsafe { std::slice::from_raw_parts(self.variables, self.code.variables) }
    }

    /// A static or a captured variable.
    #[inline(always)]
    pub fn variable(&self, operand: Register) -> &'a Variable {
        match operand.0.checked_sub(Register::CAPTURED) {
            Some(index) => &self.variables()[index as usize],
            None => &self.code.statics[(operand.0 - Register::STATIC) as usize],
        }
    }

    #[inline(always)]
    pub fn slot(&self, operand: Register) -> &'a ValueSlot {
        match self.slots().get(operand.0 as usize) {
            Some(slot) => slot,
            None => self.variable(operand).slot(),
        }
    }

    /// The value, or [`Value::Nothing`]. A temporary gives up what it owns.
    #[inline(always)]
    pub fn take(&self, operand: Register) -> Value {
        self.slot(operand).get_or_take(
            #[inline(always)]
            || self.code.is_temporary(operand),
        )
    }

    #[inline(always)]
    pub fn fetch(&self, operand: Register) -> Result<Value> {
        let value = ManuallyDrop::new(self.take(operand));
        match value.is_nothing() {
            true => Err(unbound()),
            false => Ok(ManuallyDrop::into_inner(value)),
        }
    }

    #[inline(always)]
    pub fn clear(&self) {
        for slot in self.slots() {
            slot.clear();
        }
    }
}
