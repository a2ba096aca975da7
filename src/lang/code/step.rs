//! Steps: the usual case of each instruction, as a small function with its operands worked out.
//!
//! A step ends by calling the next. In an optimised build that call is a jump.

use std::mem::MaybeUninit;

use super::{CodeIndex, Register};
use crate::lang::value::ValueSlot;
use crate::lang::{Interpreter, Value};

/// The running step, and the first slot of its frame.
#[derive(Clone, Copy)]
pub struct Here {
    pub step: *const QuickStep,
    pub slots: *const ValueSlot,
}

/// The list or record that one step of `a[i].x[j]` has reached for the next.
pub type Passed = MaybeUninit<*const Value>;

/// The step at which a chain of them stopped. It is null if the outermost function has returned.
pub type Pause = *const QuickStep;

pub type Handler = fn(Here, &mut Interpreter, Passed) -> Pause;

/// One word, which the step's handler knows how to read: where a value is, a number, or an address.
#[derive(Clone, Copy)]
pub struct Locator(pub *const u8);

pub struct QuickStep {
    pub run: Handler,
    pub to: Locator,
    pub operands: [Locator; 4],
    /// How many bytes on the step is that it may jump to.
    pub distance: isize,
    /// The place for the result, as the instruction names it.
    pub register: Register,
    /// The instruction that it is part of.
    pub origin: CodeIndex,
}

/// They point into their [`Code`](super::Code), at parts that stay where they are when that moves.
#[derive(Default)]
pub struct Steps {
    pub all: Vec<QuickStep>,
    /// For each instruction, the index of its first step.
    pub starts: Vec<u32>,
    /// The operands that do not fit in their steps.
    pub lists: Vec<Vec<Locator>>,
}
