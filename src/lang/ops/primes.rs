//! Primes and factors. No answer rests on chance.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::integer::{limbs, modular_power};
use crate::core::Budget;
use crate::lang::Result;

/// Every composite number below 2^64 fails the strong test to one of these bases.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

fn is_small_prime(number: u64) -> bool {
    if let Some(&factor) = BASES.iter().find(|&&base| number.is_multiple_of(base)) {
        return number == factor;
    }
    if number < 41 * 41 {
        return number > 1;
    }
    let times = |a: u64, b: u64| match a.checked_mul(b) {
        Some(product) => product % number,
        None => (u128::from(a) * u128::from(b) % u128::from(number)) as u64,
    };
    let twos = (number - 1).trailing_zeros();
    let odd = (number - 1) >> twos;
    let passes = |&base: &u64| {
        let step = |power, bit: u32| match odd >> bit & 1 {
            1 => times(times(power, power), base),
            _ => times(power, power),
        };
        let power = (0..odd.ilog2()).rev().fold(base, step);
        let squares = std::iter::successors(Some(power), |&power| Some(times(power, power)));
        power == 1 || squares.take(twos as usize).any(|it| it == number - 1)
    };
    // The least numbers that pass the first two and the first four bases.
    let needed = match number {
        ..1_373_653 => 2,
        1_373_653..3_215_031_751 => 4,
        _ => BASES.len(),
    };
    BASES[..needed].iter().all(passes)
}

/// The number must not be negative. Past 2^64 only trial division shows that it is.
pub fn is_prime(number: &IBig, budget: &Budget) -> Result<bool> {
    if let Ok(small) = u64::try_from(number) {
        return Ok(is_small_prime(small));
    }
    let exponent = (number - 1_u8).into_parts().1;
    if !number.bit(0) || !modular_power(&3.into(), &exponent, number, budget)?.is_one() {
        return Ok(false);
    }
    Ok(least_factor(number, 2, budget)?.is_none())
}

/// The least proper factor, given that there is none below `trial`.
fn least_factor(number: &IBig, mut trial: u64, budget: &Budget) -> Result<Option<u64>> {
    let small = u64::try_from(number).ok();
    if small.is_some_and(|small| small > 1 << 20 && is_small_prime(small)) {
        return Ok(None);
    }
    let square = |trial: u64| u128::from(trial) * u128::from(trial);
    let bound = u128::try_from(number).unwrap_or(u128::MAX);
    while square(trial) <= bound {
        budget.tick(4 + limbs(number))?;
        let divides = |small: u64| small.is_multiple_of(trial);
        if small.map_or_else(|| (number % IBig::from(trial)).is_zero(), divides) {
            return Ok(Some(trial));
        }
        trial += 1 + trial % 2;
    }
    Ok(None)
}

/// The prime factors of a positive number, ascending.
pub fn factors(mut number: IBig, budget: &Budget) -> Result<Vec<IBig>> {
    let (mut factors, mut trial) = (Vec::new(), 2);
    while let Some(factor) = least_factor(&number, trial, budget)? {
        number /= factor;
        factors.push(factor.into());
        trial = factor;
    }
    factors.extend((number > IBig::ONE).then_some(number));
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_strong_test_agrees_with_trial_division() {
        let by_trial = |n: u64| n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        let pseudoprimes = [
            2047,
            1_373_653,
            25_326_001,
            3_215_031_751,
            2_152_302_898_747,
        ];
        let near = pseudoprimes.into_iter().flat_map(|n| n - 40..n + 40);
        for number in (0..20_000).chain(near) {
            assert_eq!(is_small_prime(number), by_trial(number), "{number}");
        }
        assert!(!is_small_prime(149_491 * 747_451 * 34_233_211));
        assert!(is_small_prime((1 << 61) - 1));
    }
}
