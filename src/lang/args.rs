//! The arguments of a call to a builtin, read with errors that name the function and the position.

use std::borrow::Cow;
use std::rc::Rc;

use num_bigint::BigInt;

use crate::core::{Budget, Element, Machine, PointMap, Semigroup};
use crate::lang::value::{List, Record, Values};
use crate::lang::{Error, Result, Value};

/// It is no more than the slice, so that it travels in registers. Positions are counted from 0 here and from 1 in messages.
#[derive(Clone, Copy)]
pub struct Args<'a> {
    pub all: &'a [Value],
}

impl std::ops::Deref for Args<'_> {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        self.all
    }
}

impl<'a> Args<'a> {
    pub fn of(all: &'a [Value]) -> Self {
        Self { all }
    }

    /// The dispatcher puts the name of the function before it.
    #[cold]
    pub fn error(self, message: impl std::fmt::Display) -> Error {
        Error::new(message.to_string())
    }

    /// "Name: argument 2 must be `wanted`, not a list".
    #[cold]
    pub fn wrong(self, at: usize, wanted: &str) -> Error {
        let found = self
            .all
            .get(at)
            .map_or_else(|| "missing".into(), Value::describe);
        let which = if self.len() == 1 {
            "the argument".into()
        } else {
            format!("argument {}", at + 1)
        };
        self.error(format_args!("{which} must be {wanted}, not {found}"))
            .of_argument(at)
    }

    /// The argument as `convert` reads it, or an error that says what was `wanted`.
    #[inline]
    pub fn read<T>(
        self,
        at: usize,
        wanted: &str,
        convert: impl FnOnce(&'a Value) -> Option<T>,
    ) -> Result<T> {
        self.all
            .get(at)
            .and_then(convert)
            .ok_or_else(|| self.wrong(at, wanted))
    }

    /// Every entry of a list argument as `convert` reads it. `wanted` describes one entry.
    pub fn each<T>(
        self,
        at: usize,
        wanted: &str,
        budget: &Budget,
        mut convert: impl FnMut(&Value) -> Option<T>,
    ) -> Result<Vec<T>> {
        let values = self.values(at, budget)?;
        let mut converted = List::buffer(values.len(), budget)?;
        for (index, value) in values.iter().enumerate() {
            budget.tick(1)?;
            converted.push(convert(value).ok_or_else(|| {
                let (entry, argument, found) = (index + 1, at + 1, value.describe());
                self.error(format_args!(
                    "entry {entry} of argument {argument} must be {wanted}, not {found}"
                ))
            })?);
        }
        Ok(converted)
    }

    #[inline]
    pub fn int(self, at: usize) -> Result<i64> {
        self.read(at, "an integer below 2^63", Value::as_int)
    }

    /// An integer of any size.
    pub fn integer(self, at: usize) -> Result<Cow<'a, BigInt>> {
        self.read(at, "an integer", Value::as_integer)
    }

    /// A non-negative integer. A huge one gives `usize::MAX`, for a limit to refuse.
    #[inline]
    pub fn count(self, at: usize) -> Result<usize> {
        self.read(at, "a non-negative integer", |value| match value {
            Value::Infinity => None,
            _ => Self::as_bound(value),
        })
    }

    pub const BOUND: &'static str = "a non-negative integer or infinity";

    pub fn as_bound(value: &Value) -> Option<usize> {
        match value {
            Value::Infinity => Some(usize::MAX),
            Value::Big(_) => {
                (value.as_integer()?.sign() == num_bigint::Sign::Plus).then_some(usize::MAX)
            }
            _ => value.as_count(),
        }
    }

    /// A bound on a search, which is none if it is infinity or is left out.
    pub fn bound_at(self, at: usize) -> Result<usize> {
        let bound = self.optional(at, |args, at| args.read(at, Self::BOUND, Self::as_bound))?;
        Ok(bound.unwrap_or(usize::MAX))
    }

    /// A positive integer, less one.
    #[inline]
    pub fn position(self, at: usize) -> Result<usize> {
        self.read(at, "a positive integer", |value| {
            value.as_count()?.checked_sub(1)
        })
    }

    pub fn boolean(self, at: usize) -> Result<bool> {
        self.read(at, "true or false", Value::as_bool)
    }

    pub fn string(self, at: usize) -> Result<String> {
        self.read(at, "a string", Value::as_string)
    }

    #[inline]
    pub fn list(self, at: usize) -> Result<&'a Rc<List>> {
        self.read(at, "a list", Value::as_list)
    }

    /// The entries of a list without holes.
    #[inline]
    pub fn values(self, at: usize, budget: &Budget) -> Result<Values<'a>> {
        self.list(at)?.values(budget)
    }

    /// A copy of the entries of a list, without its holes.
    pub fn bound(self, at: usize, budget: &Budget) -> Result<Vec<Value>> {
        let mut values = self.list(at)?.to_vec(budget)?;
        values.retain(|value| !value.is_nothing());
        Ok(values)
    }

    /// The arguments, or the entries of the only one: `Gcd(4, 6)` is `Gcd([4, 6])`.
    #[inline]
    pub fn spread(self, budget: &Budget) -> Result<Values<'a>> {
        if self.len() == 1 {
            self.values(0, budget)
        } else {
            Ok(Values::Loose(self.all))
        }
    }

    /// An argument that may be left out, as `read` reads it.
    pub fn optional<T>(
        self,
        at: usize,
        read: impl FnOnce(Self, usize) -> Result<T>,
    ) -> Result<Option<T>> {
        (at < self.len()).then(|| read(self, at)).transpose()
    }

    pub fn record(self, at: usize) -> Result<&'a Rc<Record>> {
        self.read(at, "a record", |value| {
            if let Value::Record(record) = value {
                Some(record)
            } else {
                None
            }
        })
    }

    /// A homomorphism is called as a function is.
    #[inline]
    pub fn function(self, at: usize) -> Result<&'a Value> {
        self.read(at, "a function", |value| {
            (value.is_function() || value.is_homomorphism()).then_some(value)
        })
    }

    #[inline]
    pub fn perm(self, at: usize) -> Result<&'a PointMap> {
        self.read(at, "a permutation", |value| {
            if let Value::Perm(map) = value {
                Some(&**map)
            } else {
                None
            }
        })
    }

    pub fn map(self, at: usize) -> Result<&'a PointMap> {
        self.read(at, "a permutation or a transformation", Value::as_map)
    }

    pub fn machine(self, at: usize) -> Result<&'a Machine> {
        self.read(at, "a machine", Value::as_machine)
    }

    pub fn element(self, at: usize) -> Result<&'a Element> {
        self.read(at, "an FR element", Value::as_element)
    }

    pub fn semigroup(self, at: usize) -> Result<&'a Rc<Semigroup>> {
        let wanted = "a group, monoid or semigroup of FR elements";
        self.read(at, wanted, |value| {
            if let Value::Semigroup(group) = value {
                Some(group)
            } else {
                None
            }
        })
    }
}
