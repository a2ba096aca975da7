//! Arithmetic on fractions and floats.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::integer::{self, checked, gcd, product, quotient};
use crate::core::Budget;
use crate::lang::limits::INTEGER_BITS;
use crate::lang::syntax::Operator;
use crate::lang::{Result, Value, bail};

/// The quotient in lowest terms: an integer if it is one.
pub fn fraction(numerator: &BigInt, denominator: &BigInt, budget: &Budget) -> Result<Value> {
    let (whole, remainder) = quotient(numerator, denominator, budget)?;
    if remainder.is_zero() {
        return checked(whole, budget);
    }
    let common = gcd(denominator, &remainder, budget)? * denominator.signum();
    let (numerator, denominator) = (numerator / &common, denominator / &common);
    INTEGER_BITS.check(numerator.bits().max(denominator.bits()) as usize)?;
    Ok(Value::Fraction(Rc::new(BigRational::new_raw(
        numerator,
        denominator,
    ))))
}

/// The numerator and the positive denominator of an integer or a fraction.
pub fn terms(value: &Value) -> Option<(BigInt, BigInt)> {
    match value {
        Value::Fraction(fraction) => Some((fraction.numer().clone(), fraction.denom().clone())),
        _ => Some((value.as_integer()?.into_owned(), BigInt::one())),
    }
}

/// The float nearest to any number.
pub fn to_float(value: &Value) -> Option<f64> {
    match value {
        Value::Float(float) => Some(float.get()),
        Value::Fraction(fraction) => fraction.to_f64(),
        Value::Infinity => Some(f64::INFINITY),
        Value::MinusInfinity => Some(f64::NEG_INFINITY),
        _ => value.as_integer()?.to_f64(),
    }
}

/// The result of an arithmetic operator on two numbers. `None` if they are not both numbers.
pub fn operate(
    operator: Operator,
    left: &Value,
    right: &Value,
    budget: &Budget,
) -> Result<Option<Value>> {
    if matches!(left, Value::Float(_)) || matches!(right, Value::Float(_)) {
        let both = to_float(left).zip(to_float(right));
        return Ok(both.map(|(a, b)| on_floats(operator, a, b).into()));
    }
    let Some(((a, b), (c, d))) = terms(left).zip(terms(right)) else {
        return Ok(None);
    };
    let times = |x, y| product(x, y, budget);
    let (numerator, denominator) = match operator {
        Operator::Add => (times(&a, &d)? + times(&c, &b)?, times(&b, &d)?),
        Operator::Subtract => (times(&a, &d)? - times(&c, &b)?, times(&b, &d)?),
        Operator::Multiply => (times(&a, &c)?, times(&b, &d)?),
        Operator::Divide => (times(&a, &d)?, times(&b, &c)?),
        Operator::Modulo if d.is_one() => {
            let inverse = modular_inverse(&b, &c, budget)?;
            (integer::residue(&times(&a, &inverse)?, &c, budget)?, d)
        }
        Operator::Power if d.is_one() => {
            let power = |base| integer::power(base, &c.abs(), budget);
            let (top, bottom) = if c.is_negative() { (&b, &a) } else { (&a, &b) };
            (power(top)?, power(bottom)?)
        }
        _ => return Ok(None),
    };
    fraction(&numerator, &denominator, budget).map(Some)
}

fn on_floats(operator: Operator, a: f64, b: f64) -> f64 {
    match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Modulo => a - b * (a / b).floor(),
        _ => a.powf(b),
    }
}

fn modular_inverse(number: &BigInt, modulus: &BigInt, budget: &Budget) -> Result<BigInt> {
    // Euclid's algorithm, which keeps each remainder as a multiple of the number.
    let mut this = (integer::residue(number, modulus, budget)?, BigInt::one());
    let mut last = (modulus.abs(), BigInt::zero());
    while !this.0.is_zero() {
        let (times, remainder) = quotient(&last.0, &this.0, budget)?;
        let next = (remainder, &last.1 - product(&times, &this.1, budget)?);
        last = std::mem::replace(&mut this, next);
    }
    if !last.0.is_one() {
        bail!(
            "the denominator has no inverse modulo {}",
            Value::from(modulus.clone()).describe()
        );
    }
    Ok(last.1)
}

/// The order of two exact numbers.
pub fn compare(left: &Value, right: &Value, budget: &Budget) -> Result<Ordering> {
    let [(a, b), (c, d)] = [left, right].map(|number| terms(number).unwrap_or_default());
    budget.tick((a.bits() + c.bits()) as usize / 8)?;
    Ok((a * d).cmp(&(c * b)))
}
