//! What the operators mean for each type of value.
//!
//! Import order: copy, integer, fraction, growth, index, maps, number, primes, select, sort, self + collection, compare,
//! merge, search, mapping, power, arithmetic, sum, vector.

mod arithmetic;
mod collection;
mod compare;
mod copy;
mod fraction;
mod growth;
mod index;
pub mod integer;
mod mapping;
mod maps;
mod merge;
pub mod number;
mod power;
pub mod primes;
mod search;
mod select;
mod sort;
mod sum;
mod vector;

pub use collection::{claim_of, subset_of};
pub use compare::compare_plainly;
pub use index::ValueIndex;
pub use mapping::Mapping;
pub use merge::MergeRule;
pub use select::position;
pub use sum::RunningSum;

use std::cmp::Ordering;

use self::fraction::SmallFraction;
use super::syntax::Operator;
use super::{Error, ErrorKind, Interpreter, Result, Value};

/// The small integer that an operation on two gives, if it gives one.
#[inline(always)]
pub fn small_integer(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Modulo if a >= 0 && b > 0 => Some(a % b),
        Operator::Modulo => a.checked_rem_euclid(b),
        Operator::Divide if a.checked_rem(b)? == 0 => Some(a / b),
        Operator::Power => a.checked_pow(b.try_into().ok()?),
        _ => None,
    }
}

/// The result of an operator, where it needs no budget and cannot fail: on maps of few points,
/// integers of few words, and small fractions.
#[inline(always)]
pub fn operate_plainly(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    match maps::points_of(left, right) {
        Some(..=maps::FEW_POINTS) => maps::on_maps(operator, left, right),
        Some(_) => None,
        None => integer::on_few_words(operator, left, right).or_else(|| {
            let (ours, theirs) = (SmallFraction::of(left)?, SmallFraction::of(right)?);
            ours.operate(operator, theirs).map(Value::from)
        }),
    }
}

impl Interpreter {
    /// [`maps::on_maps`], within the budget.
    #[inline(always)]
    fn on_maps(&self, operator: Operator, left: &Value, right: &Value) -> Result<Option<Value>> {
        let Some(points) = maps::points_of(left, right) else {
            return Ok(None);
        };
        self.charge_for_map(points)?;
        Ok(maps::on_maps(operator, left, right))
    }

    /// Applies an operator as the user wrote it. Comparing two elements leaves a claim to explain.
    #[inline(always)]
    pub(super) fn operate(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        match operator {
            Operator::Add | Operator::Subtract => self.add_or_subtract(operator, left, right),
            Operator::Multiply => self.multiply(left, right),
            Operator::Divide => self.divide(left, right),
            Operator::Modulo => self.modulo(left, right),
            Operator::Power => self.power(left, right),
            _ => self.relation(operator, left, right).map(Value::from),
        }
    }

    /// [`Interpreter::operate`] for `in` or a comparison.
    #[inline(never)]
    pub(super) fn relation(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<bool> {
        let truth = match operator {
            Operator::In => self.contains(right, left),
            Operator::Equal => self.equal(left, right),
            Operator::NotEqual => self.equal(left, right).map(|are_equal| !are_equal),
            _ => self.compare(left, right).map(|order| match order {
                Ordering::Less => matches!(operator, Operator::Less | Operator::LessOrEqual),
                Ordering::Equal => !matches!(operator, Operator::Less | Operator::Greater),
                Ordering::Greater => !matches!(operator, Operator::Less | Operator::LessOrEqual),
            }),
        };
        let truth = truth.inspect_err(|error| {
            if error.kind() == ErrorKind::Undecided {
                self.last_claim = None;
            }
        })?;
        if let Some(claim) = claim_of(operator, left, right) {
            self.last_claim = Some(claim);
        }
        Ok(truth)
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
