//! The smallest builtins on their usual arguments, which would cost far less than their call.
//!
//! The operands are the two arguments, the callee, and the address of the builtin that it must
//! still be. The next step is the call, which is skipped if this one does its work.

use std::mem::ManuallyDrop;

use super::flow::put_then;
use super::operands::Any;
use crate::lang::code::{Handler, Here, InLine, Pause};
use crate::lang::{Interpreter, Value};

/// `work` gives what the builtin would. With `None` nothing has happened.
#[inline(always)]
fn instead_of_call(
    here: Here,
    it: &mut Interpreter,
    work: impl FnOnce(Here, &Interpreter) -> Option<Value>,
) -> Pause {
    let is_it = |callee: &Value| matches!(callee, Value::Builtin(callee) if std::ptr::addr_eq(*callee, here.operand(3).0));
    if here.slot::<Any>(2, it).peek(is_it)
        && let Some(value) = work(here, it)
    {
        return put_then(here, it, value, here.step.wrapping_add(2));
    }
    here.go_on(it)
}

pub fn handler(builtin: InLine) -> Handler {
    macro_rules! by {
        ($work:expr) => {
            |here, it, _| instead_of_call(here, it, $work)
        };
    }
    macro_rules! of_one {
        ($a:ident => $value:expr) => {
            by!(|here, it| here.small::<Any>(0, it).and_then(|$a| $value))
        };
    }
    macro_rules! of_two {
        ($work:expr) => {
            by!(
                |here, it| $work(here.small::<Any>(0, it)?, here.small::<Any>(1, it)?)
                    .map(Value::Int)
            )
        };
    }
    match builtin {
        InLine::Length => by!(|here, it| Some(Value::Int(length(here, it)? as i64))),
        InLine::IsEmpty => by!(|here, it| Some((length(here, it)? == 0).into())),
        InLine::IsInt => of_one!(_any => Some(Value::True)),
        InLine::IsEvenInt => of_one!(a => Some((a & 1 == 0).into())),
        InLine::IsOddInt => of_one!(a => Some((a & 1 == 1).into())),
        InLine::AbsInt => of_one!(a => a.checked_abs().map(Value::Int)),
        InLine::QuoInt => of_two!(i64::checked_div),
        InLine::RemInt => of_two!(i64::checked_rem),
        InLine::Minimum => of_two!(|a: i64, b| Some(a.min(b))),
        InLine::Maximum => of_two!(|a: i64, b| Some(a.max(b))),
        InLine::Immutable => by!(freeze_in_place),
        InLine::Add => by!(add_in_place),
    }
}

#[inline(always)]
fn length(here: Here, it: &Interpreter) -> Option<usize> {
    // SAFETY: nothing changes before the length is known.
    let list = unsafe { here.slot::<Any>(0, it).unguarded() };
    let length = unsafe { list.as_list()?.unguarded() }?.len();
    Any::release(here.operand(0), here, it);
    Some(length)
}

/// A list without containers, which nothing else holds, need not be copied.
#[inline(never)]
fn freeze_in_place(here: Here, it: &Interpreter) -> Option<Value> {
    let is_own = |it: &Value| it.holders() == 1 && it.is_flat_list();
    let list = here.slot::<Any>(0, it);
    (here.operand(0).is_temporary() && list.peek(is_own))
        .then(|| list.take())
        .inspect(Value::freeze)
}

#[inline(always)]
fn add_in_place(here: Here, it: &Interpreter) -> Option<Value> {
    let mut entry = ManuallyDrop::new(here.slot::<Any>(1, it).get());
    // SAFETY: this changes the list, and no slot.
    let list = unsafe { here.slot::<Any>(0, it).unguarded() };
    let pushed = list.as_list().and_then(|list| list.try_push(&mut entry));
    ManuallyDrop::into_inner(entry).discard();
    pushed?;
    Any::release(here.operand(1), here, it);
    Any::release(here.operand(0), here, it);
    Some(Value::Nothing)
}
