//! Steps that take the values of their operands, and have the interpreter work on them.
//!
//! The work is in a function of its own, which gives a value in registers, so that the step can end
//! in a jump. After an error that value is [`Value::Nothing`], and the error is on the stack.

use std::mem::{ManuallyDrop, forget, replace, take};

use super::operands::{Any, Numeric};
use crate::core::filled;
use crate::lang::code::{Comparison, Deed, Here, Locator, Passed, Pause, unbound};
use crate::lang::eval::call::check_callable;
use crate::lang::eval::fault::no_value;
use crate::lang::ops::operate_plainly;
use crate::lang::syntax::Operator;
use crate::lang::value::{List, Range, Record, RecordFields};
use crate::lang::{Builtin, Error, Interpreter, Result, Value};

/// A handler names its operator by its index here.
pub const OPERATORS: [Operator; 6] = [
    Operator::Add,
    Operator::Subtract,
    Operator::Multiply,
    Operator::Modulo,
    Operator::Divide,
    Operator::Power,
];
pub const POWER: usize = 5;

/// So many values wait on the machine's stack.
const NEAR: usize = 4;

#[cold]
#[inline(never)]
pub fn fail(it: &mut Interpreter, error: Error) -> Value {
    it.stack.fault = Some(error);
    Value::Nothing
}

#[inline(always)]
fn outcome(it: &mut Interpreter, result: Result<Value>) -> Value {
    result.unwrap_or_else(|error| fail(it, error))
}

/// Stores what the work has given, and goes on.
#[inline(always)]
fn conclude(here: Here, it: &mut Interpreter, value: Value) -> Pause {
    let value = ManuallyDrop::new(value);
    if !value.is_nothing() {
        return here.put(it, ManuallyDrop::into_inner(value));
    }
    if it.stack.fault.is_none() && here.step().to.0 == Locator::NONE.0 {
        return here.go_on(it);
    }
    miss_value(here, it)
}

#[cold]
#[inline(never)]
fn miss_value(here: Here, it: &mut Interpreter) -> Pause {
    it.stack.fault.get_or_insert_with(no_value);
    here.step
}

/// Declares a handler that concludes with what its body gives.
macro_rules! working {
    ($(#[$doc:meta])* fn $name:ident$(<$count:ident>)?($here:ident, $it:ident, $extra:tt: $type:ty) $body:block) => {
        $(#[$doc])*
        #[inline(never)]
        pub fn $name$(<const $count: usize>)?(here: Here, it: &mut Interpreter, extra: $type) -> Pause {
            #[inline(never)]
            fn work$(<const $count: usize>)?($here: Here, $it: &mut Interpreter, $extra: $type) -> Value $body
            let value = work$(::<$count>)?(here, it, extra);
            conclude(here, it, value)
        }
    };
}

#[inline(always)]
fn on_values(
    here: Here,
    it: &mut Interpreter,
    locators: &[Locator],
    work: impl FnOnce(&mut Interpreter, &mut [Value]) -> Result<Value>,
) -> Value {
    let (mut near, mut far) = (ManuallyDrop::new([const { Value::Nothing }; NEAR]), None);
    let values = match near.get_mut(..locators.len()) {
        Some(values) => values,
        None => &mut far.insert(vec![Value::Nothing; locators.len()])[..],
    };
    let mut are_bound = true;
    for (value, &locator) in values.iter_mut().zip(locators) {
        forget(replace(value, Any::take(locator, here, it)));
        are_bound &= !value.is_nothing();
    }
    let result = match are_bound {
        true => work(it, values),
        false => Err(unbound()),
    };
    let result = ManuallyDrop::new(outcome(it, result));
    for value in values {
        take(value).discard();
    }
    ManuallyDrop::into_inner(result)
}

/// The first operand is its address.
#[inline(always)]
fn deed<'a>(here: Here) -> &'a Deed {
    // SAFETY: the running code owns it.
    unsafe { &*here.operand(0).0.cast() }
}

working! {
    fn perform(here, it, _: Passed) {
        on_values(here, it, here.listed(), |it, values| it.perform(deed(here), values))
    }
}

/// `[first .. last]`.
pub fn range(here: Here, it: &mut Interpreter, passed: Passed) -> Pause {
    #[inline(never)]
    fn list(first: i64, len: usize) -> Value {
        Range {
            first,
            step: 1,
            len,
        }
        .into()
    }
    let [first, last] = [0, 1].map(|at| Any::small(here.listed()[at], here, it));
    let range = first
        .zip(last)
        .and_then(|(first, last)| Range::from_to(first, last));
    match range {
        Some(range) => here.put(it, list(range.first, range.len)),
        None => perform(here, it, passed),
    }
}

working! {
    fn list(here, it, _: Passed) {
        let (entries, mut are_bound) = (here.listed(), true);
        let values = filled(entries.len(), #[inline(always)] |at| {
            let value = Any::take(entries[at], here, it);
            are_bound &= !value.is_nothing();
            value
        });
        match are_bound {
            true => List::dense(values).into(),
            false => fail(it, unbound()),
        }
    }
}

working! {
    fn record(here, it, _: Passed) {
        let Deed::Record(names) = deed(here) else {
            unreachable!("it is linked to this deed");
        };
        let (values, mut are_bound) = (here.listed(), true);
        let components = filled(values.len(), #[inline(always)] |at| {
            let name = names[at].clone();
            let value = ManuallyDrop::new(Any::take(values[at], here, it));
            are_bound &= !value.is_nothing();
            (name, ManuallyDrop::into_inner(value))
        });
        match are_bound {
            true => Record::of(RecordFields::of_sorted(components)).into(),
            false => fail(it, unbound()),
        }
    }
}

working! {
    fn product(here, it, _: Passed) {
        let times = |product: i64, &factor| product.checked_mul(Any::small(factor, here, it)?);
        if let Some(product) = here.listed().iter().try_fold(1, times) {
            return Value::Int(product);
        }
        let Deed::Product(spans) = deed(here) else {
            unreachable!("it is linked to this deed");
        };
        on_values(here, it, here.listed(), |it, factors| {
            it.multiply_out(here.step().register, factors, spans)
        })
    }
}

working! {
    /// The operands are those of [`call`](super::call::call), whose callee this is.
    /// `COUNT` is the number of arguments, or 0 for any.
    fn call_builtin<COUNT>(here, it, builtin: &'static Builtin) {
        let arguments = if COUNT == 0 { here.listed() } else { &here.listed()[..COUNT] };
        on_values(
            here,
            it,
            arguments,
            #[inline(always)]
            |it, arguments| it.call_builtin_in_line(builtin, arguments),
        )
    }
}

working! {
    /// The same, for any callee.
    fn call(here, it, _: ()) {
        let callee = Any::take(here.operand(0), here, it);
        let site = here.operand(3).as_number() as u32;
        if let Err(error) = check_callable(&it.stack.running(), &callee, site) {
            return fail(it, error);
        }
        on_values(here, it, here.listed(), |it, arguments| match &callee {
            Value::Closure(closure) => it.call_closure(closure, arguments.iter_mut().map(take), false),
            _ => it.call(&callee, arguments),
        })
    }
}

/// The two sides are the last operands.
#[inline(never)]
pub fn operate<const OPERATOR: usize>(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    #[inline(never)]
    fn plainly<const OPERATOR: usize>(here: Here, it: &Interpreter) -> Value {
        // SAFETY: no slot changes before the result is known.
        let [left, right] = [2, 3].map(|at| unsafe { here.slot::<Any>(at, it).unguarded() });
        let Some(result) = operate_plainly(OPERATORS[OPERATOR], left, right) else {
            return Value::Nothing;
        };
        let result = ManuallyDrop::new(result);
        Any::release(here.operand(2), here, it);
        Any::release(here.operand(3), here, it);
        ManuallyDrop::into_inner(result)
    }
    let result = ManuallyDrop::new(plainly::<OPERATOR>(here, it));
    match result.is_nothing() {
        true => operate_in_general(here, it, OPERATORS[OPERATOR]),
        false => here.put(it, ManuallyDrop::into_inner(result)),
    }
}

working! {
    fn operate_in_general(here, it, operator: Operator) {
        on_values(here, it, &here.step().operands[2..], |it, sides| match (operator, &sides[0]) {
            (Operator::Multiply, Value::Element(_) | Value::Word(_)) => {
                it.multiply_words(here.step().register, sides)
            }
            _ => it.operate(operator, &sides[0], &sides[1]),
        })
    }
}

/// As for [`operate`]. It gives a truth.
#[inline(never)]
pub fn comparison(here: Here, it: &mut Interpreter, comparison: Comparison) -> Value {
    on_values(here, it, &here.step().operands[2..], |it, sides| {
        it.relation(comparison.operator(), &sides[0], &sides[1])
            .map(Value::from)
    })
}

pub fn membership(here: Here, it: &mut Interpreter, _: Passed) -> Pause {
    operate_in_general(here, it, Operator::In)
}
