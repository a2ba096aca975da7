//! `list{positions}`, in the storage of the list.

use super::set::ListOrder;
use super::{Items, List, Range, Value};
use crate::core::Budget;
use crate::lang::Result;

/// So many entries are copied without a look at the budget.
const MOST_AT_ONCE: usize = 1 << 20;

impl List {
    /// The entries at some positions. `None` if one is missing, or if that would take long.
    pub fn sublist(&self, positions: &Self, budget: &Budget) -> Result<Option<Value>> {
        let (items, positions) = (self.items(), positions.items());
        let count = positions.len();
        if let (Items::Range(whole), Items::Range(part)) = (&*items, &*positions) {
            return Ok(whole.at_all(*part).map(Value::from));
        }
        if count > MOST_AT_ONCE {
            return Ok(None);
        }
        budget.tick(count)?;
        budget.reserve::<Value>(count)?;
        let index_of = |position: i64| (position as usize).wrapping_sub(1);
        let picked = match &*positions {
            Items::Range(run) if run.step == 1 => items.run(index_of(run.first), count),
            _ => items.picked(count, |at| Some(index_of(positions.get(at)?.as_int()?))),
        };
        let ascend = matches!(*positions, Items::Range(range) if range.step > 0);
        Ok(picked.map(|items| {
            let list = Self::from_items(items);
            if ascend && self.is_known_set() {
                list.arrangement.set(ListOrder::Set);
            }
            list.into()
        }))
    }
}

impl Items {
    #[inline(always)]
    fn run(&self, start: usize, count: usize) -> Option<Self> {
        let part = start..start.checked_add(count)?;
        match (self, self.as_dense()) {
            (_, Some(all)) => Some(Self::dense(Value::all_shared(all.get(part)?))),
            (Self::Text(bytes), _) => Some(Self::Text(bytes.get(part)?.into())),
            _ => self.picked(count, |at| Some(start + at)),
        }
    }

    #[inline(always)]
    fn picked(&self, count: usize, index: impl Fn(usize) -> Option<usize>) -> Option<Self> {
        if let Self::Text(bytes) = self {
            let picked = (0..count).map(|at| bytes.get(index(at)?).copied());
            return picked.collect::<Option<_>>().map(Self::Text);
        }
        let mut values = Vec::with_capacity(count);
        for at in 0..count {
            self.get(index(at)?)?.push_to(&mut values);
        }
        Some(Self::dense(values))
    }
}

impl Range {
    /// Its terms at these positions, if it has them all and there are some.
    fn at_all(self, positions: Self) -> Option<Self> {
        let index = |at| usize::try_from(positions.at(at)).ok()?.checked_sub(1);
        let (first, last) = (index(0)?, index(positions.len.checked_sub(1)?)?);
        let step = self.step.checked_mul(positions.step)?;
        (first.max(last) < self.len).then(|| Self {
            first: self.at(first),
            step: if positions.len == 1 { 1 } else { step },
            len: positions.len,
        })
    }
}
