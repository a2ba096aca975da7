//! Long lists of small integers, at a quarter of the size. Words and rays are built as such lists.
//!
//! Packing never shows: a list is unpacked when it is written to, or read as a slice of values.

use super::list::CHUNK;
use super::{Items, List, Value};
use crate::core::Budget;
use crate::core::fill;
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
            let fits = match &*part.items() {
                Items::Plain { values, .. } if values.len() < CHUNK => {
                    budget.tick(values.len() + 1)?;
                    pack(values, &mut numbers)
                }
                items => pack_long(items, &mut numbers, budget)?,
            };
            if !fits {
                return Ok(None);
            }
        }
        Ok(Some(Self::from_items(Items::Packed(numbers))))
    }
}

/// Whether all of `values` fit.
#[inline(always)]
fn pack(values: &[Value], numbers: &mut Vec<i32>) -> bool {
    let mut fit = true;
    fill(numbers, values.len(), |at| {
        let small = values[at].as_int().and_then(|it| it.try_into().ok());
        fit &= small.is_some();
        small.unwrap_or(0)
    });
    fit
}

#[inline(never)]
fn pack_long(items: &Items, numbers: &mut Vec<i32>, budget: &Budget) -> Result<bool> {
    for start in (0..items.len()).step_by(CHUNK) {
        let piece = start..items.len().min(start + CHUNK);
        budget.tick(piece.len())?;
        match items {
            Items::Packed(more) => numbers.extend_from_slice(&more[piece]),
            Items::Plain { values, .. } if pack(&values[piece.clone()], numbers) => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}
