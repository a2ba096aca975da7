//! The usual call of one function from another, which stays within the loop over instructions.

use std::ptr::from_ref;

use super::frame::CallFrame;
use crate::lang::code::{Instruction, Register};
use crate::lang::limits::CALL_DEPTH;
use crate::lang::value::ValueSlot;
use crate::lang::{Interpreter, Value};

/// A function that waits for a call to end.
pub struct Suspended<'a> {
    pub frame: CallFrame<'a>,
    pub rest: std::slice::Iter<'a, Instruction>,
    pub to: Register,
}

impl Interpreter {
    /// The frame of the callee, with the arguments in place and the callee itself in one more slot.
    /// With `None` the call must take the general way.
    ///
    /// # Safety
    /// The new frame may be used only until [`Interpreter::ascend`].
    #[inline(always)]
    pub(super) unsafe fn descend<'a>(
        &mut self,
        frame: &CallFrame,
        callee: Register,
        arguments: &[Register],
    ) -> Option<CallFrame<'a>> {
        // SAFETY: this slot is not written before the closure is copied.
        let Value::Closure(closure) = (unsafe { frame.slot(callee).unguarded() }) else {
            return None;
        };
        let code = closure.function.compiled[0].get()?;
        if code.plain_arity != arguments.len() || self.stack.calls as u64 >= CALL_DEPTH.most {
            return None;
        }
        let top = self.stack.top + code.slots + 1;
        let slots = self.stack.slots.get(self.stack.top..top)?;
        for (slot, &argument) in slots.iter().zip(arguments) {
            let Some(value) = frame.bound(argument) else {
                // The general way fails too, and the fault is found to be this variable.
                slots.iter().for_each(ValueSlot::clear);
                return None;
            };
            slot.fill(value);
        }
        // SAFETY: the closure owns the code and the variables, and never changes them. It lives in
        // the last slot, which no instruction names. The stack keeps all its slots where they are
        // for as long as a call is counted.
        let inner = unsafe {
            CallFrame {
                slots: &*from_ref(slots),
                code: &*from_ref(code),
                variables: &*from_ref(&*closure.variables),
            }
        };
        slots[code.slots].fill(Value::Closure(closure.clone()));
        frame.release(callee);
        self.stack.top = top;
        self.stack.calls += 1;
        Some(inner)
    }

    /// This may free the frame's code, so the frame must not be used again.
    #[inline(always)]
    pub(super) fn ascend(&mut self, slots: &[ValueSlot]) {
        slots.iter().for_each(ValueSlot::clear);
        self.stack.top -= slots.len();
        self.stack.calls -= 1;
    }
}
