//! Copies of lists, records and dictionaries, and making them read-only.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::lang::value::{Items, List, Record};
use crate::lang::{Interpreter, Result, Value};

/// The list in which a list or a dictionary has what can change.
fn changing_list(value: &Value) -> Option<&Rc<List>> {
    value
        .as_list()
        .or(value.as_dictionary().map(|it| it.values))
}

impl Value {
    /// Whether it is a list with no container in it.
    pub fn is_flat_list(&self) -> bool {
        self.as_list().is_some_and(|list| match &*list.items() {
            Items::Plain { values, .. } => !values.iter().any(Self::is_container),
            _ => true,
        })
    }
}

/// Leaves what it holds alone.
fn freeze(value: &Value) {
    match value.as_dictionary() {
        Some(dictionary) => Value::List(dictionary.values.clone()).freeze(),
        None => value.freeze(),
    }
}

impl Interpreter {
    pub fn shallow_copy(&self, value: &Value) -> Result<Value> {
        let copy = |list: &List| list.shallow_copy(self.budget());
        Ok(match (value, value.as_dictionary()) {
            (Value::List(list), _) => return copy(list),
            (Value::Record(record), _) => {
                self.budget().tick(record.components().len())?;
                Record::of(record.components().clone()).into()
            }
            (_, Some(parts)) => Value::dictionary(copy(parts.keys)?, copy(parts.values)?),
            (other, _) => other.clone(),
        })
    }

    /// A writable copy at all depths.
    pub fn structural_copy(&mut self, value: &Value) -> Result<Value> {
        Copier::default().copy_outermost(self, value)
    }

    /// A read-only copy at all depths. What is read-only already is not copied.
    pub fn immutable(&mut self, value: &Value) -> Result<Value> {
        let mut copier = Copier {
            freezes: true,
            ..Copier::default()
        };
        copier.copy_outermost(self, value)
    }

    /// Makes it read-only at all depths. If this is interrupted, nothing has changed.
    pub fn make_immutable(&self, value: &Value) -> Result<()> {
        let mut found = Vec::from_iter(value.is_mutable().then(|| value.clone()));
        let (mut seen, mut next) = (FxHashSet::default(), 0);
        while let Some(holder) = found.get(next).cloned() {
            let mut visit = |inner: &Value| {
                if inner.is_mutable() && (inner.holders() == 1 || seen.insert(inner.address())) {
                    found.push(inner.clone());
                }
                self.budget().tick(1)
            };
            if let Some(record) = holder.as_record() {
                record.components().values().try_for_each(&mut visit)?;
            } else if let Some(list) = changing_list(&holder)
                && let Items::Plain { values, .. } = &*list.items()
            {
                values.iter().try_for_each(&mut visit)?;
            }
            next += 1;
        }
        found.iter().for_each(freeze);
        Ok(())
    }
}

#[derive(Default)]
struct Copier {
    freezes: bool,
    /// By the address of the original, so that what was shared stays shared and cycles close.
    copies: FxHashMap<Option<usize>, Value>,
}

/// A value in a shallow copy is held by that, by the original, and by whoever has taken it out.
const HOLDERS_IN_A_COPY: usize = 3;

impl Copier {
    fn copy_outermost(&mut self, it: &mut Interpreter, value: &Value) -> Result<Value> {
        let known_holders = if value.is_flat_list() { usize::MAX } else { 0 };
        self.copy(it, value, known_holders)
    }

    /// A value with no more than the known holders cannot be met again.
    fn copy(&mut self, it: &mut Interpreter, value: &Value, known_holders: usize) -> Result<Value> {
        let can_be_copied = changing_list(value).is_some() || value.as_record().is_some();
        if !can_be_copied || self.freezes && !value.is_mutable() {
            return Ok(value.share());
        }
        let may_recur = value.holders() > known_holders;
        if may_recur && let Some(copy) = self.copies.get(&value.address()) {
            return Ok(copy.clone());
        }
        let is_flat = value.is_flat_list();
        // Such a list need not exist before its entries do.
        let is_simple = |list: &&Rc<List>| !may_recur && !is_flat && !list.was_ascending();
        let copy = if let Some(list) = value.as_list().filter(is_simple) {
            it.inside(|it| self.copy_entries(it, list))?
        } else {
            let copy = it.shallow_copy(value)?;
            if may_recur {
                self.copies.insert(value.address(), copy.clone());
            }
            if !is_flat {
                it.inside(|it| self.copy_inside(it, value, &copy))?;
            }
            copy
        };
        if self.freezes {
            freeze(&copy);
        } else if may_recur && !value.is_mutable() {
            // Such sharing was never the user's choice, and must not show once the copy can change.
            self.copies.remove(&value.address());
        }
        Ok(copy)
    }

    fn copy_entries(&mut self, it: &mut Interpreter, list: &List) -> Result<Value> {
        let mut copies = List::buffer(list.len(), it.budget())?;
        for entry in list.slots(it.budget())?.iter() {
            it.budget().tick(1)?;
            match entry.is_container() {
                true => self.copy(it, entry, 1)?.push_to(&mut copies),
                false => entry.share().push_to(&mut copies),
            }
        }
        Ok(Value::list(copies))
    }

    fn copy_inside(&mut self, it: &mut Interpreter, original: &Value, copy: &Value) -> Result<()> {
        if let (Some(original), Some(copy)) = (changing_list(original), changing_list(copy)) {
            for (index, entry) in original.entries().filter(|it| it.1.is_container()) {
                copy.set(
                    index,
                    self.copy(it, &entry, HOLDERS_IN_A_COPY)?,
                    it.budget(),
                )?;
            }
            if self.freezes && original.was_ascending() {
                it.is_set(copy)?;
            }
        } else if let Some(copy) = copy.as_record() {
            for (name, value) in copy.fields() {
                if value.is_container() {
                    copy.set(name, self.copy(it, &value, HOLDERS_IN_A_COPY)?);
                }
            }
        }
        Ok(())
    }
}
