//! Arithmetic on lists. As in GAP, it goes by how deeply the first entries are nested.

use super::undefined;
use crate::core::Budget;
use crate::lang::syntax::Operator;
use crate::lang::value::{List, Range};
use crate::lang::{Interpreter, Result, Value, bail};

/// 0 for a scalar, 1 for a vector, 2 for a matrix, and so on up to a bound.
fn depth(value: &Value) -> usize {
    fn within(value: &Value, most: usize) -> usize {
        let Some(list) = value.as_list().filter(|_| most > 0) else {
            return 0;
        };
        if let Some([Value::Int(_), ..]) = list.items().as_dense() {
            return 1;
        }
        let first = list.entries().next();
        1 + first.map_or(0, |(_, entry)| within(&entry, most - 1))
    }
    within(value, 64)
}

/// The product of a vector and a vector or a rectangular matrix, if it stays within small integers.
fn small_product(vector: &List, other: &List, budget: &Budget) -> Result<Option<Value>> {
    let (vector, other) = (vector.items(), other.items());
    let Some((vector, other)) = vector.as_dense().zip(other.as_dense()) else {
        return Ok(None);
    };
    let add = |sum: i64, a: i64, b: &Value| sum.checked_add(a.checked_mul(b.as_int()?)?);
    let mut pairs = vector.iter().zip(other);
    let Some(Value::List(first)) = other.first() else {
        budget.tick(vector.len() / 2)?;
        let sum = pairs.try_fold(0, |sum, (a, b)| add(sum, a.as_int()?, b));
        return Ok(sum
            .filter(|_| !vector.is_empty() && !other.is_empty())
            .map(Value::Int));
    };
    if vector.is_empty() || first.items().as_dense().is_none() {
        return Ok(None);
    }
    let mut sums = vec![0; first.len()];
    for (factor, row) in pairs {
        budget.tick(1 + sums.len() / 2)?;
        let mut add_row = || {
            let (factor, row) = (factor.as_int()?, row.as_list()?.items());
            let row = row.as_dense().filter(|row| row.len() == sums.len())?;
            for (sum, entry) in sums.iter_mut().zip(row) {
                *sum = add(*sum, factor, entry)?;
            }
            Some(())
        };
        if add_row().is_none() {
            return Ok(None);
        }
    }
    Ok(Some(
        List::dense(sums.into_iter().map(Value::Int).collect()).into(),
    ))
}

fn is_text(value: &Value) -> bool {
    value.as_list().is_some_and(|list| list.is_text())
}

/// As in GAP, a range plus a constant is a range.
fn shifted(list: &Value, shift: &Value) -> Option<Value> {
    let (range, shift) = (list.as_list()?.as_range()?, shift.as_int()?);
    range.at(range.len.checked_sub(1)?).checked_add(shift)?;
    Some(
        Range {
            first: range.first.checked_add(shift)?,
            ..range
        }
        .into(),
    )
}

impl Interpreter {
    /// A new list with `change` applied to each entry of a list. Holes stay.
    pub(super) fn map_entries(
        &mut self,
        list: &Value,
        mut change: impl FnMut(&mut Self, &Value) -> Result<Value>,
    ) -> Result<Value> {
        let Value::List(list) = list else {
            bail!("expected a list, found {}", list.type_name())
        };
        let mut values = list.to_vec(self.budget())?;
        self.inside(|it| {
            for value in values.iter_mut().filter(|value| !value.is_nothing()) {
                it.budget().tick(2)?;
                let changed = change(it, value)?;
                std::mem::replace(value, changed).discard();
            }
            Ok(())
        })?;
        Ok(Value::list(values))
    }

    pub(super) fn vector_sum(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        if is_text(left) || is_text(right) {
            return Err(undefined(operator, left, right).with_help("Concatenation joins strings"));
        }
        if operator == Operator::Add
            && let Some(range) = shifted(left, right).or_else(|| shifted(right, left))
        {
            return Ok(range);
        }
        match (depth(left).cmp(&depth(right)), left, right) {
            (std::cmp::Ordering::Greater, ..) => {
                self.map_entries(left, |it, a| it.add_or_subtract(operator, a, right))
            }
            (std::cmp::Ordering::Less, ..) => {
                self.map_entries(right, |it, b| it.add_or_subtract(operator, left, b))
            }
            (_, Value::List(left), Value::List(right)) => {
                let length = left.len().max(right.len());
                let mut sums = List::buffer(length, self.budget())?;
                self.inside(|it| {
                    for index in 0..length {
                        it.budget().tick(2)?;
                        let sum = match (left.get(index), right.get(index)) {
                            (a, Some(b)) => {
                                let a = a.unwrap_or(Value::Int(0));
                                let sum = it.add_or_subtract(operator, &a, &b)?;
                                _ = [a, b].map(Value::discard);
                                sum
                            }
                            (a, None) => a.unwrap_or_default(),
                        };
                        sum.push_to(&mut sums);
                    }
                    Ok(())
                })?;
                Ok(Value::list(sums))
            }
            _ => Err(undefined(operator, left, right)),
        }
    }

    pub(super) fn vector_product(&mut self, left: &Value, right: &Value) -> Result<Value> {
        match (depth(left), depth(right), left, right) {
            _ if is_text(left) || is_text(right) => Err(undefined(Operator::Multiply, left, right)),
            (0, 1.., ..) => self.map_entries(right, |it, b| it.multiply(left, b)),
            (1.., 0, ..) | (2, 1 | 2, ..) => self.map_entries(left, |it, a| it.multiply(a, right)),
            (1, 1 | 2, Value::List(left), Value::List(right)) => {
                if let Some(product) = small_product(left, right, self.budget())? {
                    return Ok(product);
                }
                let mut sum = None;
                for index in 0..left.len().min(right.len()) {
                    self.budget().tick(1)?;
                    let (Some(a), Some(b)) = (left.get(index), right.get(index)) else {
                        continue;
                    };
                    let term = self.inside(|it| it.multiply(&a, &b))?;
                    sum = Some(sum.map_or(Ok(term.clone()), |sum| self.add(&sum, &term))?);
                }
                let Some(sum) = sum else {
                    bail!("the product of these lists has no terms")
                };
                Ok(sum)
            }
            _ => Err(undefined(Operator::Multiply, left, right)),
        }
    }
}
