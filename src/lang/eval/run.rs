//! Running code: a chain of steps, and what is to be done where that pauses.

use super::fault::{no_value, not_a_truth};
use super::quick::put_then;
use crate::lang::code::{CallFrame, CodeIndex, Here, Instruction, Pause, Register, Steps};
use crate::lang::{Error, Interpreter, Result, Value};

impl Interpreter {
    /// The frame must lie in the slots of the innermost [`Interpreter::with_slots`], and the steps be those
    /// of its code. After an error it gives [`Value::Nothing`], and leaves the error on the stack.
    #[inline(always)]
    pub(super) fn run_code(&mut self, frame: &CallFrame, steps: &Steps) -> Value {
        self.stack.set_running(frame);
        let here = Here {
            step: steps.all.as_ptr(),
            slots: frame.slots().as_ptr(),
        };
        let pause = here.go_to(here.step, self);
        if !pause.is_null() {
            self.resume(pause);
        }
        self.stack.returned.take()
    }

    #[inline(never)]
    fn resume(&mut self, mut step: Pause) {
        while !step.is_null() {
            let frame = self.stack.running();
            let slots = frame.slots().as_ptr();
            let here = Here { step, slots };
            match self.after_pause(&frame, here) {
                Ok(pause) => step = pause,
                Err(error) => {
                    self.stack.fault = Some(self.unwind(here, error));
                    return;
                }
            }
        }
    }

    /// Does what a step could not, and runs the next chain.
    #[inline(always)]
    fn after_pause(&mut self, frame: &CallFrame, here: Here) -> Result<Pause> {
        let (origin, to) = (here.step().origin, here.step().register);
        let Steps { all, starts, .. } = frame.code.linked();
        let start_of =
            |index: CodeIndex| all.as_ptr().wrapping_add(starts[index as usize] as usize);
        let go_to = |it: &mut Self, index| Ok(here.go_to(start_of(index), it));
        let put = |it: &mut Self, value, index| Ok(put_then(here, it, value, start_of(index)));
        let next = origin + 1;
        if let Some(error) = self.stack.fault.take() {
            return Err(error);
        }
        if std::mem::take(&mut self.stack.has_returned) {
            return match self.stack.returned.take() {
                Value::Nothing if to != Register::NOWHERE => Err(no_value()),
                value => put(self, value, next),
            };
        }
        if let Some(steps) = self.stack.settle_debt() {
            self.budget().tick(steps)?;
            return go_to(self, origin);
        }
        let value = match &frame.code.instructions[origin as usize] {
            Instruction::Copy { from, .. } => frame.fetch(*from)?,
            Instruction::Entry { index, list, .. } => self.any_entry(frame, list, *index)?,
            Instruction::Component {
                record, selector, ..
            } => self.any_component(frame, record, &selector.name)?,
            Instruction::SetEntry { index, from, list } => {
                self.set_entry(frame, list, *index, frame.fetch(*from)?)?;
                return go_to(self, next);
            }
            Instruction::SetComponent {
                from,
                record,
                selector,
            } => {
                self.set_component(frame, record, &selector.name, frame.fetch(*from)?)?;
                return go_to(self, next);
            }
            Instruction::JumpIf { condition, .. } => return Err(not_a_truth(frame, *condition)),
            Instruction::JumpIfBound {
                when,
                target,
                owner,
                key,
            } => {
                let jumps = self.is_bound(frame, owner, key)? == *when;
                return go_to(self, if jumps { *target } else { next });
            }
            Instruction::NextEntry(round) => {
                self.budget().tick(round.steps as usize)?;
                return match self.next_bound_entry(frame, round)? {
                    Some(entry) => put(self, entry, round.body),
                    None => go_to(self, next),
                };
            }
            _ => unreachable!("its steps pause only to pay, or to fail"),
        };
        put(self, value, next)
    }

    /// Leaves all the calls that steps have made, and notes where each stood.
    #[cold]
    #[inline(never)]
    fn unwind(&mut self, mut here: Here, mut error: Error) -> Error {
        loop {
            error = self.fault(&self.stack.running(), here.step().origin, error);
            let Some(outer) = self.stack.suspended[self.stack.floor..].last() else {
                return error;
            };
            error = error.within(&outer.callee.function.location.source);
            here = self.stack.ascend();
        }
    }
}
