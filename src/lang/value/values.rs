//! A view of a list's entries, however they are stored.

use std::cell::Ref;

use super::list::{CHUNK, SHORT};
use super::{List, Value};
use crate::core::Budget;
use crate::lang::Result;

/// The entries of a list as a slice. While it lives, a change to the list is refused with an error.
pub enum Values<'a> {
    Borrowed(Ref<'a, [Value]>),
    /// They are no list's.
    Loose(&'a [Value]),
    Owned(Vec<Value>),
}

impl std::ops::Deref for Values<'_> {
    type Target = [Value];

    #[inline(always)]
    fn deref(&self) -> &[Value] {
        match self {
            Self::Loose(values) => values,
            Self::Borrowed(values) => values,
            Self::Owned(values) => values,
        }
    }
}

impl Values<'_> {
    pub fn into_vec(self, budget: &Budget) -> Result<Vec<Value>> {
        if let Self::Owned(values) = self {
            return Ok(values);
        }
        if self.len() < SHORT {
            budget.tick(self.len())?;
            return Ok(Value::all_shared(&self));
        }
        let mut copy = List::buffer(self.len(), budget)?;
        for part in self.chunks(CHUNK) {
            budget.tick(part.len())?;
            Value::share_all(part, &mut copy);
        }
        Ok(copy)
    }
}
