//! The objects that some values refer to by number.
//!
//! A value may refer to an object that comes later in the file, and in a cycle one must. Its holder
//! gets a stand-in, and a patch that is applied when all objects are known.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::check::{Checked, position};
use super::version_2;
use crate::lang::Value;
use crate::lang::value::{List, Periodic, Record, Sort, Structure, Variable};

pub const NOT_CAPTURED: &str = "only a function can hold a \"variable\"";
pub const NOT_A_VARIABLE: &str = "a function captures only a \"variable\"";

#[derive(Clone, Copy)]
pub struct PromiseId(usize);

/// What a piece of JSON turned out to be.
#[derive(Clone)]
pub enum Loaded {
    Value(Value),
    Variable(Variable),
    Promised(PromiseId),
}

enum Promise {
    /// Counted from 1.
    Object(usize),
    /// This cannot change once it is made, so it waits for all its parts.
    Made(Recipe, Vec<Loaded>),
    Kept(Value),
}

/// How a value is made of its parts.
pub enum Recipe {
    /// With the length of the preperiod.
    Periodic(usize),
    Structure(Sort),
    /// A record with which version 2 may have meant a structure. The parts are its [`version_2::COMPONENTS`].
    Disguised(Value),
}

impl Recipe {
    fn make(&self, mut parts: Vec<Value>) -> Checked<Value> {
        match self {
            &Self::Periodic(preperiod) => {
                let preperiod = parts.drain(..preperiod).collect();
                let period = parts;
                Ok(Periodic { preperiod, period }.into())
            }
            &Self::Structure(sort) => Structure::assemble(sort, parts)
                .ok_or_else(|| "the parts do not make a structure of this sort".into()),
            Self::Disguised(record) => {
                Ok(version_2::structure(parts).unwrap_or_else(|| record.clone()))
            }
        }
    }
}

pub enum Patch {
    Entry(Rc<List>, usize),
    Component(Rc<Record>, Rc<str>),
    Captured(Variable),
}

#[derive(Default)]
pub struct ObjectScope {
    pub objects: Vec<Loaded>,
    promises: Vec<Promise>,
    pub patches: Vec<(Patch, PromiseId)>,
    /// The variables that were captured before their objects came.
    early_variables: FxHashMap<usize, Variable>,
}

impl ObjectScope {
    fn promise(&mut self, promise: Promise) -> Loaded {
        self.promises.push(promise);
        Loaded::Promised(PromiseId(self.promises.len() - 1))
    }

    pub fn object(&mut self, number: usize) -> Loaded {
        match self.objects.get(number.wrapping_sub(1)) {
            Some(known) => known.clone(),
            None => self.promise(Promise::Object(number)),
        }
    }

    /// The object with this number, where a variable is wanted.
    pub fn variable(&mut self, number: usize) -> Loaded {
        match self.objects.get(number.wrapping_sub(1)) {
            Some(known) => known.clone(),
            None => Loaded::Variable(self.early_variables.entry(number).or_default().clone()),
        }
    }

    /// The variable that the next object is.
    pub fn next_variable(&mut self) -> Variable {
        self.early_variables
            .remove(&(self.objects.len() + 1))
            .unwrap_or_default()
    }

    /// The value, or a stand-in that `patch` will replace.
    pub fn held(&mut self, loaded: Loaded, patch: impl FnOnce() -> Patch) -> Value {
        match loaded {
            Loaded::Value(value) => return value,
            Loaded::Promised(promise) => self.patches.push((patch(), promise)),
            Loaded::Variable(_) => {}
        }
        Value::Fail
    }

    pub fn made(&mut self, recipe: Recipe, parts: Vec<Loaded>) -> Checked<Loaded> {
        if parts.iter().any(|part| !matches!(part, Loaded::Value(_))) {
            return Ok(self.promise(Promise::Made(recipe, parts)));
        }
        // This reuses the memory of the parts, which may be millions.
        let parts = parts.into_iter().map(|part| self.value(&part)).collect();
        recipe.make(parts).map(Loaded::Value)
    }

    fn known(&self, loaded: &Loaded) -> Option<Value> {
        match loaded {
            Loaded::Value(value) => Some(value.clone()),
            Loaded::Promised(id) => match &self.promises[id.0] {
                Promise::Kept(value) => Some(value.clone()),
                _ => None,
            },
            Loaded::Variable(_) => None,
        }
    }

    pub fn all_known(&self, parts: &[Loaded]) -> Option<Vec<Value>> {
        parts.iter().map(|part| self.known(part)).collect()
    }

    /// Keeps all promises and applies all patches. Then [`ObjectScope::value`] knows everything.
    pub fn finish(&mut self) -> Checked<()> {
        if let Some(&number) = self.early_variables.keys().min() {
            position("object", number, self.objects.len())?;
            return Err(format!("object {number}: {NOT_A_VARIABLE}"));
        }
        let mut is_begun = vec![false; self.promises.len()];
        for first in 0..self.promises.len() {
            let mut waiting = vec![first];
            while let Some(&id) = waiting.last() {
                let needed = self.keep(id)?;
                if needed.is_empty() {
                    waiting.pop();
                } else if std::mem::replace(&mut is_begun[id], true) {
                    return Err(self.describe_cycle(&waiting));
                }
                waiting.extend(needed);
            }
        }
        for (patch, promise) in std::mem::take(&mut self.patches) {
            let mut value = self.value(&Loaded::Promised(promise));
            match patch {
                Patch::Entry(list, index) => list.swap_entry(index, &mut value),
                Patch::Component(record, name) => record.set(name, value),
                Patch::Captured(variable) => variable.set(value),
            }
        }
        Ok(())
    }

    /// Keeps a promise, or else gives those that must be kept first.
    fn keep(&mut self, id: usize) -> Checked<Vec<usize>> {
        let (needed, value) = match &self.promises[id] {
            Promise::Kept(_) => return Ok(Vec::new()),
            &Promise::Object(number) => {
                let object = &self.objects[position("object", number, self.objects.len())?];
                if matches!(object, Loaded::Variable(_)) {
                    return Err(format!("object {number}: {NOT_CAPTURED}"));
                }
                (std::slice::from_ref(object), self.known(object))
            }
            Promise::Made(recipe, parts) => {
                let made = self.all_known(parts).map(|parts| recipe.make(parts));
                (&parts[..], made.transpose()?)
            }
        };
        let Some(value) = value else {
            let promise = |loaded: &Loaded| {
                if let Loaded::Promised(id) = loaded {
                    Some(id.0)
                } else {
                    None
                }
            };
            return Ok(needed
                .iter()
                .filter(|loaded| self.known(loaded).is_none())
                .filter_map(promise)
                .collect());
        };
        self.promises[id] = Promise::Kept(value);
        Ok(Vec::new())
    }

    fn describe_cycle(&self, waiting: &[usize]) -> String {
        let number = |&id: &usize| {
            if let Promise::Object(number) = self.promises[id] {
                Some(number)
            } else {
                None
            }
        };
        let number = waiting.iter().rev().find_map(number).unwrap_or_default();
        format!("object {number}: a periodic list or a structure cannot be its own part")
    }

    pub fn value(&self, loaded: &Loaded) -> Value {
        self.known(loaded).unwrap_or_default()
    }
}
