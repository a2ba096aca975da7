//! The operands of the running function.

use std::mem::ManuallyDrop;

use smallvec::SmallVec;

use crate::lang::code::{Code, Register};
use crate::lang::value::{ValueSlot, Variable};
use crate::lang::{Error, Interpreter, Result, Value};

#[derive(Clone, Copy)]
pub struct CallFrame<'a> {
    pub slots: &'a [ValueSlot],
    pub code: &'a Code,
    pub variables: &'a [Variable],
}

/// It stands in until the variable's [`VariableUse`](crate::lang::code::VariableUse) gives the name and the place.
#[cold]
pub fn unbound() -> Error {
    Error::new("a variable has no value")
}

impl<'a> CallFrame<'a> {
    #[inline(always)]
    fn variable(&self, operand: Register) -> Option<&'a Variable> {
        let from = |start| operand.0.wrapping_sub(start) as usize;
        let statics = &self.code.statics;
        statics
            .get(from(Register::STATIC))
            .or_else(|| self.variables.get(from(Register::CAPTURED)))
    }

    #[inline(always)]
    pub fn slot(&self, operand: Register) -> &'a ValueSlot {
        match self.slots.get(operand.0 as usize) {
            Some(slot) => slot,
            None => match self.variable(operand) {
                Some(variable) => variable.slot(),
                None => unreachable!("the compiler numbers each operand"),
            },
        }
    }

    #[inline(always)]
    pub fn small(&self, operand: Register) -> Option<i64> {
        self.slot(operand).small()
    }

    #[inline(always)]
    pub fn is_temporary(&self, operand: Register) -> bool {
        (self.code.locals..self.slots.len()).contains(&(operand.0 as usize))
    }

    /// The value, or [`Value::Nothing`]. A temporary gives it up.
    #[inline(always)]
    pub fn take(&self, operand: Register) -> Value {
        let slot = self.slot(operand);
        if self.is_temporary(operand) {
            slot.take()
        } else {
            slot.get()
        }
    }

    #[inline(always)]
    pub fn fetch(&self, operand: Register) -> Result<Value> {
        self.bound(operand).ok_or_else(unbound)
    }

    #[inline(always)]
    pub fn bound(&self, operand: Register) -> Option<Value> {
        let value = ManuallyDrop::new(self.take(operand));
        (!value.is_nothing()).then(|| ManuallyDrop::into_inner(value))
    }

    pub fn fetch_all(&self, operands: &[Register]) -> Result<SmallVec<[Value; 4]>> {
        let mut values = SmallVec::with_capacity(operands.len());
        for &operand in operands {
            values.push(self.fetch(operand)?);
        }
        Ok(values)
    }

    #[inline(always)]
    pub fn clear(&self) {
        self.slots.iter().for_each(ValueSlot::clear);
    }

    /// Empties a temporary that was only looked at.
    #[inline(always)]
    pub fn release(&self, operand: Register) {
        if self.is_temporary(operand) {
            self.slots[operand.0 as usize].clear();
        }
    }
}

impl Interpreter {
    #[inline(always)]
    pub(super) fn store(&self, frame: &CallFrame, to: Register, value: Value) {
        let value = ManuallyDrop::new(value);
        let slot = match frame.slots.get(to.0 as usize) {
            Some(slot) => slot,
            None => match frame.variable(to) {
                Some(variable) if variable.admits(&value) => variable.slot(),
                Some(variable) => {
                    let value = ManuallyDrop::into_inner(value);
                    return self.store_with_care(frame.code, to, variable, value);
                }
                None => return ManuallyDrop::into_inner(value).discard(),
            },
        };
        slot.set(ManuallyDrop::into_inner(value));
    }

    #[cold]
    fn store_with_care(&self, code: &Code, to: Register, variable: &Variable, value: Value) {
        match code.globals.get((to.0 - Register::STATIC) as usize) {
            Some(&Some(id)) => self.globals.set(id, value),
            _ => variable.set(value),
        }
    }
}
