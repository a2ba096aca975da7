//! Global variables. The parser turns each name into a slot, so a look-up is an index.
//!
//! A builtin lies behind the slot of its name and shows through while the user has not bound it.
//! So a builtin added in a later release never breaks a script that uses its name.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::builtin::Library;
use super::{Builtin, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GlobalId(u32);

pub struct Global {
    pub name: Rc<str>,
    /// What the name means now: the user's value, or else the builtin's.
    pub value: Value,
    /// When the user bound it, unless it is unbound.
    bound_at: Option<u64>,
    pub builtin: Option<&'static Builtin>,
}

/// The user's variables with their values, in the order of first binding.
pub type Bindings = Vec<(Rc<str>, Value)>;

/// The names that hold recent results. They are not among the user's bindings.
pub const LAST: [&str; 3] = ["last", "last2", "last3"];

#[derive(Default)]
pub struct Globals {
    slots: Vec<Global>,
    ids: FxHashMap<Rc<str>, GlobalId>,
    clock: u64,
    library: Library,
}

impl Global {
    fn reset(&mut self) {
        self.bound_at = None;
        self.value = match self.builtin {
            Some(builtin) if builtin.is_function() => Value::Builtin(builtin),
            _ => Value::Nothing,
        };
    }
}

impl Globals {
    pub fn new(library: Library) -> Self {
        Self { library, ..Self::default() }
    }
    pub fn intern(&mut self, name: &str) -> GlobalId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let id = GlobalId(self.slots.len() as u32);
        let mut global =
            Global { name: name.into(), value: Value::Nothing, bound_at: None, builtin: self.library.find(name) };
        global.reset();
        self.ids.insert(global.name.clone(), id);
        self.slots.push(global);
        id
    }

    #[inline]
    pub fn slot(&self, id: GlobalId) -> &Global {
        &self.slots[id.0 as usize]
    }

    #[inline]
    pub fn set(&mut self, id: GlobalId, value: Value) {
        let global = &mut self.slots[id.0 as usize];
        if global.bound_at.is_none() {
            self.clock += 1;
            global.bound_at = Some(self.clock);
        }
        std::mem::replace(&mut global.value, value).discard();
    }

    pub fn name(&self, id: GlobalId) -> Rc<str> {
        self.slot(id).name.clone()
    }

    pub fn unbind(&mut self, id: GlobalId) {
        self.slots[id.0 as usize].reset();
    }

    /// The value that the user gave the name.
    pub fn get(&self, name: &str) -> Option<&Value> {
        let global = self.slot(*self.ids.get(name)?);
        global.bound_at.map(|_| &global.value)
    }

    pub fn bindings(&self) -> Bindings {
        let mut bound: Vec<&Global> =
            self.slots.iter().filter(|global| global.bound_at.is_some() && !LAST.contains(&&*global.name)).collect();
        bound.sort_by_key(|global| global.bound_at);
        bound.into_iter().map(|global| (global.name.clone(), global.value.clone())).collect()
    }

    pub fn restore(&mut self, bindings: Bindings) {
        self.slots.iter_mut().filter(|global| !LAST.contains(&&*global.name)).for_each(Global::reset);
        for (name, value) in bindings {
            let id = self.intern(&name);
            self.set(id, value);
        }
    }
}
