//! The usual call of one function from another, which takes nothing from the machine's stack.

use std::mem::ManuallyDrop;
use std::ptr::from_ref;
use std::rc::Rc;

use super::flow::usual;
use super::operands::Any;
use super::work;
use crate::lang::code::{CallFrame, Here, Passed, Pause, unbound};
use crate::lang::limits::CALL_DEPTH;
use crate::lang::value::{Closure, ValueSlot};
use crate::lang::{Interpreter, Value};

/// The operands are the callee, the address of the arguments, their number, and the site of the call.
pub fn call(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    // SAFETY: this only reads.
    match unsafe { here.slot::<Any>(0, it).unguarded() } {
        Value::Closure(closure) => descend(here, it, closure),
        &Value::Builtin(builtin) => match here.listed().len() {
            1 => work::call_builtin::<1>(here, it, builtin),
            2 => work::call_builtin::<2>(here, it, builtin),
            _ => work::call_builtin::<0>(here, it, builtin),
        },
        _ => work::call(here, it, ()),
    }
}

#[inline(never)]
fn descend(here: Here, it: &mut Interpreter, closure: *const Rc<Closure>) -> Pause {
    // SAFETY: its slot is not written before the closure is copied.
    let closure = unsafe { &*closure };
    let Closure {
        function,
        variables,
    } = &**closure;
    let arguments = here.listed();
    let code = function.compiled[0].get().filter(|code| {
        code.plain_arity == arguments.len() && u64::from(it.stack.calls) < CALL_DEPTH.most
    });
    let Some((code, steps)) = code.and_then(|code| Some((code, code.steps.get()?))) else {
        return work::call(here, it, ());
    };
    usual!(here, true = it.stack.has_credit());
    if it.stack.suspended.len() == it.stack.suspended.capacity() {
        return make_room(here, it);
    }
    let (base, top) = (it.stack.top, it.stack.top + code.slots);
    let Some(slots) = it.stack.slots.get(base..top) else {
        return work::call(here, it, ());
    };
    // SAFETY: the closure owns the code and the variables, never changes them, and is kept until the
    // return. The stack keeps all its slots where they are for as long as a call is counted.
    let frame = unsafe {
        CallFrame::new(
            &*from_ref(code),
            &*from_ref(slots),
            &*from_ref(&**variables),
        )
    };
    for (slot, &argument) in slots.iter().zip(arguments) {
        let value = ManuallyDrop::new(Any::take(argument, here, it));
        if value.is_nothing() {
            return give_up(here, it, frame.slots());
        }
        slot.fill(ManuallyDrop::into_inner(value));
    }
    let there = Here {
        step: steps.all.as_ptr(),
        slots: slots.as_ptr(),
    };
    it.stack.pay(code.instructions.len());
    // SAFETY: there is room, as was seen above.
    unsafe { it.stack.descend(here, closure, frame) };
    Any::release(here.operand(0), here, it);
    there.go_to(there.step, it)
}

#[cold]
#[inline(never)]
fn make_room(here: Here, it: &mut Interpreter) -> Pause {
    it.stack.suspended.reserve(1);
    here.go_to(here.step, it)
}

#[cold]
#[inline(never)]
fn give_up(here: Here, it: &mut Interpreter, slots: &[ValueSlot]) -> Pause {
    it.stack.fault = Some(unbound());
    slots.iter().for_each(ValueSlot::clear);
    here.step
}
