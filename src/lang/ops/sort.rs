//! The one sort behind `Sort`, `Set`, `Collected` and their kin.

use crate::core::sort::stable_sort;
use crate::core::{Element, Error as CoreError};
use crate::lang::value::List;
use crate::lang::{Interpreter, Result, Value};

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

impl Interpreter {
    pub fn rank(&mut self, values: &[Value]) -> Result<Ranking> {
        let mut ranking = Ranking {
            order: List::buffer(values.len(), self.budget())?,
            starts: Vec::new(),
        };
        self.budget().reserve::<[Value; 3]>(values.len())?;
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
        if let Some(mut keyed) = values
            .iter()
            .zip(0..)
            .map(|(value, at)| Some((value.as_int()?, at)))
            .collect::<Option<Vec<_>>>()
        {
            let budget = self.budget();
            if !keyed.is_sorted() {
                stable_sort(&mut keyed, |a, b| {
                    Ok::<_, CoreError>((budget.tick(1)?, a.0.cmp(&b.0)).1)
                })?;
            }
            ranking
                .order
                .extend(keyed.iter().map(|&(_, at)| -> usize { at }));
        } else {
            ranking.order.extend(0..values.len());
            stable_sort(&mut ranking.order, |&a, &b| {
                self.budget().tick(1)?;
                self.compare(&values[a], &values[b])
            })?;
        }
        for (place, &at) in ranking.order.iter().enumerate() {
            self.budget().tick(1)?;
            if place == 0 || !self.equal(&values[ranking.order[place - 1]], &values[at])? {
                ranking.starts.push(place);
            }
        }
        Ok(ranking)
    }

    /// The distinct values in ascending order, each in the form in which it came first.
    pub fn set_of(&mut self, values: &[Value]) -> Result<Vec<Value>> {
        Ok(self
            .rank(values)?
            .classes()
            .map(|class| values[class[0]].clone())
            .collect())
    }
}
