//! Everything that has a name before the user binds one.
//!
//! To add a builtin, add a row to the table of its topic, then regenerate `docs/functions.md` with
//! `FREX_UPDATE_DOCS=1 cargo test reference`.
//!
//! Import order: combinatorics, fr, groups, automgrp, dictionaries, files, housekeeping, integers,
//! lists, maps, numbers, periodic, strings, traversal, types, sets, words, collections, system, workspace.

mod automgrp;
mod collections;
mod combinatorics;
mod dictionaries;
mod files;
mod fr;
mod groups;
mod housekeeping;
mod integers;
mod lists;
mod maps;
mod numbers;
mod periodic;
#[cfg(test)]
mod reference;
mod sets;
mod strings;
mod system;

mod traversal;
mod types;
mod words;
mod workspace;

use super::builtin::{Library, Topic};
use super::{Args, Builtin, Interpreter};
use crate::core::Budget;

/// In the order of the function reference.
pub static TOPICS: &[Topic] = &[
    Topic {
        title: "Machines",
        builtins: fr::machines::BUILTINS,
    },
    Topic {
        title: "Elements",
        builtins: fr::constructors::BUILTINS,
    },
    Topic {
        title: "Actions and portraits",
        builtins: fr::actions::BUILTINS,
    },
    Topic {
        title: "States",
        builtins: fr::states::BUILTINS,
    },
    Topic {
        title: "Groups, monoids and semigroups",
        builtins: fr::groups::BUILTINS,
    },
    Topic {
        title: "Order, contraction and reasons",
        builtins: fr::questions::BUILTINS,
    },
    Topic {
        title: "Named groups and machines",
        builtins: fr::catalogue::BUILTINS,
    },
    Topic {
        title: "Families of groups",
        builtins: fr::families::BUILTINS,
    },
    Topic {
        title: "Machines from machines, and rays",
        builtins: fr::products::BUILTINS,
    },
    Topic {
        title: "Germs",
        builtins: fr::germs::BUILTINS,
    },
    Topic {
        title: "Level quotients and permutation groups",
        builtins: groups::families::BUILTINS,
    },
    Topic {
        title: "Subgroups and cosets",
        builtins: groups::subgroups::BUILTINS,
    },
    Topic {
        title: "Series and properties of groups",
        builtins: groups::series::BUILTINS,
    },
    Topic {
        title: "Orbits and stabilisers",
        builtins: groups::actions::BUILTINS,
    },
    Topic {
        title: "Conjugacy",
        builtins: groups::conjugacy::BUILTINS,
    },
    Topic {
        title: "Homomorphisms",
        builtins: groups::maps::BUILTINS,
    },
    Topic {
        title: "Groups within their tree",
        builtins: groups::tree::BUILTINS,
    },
    Topic {
        title: "Growth",
        builtins: groups::growth::BUILTINS,
    },
    Topic {
        title: "Graphs and pictures",
        builtins: groups::graphs::BUILTINS,
    },
    Topic {
        title: "AutomGrp: constructors",
        builtins: automgrp::constructors::BUILTINS,
    },
    Topic {
        title: "AutomGrp: groups",
        builtins: automgrp::groups::BUILTINS,
    },
    Topic {
        title: "AutomGrp: elements",
        builtins: automgrp::elements::BUILTINS,
    },
    Topic {
        title: "AutomGrp: automata",
        builtins: automgrp::automata::BUILTINS,
    },
    Topic {
        title: "Editing machines",
        builtins: workspace::EDITING,
    },
    Topic {
        title: "Sessions and export",
        builtins: workspace::FILES,
    },
    Topic {
        title: "Collections",
        builtins: collections::BUILTINS,
    },
    Topic {
        title: "Products, inverses and words",
        builtins: words::BUILTINS,
    },
    Topic {
        title: "Permutations and transformations",
        builtins: maps::BUILTINS,
    },
    Topic {
        title: "Periodic lists",
        builtins: periodic::BUILTINS,
    },
    Topic {
        title: "Lists",
        builtins: lists::BUILTINS,
    },
    Topic {
        title: "Going through a list",
        builtins: traversal::BUILTINS,
    },
    Topic {
        title: "Sorting and sets",
        builtins: sets::BUILTINS,
    },
    Topic {
        title: "Tuples and selections",
        builtins: combinatorics::BUILTINS,
    },
    Topic {
        title: "Integers",
        builtins: integers::BUILTINS,
    },
    Topic {
        title: "Fractions and floats",
        builtins: numbers::BUILTINS,
    },
    Topic {
        title: "Strings and records",
        builtins: strings::BUILTINS,
    },
    Topic {
        title: "Type tests",
        builtins: types::BUILTINS,
    },
    Topic {
        title: "Scripts",
        builtins: system::BUILTINS,
    },
    Topic {
        title: "Dictionaries",
        builtins: dictionaries::BUILTINS,
    },
    Topic {
        title: "Files and streams",
        builtins: files::BUILTINS,
    },
    Topic {
        title: "Operators, names and housekeeping",
        builtins: housekeeping::BUILTINS,
    },
];

pub fn all() -> impl Iterator<Item = &'static Builtin> {
    Library(TOPICS).all()
}

/// The builtin with this name or alias.
pub fn find(name: &str) -> Option<&'static Builtin> {
    Library(TOPICS).find(name)
}

impl Interpreter {
    /// An empty workspace. What it prints is dropped until [`Interpreter::set_output`].
    pub fn new(budget: Budget) -> Self {
        Self::with_library(budget, Library(TOPICS))
    }
}
