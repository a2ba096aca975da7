//! `x[i]`, `x{list}` and `x.name`.

use crate::core::machine::plain_name;
use crate::core::{StateId, counted};
use crate::lang::value::{List, Shape};
use crate::lang::{Error, Interpreter, Result, Value, bail};

/// A position in a list, counted from 0.
#[inline]
pub fn position(index: &Value) -> Result<usize> {
    match index
        .as_count()
        .and_then(|position| position.checked_sub(1))
    {
        Some(index) => Ok(index),
        None => bail!("a position is a positive integer, not {}", index.describe()),
    }
}

/// The generator that `name` gives by its number.
fn numbered(name: &str, count: usize) -> Option<usize> {
    name.parse::<usize>()
        .ok()?
        .checked_sub(1)
        .filter(|&index| index < count)
}

impl Interpreter {
    /// `owner[index]`.
    pub(in crate::lang) fn entry(&self, owner: &Value, index: &Value) -> Result<Value> {
        let (entry, length) = match owner {
            Value::List(list) => (list.get(position(index)?), list.len()),
            Value::Periodic(list) => (list.get(position(index)?).cloned(), list.preperiod.len()),
            Value::Machine(machine) => match position(index)? {
                state if state < machine.state_count() => {
                    return Ok(machine.element(StateId::from_index(state)).into());
                }
                state => bail!(
                    "there is no state {}: the machine has {}",
                    state + 1,
                    machine.state_count()
                ),
            },
            _ => bail!("{} has no entries", owner.type_name()),
        };
        entry.ok_or_else(|| match index.as_count() {
            Some(position) if position <= length => {
                Error::new(format!("the list has a hole at position {position}"))
            }
            _ => Error::new(format!(
                "there is no entry {}: the list has length {length}",
                index.describe()
            )),
        })
    }

    /// `owner{index}` if `many`, else `owner[index]`, applied `level` lists down.
    pub(in crate::lang) fn select(
        &mut self,
        owner: &Value,
        index: &Value,
        many: bool,
        level: usize,
    ) -> Result<Value> {
        if level > 0 {
            return self.map_entries(owner, |it, entry| it.select(entry, index, many, level - 1));
        }
        if !many {
            return self.entry(owner, index);
        }
        let Value::List(positions) = index else {
            bail!(
                "`{{ }}` needs a list of positions, not {}",
                index.describe()
            )
        };
        if let Value::List(list) = owner
            && let Some(sublist) = list.sublist(positions, self.budget())?
        {
            return Ok(sublist);
        }
        if !matches!(
            owner,
            Value::List(_) | Value::Periodic(_) | Value::Machine(_)
        ) {
            bail!("{} has no entries", owner.type_name());
        }
        let mut entries = List::buffer(positions.len(), self.budget())?;
        for index in 0..positions.len() {
            self.budget().tick(1)?;
            entries.push(self.entry(owner, &positions.get(index).unwrap_or_default())?);
        }
        Ok(List::like(owner, entries))
    }

    /// `owner.name`.
    pub(in crate::lang) fn component(&self, owner: &Value, name: &str) -> Result<Value> {
        let (generator, count) = match owner {
            Value::Record(record) => {
                return record
                    .get(name)
                    .ok_or_else(|| Error::new(format!("the record has no component {name}")));
            }
            Value::Free(free) => {
                let state = numbered(name, free.len())
                    .map(StateId::from_index)
                    .or_else(|| free.find(name));
                (
                    state.map(|state| Value::word(free.clone(), state.into())),
                    free.len(),
                )
            }
            _ if owner.as_normal().is_some() => {
                return self.component(&self.with_generators(owner)?, name);
            }
            Value::Semigroup(group) => {
                let by_name = || {
                    group
                        .generators
                        .iter()
                        .position(|generator| plain_name(&generator.brief()) == plain_name(name))
                };
                let index = numbered(name, group.generators.len()).or_else(by_name);
                (
                    index.map(|index| group.generators[index].clone().into()),
                    group.generators.len(),
                )
            }
            Value::Machine(machine) => {
                let by_number = numbered(name, machine.state_count()).map(StateId::from_index);
                let Some(state) = machine.state_set().find(name).or(by_number) else {
                    bail!(
                        "there is no state {name} in a machine with {}",
                        counted(machine.state_count(), "state")
                    );
                };
                return Ok(machine.element(state).into());
            }
            Value::Structure(structure) => match &structure.shape {
                Shape::Group(group) => {
                    let generators = group.generators(self.budget())?;
                    let index = numbered(name, generators.len());
                    (
                        index.map(|at| Value::perm(generators[at].clone())),
                        generators.len(),
                    )
                }
                Shape::Monoid(monoid) => {
                    let generators = monoid.generators();
                    let index = numbered(name, generators.len());
                    (
                        index.map(|at| Value::transformation(generators[at].clone())),
                        generators.len(),
                    )
                }
                _ => bail!("{} has no components", owner.type_name()),
            },
            _ => bail!("{} has no components", owner.type_name()),
        };
        let (sort, count) = (owner.type_name(), counted(count, "generator"));
        generator.ok_or_else(|| {
            Error::new(format!(
                "there is no generator {name} in {sort} with {count}"
            ))
        })
    }
}
