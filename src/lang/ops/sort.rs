//! The one sort behind `Sort`, `Set`, `Collected` and their kin.

use crate::core::sort::stable_sort;
use crate::core::{Budget, Element, filled};
use crate::lang::value::{CHUNK, List, SortKey};
use crate::lang::{Interpreter, Result, Value};

/// So many keys are sorted without a look at the budget.
const KEYS_AT_ONCE: usize = 1 << 20;

/// The positions of some values in ascending order of value. Equal values keep their order.
pub struct Ranking {
    pub order: Vec<usize>,
    /// Where in `order` each run of equal values starts.
    starts: Vec<usize>,
}

impl Ranking {
    /// The positions of each distinct value.
    pub fn classes(&self) -> impl Iterator<Item = &[usize]> {
        let ends = self
            .starts
            .iter()
            .copied()
            .skip(1)
            .chain([self.order.len()]);
        self.starts
            .iter()
            .zip(ends)
            .map(|(&start, end)| &self.order[start..end])
    }
}

fn sort_keys(keyed: &mut [(SortKey, usize)], budget: &Budget) -> Result<()> {
    budget.tick(4 * keyed.len())?;
    if keyed.len() <= KEYS_AT_ONCE {
        keyed.sort_by_key(|&(key, _)| key);
        return Ok(());
    }
    let (low, high) = keyed.split_at_mut(keyed.len() / 2);
    sort_keys(low, budget)?;
    sort_keys(high, budget)?;
    // The library's sort finds the two runs and merges them.
    keyed.sort_by_key(|&(key, _)| key);
    Ok(())
}

/// `None` unless all are small integers, which need no positions since equal ones are alike.
#[inline(always)]
fn sorted_integers(values: &[Value], budget: &Budget) -> Result<Option<Vec<i64>>> {
    if values.len() > KEYS_AT_ONCE || values.iter().any(|value| value.as_int().is_none()) {
        return Ok(None);
    }
    budget.tick(4 * values.len())?;
    budget.reserve::<[Value; 2]>(values.len())?;
    let mut numbers = filled(values.len(), |at| values[at].as_int().unwrap_or(0));
    // The stable sort is the one that finds runs.
    numbers.sort();
    Ok(Some(numbers))
}

impl Interpreter {
    pub fn rank(&mut self, values: &[Value]) -> Result<Ranking> {
        let mut ranking = Ranking {
            order: List::buffer(values.len(), self.budget())?,
            starts: List::buffer(values.len(), self.budget())?,
        };
        self.budget().reserve::<[Value; 2]>(values.len())?;
        if let Some(elements) = values
            .iter()
            .map(|value| value.as_element().cloned())
            .collect::<Option<Vec<Element>>>()
        {
            for class in self.engine.sort(&elements)? {
                ranking.starts.push(ranking.order.len());
                ranking.order.extend(class);
            }
            return Ok(ranking);
        }
        let mut keyed = Vec::with_capacity(values.len());
        for key_of in [
            SortKey::of,
            SortKey::of_exact,
            SortKey::of_float,
            SortKey::of_character,
            SortKey::of_nested,
        ] {
            if keyed.len() < values.len() {
                keyed.clear();
                for piece in values.chunks(CHUNK) {
                    let start = keyed.len();
                    keyed.extend(piece.iter().map_while(key_of).zip(start..));
                    self.budget().tick(keyed.len() - start)?;
                    if keyed.len() - start < piece.len() {
                        break;
                    }
                }
            }
        }
        if keyed.len() < values.len() {
            ranking.order.extend(0..values.len());
            return self.break_tie(values, &mut ranking, 0).map(|()| ranking);
        }
        sort_keys(&mut keyed, self.budget())?;
        for tie in keyed.chunk_by(|a, b| a.0 == b.0) {
            let start = ranking.order.len();
            ranking.order.extend(tie.iter().map(|&(_, at)| at));
            if tie.len() == 1 || tie[0].0.is_exact() {
                ranking.starts.push(start);
            } else {
                self.break_tie(values, &mut ranking, start)?;
            }
        }
        Ok(ranking)
    }

    /// Sorts the order from `start` on by comparisons, and finds its classes.
    fn break_tie(&mut self, values: &[Value], ranking: &mut Ranking, start: usize) -> Result<()> {
        let (tie, known) = (&mut ranking.order[start..], ranking.starts.len());
        let mut compare = |a: usize, b: usize| {
            self.budget().tick(1)?;
            self.compare(&values[a], &values[b])
        };
        let (mut place, mut is_sorted) = (1, false);
        ranking.starts.push(start);
        // Most ties are in order already, being all equal.
        while place < tie.len() {
            let order = compare(tie[place - 1], tie[place])?;
            if order.is_gt() && !std::mem::replace(&mut is_sorted, true) {
                stable_sort(tie, |&a, &b| compare(a, b))?;
                ranking.starts.truncate(known + 1);
                place = 0;
            } else if order.is_ne() {
                ranking.starts.push(start + place);
            }
            place += 1;
        }
        Ok(())
    }

    /// The values in ascending order. Equal ones keep theirs.
    pub fn sorted(&mut self, values: &[Value]) -> Result<Vec<Value>> {
        if let Some(numbers) = sorted_integers(values, self.budget())? {
            return Ok(filled(numbers.len(), |at| Value::Int(numbers[at])));
        }
        let order = self.rank(values)?.order;
        Ok(order.into_iter().map(|at| values[at].share()).collect())
    }

    /// The distinct values in ascending order, each in the form in which it came first.
    pub fn set_of(&mut self, values: &[Value]) -> Result<Vec<Value>> {
        if let Some(mut numbers) = sorted_integers(values, self.budget())? {
            numbers.dedup();
            return Ok(filled(numbers.len(), |at| Value::Int(numbers[at])));
        }
        let Ranking { order, starts } = self.rank(values)?;
        let first = |start: usize| values[order[start]].share();
        Ok(starts.into_iter().map(first).collect())
    }
}
