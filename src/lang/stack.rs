//! The locals of all running functions.

use super::limits::{CALL_DEPTH, STACK_BYTES};
use super::value::Variable;
use super::{Answer, Value};
use super::{Error, Result, bail};

pub struct Stack {
    pub values: Vec<Value>,
    /// The captured variables that still live in `values`, in the order of their functions.
    pub open: Vec<Variable>,
    pub calls: usize,
    /// The address of the machine stack when the interpreter was made.
    pub origin: usize,
    /// What the last `return` gave.
    pub returned: Value,
    /// The same as an answer, if its function was asked for one.
    pub answered: Option<Answer>,
}

impl Stack {
    pub fn reset(&mut self) {
        self.open
            .iter()
            .for_each(|variable| variable.0.stack_slot.set(None));
        *self = Self {
            origin: self.origin,
            ..Self::new()
        };
    }

    pub fn new() -> Self {
        Self {
            values: Vec::new(),
            open: Vec::new(),
            calls: 0,
            origin: stack_address(),
            returned: Value::Nothing,
            answered: None,
        }
    }
}

#[inline(always)]
pub fn stack_address() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(&marker).addr()
}

/// Room for the deepest expression, value or engine call that can follow a check of the stack.
const STACK_MARGIN: usize = 32 << 20;

impl super::Interpreter {
    #[inline(always)]
    pub(super) fn check_depth(&self) -> Result<()> {
        if self.stack.calls as u64 >= CALL_DEPTH.most {
            return Err(
                Error::from(CALL_DEPTH.exceeded()).with_help("does the recursion ever end?")
            );
        }
        if self.stack.origin.abs_diff(stack_address()) > STACK_BYTES - STACK_MARGIN {
            bail!(
                "past the limit of {} MB of stack for nested calls",
                STACK_BYTES >> 20
            );
        }
        Ok(())
    }
}
