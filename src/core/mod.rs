//! The mathematics. Nothing here knows of terminals, files, JSON or language values.
//!
//! Import order: basics, words, automaton, perm, machine, rewrite, witness, order, engine, group,
//! named, questions, certificate, levels.

pub mod automaton;
mod basics;
mod certificate;
mod engine;
mod group;
mod levels;
pub mod machine;
mod named;
mod order;
pub mod perm;
pub mod questions;
mod rewrite;
#[cfg(test)]
mod tests;
mod witness;
mod words;

pub use automaton::Automaton;
pub use basics::budget::{Budget, Monitor};
pub use basics::counts::{counted, grouped};
pub(crate) use basics::error::invalid;
pub use basics::error::{Error, Result};
pub use basics::filling::{fill, filled};
use basics::graph::Components;
use basics::interner::Interner;
pub use basics::limits::{Limit, checked_level};
pub use basics::undecided::{Cause, Undecided};
pub use basics::{attendant, sort};
pub use certificate::Certificate;
pub use engine::{Engine, Order, construct, sections};
pub use group::verdicts::Lineage;
pub use group::{
    Ambient, Collection, Dimension, Filter, FullGroup, Group, Keeping, Kernel, Normal, RADIUS,
    Semigroup, relative_dimension,
};
pub use levels::distances::{APART, Adjacency};
pub use levels::matrix::{MATRIX_ROWS, action_above, markov_operator, vertex_number};
pub use levels::schreier::{SchreierGraph, vertex_at};
pub use levels::spectrum::SPECTRUM_VERTICES;
pub use machine::{Element, Kind, Machine, StateSet, Table};
pub use named::{catalogue, families};
pub use questions::{Claim, Proved, Query};
pub use words::ids::{Letter, StateId, Vertex};
pub use words::map::PointMap;
pub use words::ray::Ray;
pub use words::word::{Syllable, Word};
pub use words::{map, ray};
