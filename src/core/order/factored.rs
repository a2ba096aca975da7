//! Orders as products of prime powers, where least common multiples are cheap.

use num_bigint::BigUint;
use smallvec::SmallVec;

/// Pairs of a prime and its exponent. The default is 1.
#[derive(Clone, Debug, Default)]
pub struct Factored(SmallVec<[(u32, u32); 2]>);

impl Factored {
    /// Becomes the least common multiple of itself and `other * factor`.
    pub fn raise_to(&mut self, other: &Self, mut factor: usize) {
        let mut multiple = other.clone();
        let mut prime = 2;
        while factor > 1 {
            if prime * prime > factor {
                prime = factor;
            }
            if factor.is_multiple_of(prime) {
                *multiple.exponent_of(prime as u32) += 1;
                factor /= prime;
            } else {
                prime += 1;
            }
        }
        for (prime, exponent) in multiple.0 {
            let own = self.exponent_of(prime);
            *own = exponent.max(*own);
        }
    }

    fn exponent_of(&mut self, prime: u32) -> &mut u32 {
        let place = self
            .0
            .iter()
            .position(|&(known, _)| known == prime)
            .unwrap_or_else(|| {
                self.0.push((prime, 0));
                self.0.len() - 1
            });
        &mut self.0[place].1
    }

    pub fn value(&self) -> BigUint {
        self.0
            .iter()
            .map(|&(prime, exponent)| BigUint::from(prime).pow(exponent))
            .product()
    }
}
