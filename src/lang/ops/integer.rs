//! Arithmetic on long integers, within the limit on their size and the budget.

use dashu_base::{Abs, BitTest, DivRem, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};

use crate::core::Budget;
use crate::lang::limits::INTEGER_BITS;
use crate::lang::syntax::Operator;
use crate::lang::{Result, Value, bail};

#[inline]
pub fn limbs(number: &IBig) -> usize {
    number.as_sign_words().1.len()
}

/// The bits of the absolute value.
#[inline]
pub fn bits(number: &IBig) -> usize {
    let words = number.as_sign_words().1;
    words
        .split_last()
        .map_or(0, |(top, rest)| 8 * size_of_val(rest) + top.bit_len())
}

#[inline]
pub fn checked(number: IBig, budget: &Budget) -> Result<Value> {
    budget.tick(limbs(&number) + 4)?;
    INTEGER_BITS.check(bits(&number))?;
    Ok(number.into())
}

/// A sum, a difference, a product or a residue, where both are integers far below the limit.
#[inline(always)]
pub fn on_few_words(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    const FEW_WORDS: usize = 16;
    let (a, b) = (&*left.as_long()?, &*right.as_long()?);
    Some(match operator {
        _ if limbs(a) + limbs(b) > FEW_WORDS => return None,
        Operator::Add => (a + b).into(),
        Operator::Subtract => (a - b).into(),
        Operator::Multiply => (a * b).into(),
        Operator::Modulo if !b.is_zero() => IBig::from(a.rem_euclid(b)).into(),
        _ => return None,
    })
}

#[inline]
pub fn product(a: &IBig, b: &IBig, budget: &Budget) -> Result<IBig> {
    INTEGER_BITS.check((bits(a) + bits(b)).saturating_sub(1))?;
    budget.tick(1 + limbs(a) * limbs(b))?;
    Ok(a * b)
}

#[inline]
fn prepare_division(a: &IBig, b: &IBig, budget: &Budget) -> Result<()> {
    if b.is_zero() {
        bail!("division by zero");
    }
    Ok(budget.tick((limbs(a).saturating_sub(limbs(b)) + 4) * limbs(b))?)
}

/// The quotient rounded towards zero, and the remainder.
pub fn quotient(a: &IBig, b: &IBig, budget: &Budget) -> Result<(IBig, IBig)> {
    prepare_division(a, b, budget).map(|()| a.div_rem(b))
}

/// The remainder that is not negative.
pub fn residue(a: &IBig, b: &IBig, budget: &Budget) -> Result<IBig> {
    prepare_division(a, b, budget).map(|()| a.rem_euclid(b).into())
}

/// The exponent's sign is left out.
pub fn power(base: &IBig, exponent: &IBig, budget: &Budget) -> Result<IBig> {
    if bits(base) <= 1 && !exponent.is_zero() {
        return Ok(match exponent.bit(0) {
            true => base.clone(),
            false => base.abs(),
        });
    }
    let exponent = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
    let least_bits = INTEGER_BITS.check(exponent.saturating_mul(bits(base).saturating_sub(1)))?;
    budget.tick((least_bits / 64).pow(2))?;
    let power = base.pow(exponent);
    INTEGER_BITS.check(bits(&power))?;
    Ok(power)
}

/// The modulus must be positive.
pub fn modular_power(
    base: &IBig,
    exponent: &UBig,
    modulus: &IBig,
    budget: &Budget,
) -> Result<IBig> {
    if let (Ok(base), Ok(exponent), Ok(modulus)) = (
        u64::try_from(base),
        u64::try_from(exponent),
        u32::try_from(modulus),
    ) {
        let times = |a: u64, b: u64| a * b % u64::from(modulus);
        let (mut power, mut square) = (times(1, 1), base % u64::from(modulus));
        for bit in 0..exponent.bit_len() {
            power = times(power, if exponent.bit(bit) { square } else { 1 });
            square = times(square, square);
        }
        return Ok(power.into());
    }
    let ring = ConstDivisor::new(modulus.unsigned_abs());
    let base = ring.reduce(base.clone());
    let step = 4 + limbs(modulus).pow(2);
    // The library's power cannot be interrupted, so it gets only short jobs.
    if exponent.bit_len().saturating_mul(step) < 1 << 24 {
        budget.tick(exponent.bit_len() * step)?;
        return Ok(IBig::from(base.pow(exponent).residue()) % modulus);
    }
    let mut power = ring.reduce(1_u8);
    for bit in (0..exponent.bit_len()).rev() {
        budget.tick(step)?;
        power = power.sqr();
        if exponent.bit(bit) {
            power *= &base;
        }
    }
    Ok(power.residue().into())
}

pub fn modular_inverse(number: &IBig, modulus: &IBig, budget: &Budget) -> Result<IBig> {
    prepare_division(number, modulus, budget)?;
    budget.tick(limbs(modulus).pow(2))?;
    if bits(modulus) == 1 {
        return Ok(IBig::ZERO);
    }
    let ring = ConstDivisor::new(modulus.unsigned_abs());
    match ring.reduce(number.clone()).inv() {
        Some(inverse) => Ok(inverse.residue().into()),
        None => bail!(
            "the denominator has no inverse modulo {}",
            Value::from(modulus.clone()).describe()
        ),
    }
}

/// Stein's method with no branch to guess, after a division that evens out the sizes.
#[inline]
pub fn small_gcd(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = (a.min(b), a.max(b));
    b = b.checked_rem(a).unwrap_or(b);
    if a == 0 || b == 0 {
        return a | b;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

pub fn gcd(a: &IBig, b: &IBig, budget: &Budget) -> Result<IBig> {
    if a.is_zero() || b.is_zero() {
        return Ok((a + b).abs());
    }
    budget.tick(4 + limbs(a) * limbs(b))?;
    Ok(a.gcd(b).into())
}

/// -1, 0 or 1. For `dashu` itself, zero is positive.
pub fn sign(number: &IBig) -> i64 {
    number.cmp(&IBig::ZERO) as i64
}
