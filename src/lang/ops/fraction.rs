//! Fractions whose terms fit in a machine word, as most do.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::integer::small_gcd;
use crate::lang::Value;
use crate::lang::syntax::Operator;

/// The denominator is positive. The terms need not be the lowest.
#[derive(Clone, Copy)]
pub struct SmallFraction {
    top: i64,
    bottom: i64,
}

impl SmallFraction {
    /// `None` unless it is an integer or a fraction with small terms.
    #[inline]
    pub fn of(value: &Value) -> Option<Self> {
        let (top, bottom) = match value {
            Value::Fraction(it) => (
                it.numerator().try_into().ok()?,
                it.denominator().try_into().ok()?,
            ),
            _ => (value.as_int()?, 1),
        };
        Some(Self { top, bottom })
    }

    pub fn compare(self, other: Self) -> std::cmp::Ordering {
        let cross = |a: Self, b: Self| i128::from(a.top) * i128::from(b.bottom);
        cross(self, other).cmp(&cross(other, self))
    }

    /// `None` if a term would overflow, for a division by zero, and for any other operator.
    #[inline]
    pub fn operate(self, operator: Operator, other: Self) -> Option<Self> {
        let ours = || self.top.checked_mul(other.bottom);
        let theirs = || other.top.checked_mul(self.bottom);
        let common = || self.bottom.checked_mul(other.bottom);
        let (top, bottom) = match operator {
            Operator::Add => (ours()?.checked_add(theirs()?)?, common()?),
            Operator::Subtract => (ours()?.checked_sub(theirs()?)?, common()?),
            Operator::Multiply => (self.top.checked_mul(other.top)?, common()?),
            Operator::Divide if other.top > 0 => (ours()?, theirs()?),
            Operator::Divide if other.top < 0 => (ours()?.checked_neg()?, theirs()?.checked_neg()?),
            _ => return None,
        };
        Some(Self { top, bottom })
    }

    /// The sum over the least common denominator, so that many terms can be added before it overflows.
    pub fn plus(self, other: Self) -> Option<Self> {
        let shared = small_gcd(self.bottom as u64, other.bottom as u64) as i64;
        let (our_share, their_share) = (other.bottom / shared, self.bottom / shared);
        let theirs = other.top.checked_mul(their_share)?;
        Some(Self {
            top: self.top.checked_mul(our_share)?.checked_add(theirs)?,
            bottom: self.bottom.checked_mul(our_share)?,
        })
    }
}

impl From<SmallFraction> for Value {
    fn from(SmallFraction { top, bottom }: SmallFraction) -> Self {
        if top % bottom == 0 {
            return Self::Int(top / bottom);
        }
        RBig::from_parts(IBig::from(top), UBig::from(bottom.unsigned_abs())).into()
    }
}
