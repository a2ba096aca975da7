//! From one step to the next: results, jumps, loops and returns.
//!
//! A call that a handler waits for would make it save registers each time it runs. So what is rare
//! is in a function of its own, which the handler ends by calling.

use std::mem::ManuallyDrop;

use super::operands::{Any, Numeric, Outer, Own, VariableKind};
use crate::lang::code::{Here, Locator, Passed, Pause, QuickStep};
use crate::lang::value::ValueSlot;
use crate::lang::{Interpreter, Value};

/// A chain of returns pauses after so many, which bounds the machine's stack where calls are not jumps.
const RETURNS_IN_A_CHAIN: u32 = 64;

/// Pauses unless the pattern fits.
macro_rules! usual {
    ($here:ident, $pattern:pat = $value:expr) => {
        let value = $value;
        let $pattern = value else {
            return $here.step;
        };
    };
}
pub(super) use usual;

impl Here {
    #[inline(always)]
    pub(in crate::lang::eval) fn step<'a>(self) -> &'a QuickStep {
        // SAFETY: the code is running, each jump leads to one of its steps, and the last one returns.
        unsafe { &*self.step }
    }

    #[inline(always)]
    pub(super) fn operand(self, index: usize) -> Locator {
        self.step().operands[index]
    }

    #[inline(always)]
    pub(super) fn small<N: Numeric>(self, index: usize, it: &Interpreter) -> Option<i64> {
        N::small(self.operand(index), self, it)
    }

    #[inline(always)]
    pub(super) fn slot<'a, S: VariableKind>(self, index: usize, it: &Interpreter) -> &'a ValueSlot {
        S::slot(self.operand(index), self, it)
    }

    /// The operands that are too many for the step, which has their address and their number.
    #[inline(always)]
    pub(super) fn listed<'a>(self) -> &'a [Locator] {
        let count = self.operand(2).as_number() as usize;
        // SAFETY: the steps own this list.
        unsafe { std::slice::from_raw_parts(self.operand(1).0.cast(), count) }
    }

    #[inline(always)]
    pub(super) fn following(self) -> *const QuickStep {
        self.step.wrapping_add(1)
    }

    #[inline(always)]
    fn target(self) -> *const QuickStep {
        self.step.wrapping_byte_offset(self.step().distance)
    }

    #[inline(always)]
    pub(super) fn pass_to(
        self,
        step: *const QuickStep,
        it: &mut Interpreter,
        passed: Passed,
    ) -> Pause {
        let there = Self { step, ..self };
        (there.step().run)(there, it, passed)
    }

    #[inline(always)]
    pub(in crate::lang::eval) fn go_to(
        self,
        step: *const QuickStep,
        it: &mut Interpreter,
    ) -> Pause {
        self.pass_to(step, it, Passed::uninit())
    }

    #[inline(always)]
    pub(super) fn go_on(self, it: &mut Interpreter) -> Pause {
        self.go_to(self.following(), it)
    }

    #[inline(always)]
    pub(super) fn jump_if(self, condition: bool, it: &mut Interpreter) -> Pause {
        if condition {
            // A branch is predicted, where a conditional move would hold up all that follows.
            std::hint::black_box(());
            return self.go_to(self.target(), it);
        }
        self.go_on(it)
    }

    /// Stores the result, and goes on.
    #[inline(always)]
    pub(super) fn put(self, it: &mut Interpreter, value: Value) -> Pause {
        put_then(self, it, value, self.following())
    }

    /// Counts the steps that the last operand states.
    #[inline(always)]
    fn pay(self, it: &mut Interpreter) {
        it.stack.pay(self.operand(3).as_number() as usize);
    }
}

/// Stores the result of a step, and goes on at another.
#[inline(always)]
pub fn put_then(here: Here, it: &mut Interpreter, value: Value, next: *const QuickStep) -> Pause {
    let to = here.step().to;
    if !to.is_own() {
        return put_outside(here, it, value, next);
    }
    let slot = Own::slot(to, here, it);
    if !slot.owns_nothing() {
        return put_over_owner(here, it, value, next);
    }
    slot.fill(value);
    here.go_to(next, it)
}

#[inline(never)]
fn put_over_owner(here: Here, it: &mut Interpreter, value: Value, next: *const QuickStep) -> Pause {
    let to = here.step().to;
    match to.0 == Locator::NONE.0 {
        true => value.discard(),
        false => Any::slot(to, here, it).set(value),
    }
    here.go_to(next, it)
}

#[inline(never)]
fn put_outside(here: Here, it: &mut Interpreter, value: Value, next: *const QuickStep) -> Pause {
    let to = here.step().to;
    if to.0 == Locator::RESULT.0 {
        return leave(it, value);
    }
    if to.0 == Locator::NONE.0 {
        return put_over_owner(here, it, value, next);
    }
    let variable = Outer::storage(to, it);
    if !variable.admits(&value) {
        return put_with_care(here, it, value, next);
    }
    if !variable.slot.owns_nothing() {
        return put_over_owner(here, it, value, next);
    }
    variable.slot.fill(value);
    here.go_to(next, it)
}

#[inline(never)]
fn put_with_care(here: Here, it: &mut Interpreter, value: Value, next: *const QuickStep) -> Pause {
    it.store(here.step().register, value);
    here.go_to(next, it)
}

#[inline(always)]
fn leave(it: &mut Interpreter, value: Value) -> Pause {
    if it.stack.suspended.len() > it.stack.floor {
        return ascend(it, value);
    }
    it.stack.returned.fill(value);
    std::ptr::null()
}

/// Goes back to the function that waits for this value.
#[inline(never)]
fn ascend(it: &mut Interpreter, value: Value) -> Pause {
    let value = ManuallyDrop::new(value);
    let here = it.stack.ascend();
    let is_missing = value.is_nothing() && here.step().to.0 != Locator::NONE.0;
    if is_missing || it.stack.calls % RETURNS_IN_A_CHAIN == RETURNS_IN_A_CHAIN - 1 {
        it.stack.returned.fill(ManuallyDrop::into_inner(value));
        it.stack.has_returned = true;
        return here.step;
    }
    here.put(it, ManuallyDrop::into_inner(value))
}

/// For an instruction that has no usual case.
pub fn pause(here: Here, _: &mut Interpreter, _: Passed) -> Pause {
    here.step
}

pub fn copy(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    match here.slot::<Any>(0, it).plain() {
        Some(value) => here.put(it, value),
        None => copy_owner(here, it),
    }
}

#[inline(never)]
fn copy_owner(here: Here, it: &mut Interpreter) -> Pause {
    usual!(
        here,
        false = here.slot::<Any>(0, it).peek(Value::is_nothing)
    );
    let value = Any::take(here.operand(0), here, it);
    here.put(it, value)
}

/// A list is itself what a loop goes through, so the next step need not find its elements.
pub fn skip_if_list(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    if !here.slot::<Any>(0, it).peek(|it| it.as_list().is_some()) {
        return here.go_on(it);
    }
    let list = Any::take(here.operand(0), here, it);
    put_then(here, it, list, here.step.wrapping_add(2))
}

pub fn clear(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    here.put(it, Value::Nothing)
}

pub fn jump(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    here.go_to(here.target(), it)
}

/// A jump that is paid for.
pub fn repeat(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    usual!(here, true = it.stack.has_credit());
    here.pay(it);
    here.go_to(here.target(), it)
}

pub fn jump_if<const WHEN: bool>(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    usual!(
        here,
        Some(truth) = here.slot::<Any>(0, it).peek(Value::as_bool)
    );
    here.jump_if(truth == WHEN, it)
}

/// The operands are the two slots of the state, and the bounds.
pub fn start_counting(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    let first_and_end = || {
        let (first, last) = (here.small::<Any>(2, it)?, here.small::<Any>(3, it)?);
        if last < first {
            return Some([first, first]);
        }
        let count = last.checked_sub(first)?.checked_add(1)?;
        Some([first, first.wrapping_add(count)])
    };
    let Some([first, end]) = first_and_end() else {
        return here.go_on(it);
    };
    here.slot::<Own>(0, it).set(Value::Int(first));
    here.slot::<Own>(1, it).set(Value::Int(end));
    here.go_to(here.target(), it)
}

pub fn next_number(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    let (Some(number), Some(end)) = (here.small::<Own>(0, it), here.small::<Own>(1, it)) else {
        return here.go_on(it);
    };
    if number == end {
        return here.go_on(it);
    }
    let counter = here.slot::<Own>(0, it);
    usual!(here, true = it.stack.has_credit());
    here.pay(it);
    counter.fill(Value::Int(number.wrapping_add(1)));
    put_then(here, it, Value::Int(number), here.target())
}

pub fn next_entry(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    usual!(here, true = it.stack.has_credit());
    usual!(here, Some(index) = here.small::<Own>(1, it));
    // SAFETY: nothing changes before the entry is copied.
    let list = unsafe { here.slot::<Own>(0, it).unguarded() }.as_list();
    usual!(
        here,
        Some(items) = list.and_then(|list| unsafe { list.unguarded() })
    );
    let Some(entry) = items.get(index as usize) else {
        usual!(here, true = index as usize >= items.len());
        return here.go_on(it);
    };
    here.pay(it);
    here.slot::<Own>(1, it).fill(Value::Int(index + 1));
    put_then(here, it, entry, here.target())
}
