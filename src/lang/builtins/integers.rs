//! Integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Args, Builtin};
use crate::core::{Budget, map};
use crate::lang::ops::integer::{checked, gcd, product, quotient, residue};
use crate::lang::value::List;
use crate::lang::{Interpreter, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::function(
        "QuoInt(m, n)",
        "The quotient, rounded towards zero.",
        "QuoInt(-7, 2);",
        |it, args| {
            Ok(
                quotient(&*args.integer(0)?, &*args.integer(1)?, it.budget())?
                    .0
                    .into(),
            )
        },
    ),
    Builtin::function(
        "RemInt(m, n)",
        "The remainder, with the sign of m.",
        "RemInt(-7, 2);",
        |it, args| {
            Ok(
                quotient(&*args.integer(0)?, &*args.integer(1)?, it.budget())?
                    .1
                    .into(),
            )
        },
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
        |it, args| fold(it, args, BigInt::zero(), gcd),
    )
    .also(&["GcdInt"]),
    Builtin::function(
        "Lcm(m, n, ...) | Lcm(list)",
        "The least common multiple.",
        "Lcm([4, 6]);",
        |it, args| {
            fold(it, args, BigInt::one(), |a, b, budget| {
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
            let factorial = (1..=args.count(0)?).try_fold(BigInt::one(), |so_far, n| {
                product(&so_far, &n.into(), it.budget())
            });
            checked(factorial?, it.budget())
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
        |it, args| {
            let (mut this, mut next) = (Value::Int(0), Value::Int(1));
            for _ in 0..args.count(0)? {
                (next, this) = (it.add(&this, &next)?, next);
            }
            Ok(this)
        },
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
                n.as_integer().filter(|n| !n.is_negative())
            })?;
            digits(it, args, number.into_owned()).map(Value::list)
        },
    ),
    Builtin::function(
        "PValuation(n, p)",
        "How often p divides n.",
        "PValuation(24, 2);",
        |it, args| {
            let digits = digits(it, args, args.integer(0)?.abs())?;
            Ok(digits
                .iter()
                .position(|digit| digit.as_int() != Some(0))
                .map_or(Value::Infinity, Value::from))
        },
    )
    .also(&["Valuation"]),
    Builtin::function(
        "PowerModInt(n, e, m)",
        "n^e mod m, for e from 0.",
        "PowerModInt(2, 10^20, 1001);",
        |it, args| {
            let (modulus, budget) = (positive(args, 2)?, it.budget());
            let exponent = args.read(1, "a non-negative integer", |e| {
                e.as_integer()?.to_biguint()
            })?;
            let base = residue(&*args.integer(0)?, &modulus, budget)?;
            let times = |a: &BigInt, b: &BigInt| residue(&product(a, b, budget)?, &modulus, budget);
            Ok(map::power_by_squaring(BigInt::one() % &modulus, &base, &exponent, times)?.into())
        },
    )
    .also(&["PowerMod"]),
    Builtin::function(
        "Factors(n)",
        "The prime factors, found by trial division.",
        "Factors(360);",
        |it, args| {
            let number = args.integer(0)?;
            let mut factors = factors(number.abs(), usize::MAX, it.budget())?;
            factors.resize(factors.len().max(1), number.abs());
            factors[0] *= number.signum();
            Ok(factors.into_iter().collect())
        },
    )
    .also(&["FactorsInt"]),
    Builtin::function(
        "IsPrime(n)",
        "Whether n or -n is prime, by trial division.",
        "IsPrime(97);",
        |it, args| {
            let number = args.integer(0)?.abs();
            Ok((factors(number.clone(), 1, it.budget())?.first() == Some(&number)).into())
        },
    )
    .also(&["IsPrimeInt"]),
    Builtin::function(
        "DivisorsInt(n)",
        "The positive divisors, in order.",
        "DivisorsInt(12);",
        |it, args| {
            let mut divisors = vec![Value::Int(1)];
            for equal_primes in
                factors(positive(args, 0)?, usize::MAX, it.budget())?.chunk_by(|a, b| a == b)
            {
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

/// Takes out the repeated squares of the base, from the largest down.
pub fn logarithm(it: &mut Interpreter, args: Args) -> Result<Value> {
    let mut number = positive(args, 0)?;
    let mut squares = vec![base(args)?.into_owned()];
    while let Some(last) = squares
        .last()
        .filter(|last| 2 * last.bits() - 1 <= number.bits())
    {
        squares.push(product(last, last, it.budget())?);
    }
    let mut logarithm = 0_usize;
    for (bit, square) in squares.iter().enumerate().rev() {
        if *square <= number {
            number = quotient(&number, square, it.budget())?.0;
            logarithm += 1 << bit;
        }
    }
    Ok(logarithm.into())
}

fn base(args: Args<'_>) -> Result<std::borrow::Cow<'_, BigInt>> {
    args.read(1, "an integer from 2 on", |base| {
        base.as_integer().filter(|base| **base > BigInt::one())
    })
}

fn is_odd(args: Args) -> Result<bool> {
    args[0]
        .as_int()
        .map_or_else(|| Ok(args.integer(0)?.is_odd()), |small| Ok(small & 1 == 1))
}

fn positive(args: Args, at: usize) -> Result<BigInt> {
    Ok(args
        .read(at, "a positive integer", |n| {
            n.as_integer().filter(|n| n.is_positive())
        })?
        .into_owned())
}

fn fold(
    it: &Interpreter,
    args: Args,
    start: BigInt,
    combine: fn(&BigInt, &BigInt, &Budget) -> Result<BigInt>,
) -> Result<Value> {
    let numbers = args.spread(it.budget())?;
    let result = numbers
        .iter()
        .try_fold(start, |so_far, next| match next.as_integer() {
            Some(next) => combine(&so_far, &next, it.budget()),
            None => Err(args.error(format_args!(
                "expected integers, found {}",
                next.type_name()
            ))),
        });
    checked(result?, it.budget())
}

fn binomial(it: &mut Interpreter, args: Args) -> Result<Value> {
    let (n, k) = (args.integer(0)?.into_owned(), args.integer(1)?.into_owned());
    let negate = n.is_negative() && k.is_odd();
    let n = if n.is_negative() { &k - n - 1 } else { n };
    let k = (&n - &k).min(k);
    if k.is_negative() {
        return Ok(Value::Int(0));
    }
    let mut value = BigInt::one();
    for step in 0..k.to_u64().unwrap_or(u64::MAX) {
        value = product(&value, &(&n - step), it.budget())? / (step + 1);
    }
    checked(if negate { -value } else { value }, it.budget())
}

/// The digits of a number in the base that is the second argument.
fn digits(it: &Interpreter, args: Args, mut number: BigInt) -> Result<Vec<Value>> {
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
    let (number, degree) = (
        args.integer(0)?,
        if args.len() > 1 {
            args.position(1)? as u64 + 1
        } else {
            2
        },
    );
    if number.is_negative() && degree.is_even() {
        return Err(args.error("a negative integer has no root of even degree"));
    }
    if degree >= number.bits() {
        return Ok(number.signum().into());
    }
    let mut guess = BigInt::one() << number.bits().div_ceil(degree);
    loop {
        it.budget().tick(number.bits() as usize)?;
        let share = quotient(&number.abs(), &guess.pow(degree as u32 - 1), it.budget())?.0;
        let better = (&guess * (degree - 1) + share) / degree;
        if better >= guess {
            return Ok((guess * number.signum()).into());
        }
        guess = better;
    }
}

/// The `most` smallest prime factors.
fn factors(mut number: BigInt, most: usize, budget: &Budget) -> Result<Vec<BigInt>> {
    let (mut factors, mut trial) = (Vec::new(), 2_u64);
    while number > BigInt::one() && factors.len() < most {
        budget.tick(8 + number.bits() as usize / 64)?;
        let small = number.to_u64();
        if small.is_some_and(|small| trial > small / trial) {
            factors.push(std::mem::take(&mut number));
        } else if small.map_or_else(
            || (&number % trial).is_zero(),
            |small| small.is_multiple_of(trial),
        ) {
            number /= trial;
            factors.push(trial.into());
        } else {
            trial += 1 + trial % 2;
        }
    }
    Ok(factors)
}
