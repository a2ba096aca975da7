//! A summary of a value in one word, by which most comparisons in a search or a sort are settled.

use super::{Items, Value};
use crate::core::Letter;

/// A greater value never has a smaller key, and equal values have equal keys.
/// The last bit is clear if the others spell out the whole value.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct SortKey(u64);

/// The first two bits tell these apart.
#[derive(Clone, Copy)]
enum KeyClass {
    Integer,
    Permutation,
    /// A list that is empty or begins with an integer.
    Tuple,
    /// A list that begins with a character.
    Text,
}

const BITS: u32 = 61;

impl SortKey {
    fn new(class: KeyClass, (bits, is_exact): (u64, bool)) -> Self {
        Self(((class as u64) << BITS | bits) << 1 | u64::from(!is_exact))
    }

    #[inline]
    pub fn of(value: &Value) -> Option<Self> {
        const MIDDLE: i64 = 1 << (BITS - 1);
        match value {
            Value::Int(small) => {
                let bits = (*small).clamp(-MIDDLE, MIDDLE - 1) + MIDDLE;
                let is_exact = 0 < bits && bits < 2 * MIDDLE - 1;
                Some(Self::new(KeyClass::Integer, (bits as u64, is_exact)))
            }
            Value::Perm(map) => {
                let images = Letter::all(32).map(|point| Some(map.image(point).index() as i64 - 1));
                Some(Self::new(
                    KeyClass::Permutation,
                    (prefix_code(images)?.0, false),
                ))
            }
            Value::List(list) => Self::of_items(&list.items()),
            _ => None,
        }
    }

    /// Another kind of key, for sorting exact numbers with small terms among themselves.
    pub fn of_exact(value: &Value) -> Option<Self> {
        // Such terms are exact as floats, and rounding their quotient keeps the order.
        let term = |term: i64| (term.unsigned_abs() < 1 << 53).then_some(term as f64);
        let (top, bottom) = match value {
            Value::Fraction(it) => (
                it.numerator().try_into().ok()?,
                it.denominator().try_into().ok()?,
            ),
            _ => (value.as_int()?, 1),
        };
        Self::of_float(&(term(top)? / term(bottom)?).into())
    }

    /// A third kind of key, for sorting floats among themselves.
    pub fn of_float(value: &Value) -> Option<Self> {
        let Value::Float(float) = value else {
            return None;
        };
        let bits = Some(float.get() + 0.0).filter(|it| !it.is_nan())?.to_bits();
        let ascending = if bits >> 63 == 1 {
            !bits
        } else {
            bits | 1 << 63
        };
        Some(Self::new(KeyClass::Text, (ascending >> 3, false)))
    }

    /// A fourth kind of key, for sorting characters among themselves.
    pub fn of_character(value: &Value) -> Option<Self> {
        Some(Self::new(KeyClass::Text, (value.as_char()?.into(), true)))
    }

    /// A fifth kind of key, for sorting lists that hold lists.
    pub fn of_nested(value: &Value) -> Option<Self> {
        let mut writer = NestedCode {
            bits: 0,
            free: BITS,
        };
        writer.value(value)?;
        Some(Self::new(KeyClass::Tuple, (writer.bits, writer.free > 0)))
    }

    /// Whether only equal values have this key.
    pub fn is_exact(self) -> bool {
        self.0 & 1 == 0
    }

    fn of_items(items: &Items) -> Option<Self> {
        let entries = || (0..items.len().min(64)).map(|index| items.get(index));
        let bits = match items {
            Items::Text(bytes) if !bytes.is_empty() => {
                return Self::of_text(bytes.iter().copied().map(Some));
            }
            Items::Plain { values, .. } if matches!(values.first(), Some(Value::Char(_))) => {
                return Self::of_text(values.iter().map(Value::as_char));
            }
            Items::Plain { values, .. } => prefix_code(values.iter().map(Value::as_int)),
            _ => prefix_code(entries().map(|entry| entry?.as_int())),
        };
        Some(Self::new(KeyClass::Tuple, bits?))
    }

    fn of_text(bytes: impl Iterator<Item = Option<u8>>) -> Option<Self> {
        let (mut first, mut length) = ([0; 8], 0);
        for (place, byte) in first.iter_mut().zip(bytes) {
            (*place, length) = (byte?, length + 1);
        }
        let is_exact = length < 8 && !first[..length].contains(&0);
        Some(Self::new(
            KeyClass::Text,
            (u64::from_be_bytes(first) >> 3, is_exact),
        ))
    }
}

/// The first bits of a prefix code for the numbers, in which greater numbers have greater codes.
/// They are exact if all numbers fit, and none is negative: the code of such a one looks like the end.
#[inline]
fn prefix_code(numbers: impl Iterator<Item = Option<i64>>) -> Option<(u64, bool)> {
    let (mut key, mut free, mut is_exact) = (0, BITS, true);
    for number in numbers {
        let number = number?;
        is_exact &= number >= 0;
        let Ok(number @ 1..) = u32::try_from(number.saturating_add(2)) else {
            // Nothing can follow a number that has no code of its own.
            return Some((key | if number < 0 { 0 } else { (1 << free) - 1 }, false));
        };
        let (code, length) = code_of(number);
        key |= code << (u64::BITS - length) >> (u64::BITS - free);
        free = free.saturating_sub(length);
        if free == 0 {
            break;
        }
    }
    Some((key, is_exact && free > 0))
}

/// As many ones as the positive number has bits after its first, a zero, and those bits. With its length.
#[inline]
fn code_of(number: u32) -> (u64, u32) {
    let bits = number.ilog2();
    let code = ((1_u64 << bits) - 1) << (bits + 1) | u64::from(number ^ 1 << bits);
    (code, 2 * bits + 1)
}

/// What comes next in a nested list, in the order of values.
#[derive(Clone, Copy)]
enum NestedPart {
    End,
    Negative,
    Natural,
    List,
}

/// The first bits of a prefix code for nested lists of numbers.
struct NestedCode {
    bits: u64,
    free: u32,
}

impl NestedCode {
    fn write(&mut self, code: u64, length: u32) {
        if self.free > 0 {
            self.bits |= code << (u64::BITS - length) >> (u64::BITS - self.free);
            self.free = self.free.saturating_sub(length);
        }
    }

    fn token(&mut self, token: NestedPart) {
        self.write(token as u64, 2);
    }

    /// Puts the value after all others that begin as it does, and ends the code.
    fn round_up(&mut self) {
        self.write(u64::MAX, u64::BITS);
    }

    fn integer(&mut self, number: i64) -> Option<()> {
        let size = if number < 0 { !number } else { number };
        let (code, length) = code_of(u32::try_from(size).ok()?.checked_add(1)?);
        let (token, code) = match number < 0 {
            true => (NestedPart::Negative, !code),
            false => (NestedPart::Natural, code),
        };
        self.token(token);
        self.write(code, length);
        Some(())
    }

    fn value(&mut self, value: &Value) -> Option<()> {
        match value {
            Value::Int(small) => self.integer(*small)?,
            Value::Fraction(fraction) => {
                self.integer(fraction.floor().try_into().ok()?)?;
                self.round_up();
            }
            Value::List(list) => {
                self.token(NestedPart::List);
                for index in 0..list.len() {
                    if self.free == 0 {
                        break;
                    }
                    self.value(&list.get(index)?)?;
                }
                self.token(NestedPart::End);
            }
            // These come after the numbers and before the lists.
            Value::Perm(_) | Value::Char(_) | Value::True | Value::False | Value::Record(_) => {
                self.token(NestedPart::Natural);
                self.round_up();
            }
            _ => return None,
        }
        Some(())
    }
}
