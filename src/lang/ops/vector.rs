//! Arithmetic on lists. As in GAP, it goes by how deeply the first entries are nested.

use super::undefined;
use crate::lang::syntax::Operator;
use crate::lang::value::{List, Range};
use crate::lang::{Interpreter, Result, Value, bail};

/// 0 for a scalar, 1 for a vector, 2 for a matrix, and so on up to a bound.
fn depth(value: &Value) -> usize {
    let first_entry = |value: &Value| Some(value.as_list()?.entries().next()?.1);
    let nest = std::iter::successors(Some(value.clone()), first_entry);
    nest.take(64)
        .take_while(|value| value.as_list().is_some())
        .count()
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
        for value in values.iter_mut().filter(|value| !value.is_nothing()) {
            *value = self.inside(|it| change(it, value))?;
        }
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
                for index in 0..length {
                    sums.push(self.inside(|it| match (left.get(index), right.get(index)) {
                        (a, Some(b)) => {
                            it.add_or_subtract(operator, &a.unwrap_or(Value::Int(0)), &b)
                        }
                        (a, None) => Ok(a.unwrap_or_default()),
                    })?);
                }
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
