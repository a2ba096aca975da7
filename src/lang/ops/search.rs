//! Finding a value in a list.

use std::cmp::Ordering;
use std::mem::discriminant;

use super::compare::{compare_plainly, compare_short, extent, length, slot};
use crate::lang::value::{CHUNK, Items, List};
use crate::lang::{ErrorKind, Interpreter, Result, Value, bail};

/// A shorter set is searched from its start.
const SHORTEST_BISECTED: usize = 8;

/// The first entry that a glance does not tell from `wanted`.
#[inline(always)]
fn first_candidate(values: &[Value], wanted: &Value) -> Option<usize> {
    let mut entries = values.iter();
    match *wanted {
        Value::Int(small) => entries.position(|entry| entry.as_int().is_none_or(|it| it == small)),
        Value::True | Value::False | Value::Fail => {
            entries.position(|entry| discriminant(entry) == discriminant(wanted))
        }
        Value::List(ref list) => {
            let wanted = &*list.items();
            let may_be_equal = |items: &Items| match (items, wanted) {
                _ if items.len() != wanted.len() => false,
                (Items::Text(ours), Items::Text(theirs)) => ours.last() == theirs.last(),
                _ => compare_short(items, wanted).is_none_or(Ordering::is_eq),
            };
            entries.position(|entry| entry.as_list().is_none_or(|it| may_be_equal(&it.items())))
        }
        _ => entries.position(|entry| compare_plainly(entry, wanted).is_none_or(Ordering::is_eq)),
    }
}

impl Interpreter {
    /// Binary search in a sorted list: where the value belongs, and whether it is there.
    pub fn locate(&mut self, sorted: &List, wanted: &Value) -> Result<(usize, bool)> {
        if let Some(found) = wanted.as_int().and_then(|it| sorted.locate_integer(it)) {
            return Ok(found);
        }
        let (within, are_equal) = sorted.candidates(wanted);
        if are_equal {
            return Ok((within.start, !within.is_empty()));
        }
        let (mut low, mut high, mut found) = (within.start, within.end, false);
        while low < high {
            let middle = low + (high - low) / 2;
            let Some(entry) = sorted.probe(middle) else {
                bail!("a sorted list has no holes")
            };
            match self.compare(&entry, wanted)? {
                Ordering::Less => low = middle + 1,
                order => (high, found) = (middle, order.is_eq()),
            }
            entry.discard();
        }
        Ok((low, found))
    }

    /// The first place from `start` on at which a list or a periodic list has this value.
    pub fn find(
        &mut self,
        sequence: &Value,
        wanted: &Value,
        start: usize,
    ) -> Result<Option<usize>> {
        if let Value::List(list) = sequence {
            if list.is_known_set() && list.len() >= SHORTEST_BISECTED && list.as_range().is_none() {
                match self.locate(list, wanted) {
                    Ok((index, found)) => return Ok((found && index >= start).then_some(index)),
                    // What has no place in the order may still be told from each entry.
                    Err(error) if error.kind() == ErrorKind::Failed => {}
                    Err(error) => return Err(error),
                }
            }
            match (&*list.items(), wanted) {
                (Items::Range(range), _) => {
                    let index = wanted.as_int().and_then(|number| range.position(number));
                    return Ok(index.filter(|&index| index >= start));
                }
                (Items::Plain { values, .. }, _) => return self.scan(values, wanted, start),
                (Items::Bits(bits), _) => {
                    let index = wanted.as_bool().and_then(|it| bits.position(it, start));
                    self.budget()
                        .tick(index.unwrap_or(bits.len()).saturating_sub(start) / 64)?;
                    return Ok(index);
                }
                (Items::Text(bytes), Value::Char(c)) => {
                    let rest = bytes.get(start..).unwrap_or_default();
                    let index = rest.iter().position(|&byte| byte == c.byte());
                    self.budget().tick(index.unwrap_or(rest.len()) / 4)?;
                    return Ok(index.map(|index| start + index));
                }
                _ => {}
            }
        }
        for index in start..length(sequence).unwrap_or(start.saturating_add(extent(sequence))) {
            self.budget().tick(1)?;
            if self.equal(&slot(sequence, index), wanted)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn scan(&mut self, values: &[Value], wanted: &Value, start: usize) -> Result<Option<usize>> {
        let mut start = start.min(values.len());
        for piece in values[start..].chunks(CHUNK) {
            let mut index = 0;
            while let Some(skipped) = first_candidate(&piece[index..], wanted) {
                index += skipped;
                if self.equal(&piece[index], wanted)? {
                    self.budget().tick(index)?;
                    return Ok(Some(start + index));
                }
                index += 1;
            }
            self.budget().tick(piece.len())?;
            start += piece.len();
        }
        Ok(None)
    }

    /// `member in collection`.
    pub fn contains(&mut self, collection: &Value, member: &Value) -> Result<bool> {
        match collection {
            Value::List(_) | Value::Periodic(_) => Ok(self.find(collection, member, 0)?.is_some()),
            _ => self.has_member(collection, member),
        }
    }
}
