//! What the operators mean for each type of value.
//!
//! Import order: index, integer, number, select, sort, self + collection, compare, mapping, power,
//! arithmetic, vector.

mod arithmetic;
mod collection;
mod compare;
mod index;
pub mod integer;
mod mapping;
pub mod number;
mod power;
mod select;
mod sort;
mod vector;

pub use collection::{claim_of, subset_of};
pub use index::ValueIndex;
pub use mapping::Mapping;
pub use select::position;

use super::syntax::Operator;
use super::{Error, Interpreter, Result, Value};

/// The small integer that an operation on two gives, if it gives one.
#[inline(always)]
pub fn small_integer(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Modulo if a >= 0 && b > 0 => Some(a % b),
        _ => rare_small_integer(operator, a, b),
    }
}

#[inline(never)]
fn rare_small_integer(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Divide if a.checked_rem(b)? == 0 => Some(a / b),
        Operator::Modulo => a.checked_rem_euclid(b),
        Operator::Power => a.checked_pow(b.try_into().ok()?),
        _ => None,
    }
}

/// An operation on small integers, unless it overflows or is at fault.
#[inline(always)]
pub fn small_arithmetic(operator: Operator, a: i64, b: i64) -> Option<Value> {
    Some(match operator {
        Operator::Equal => (a == b).into(),
        Operator::NotEqual => (a != b).into(),
        Operator::Less => (a < b).into(),
        Operator::LessOrEqual => (a <= b).into(),
        Operator::Greater => (a > b).into(),
        Operator::GreaterOrEqual => (a >= b).into(),
        _ => Value::Int(small_integer(operator, a, b)?),
    })
}

impl Interpreter {
    /// Applies an operator as the user wrote it. Comparing two elements leaves a claim to explain.
    pub(super) fn operate(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        let truth = match operator {
            Operator::Add | Operator::Subtract => {
                return self.add_or_subtract(operator, left, right);
            }
            Operator::Multiply => return self.multiply(left, right),
            Operator::Divide => return self.divide(left, right),
            Operator::Modulo => return self.modulo(left, right),
            Operator::Power => return self.power(left, right),
            Operator::In => self.contains(right, left)?,
            Operator::Equal => self.equal(left, right)?,
            Operator::NotEqual => !self.equal(left, right)?,
            Operator::Less => self.compare(left, right)?.is_lt(),
            Operator::LessOrEqual => self.compare(left, right)?.is_le(),
            Operator::Greater => self.compare(left, right)?.is_gt(),
            Operator::GreaterOrEqual => self.compare(left, right)?.is_ge(),
        };
        if let Some(claim) = claim_of(operator, left, right) {
            self.last_claim = Some(claim);
        }
        Ok(truth.into())
    }
}

#[cold]
fn undefined(operator: Operator, left: &Value, right: &Value) -> Error {
    Error::new(format!(
        "`{}` is not defined for {} and {}",
        operator.symbol(),
        left.type_name(),
        right.type_name()
    ))
}
