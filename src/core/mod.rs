//! The mathematics. Nothing here knows of terminals, files, JSON or language values.
//!
//! Import order: attendant, counts, ids, interner, ray, sort, undecided, error, budget, graph,
//! limits, map, automaton, word, perm, element + machine, rewrite, witness, order, engine, construct,
//! group, catalogue, families, certificate, schreier, distances, spectrum, sections.

pub mod attendant;
pub mod automaton;
pub mod budget;
pub mod catalogue;
mod certificate;
pub mod construct;
mod counts;
mod distances;
mod element;
mod engine;
mod error;
pub mod families;
mod graph;
mod group;
mod ids;
mod interner;
mod limits;
pub mod machine;
pub mod map;
mod order;
pub mod perm;
pub mod ray;
mod rewrite;
mod schreier;
pub mod sections;
pub mod sort;
mod spectrum;
#[cfg(test)]
mod tests;
mod undecided;
mod witness;
mod word;

pub use automaton::Automaton;
pub use budget::{Budget, Monitor};
pub use certificate::{Certificate, Claim};
pub use counts::{counted, grouped};
pub use distances::{APART, Adjacency};
pub use element::Element;
pub use engine::{Engine, Order};
pub(crate) use error::invalid;
pub use error::{Error, Result};
use graph::Components;
pub use group::{
    Ambient, Dimension, Filter, FullGroup, Group, Keeping, RADIUS, relative_dimension,
};
pub use ids::{Letter, StateId, Vertex};
use interner::Interner;
pub use limits::{Limit, checked_level};
pub use machine::{Kind, Machine, StateSet, Table};
pub use map::PointMap;
pub use ray::Ray;
pub use schreier::{SchreierGraph, vertex_at};
pub use spectrum::SPECTRUM_VERTICES;
pub use undecided::Undecided;
pub use word::{Syllable, Word};
