//! Entries and components as things to read, assign to, test and unbind, in the general case.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::lang::code::{CallFrame, Key, OwnerPath, Register, Round};
use crate::lang::ops::position;
use crate::lang::source::Span;
use crate::lang::value::{Items, List, Record};
use crate::lang::{Error, Interpreter, Result, Value, bail};

pub fn changeable_list(value: &Value) -> Result<&Rc<List>> {
    match value {
        Value::List(list) => Ok(list),
        other => bail!(
            "only the entries of a list can be changed, and this is {}",
            other.type_name()
        ),
    }
}

pub fn changeable_record(value: &Value) -> Result<&Rc<Record>> {
    match value {
        Value::Record(record) if record.is_read_only() => {
            let help = "change a copy made with ShallowCopy or StructuralCopy";
            Err(Error::new("this record is read-only").with_help(help))
        }
        Value::Record(record) => Ok(record),
        other => bail!(
            "only the components of a record can be changed, and this is {}",
            other.type_name()
        ),
    }
}

/// Hands over the name that a string or an integer gives a component.
pub fn with_name<T>(name: &Value, span: Span, work: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    if let Some(number) = name.as_int() {
        return work(itoa::Buffer::new().format(number));
    }
    if let Some(list) = name.as_list()
        && let Items::Text(bytes) = &*list.items()
        && let Ok(name) = str::from_utf8(bytes)
    {
        return work(name);
    }
    match name.as_string() {
        Some(name) => work(&name),
        None => Err(Error::new(format!(
            "a component is named by a string or an integer, not {}",
            name.describe()
        ))
        .at(span)),
    }
}

impl Interpreter {
    fn any_owner(&self, frame: &CallFrame, owner: &OwnerPath) -> Result<Value> {
        let (mut value, mut route) = (frame.fetch(owner.root)?, &owner.route);
        while let Some(leg) = route {
            let inner = match &leg.key {
                Key::Position(index) => self.entry(&value, &frame.fetch(*index)?),
                Key::Name(selector) => self.component(&value, &selector.name),
            };
            (value, route) = (inner.map_err(|error| error.at(leg.span))?, &leg.next);
        }
        Ok(value)
    }

    #[inline(never)]
    pub(super) fn any_entry(
        &self,
        frame: &CallFrame,
        of: &OwnerPath,
        index: Register,
    ) -> Result<Value> {
        self.entry(&self.any_owner(frame, of)?, &frame.fetch(index)?)
    }

    #[inline(never)]
    pub(super) fn any_component(
        &self,
        frame: &CallFrame,
        of: &OwnerPath,
        name: &str,
    ) -> Result<Value> {
        self.component(&self.any_owner(frame, of)?, name)
    }

    #[inline(never)]
    pub(super) fn is_bound(&self, frame: &CallFrame, of: &OwnerPath, key: &Key) -> Result<bool> {
        let owner = self.any_owner(frame, of)?;
        let index = match (key, &owner) {
            (Key::Position(index), _) => frame.fetch(*index)?,
            (Key::Name(selector), Value::Record(record)) => {
                return Ok(record.components().get(&selector.name).is_some());
            }
            _ => bail!("{} is not a record", owner.type_name()),
        };
        match owner {
            Value::List(list) => Ok(list.get(position(&index)?).is_some()),
            Value::Periodic(list) => Ok(list.get(position(&index)?).is_some()),
            other => bail!("{} has no entries", other.type_name()),
        }
    }

    #[inline(never)]
    pub(super) fn set_entry(
        &self,
        frame: &CallFrame,
        list: &OwnerPath,
        index: Register,
        value: Value,
    ) -> Result<()> {
        let (list, index) = (self.any_owner(frame, list)?, frame.fetch(index)?);
        changeable_list(&list)?.set(position(&index)?, value, self.budget())
    }

    #[inline(never)]
    pub(super) fn set_component(
        &self,
        frame: &CallFrame,
        record: &OwnerPath,
        name: &Rc<str>,
        value: Value,
    ) -> Result<()> {
        changeable_record(&self.any_owner(frame, record)?)?.set(name.clone(), value);
        Ok(())
    }

    pub(super) fn set_selection(
        &self,
        list: &Value,
        positions: &Value,
        values: &Value,
    ) -> Result<()> {
        let list = changeable_list(list)?;
        let (Value::List(positions), Value::List(values)) = (positions, values) else {
            bail!("`list{{positions}} := values` needs a list of positions and a list of values");
        };
        if positions.len() != values.len() {
            bail!(
                "there are {} positions but {} values",
                positions.len(),
                values.len()
            );
        }
        // Either may be the list itself, so all is read first.
        let mut changes = SmallVec::<[_; 8]>::new();
        self.budget().reserve::<(usize, Value)>(values.len())?;
        let (positions, values) = (
            positions.values(self.budget())?,
            values.values(self.budget())?,
        );
        for (place, value) in positions.iter().zip(values.iter()) {
            changes.push((position(place)?, value.share()));
        }
        drop((positions, values));
        for (index, value) in changes {
            self.budget().tick(1)?;
            list.set(index, value, self.budget())?;
        }
        Ok(())
    }

    /// The next entry of a loop, unless it is at its end. As in GAP, it also visits what its body adds.
    #[inline(never)]
    pub(super) fn next_bound_entry(
        &self,
        frame: &CallFrame,
        round: &Round,
    ) -> Result<Option<Value>> {
        let collection = frame.slots()[round.state as usize].get();
        let counter = &frame.slots()[round.state as usize + 1];
        for index in counter.small().unwrap_or_default() as usize.. {
            let entry = match &collection {
                Value::List(list) if index < list.len() => list.get(index),
                Value::Periodic(list) if list.get(index).is_some() => list.get(index).cloned(),
                _ => break,
            };
            if let Some(entry) = entry {
                counter.set(Value::Int(index as i64 + 1));
                return Ok(Some(entry));
            }
            self.budget().tick(1)?;
        }
        Ok(None)
    }
}
