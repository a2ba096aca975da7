//! Long lists of small integers, at a quarter of the size. Words and rays are built as such lists.
//!
//! Packing never shows: a list is unpacked when it is written to, or read as a slice of values.

use super::list::CHUNK;
use super::{Items, List, Value};
use crate::core::Budget;
use crate::lang::Result;

/// Shorter lists would not repay being unpacked again.
pub const SHORTEST_PACKED: usize = 1 << 10;

pub fn unpacked(numbers: &[i32]) -> impl Iterator<Item = Value> {
    numbers.iter().map(|&number| Value::Int(number.into()))
}

impl List {
    /// The concatenation of lists with `total` entries, if it is long and these are all small integers.
    pub fn packed(parts: &[Value], total: usize, budget: &Budget) -> Result<Option<Self>> {
        if total < SHORTEST_PACKED {
            return Ok(None);
        }
        let mut numbers = Self::buffer(total, budget)?;
        for part in parts.iter().filter_map(Value::as_list) {
            match &*part.items() {
                Items::Plain { values, .. } if values.len() < CHUNK => {
                    budget.tick(values.len() + 1)?;
                    if !pack(values, &mut numbers) {
                        return Ok(None);
                    }
                }
                Items::Packed(more) => {
                    for piece in more.chunks(CHUNK) {
                        budget.tick(piece.len() / 4)?;
                        numbers.extend_from_slice(piece);
                    }
                }
                Items::Plain { values, .. } => {
                    for piece in values.chunks(CHUNK) {
                        budget.tick(piece.len())?;
                        if !pack(piece, &mut numbers) {
                            return Ok(None);
                        }
                    }
                }
                Items::Range(_) | Items::Text(_) => return Ok(None),
            }
        }
        Ok(Some(Self::from_items(Items::Packed(numbers))))
    }
}

/// Whether all of `values` fit.
#[inline(always)]
fn pack(values: &[Value], numbers: &mut Vec<i32>) -> bool {
    let small = |value: &Value| i32::try_from(value.as_int()?).ok();
    values
        .iter()
        .all(|value| small(value).map(|number| numbers.push(number)).is_some())
}
