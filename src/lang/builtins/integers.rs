//! Integers.

use std::borrow::Cow;

use dashu_base::{Abs, BitTest, Signed, UnsignedAbs};
use dashu_int::IBig;

use super::{Args, Builtin};
use crate::core::Budget;
use crate::lang::limits::INTEGER_BITS;
use crate::lang::ops::integer::{
    bits, checked, gcd, limbs, modular_power, product, quotient, sign, small_gcd,
};
use crate::lang::ops::primes::{factors, is_prime};
use crate::lang::value::List;
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "QuoInt(m, n)",
        "The quotient, rounded towards zero.",
        "QuoInt(-7, 2);",
        |it, args| divide(it, args, i64::checked_div, |both| both.0),
    ),
    Builtin::function(
        "RemInt(m, n)",
        "The remainder, with the sign of m.",
        "RemInt(-7, 2);",
        |it, args| divide(it, args, i64::checked_rem, |both| both.1),
    ),
    Builtin::function(
        "IsEvenInt(n)",
        "Whether n is even.",
        "IsEvenInt(4);",
        |_, args| Ok((!is_odd(args)?).into()),
    ),
    Builtin::function(
        "IsOddInt(n)",
        "Whether n is odd.",
        "IsOddInt(4);",
        |_, args| Ok(is_odd(args)?.into()),
    ),
    Builtin::function(
        "Gcd(m, n, ...) | Gcd(list)",
        "The greatest common divisor.",
        "Gcd(12, 18);",
        |it, args| match *args.all {
            [Value::Int(a), Value::Int(b)] => {
                Ok((small_gcd(a.unsigned_abs(), b.unsigned_abs()) as usize).into())
            }
            _ => fold(it, args, IBig::ZERO, gcd),
        },
    )
    .also(&["GcdInt"]),
    Builtin::function(
        "Lcm(m, n, ...) | Lcm(list)",
        "The least common multiple.",
        "Lcm([4, 6]);",
        |it, args| {
            fold(it, args, IBig::ONE, |a, b, budget| {
                match gcd(a, b, budget)? {
                    zero if zero.is_zero() => Ok(zero),
                    divisor => product(&quotient(a, &divisor, budget)?.0, &b.abs(), budget),
                }
            })
        },
    )
    .also(&["LcmInt"]),
    Builtin::function(
        "Factorial(n)",
        "The product of 1 to n.",
        "Factorial(22);",
        |it, args| {
            let factors = (1..=args.count(0)? as u64).map(|n| [n, 1]);
            checked(whole_product(factors, it.budget())?, it.budget())
        },
    ),
    Builtin::function(
        "Binomial(n, k)",
        "The binomial coefficient. n may be negative.",
        "Binomial(30, 12);",
        binomial,
    ),
    Builtin::function(
        "Fibonacci(n)",
        "The Fibonacci number, for n from 0.",
        "Fibonacci(30);",
        |it, args| fibonacci(args.count(0)?, it.budget()),
    ),
    Builtin::function(
        "LogInt(n, base)",
        "The logarithm, rounded down.",
        "LogInt(1000, 2);",
        logarithm,
    ),
    Builtin::function(
        "RootInt(n) | RootInt(n, k)",
        "The square or k-th root, rounded towards zero.",
        "RootInt(17);",
        root,
    ),
    Builtin::function(
        "CoefficientsQadic(n, base)",
        "The digits of n, least first.",
        "CoefficientsQadic(11, 2);",
        |it, args| {
            let number = args.read(0, "a non-negative integer", |n| {
                n.as_long().filter(|n| !n.is_negative())
            })?;
            digits(it, args, number.into_owned()).map(Value::list)
        },
    ),
    Builtin::function(
        "PValuation(n, p)",
        "How often p divides n.",
        "PValuation(24, 2);",
        |it, args| {
            let (mut number, base) = (long(args, 0)?.as_ref().unsigned_abs(), base(args)?);
            it.budget().tick(number.as_words().len().pow(2))?;
            let count = number.remove(&base.as_ref().unsigned_abs());
            Ok(count.map_or(Value::Infinity, Value::from))
        },
    )
    .also(&["Valuation"]),
    Builtin::function(
        "PowerModInt(n, e, m)",
        "n^e mod m, for e from 0.",
        "PowerModInt(2, 10^20, 1001);",
        |it, args| {
            let exponent = args.read(1, "a non-negative integer", |e| {
                e.as_long()?.as_ubig().cloned()
            })?;
            let (base, modulus) = (long(args, 0)?, positive(args, 2)?);
            modular_power(&base, &exponent, &modulus, it.budget()).map(Value::from)
        },
    )
    .also(&["PowerMod"]),
    Builtin::function(
        "Factors(n)",
        "The prime factors, found by trial division.",
        "Factors(360);",
        |it, args| {
            let number = &*long(args, 0)?;
            let mut factors = factors(number.abs(), it.budget())?;
            factors.resize(factors.len().max(1), number.abs());
            factors[0] *= sign(number);
            Ok(factors.into_iter().collect())
        },
    )
    .also(&["FactorsInt"]),
    Builtin::function(
        "IsPrime(n)",
        "Whether n or -n is prime. Past 2^64, a prime takes trial division.",
        "IsPrime(97);",
        |it, args| is_prime(&long(args, 0)?.as_ref().abs(), it.budget()).map(Value::from),
    )
    .also(&["IsPrimeInt"]),
    Builtin::function(
        "DivisorsInt(n)",
        "The positive divisors, in order.",
        "DivisorsInt(12);",
        |it, args| {
            let mut divisors = vec![Value::Int(1)];
            for equal_primes in factors(positive(args, 0)?, it.budget())?.chunk_by(|a, b| a == b) {
                let (prime, count) = (
                    equal_primes[0].clone().into(),
                    divisors.len() * equal_primes.len(),
                );
                List::make_room(&mut divisors, count, it.budget())?;
                for index in 0..count {
                    it.budget().tick(1)?;
                    divisors.push(it.multiply(&divisors[index], &prime)?);
                }
            }
            it.set_of(&divisors).map(Value::list)
        },
    ),
];

pub fn logarithm(it: &mut Interpreter, args: Args) -> Result<Value> {
    if let [Value::Int(number @ 1..), Value::Int(base @ 2..)] = *args.all {
        let logarithm = if base == 2 {
            number.ilog2()
        } else {
            number.ilog(base)
        };
        return Ok(Value::Int(logarithm.into()));
    }
    let (number, base) = (positive(args, 0)?, base(args)?);
    it.budget().tick(limbs(&number).pow(2))?;
    Ok(number.ilog(&base.as_ref().unsigned_abs()).into())
}

fn long(args: Args<'_>, at: usize) -> Result<Cow<'_, IBig>> {
    args.read(at, "an integer", Value::as_long)
}

/// The quotient or the remainder.
#[inline]
fn divide(
    it: &Interpreter,
    args: Args,
    on_small: fn(i64, i64) -> Option<i64>,
    pick: fn((IBig, IBig)) -> IBig,
) -> Result<Value> {
    if let [Value::Int(a), Value::Int(b)] = *args.all
        && let Some(small) = on_small(a, b)
    {
        return Ok(Value::Int(small));
    }
    Ok(pick(quotient(&*long(args, 0)?, &*long(args, 1)?, it.budget())?).into())
}

fn base(args: Args<'_>) -> Result<Cow<'_, IBig>> {
    args.read(1, "an integer from 2 on", |base| {
        base.as_long().filter(|base| **base > IBig::ONE)
    })
}

fn is_odd(args: Args) -> Result<bool> {
    args[0]
        .as_int()
        .map_or_else(|| Ok(long(args, 0)?.bit(0)), |small| Ok(small & 1 == 1))
}

fn positive(args: Args, at: usize) -> Result<IBig> {
    Ok(args
        .read(at, "a positive integer", |n| {
            n.as_long().filter(|n| sign(n) > 0)
        })?
        .into_owned())
}

fn fold(
    it: &Interpreter,
    args: Args,
    start: IBig,
    combine: fn(&IBig, &IBig, &Budget) -> Result<IBig>,
) -> Result<Value> {
    let numbers = args.spread(it.budget())?;
    let result = numbers
        .iter()
        .try_fold(start, |so_far, next| match next.as_long() {
            Some(next) => combine(&so_far, &next, it.budget()),
            None => Err(args.error(format_args!(
                "expected integers, found {}",
                next.type_name()
            ))),
        });
    checked(result?, it.budget())
}

/// From a number and the next, those at twice the index follow.
fn fibonacci(index: usize, budget: &Budget) -> Result<Value> {
    let (mut this, mut next) = (IBig::ZERO, IBig::ONE);
    for bit in (0..index.bit_len()).rev() {
        let even = product(&this, &(&next * 2_u8 - &this), budget)?;
        let odd = product(&this, &this, budget)? + product(&next, &next, budget)?;
        (next, this) = match index.bit(bit) {
            true => (even + &odd, odd),
            false => (odd, even),
        };
    }
    checked(this, budget)
}

/// The product of fractions, where each beginning of it is whole. They are gathered in machine words.
fn whole_product(fractions: impl Iterator<Item = [u64; 2]>, budget: &Budget) -> Result<IBig> {
    let (mut value, mut top, mut bottom) = (IBig::ONE, 1_u64, 1_u64);
    for [above, below] in fractions {
        (top, bottom) = match top.checked_mul(above).zip(bottom.checked_mul(below)) {
            Some(gathered) => gathered,
            None => {
                budget.tick(4 + limbs(&value))?;
                value *= top;
                if bottom > 1 {
                    value /= bottom;
                }
                INTEGER_BITS.check(bits(&value))?;
                (above, below)
            }
        };
    }
    match value.is_one() {
        true => Ok((top / bottom).into()),
        false => Ok(product(&value, &top.into(), budget)? / bottom),
    }
}

fn binomial(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (n, k) = (long(args, 0)?.into_owned(), long(args, 1)?.into_owned());
    let negate = n.is_negative() && k.bit(0);
    let n = if n.is_negative() { &k - n - 1 } else { n };
    let k = (&n - &k).min(k);
    if k.is_negative() {
        return Ok(Value::Int(0));
    }
    let steps = 0..u64::try_from(k).unwrap_or(u64::MAX);
    let value = match u64::try_from(&n) {
        Ok(n) => whole_product(steps.map(|step| [n - step, step + 1]), it.budget())?,
        Err(_) => steps.into_iter().try_fold(IBig::ONE, |so_far, step| {
            Result::Ok(product(&so_far, &(&n - step), it.budget())? / (step + 1))
        })?,
    };
    checked(if negate { -value } else { value }, it.budget())
}

/// The digits of a number in the base that is the second argument.
fn digits(it: &Interpreter, args: Args, mut number: IBig) -> Result<Vec<Value>> {
    let base = base(args)?;
    let mut digits = Vec::new();
    while !number.is_zero() {
        let (rest, digit) = quotient(&number, &base, it.budget())?;
        digits.push(digit.into());
        number = rest;
    }
    Ok(digits)
}

/// Newton's method from above, one interruptible step at a time.
fn root(it: &mut Interpreter, args: Args) -> Result<Value> {
    if let [Value::Int(number @ 0..)] | [Value::Int(number @ 0..), Value::Int(2)] = *args.all {
        return Ok(Value::Int(number.isqrt()));
    }
    let (number, degree) = (
        long(args, 0)?,
        if args.len() > 1 {
            args.position(1)? + 1
        } else {
            2
        },
    );
    if number.is_negative() && degree % 2 == 0 {
        return Err(args.error("a negative integer has no root of even degree"));
    }
    if degree >= bits(&number) {
        return Ok(number.signum().into());
    }
    let mut guess = IBig::ONE << bits(&number).div_ceil(degree);
    loop {
        it.budget().tick(bits(&number))?;
        let share = quotient(&number.as_ref().abs(), &guess.pow(degree - 1), it.budget())?.0;
        let better = (&guess * (degree - 1) + share) / degree;
        if better >= guess {
            return Ok((guess * number.signum()).into());
        }
        guess = better;
    }
}
