//! The workspace as the panes read it, free of the interpreter's thread. It is kept up to date by
//! amendments, and nothing that is done for each key or statement walks all of it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::machine::MachineId;
use crate::core::{Element, Machine, Semigroup};
use crate::lang::{Rank, Value};
use crate::os::sync::lock;

pub struct Binding {
    pub name: String,
    pub rank: Rank,
    pub item: Item,
    /// The value in a few words.
    pub summary: String,
}

#[derive(Clone)]
pub enum Item {
    Machine(Machine),
    Element(Element),
    Group(Arc<Semigroup>),
    /// A Schreier graph, by its group and level.
    Graph(Arc<Semigroup>, usize),
    Other,
}

impl Item {
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Machine(machine) => Self::Machine(machine.clone()),
            Value::Element(element) => Self::Element(Element::clone(element)),
            Value::Semigroup(group) => Self::Group(Arc::new(Semigroup::clone(group))),
            _ => match value.as_shape() {
                Some(crate::lang::value::Shape::Graph(group, level)) => {
                    Self::Graph(Arc::new(Semigroup::clone(group)), *level)
                }
                _ => Self::Other,
            },
        }
    }

    /// The machine that the machine pane shows for it.
    pub fn machine(&self) -> Option<&Machine> {
        match self {
            Self::Machine(machine) => Some(machine),
            Self::Element(element) => Some(element.machine()),
            Self::Group(group) | Self::Graph(group, _) => {
                group.generators.first().map(Element::machine)
            }
            Self::Other => None,
        }
    }

    /// Whether facts about the one hold of the other.
    pub fn is_identical(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Machine(one), Self::Machine(two)) => one.id() == two.id(),
            (Self::Element(one), Self::Element(two)) => one.is_identical(two),
            _ => false,
        }
    }

    /// A machine goes by the name of a variable that holds it, or else by a group's, or else by an element's.
    fn distance_to_machine(&self) -> u8 {
        match self {
            Self::Machine(_) => 0,
            Self::Group(_) => 1,
            Self::Graph(..) => 3,
            _ => 2,
        }
    }
}

/// What a statement did to the workspace. An entry that is in both lists has changed.
#[derive(Default)]
pub struct Amendment {
    pub removed: Vec<Rank>,
    pub added: Vec<Binding>,
}

/// The entries that have a machine. The search for equal ones reads them as they are at the moment.
pub type Peers = Arc<Mutex<BTreeMap<Rank, Arc<Binding>>>>;

#[derive(Default)]
pub struct Listing {
    /// By rank.
    entries: Vec<Arc<Binding>>,
    by_name: FxHashMap<String, Arc<Binding>>,
    holders: FxHashMap<MachineId, BTreeSet<(u8, Rank)>>,
    peers: Peers,
    version: u64,
}

impl Listing {
    pub fn entries(&self) -> &[Arc<Binding>] {
        &self.entries
    }

    /// Grows with each amendment.
    pub fn version(&self) -> u64 {
        self.version
    }

    pub fn peers(&self) -> Peers {
        self.peers.clone()
    }

    pub fn find(&self, name: &str) -> Option<&Arc<Binding>> {
        self.by_name.get(name)
    }

    pub fn position(&self, rank: Rank) -> Option<usize> {
        self.entries
            .binary_search_by_key(&rank, |binding| binding.rank)
            .ok()
    }

    pub fn first_with_machine(&self) -> Option<Arc<Binding>> {
        lock(&self.peers).values().next().cloned()
    }

    pub fn has_several_machines(&self) -> bool {
        self.holders.len() > 1
    }

    fn holders_of(&self, machine: &Machine) -> impl Iterator<Item = &Arc<Binding>> {
        let holders = self.holders.get(&machine.id()).into_iter().flatten();
        holders.filter_map(|&(_, rank)| Some(&self.entries[self.position(rank)?]))
    }

    /// The entry that this machine goes by.
    pub fn holder_of(&self, machine: &Machine) -> Option<&Arc<Binding>> {
        self.holders_of(machine).next()
    }

    /// The name of the first entry that holds this very item.
    pub fn name_of(&self, item: &Item) -> Option<&str> {
        let candidates = self.holders_of(item.machine()?);
        let mut near_enough = candidates
            .take_while(|binding| binding.item.distance_to_machine() <= item.distance_to_machine());
        near_enough
            .find(|binding| binding.item.is_identical(item))
            .map(|binding| binding.name.as_str())
    }

    /// Takes the place of another listing.
    pub fn succeed(&mut self, old: &Self) {
        self.version = old.version + 1;
    }

    pub fn amend(&mut self, Amendment { removed, added }: Amendment) {
        /// Past this many, one pass over all entries is quicker than a move for each.
        const FEW: usize = 16;
        self.version += 1;
        let is_small = removed.len() + added.len() <= FEW;
        for position in removed
            .iter()
            .filter_map(|&rank| self.position(rank))
            .collect::<Vec<_>>()
        {
            self.forget(&self.entries[position].clone());
        }
        let mut gone: FxHashSet<Rank> = removed.into_iter().collect();
        let mut new = Vec::new();
        for binding in added.into_iter().map(Arc::new) {
            self.learn(&binding);
            gone.remove(&binding.rank);
            match self.position(binding.rank) {
                Some(position) => self.entries[position] = binding,
                None => new.push(binding),
            }
        }
        if !is_small {
            self.entries.retain(|binding| !gone.contains(&binding.rank));
            self.entries.extend(new);
            return self.entries.sort_by_key(|binding| binding.rank);
        }
        for rank in gone {
            self.position(rank)
                .map(|position| self.entries.remove(position));
        }
        for binding in new {
            let position = self
                .entries
                .partition_point(|other| other.rank < binding.rank);
            self.entries.insert(position, binding);
        }
    }

    fn learn(&mut self, binding: &Arc<Binding>) {
        self.by_name.insert(binding.name.clone(), binding.clone());
        if let Some(machine) = binding.item.machine() {
            self.holders
                .entry(machine.id())
                .or_default()
                .insert((binding.item.distance_to_machine(), binding.rank));
            lock(&self.peers).insert(binding.rank, binding.clone());
        }
    }

    fn forget(&mut self, binding: &Binding) {
        self.by_name.remove(&binding.name);
        let Some(machine) = binding.item.machine() else {
            return;
        };
        let holders = self.holders.entry(machine.id()).or_default();
        holders.remove(&(binding.item.distance_to_machine(), binding.rank));
        if holders.is_empty() {
            self.holders.remove(&machine.id());
        }
        lock(&self.peers).remove(&binding.rank);
    }
}

/// `stem`, or else `stem2`, `stem3` and so on: the first that is not taken.
pub fn fresh_name(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{stem}{number}"));
    std::iter::once(stem.to_owned())
        .chain(numbered)
        .find(|name| !is_taken(name))
        .unwrap_or_default()
}
