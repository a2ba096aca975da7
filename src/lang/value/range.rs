//! Ranges, which take no room however long they are.

use super::Value;
use crate::lang::{Result, bail};

/// An arithmetic progression, every term of which fits an `i64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub first: i64,
    pub step: i64,
    pub len: usize,
}

impl Range {
    /// `[first, first + step .. last]`.
    pub fn new(first: i64, step: i64, last: i64) -> Result<Self> {
        if step == 0 {
            bail!("the first two entries of a range must differ");
        }
        let Some(steps) = steps_between(first, last, step) else {
            bail!("the range does not reach {last} from {first} in steps of {step}");
        };
        match isize::try_from((steps + 1).max(0)) {
            Ok(len) => Ok(Self {
                first,
                step,
                len: len.unsigned_abs(),
            }),
            Err(_) => bail!("a range must have fewer than 2^63 entries"),
        }
    }

    /// `[first .. last]`, unless its length is hard to tell.
    #[inline(always)]
    pub fn from_to(first: i64, last: i64) -> Option<Self> {
        let len = last.checked_sub(first)?.checked_add(1)?.max(0) as usize;
        Some(Self {
            first,
            step: 1,
            len,
        })
    }

    /// The range with these entries, if there are some and they are a progression.
    pub fn of(values: &[Value]) -> Option<Self> {
        Self::of_numbers(values.iter().map(Value::as_int))
    }

    /// As [`Range::of`], where `None` stands for an entry that is not a small integer.
    pub fn of_numbers(numbers: impl ExactSizeIterator<Item = Option<i64>>) -> Option<Self> {
        let (len, mut numbers) = (numbers.len(), numbers.peekable());
        let first = numbers.next()??;
        let step = numbers
            .peek()
            .map_or(Some(1), |&second| second?.checked_sub(first))
            .filter(|&step| step != 0)?;
        numbers.try_fold(first, |last, next| {
            last.checked_add(step)
                .filter(|&expected| next == Some(expected))
        })?;
        Some(Self { first, step, len })
    }

    #[inline]
    pub fn at(self, index: usize) -> i64 {
        self.first
            .wrapping_add(self.step.wrapping_mul(index as i64))
    }

    pub fn position(self, number: i64) -> Option<usize> {
        let index = usize::try_from(steps_between(self.first, number, self.step)?);
        index.ok().filter(|&index| index < self.len)
    }
}

/// `None` unless it is a whole number.
fn steps_between(from: i64, to: i64, step: i64) -> Option<i128> {
    let (distance, stride) = (i128::from(to) - i128::from(from), i128::from(step));
    match step {
        // A division of such long numbers is a call.
        1 => Some(distance),
        _ => (distance % stride == 0).then(|| distance / stride),
    }
}
