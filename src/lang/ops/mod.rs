//! What the operators mean for each type of value.
//!
//! Import order: index, integer, number, select, sort, self, collection, compare, mapping, power,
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

pub use collection::subset_of;
pub use index::ValueIndex;
pub use mapping::Mapping;
pub use select::position;

use super::syntax::Operator;
use super::{Error, Interpreter, Result, Value};
use crate::core::Claim;

/// An operation on small integers, unless it overflows or is at fault.
#[inline(always)]
pub fn small_arithmetic(operator: Operator, a: i64, b: i64) -> Option<Value> {
    Some(match operator {
        Operator::Add => Value::Int(a.checked_add(b)?),
        Operator::Subtract => Value::Int(a.checked_sub(b)?),
        Operator::Multiply => Value::Int(a.checked_mul(b)?),
        Operator::Divide if a.checked_rem(b)? == 0 => Value::Int(a / b),
        Operator::Modulo => Value::Int(match (u32::try_from(a), u32::try_from(b)) {
            // Short division is several times faster on many processors.
            (Ok(a), Ok(b @ 1..)) => (a % b).into(),
            _ => a.checked_rem_euclid(b)?,
        }),
        Operator::Power => Value::Int(a.checked_pow(b.try_into().ok()?)?),
        Operator::Equal => (a == b).into(),
        Operator::NotEqual => (a != b).into(),
        Operator::Less => (a < b).into(),
        Operator::LessOrEqual => (a <= b).into(),
        Operator::Greater => (a > b).into(),
        Operator::GreaterOrEqual => (a >= b).into(),
        Operator::Divide | Operator::In => return None,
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

/// What the result of an operation proves.
#[inline]
pub fn claim_of(operator: Operator, left: &Value, right: &Value) -> Option<Claim> {
    use Operator::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    match (operator, left, right) {
        (Operator::In, Value::Element(element), Value::Group(group)) => {
            return Some(Claim::Membership((**group).clone(), (**element).clone()));
        }
        (Equal | NotEqual, Value::Group(left), Value::Group(right)) => {
            return Some(Claim::GroupEquality((**left).clone(), (**right).clone()));
        }
        _ => {}
    }
    let (left, right) = (left.as_element()?, right.as_element()?);
    let compares = matches!(
        operator,
        Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual
    );
    compares.then(|| Claim::Comparison(left.clone(), right.clone()))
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
