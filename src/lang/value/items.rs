//! How the entries of a list are stored: as plain values, small integers, a range, bytes or bits.

use super::list::{CHUNK, SHORT};
use super::sliding::SlidingVec;
use super::{Bits, Char, List, Range, Value, unpacked};
use crate::core::{Budget, fill, filled};
use crate::lang::Result;

/// The tag has a byte of its own, since inner loops test it.
#[derive(Clone, Debug)]
#[repr(u8)]
pub enum Items {
    /// `holes` of the values are [`Value::Nothing`], and the last one is not.
    Plain {
        holes: u32,
        values: SlidingVec<Value>,
    },
    /// Never empty.
    Packed(Vec<i32>),
    Range(Range),
    Text(Vec<u8>),
    /// Never empty.
    Bits(Bits),
}

impl Items {
    /// Counts the holes, and drops those at the end.
    #[inline]
    pub fn plain(values: Vec<Value>) -> Self {
        match values.iter().any(Value::is_nothing) {
            true => Self::with_holes(values),
            false => Self::dense(values),
        }
    }

    fn with_holes(mut values: Vec<Value>) -> Self {
        values.truncate(
            values
                .iter()
                .rposition(|value| !value.is_nothing())
                .map_or(0, |last| last + 1),
        );
        Self::Plain {
            holes: values.iter().filter(|value| value.is_nothing()).count() as u32,
            values: values.into(),
        }
    }

    pub fn of_bits(bits: Bits) -> Self {
        match bits.len() {
            0 => Self::dense(Vec::new()),
            _ => Self::Bits(bits),
        }
    }

    /// The values must hold no [`Value::Nothing`].
    #[inline]
    pub fn dense(values: Vec<Value>) -> Self {
        Self::Plain {
            holes: 0,
            values: values.into(),
        }
    }

    /// The entries, if they are stored as values and there is no hole.
    #[inline(always)]
    pub fn as_dense(&self) -> Option<&[Value]> {
        match self {
            Self::Plain { holes: 0, values } => Some(values),
            _ => None,
        }
    }

    #[inline]
    pub(super) fn holes(&self) -> u32 {
        match self {
            Self::Plain { holes, .. } => *holes,
            _ => 0,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        #[inline(never)]
        fn compact_len(items: &Items) -> usize {
            match items {
                Items::Packed(numbers) => numbers.len(),
                Items::Range(range) => range.len,
                Items::Bits(bits) => bits.len(),
                _ => unreachable!("the others are measured in line"),
            }
        }
        match self {
            Self::Plain { values, .. } => values.len(),
            Self::Text(bytes) => bytes.len(),
            _ => compact_len(self),
        }
    }

    /// `None` at a hole or past the end.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Value> {
        match self {
            Self::Plain { .. } => self
                .place(index)
                .filter(|it| !it.is_nothing())
                .map(Value::share),
            Self::Range(range) => (index < range.len).then(|| Value::Int(range.at(index))),
            Self::Packed(numbers) => numbers.get(index).map(|&number| Value::Int(number.into())),
            _ => self.narrow_entry(index),
        }
    }

    /// What plain storage has at an index: an entry, or [`Value::Nothing`].
    #[inline(always)]
    pub fn place(&self, index: usize) -> Option<&Value> {
        match self {
            Self::Plain { values, .. } => values.place(index),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn has(&self, index: usize) -> bool {
        match self {
            Self::Plain { .. } => self.place(index).is_some_and(|it| !it.is_nothing()),
            _ => index < self.len(),
        }
    }

    /// It is apart, so that [`Items::get`] needs no indirect jump.
    #[inline(never)]
    fn narrow_entry(&self, index: usize) -> Option<Value> {
        match self {
            Self::Text(bytes) => bytes.get(index).map(|&byte| Value::Char(Char::new(byte))),
            Self::Bits(bits) => bits.get(index).map(Value::from),
            _ => None,
        }
    }

    /// Appends the entries, holes included.
    pub(super) fn copy_to(&self, target: &mut Vec<Value>, budget: &Budget) -> Result<()> {
        List::make_room(target, self.len(), budget)?;
        for start in (0..self.len()).step_by(CHUNK) {
            let part = start..self.len().min(start + CHUNK);
            budget.tick(part.len())?;
            match self {
                Self::Plain { values, .. } => Value::share_all(&values[part], target),
                Self::Packed(numbers) => target.extend(unpacked(&numbers[part])),
                Self::Range(range) => {
                    fill(target, part.len(), |at| Value::Int(range.at(start + at)))
                }
                Self::Bits(bits) => {
                    target.extend(part.filter_map(|at| bits.get(at)).map(Value::from))
                }
                Self::Text(bytes) => {
                    target.extend(bytes[part].iter().map(|&byte| Value::Char(Char::new(byte))))
                }
            }
        }
        Ok(())
    }

    /// The values and the count of holes, after a change to plain storage if need be.
    #[inline]
    pub(super) fn unpack(&mut self, budget: &Budget) -> Result<(&mut SlidingVec<Value>, &mut u32)> {
        if let Self::Range(range) = *self
            && range.len < SHORT
        {
            *self = Self::dense(filled(range.len, |index| Value::Int(range.at(index))));
        } else if !matches!(self, Self::Plain { .. }) {
            let mut values = List::buffer(self.len(), budget)?;
            self.copy_to(&mut values, budget)?;
            *self = Self::dense(values);
        }
        match self {
            Self::Plain { values, holes } => Ok((values, holes)),
            _ => unreachable!("the storage was made plain above"),
        }
    }
}
