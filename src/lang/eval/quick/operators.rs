//! Operators on the operands that need no budget and cannot fail.
//!
//! The last two operands of a step are its two sides again, for [`Any`].

use std::mem::{ManuallyDrop, discriminant};

use super::operands::{Any, Numeric, VariableKind};
use super::work;
use crate::lang::code::{Comparison, Here, Passed, Pause};
use crate::lang::ops::number::on_floats;
use crate::lang::ops::{compare_plainly, small_integer};
use crate::lang::syntax::Operator;
use crate::lang::{Interpreter, Value};

pub fn arithmetic<const OPERATOR: usize, L: Numeric, R: Numeric>(
    here: Here,
    it: &mut Interpreter,
    _: Passed,
) -> Pause {
    let operator = work::OPERATORS[OPERATOR];
    if let Some(a) = here.small::<L>(0, it)
        && let Some(b) = here.small::<R>(1, it)
    {
        if let Some(result) = small_integer(operator, a, b) {
            return here.put(it, Value::Int(result));
        }
    // The residue of floats calls the library.
    } else if operator != Operator::Modulo
        && let Some(a) = L::float(here.operand(0), here, it)
        && let Some(b) = R::float(here.operand(1), here, it)
    {
        return here.put(it, on_floats(operator, a, b).into());
    }
    work::operate::<OPERATOR>(here, it, Passed::uninit())
}

/// The last operand is what is negated. The others are for [`work::perform`].
pub fn negate(here: Here, it: &mut Interpreter, passed: Passed) -> Pause {
    match here.small::<Any>(3, it).and_then(i64::checked_neg) {
        Some(negative) => here.put(it, Value::Int(negative)),
        None => work::perform(here, it, passed),
    }
}

/// A small power of a small integer, or the image of a point.
pub fn power(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    let Some(base) = here.small::<Any>(2, it) else {
        return work::operate::<{ work::POWER }>(here, it, Passed::uninit());
    };
    // SAFETY: nothing changes before the result is known.
    let result = match unsafe { Any::slot(here.operand(3), here, it).unguarded() } {
        &Value::Int(exponent) => small_integer(Operator::Power, base, exponent),
        Value::Perm(map) => ManuallyDrop::new(Value::Int(base))
            .as_letter()
            .map(|point| i64::from(map.image(point).0) + 1),
        _ => None,
    };
    let Some(result) = result else {
        return work::operate::<{ work::POWER }>(here, it, Passed::uninit());
    };
    Any::release(here.operand(3), here, it);
    here.put(it, Value::Int(result))
}

/// Whether a comparison of two small integers holds. `ACCEPTED` is as in [`Comparison`].
#[inline(always)]
fn holds<const ACCEPTED: u8>(a: i64, b: i64) -> bool {
    match ACCEPTED {
        0b001 => a < b,
        0b010 => a == b,
        0b011 => a <= b,
        0b100 => a > b,
        0b101 => a != b,
        _ => a >= b,
    }
}

/// `JUMPS` tells whether it decides a jump, or gives a value.
pub fn compare<const JUMPS: bool, const ACCEPTED: u8, L: Numeric, R: Numeric>(
    here: Here,
    it: &mut Interpreter,
    _: Passed,
) -> Pause {
    if let Some(a) = here.small::<L>(0, it)
        && let Some(b) = here.small::<R>(1, it)
    {
        return conclude::<JUMPS>(here, it, holds::<ACCEPTED>(a, b));
    }
    compare_others::<JUMPS>(here, it, Comparison(ACCEPTED))
}

#[inline(always)]
fn conclude<const JUMPS: bool>(here: Here, it: &mut Interpreter, truth: bool) -> Pause {
    match JUMPS {
        true => here.jump_if(truth, it),
        false => here.put(it, truth.into()),
    }
}

/// Characters, and `x = fail` where nothing is to be dropped, take no call.
#[inline(never)]
fn compare_others<const JUMPS: bool>(
    here: Here,
    it: &mut Interpreter,
    comparison: Comparison,
) -> Pause {
    // SAFETY: no slot changes before the order is known.
    let [left, right] = [2, 3].map(|at| unsafe { here.slot::<Any>(at, it).unguarded() });
    let is_kept = || !left.is_nothing() && (left.owns_nothing() || !here.operand(2).is_temporary());
    let order = match (left, right) {
        (Value::Char(a), Value::Char(b)) => a.cmp(b),
        (_, Value::Fail) if comparison.is_equality() && is_kept() => {
            matches!(left, Value::Fail).cmp(&true)
        }
        _ => return compare_by_call::<JUMPS>(here, it, comparison),
    };
    conclude::<JUMPS>(here, it, comparison.admits(order))
}

#[inline(never)]
fn compare_by_call<const JUMPS: bool>(
    here: Here,
    it: &mut Interpreter,
    comparison: Comparison,
) -> Pause {
    match ManuallyDrop::new(truth_of(here, it, comparison)).as_bool() {
        Some(truth) => conclude::<JUMPS>(here, it, truth),
        None => here.step,
    }
}

#[inline(never)]
fn truth_of(here: Here, it: &mut Interpreter, comparison: Comparison) -> Value {
    // SAFETY: no slot changes before the order is known.
    let [left, right] = [2, 3].map(|at| unsafe { here.slot::<Any>(at, it).unguarded() });
    let order = match (left, right, comparison.is_equality()) {
        (Value::Nothing, ..) => None,
        (_, Value::Fail | Value::True | Value::False, true)
            if matches!(right, Value::Fail) || !left.is_subject() =>
        {
            Some((discriminant(left) == discriminant(right)).cmp(&true))
        }
        _ => compare_plainly(left, right),
    };
    let Some(order) = order else {
        return work::comparison(here, it, comparison);
    };
    Any::release(here.operand(2), here, it);
    Any::release(here.operand(3), here, it);
    comparison.admits(order).into()
}
