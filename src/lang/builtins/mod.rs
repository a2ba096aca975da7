//! Everything that has a name before the user binds one.
//!
//! To add a builtin, add a row to the table of its topic, then regenerate `docs/functions.md` with
//! `FREX_UPDATE_DOCS=1 cargo test reference`.
//!
//! Import order: combinatorics, dictionaries, files, integers, lists, numbers, periodic, traversal,
//! strings, types, sets, blists, words, read, tables, machines, elements, groups, maps, packages, system, chance, housekeeping,
//! surveys, workspace.

mod blists;
mod chance;
mod combinatorics;
mod dictionaries;
mod elements;
mod files;
mod groups;
mod housekeeping;
mod integers;
mod lists;
mod machines;
mod maps;
mod numbers;
mod packages;
mod periodic;
mod read;
#[cfg(test)]
mod reference;
mod sets;
mod strings;
mod surveys;
mod system;
mod tables;
mod traversal;
mod types;
mod words;
mod workspace;

use super::builtin::{Library, Topic};
use super::{Args, Builtin, Interpreter};
use crate::core::Budget;

/// In the order of the function reference.
pub static TOPICS: &[Topic] = &[
    Topic::new("Making machines", machines::constructors::BUILTINS),
    Topic::new(
        "Parts and properties of machines",
        machines::parts::BUILTINS,
    ),
    Topic::new("Machines from machines", machines::derived::BUILTINS),
    Topic::new("Families of machines", machines::enumeration::BUILTINS),
    Topic::new("Making elements", elements::constructors::BUILTINS),
    Topic::new("Actions and portraits", elements::actions::BUILTINS),
    Topic::new("Vertices and rays", elements::vertices::BUILTINS),
    Topic::new("States", elements::states::BUILTINS),
    Topic::new(
        "Order, activity and reasons",
        elements::properties::BUILTINS,
    ),
    Topic::new(
        "Making groups, monoids and semigroups",
        groups::constructors::BUILTINS,
    ),
    Topic::new("Named groups and machines", groups::catalogue::BUILTINS),
    Topic::new("Families of groups", groups::families::BUILTINS),
    Topic::new(
        "Generators, sizes and subsets",
        groups::collections::BUILTINS,
    ),
    Topic::new("Contraction and the nucleus", groups::nucleus::BUILTINS),
    Topic::new(
        "Level quotients and permutation groups",
        groups::finite::BUILTINS,
    ),
    Topic::new("Products of groups", groups::products::BUILTINS),
    Topic::new("Subgroups and cosets", groups::subgroups::BUILTINS),
    Topic::new("Series and properties of groups", groups::series::BUILTINS),
    Topic::new("Orbits and stabilisers", groups::actions::BUILTINS),
    Topic::new("Conjugacy", groups::conjugacy::BUILTINS),
    Topic::new("Homomorphisms", groups::maps::BUILTINS),
    Topic::new("Images and kernels", groups::images::BUILTINS),
    Topic::new("Groups and their recursions", groups::recursions::BUILTINS),
    Topic::new("Groups within their tree", groups::tree::BUILTINS),
    Topic::new(
        "Abelianisation, torsion and branching",
        groups::structure::BUILTINS,
    ),
    Topic::new("Searches by word length", groups::searches::BUILTINS),
    Topic::new("Growth", groups::growth::BUILTINS),
    Topic::new("Graphs and pictures", groups::graphs::BUILTINS),
    Topic::new("Surveys", surveys::BUILTINS),
    Topic::new("Editing machines", workspace::EDITING),
    Topic::new("Sessions and export", workspace::FILES),
    Topic::new("Products, inverses and words", words::BUILTINS),
    Topic::new("Permutations and transformations", maps::BUILTINS),
    Topic::new("Periodic lists", periodic::BUILTINS),
    Topic::new("Lists", lists::BUILTINS),
    Topic::new("Going through a list", traversal::BUILTINS),
    Topic::new("Sorting and sets", sets::BUILTINS),
    Topic::new("Lists of booleans", blists::BUILTINS),
    Topic::new("Tuples and selections", combinatorics::BUILTINS),
    Topic::new("Integers", integers::BUILTINS),
    Topic::new("Fractions and floats", numbers::BUILTINS),
    Topic::new("Strings and records", strings::BUILTINS),
    Topic::new("Type tests", types::BUILTINS),
    Topic::new("Scripts", system::BUILTINS),
    Topic::new("Chance", chance::BUILTINS),
    Topic::new("Packages", packages::BUILTINS),
    Topic::new("Dictionaries", dictionaries::BUILTINS),
    Topic::new("Files and streams", files::BUILTINS),
    Topic::new("Operators, names and housekeeping", housekeeping::BUILTINS),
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
