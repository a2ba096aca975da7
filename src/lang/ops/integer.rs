//! Arithmetic on big integers, within the limit on their size and the budget.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::core::Budget;
use crate::lang::limits::INTEGER_BITS;
use crate::lang::{Result, Value, bail};

fn limbs(number: &BigInt) -> usize {
    1 + number.bits() as usize / 64
}

pub fn checked(number: BigInt, budget: &Budget) -> Result<Value> {
    budget.tick(limbs(&number) + 4)?;
    INTEGER_BITS.check(number.bits() as usize)?;
    Ok(number.into())
}

pub fn product(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    INTEGER_BITS.check(((a.bits() + b.bits()) as usize).saturating_sub(1))?;
    budget.tick(limbs(a) * limbs(b))?;
    Ok(a * b)
}

/// The quotient rounded towards zero, and the remainder.
pub fn quotient(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<(BigInt, BigInt)> {
    if b.is_zero() {
        bail!("division by zero");
    }
    budget.tick((limbs(a).saturating_sub(limbs(b)) + 4) * limbs(b))?;
    Ok(a.div_rem(b))
}

/// The remainder that is not negative.
pub fn residue(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    let (_, remainder) = quotient(a, b, budget)?;
    Ok(if remainder.is_negative() {
        remainder + b.abs()
    } else {
        remainder
    })
}

pub fn power(base: &BigInt, exponent: &BigInt, budget: &Budget) -> Result<BigInt> {
    if base.magnitude().is_one() {
        return Ok(if exponent.is_even() {
            BigInt::one()
        } else {
            base.clone()
        });
    }
    let size = exponent
        .to_usize()
        .and_then(|exponent| exponent.checked_mul(base.bits().saturating_sub(1) as usize));
    INTEGER_BITS.check(if base.is_zero() {
        0
    } else {
        size.unwrap_or(usize::MAX)
    })?;
    crate::core::map::power_by_squaring(BigInt::one(), base, exponent.magnitude(), |a, b| {
        product(a, b, budget)
    })
}

pub fn gcd(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    let (mut a, mut b) = (a.abs(), b.abs());
    while !b.is_zero() {
        (b, a) = (quotient(&a, &b, budget)?.1, b);
    }
    Ok(a)
}
