//! The locals and temporaries of all running functions.

use std::rc::Rc;

use super::limits::{CALL_DEPTH, STACK_BYTES};
use super::value::{ValueSlot, Variable};
use super::{Answer, Error, Interpreter, Result};

const FIRST_SLOTS: usize = 1 << 8;
/// Room for the deepest expression, value or engine call that can follow a check of the stack.
const STACK_MARGIN: usize = 32 << 20;

pub struct Stack {
    /// From `top` on they are empty.
    pub slots: Rc<[ValueSlot]>,
    pub top: usize,
    /// Slots never move. When more are needed, the running functions stay in the ones that they have.
    outgrown: Vec<Rc<[ValueSlot]>>,
    /// The variables of running functions that inner ones capture.
    pub shared: Vec<Variable>,
    pub calls: usize,
    /// The address of the machine stack when the interpreter was made.
    origin: usize,
    /// What the code that was asked for an answer has given.
    pub answered: Option<Answer>,
}

fn empty_slots(count: usize) -> Rc<[ValueSlot]> {
    std::iter::repeat_with(ValueSlot::default)
        .take(count)
        .collect()
}

impl Stack {
    pub fn new() -> Self {
        Self {
            slots: empty_slots(FIRST_SLOTS),
            top: 0,
            outgrown: Vec::new(),
            shared: Vec::new(),
            calls: 0,
            origin: stack_address(),
            answered: None,
        }
    }

    pub fn reset(&mut self) {
        *self = Self {
            origin: self.origin,
            ..Self::new()
        };
    }

    /// Gives back the room that deep calls took, if nothing is running.
    pub fn shrink(&mut self) {
        if self.calls == 0 && self.top == 0 && !self.outgrown.is_empty() {
            self.reset();
        }
    }

    /// The slots that running functions may be using.
    pub fn live_slots(&self) -> impl Iterator<Item = &ValueSlot> {
        let all = self.outgrown.iter().chain([&self.slots]);
        all.flat_map(|slots| slots.iter().take(self.top))
    }
}

#[inline(always)]
fn stack_address() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(&marker).addr()
}

impl Interpreter {
    #[inline(always)]
    pub(super) fn check_depth(&self) -> Result<()> {
        let bytes = self.stack.origin.abs_diff(stack_address());
        if self.stack.calls as u64 >= CALL_DEPTH.most || bytes > STACK_BYTES - STACK_MARGIN {
            return Err(self.too_deep());
        }
        Ok(())
    }

    #[cold]
    fn too_deep(&self) -> Error {
        if self.stack.calls as u64 >= CALL_DEPTH.most {
            return Error::from(CALL_DEPTH.exceeded()).with_help("does the recursion ever end?");
        }
        Error::new(format!(
            "past the limit of {} MB of stack for nested calls",
            STACK_BYTES >> 20
        ))
    }

    /// Makes room for at least `count` slots in all.
    #[cold]
    pub(super) fn grow_stack(&mut self, count: usize) -> Result<()> {
        let count = count.max(2 * self.stack.slots.len());
        self.budget().reserve::<ValueSlot>(count)?;
        let old = std::mem::replace(&mut self.stack.slots, empty_slots(count));
        self.stack.outgrown.push(old);
        Ok(())
    }
}
