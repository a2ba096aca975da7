//! Between values and Rust's types.

use std::borrow::Cow;
use std::mem::ManuallyDrop;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;
use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::{Bits, Family, FreeWord, Homomorphism, Items, List, Periodic, Range, Record, Value};
use crate::core::{Element, Letter, Machine, PointMap, Semigroup, StateSet, Word};

/// The language computes with `dashu`, and the core and its public interface with `num`.
pub fn to_core(number: &IBig) -> BigInt {
    i64::try_from(number).map_or_else(
        |_| BigInt::from_signed_bytes_le(&number.to_le_bytes()),
        BigInt::from,
    )
}

pub fn from_core(number: &BigInt) -> IBig {
    let long = || IBig::from_le_bytes(&number.to_signed_bytes_le());
    number.to_i64().map_or_else(long, IBig::from)
}

/// [`Rc::new`], but the value is built in place. Kept aside for a panic, it would be written in small parts and
/// read in large ones, which stalls.
#[inline(always)]
fn shared<T>(value: T) -> Rc<T> {
    let kept = Rc::new(ManuallyDrop::new(value));
    // SAFETY: `ManuallyDrop<T>` has the layout of `T`.
    unsafe { Rc::from_raw(Rc::into_raw(kept).cast()) }
}

impl Value {
    #[inline]
    pub fn list(values: Vec<Self>) -> Self {
        List::new(values).into()
    }

    #[inline]
    pub fn bytes(bytes: Vec<u8>) -> Self {
        List::from_items(Items::Text(bytes)).into()
    }

    /// The range `[1 .. count]`.
    pub fn one_to(count: usize) -> Self {
        Range {
            first: 1,
            step: 1,
            len: count,
        }
        .into()
    }

    /// The map must be a bijection.
    #[inline]
    pub fn perm(map: PointMap) -> Self {
        Self::Perm(shared(map))
    }

    #[inline]
    pub fn transformation(map: PointMap) -> Self {
        Self::Transformation(shared(map))
    }

    pub fn word(free: StateSet, word: Word) -> Self {
        Self::Word(Rc::new(FreeWord { free, word }))
    }

    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        if let Self::Int(small) = self {
            Some(*small)
        } else {
            None
        }
    }

    /// A small integer that is not negative.
    #[inline]
    pub fn as_count(&self) -> Option<usize> {
        self.as_int()?.try_into().ok()
    }

    /// A positive integer as a letter or point. The caller checks it against the alphabet.
    #[inline]
    pub fn as_letter(&self) -> Option<Letter> {
        self.as_count()?
            .checked_sub(1)
            .filter(|&index| index < Letter::NONE.index())
            .map(Letter::from_index)
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Big(_))
    }

    /// An integer of any size.
    #[inline]
    pub fn as_long(&self) -> Option<Cow<'_, IBig>> {
        match self {
            Self::Int(small) => Some(Cow::Owned((*small).into())),
            Self::Big(big) => Some(Cow::Borrowed(big)),
            _ => None,
        }
    }

    /// The same, converted for the core.
    pub fn as_integer(&self) -> Option<Cow<'_, BigInt>> {
        self.as_long().map(|long| Cow::Owned(to_core(&long)))
    }

    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        match self {
            Self::True => Some(true),
            Self::False => Some(false),
            _ => None,
        }
    }

    #[inline]
    pub fn as_char(&self) -> Option<u8> {
        match self {
            Self::Char(character) => Some(character.byte()),
            _ => None,
        }
    }

    #[inline]
    pub fn as_record(&self) -> Option<&Rc<Record>> {
        match self {
            Self::Record(record) => Some(record),
            _ => None,
        }
    }

    #[inline]
    pub fn as_list(&self) -> Option<&Rc<List>> {
        if let Self::List(list) = self {
            Some(list)
        } else {
            None
        }
    }

    /// A list of characters as text. As in GAP, the empty list is the empty string.
    pub fn as_string(&self) -> Option<String> {
        self.as_list()?
            .to_bytes()
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }

    pub fn as_element(&self) -> Option<&Element> {
        if let Self::Element(element) = self {
            Some(element)
        } else {
            None
        }
    }

    pub fn as_machine(&self) -> Option<&Machine> {
        if let Self::Machine(machine) = self {
            Some(machine)
        } else {
            None
        }
    }

    /// A permutation or a transformation.
    #[inline]
    pub fn as_map(&self) -> Option<&PointMap> {
        if let Self::Perm(map) | Self::Transformation(map) = self {
            Some(map)
        } else {
            None
        }
    }
}

macro_rules! conversions {
    ($($type:ty: $name:ident => $value:expr;)*) => {$(
        impl From<$type> for Value {
            #[inline(always)]
            fn from($name: $type) -> Self {
                $value
            }
        }
    )*};
}

conversions! {
    bool: truth => if truth { Self::True } else { Self::False };
    i64: small => Self::Int(small);
    f64: number => Self::Float(super::Float::new(number));
    usize: count => i64::try_from(count).map_or_else(|_| IBig::from(count).into(), Self::Int);
    IBig: big => i64::try_from(&big).map_or_else(|_| Self::Big(shared(big)), Self::Int);
    RBig: exact => if exact.is_int() { exact.into_parts().0.into() } else { Self::Fraction(shared(exact)) };
    BigInt: big => from_core(&big).into();
    BigUint: big => BigInt::from(big).into();
    Letter: letter => Self::Int(letter.index() as i64 + 1);
    &str: text => Self::bytes(text.into());
    String: text => Self::bytes(text.into_bytes());
    Vec<Value>: values => Self::list(values);
    List: list => Self::List(shared(list));
    Bits: bits => List::from_items(Items::of_bits(bits)).into();
    Range: range => List::from_items(Items::Range(range)).into();
    Record: record => Self::Record(shared(record));
    Periodic: periodic => Self::Periodic(Rc::new(periodic));
    Homomorphism: map => Self::Homomorphism(Rc::new(map));
    Machine: machine => Self::Machine(machine);
    Element: element => Self::Element(Rc::new(element));
    Semigroup: group => Self::Semigroup(Rc::new(group));
    Family: family => Self::Family(Rc::new(family));
}

/// `None` is `fail`.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Self::Fail, Into::into)
    }
}

/// Collects into a list.
impl<T: Into<Value>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::list(items.into_iter().map(Into::into).collect())
    }
}
