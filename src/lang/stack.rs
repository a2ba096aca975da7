//! The locals and temporaries of all running functions.

use std::mem::MaybeUninit;
use std::rc::Rc;

use super::code::{CallFrame, Here, QuickStep};
use super::limits::{CALL_DEPTH, STACK_BYTES};
use super::value::{Closure, ValueSlot, Variable};
use super::{Answer, Error, Interpreter, Result};

const FIRST_SLOTS: usize = 1 << 8;
/// Room for the deepest expression, value or engine call that can follow a check of the stack.
const STACK_MARGIN: usize = 32 << 20;
/// Code may take about this many steps before the budget hears of them.
const CREDIT: isize = 1 << 12;

/// A function that waits for a call that one of its steps has made.
pub struct Suspended {
    frame: CallFrame<'static>,
    step: *const QuickStep,
    /// It owns the code and the variables of the frame that runs meanwhile.
    pub callee: Rc<Closure>,
}

pub struct Stack {
    /// The frame whose steps are running, or whose step has called what is. At any other time it is not read.
    pub running: MaybeUninit<CallFrame<'static>>,
    pub suspended: Vec<Suspended>,
    /// How many of those were there before the innermost call that was not made by a step.
    pub floor: usize,
    /// What a function has returned, while no step has it. Otherwise it is empty.
    pub returned: ValueSlot,
    /// Whether the step that has paused is a call, which that value is for.
    pub has_returned: bool,
    credit: isize,
    /// From `top` on they are empty.
    pub slots: Rc<[ValueSlot]>,
    pub top: usize,
    /// Slots never move. When more are needed, the running functions stay in the ones that they have.
    outgrown: Vec<Rc<[ValueSlot]>>,
    /// The variables of running functions that inner ones capture.
    pub shared: Vec<Variable>,
    pub calls: u32,
    /// The address of the machine stack when the interpreter was made.
    origin: usize,
    /// What the code that was asked for an answer has given.
    pub answered: Option<Answer>,
    /// Why code has just stopped. It waits here, so that a value can be returned in registers.
    pub fault: Option<Error>,
}

/// Apart, since a drop in line would keep its caller from ending in a jump.
#[cold]
#[inline(never)]
fn free(_: Rc<Closure>) {}

fn empty_slots(count: usize) -> Rc<[ValueSlot]> {
    std::iter::repeat_with(ValueSlot::default)
        .take(count)
        .collect()
}

impl Stack {
    pub fn new() -> Self {
        Self {
            running: MaybeUninit::uninit(),
            suspended: Vec::new(),
            floor: 0,
            returned: ValueSlot::default(),
            has_returned: false,
            credit: CREDIT,
            slots: empty_slots(FIRST_SLOTS),
            top: 0,
            outgrown: Vec::new(),
            shared: Vec::new(),
            calls: 0,
            origin: stack_address(),
            answered: None,
            fault: None,
        }
    }

    pub fn reset(&mut self) {
        *self = Self {
            origin: self.origin,
            ..Self::new()
        };
    }

    /// Only for steps, what they call, and the loop that resumes them.
    #[inline(always)]
    pub fn running<'a>(&self) -> CallFrame<'a> {
        // SAFETY: each chain of steps is begun by setting the frame, which outlives the chain.
        unsafe { self.running.assume_init() }
    }

    #[inline(always)]
    pub fn set_running(&mut self, frame: &CallFrame) {
        // SAFETY: the types differ only in their lifetime, for which see `running`.
        unsafe { self.running.as_mut_ptr().cast::<CallFrame>().write(*frame) };
    }

    /// Suspends the running function at a step, for a frame in the slots from `top` on.
    ///
    /// # Safety
    /// `suspended` must have room for one more.
    #[inline(always)]
    pub unsafe fn descend(&mut self, here: Here, callee: &Rc<Closure>, frame: CallFrame) {
        let (count, running) = (self.suspended.len(), self.running());
        // SAFETY: the caller has seen to the room. The running frame has the slots of its steps.
        unsafe {
            self.suspended.as_mut_ptr().add(count).write(Suspended {
                frame: running.with_slots_at(here.slots),
                step: here.step,
                callee: callee.clone(),
            });
            self.suspended.set_len(count + 1);
        }
        self.set_running(&frame);
        self.top += frame.code.slots;
        self.calls += 1;
    }

    /// Ends the running function, and tells where its caller waits. This may free its code.
    #[inline(always)]
    pub fn ascend(&mut self) -> Here {
        let inner = self.running();
        self.top -= inner.code.slots;
        self.calls -= 1;
        inner.clear();
        let Suspended {
            frame,
            step,
            callee,
        } = self.suspended.pop().expect("a step made the call");
        self.set_running(&frame);
        let slots = frame.slots().as_ptr();
        match Rc::strong_count(&callee) {
            1 => free(callee),
            _ => drop(callee),
        }
        Here { step, slots }
    }

    /// Without it, a step that has to pay pauses first.
    #[inline(always)]
    pub fn has_credit(&self) -> bool {
        self.credit >= 0
    }

    /// Only a step that is sure not to pause may pay, or it might be tried again for ever.
    #[inline(always)]
    pub fn pay(&mut self, steps: usize) {
        self.credit -= steps as isize;
    }

    /// If the credit is used up, renews it, and tells how many steps were taken on it.
    #[inline(always)]
    pub fn settle_debt(&mut self) -> Option<usize> {
        (self.credit < 0).then(|| CREDIT.abs_diff(std::mem::replace(&mut self.credit, CREDIT)))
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
        if u64::from(self.stack.calls) >= CALL_DEPTH.most || bytes > STACK_BYTES - STACK_MARGIN {
            return Err(self.too_deep());
        }
        Ok(())
    }

    #[cold]
    fn too_deep(&self) -> Error {
        if u64::from(self.stack.calls) >= CALL_DEPTH.most {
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
