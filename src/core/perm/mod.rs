//! Finite groups of permutations, which use the tree that they preserve.
//!
//! A group finds its `frame`, and is cut into `layers` by the levels of that tree. Questions that
//! need a search go by `flag` in a p-group, and by `backtrack` otherwise.
//!
//! Import order: dense, blocks, local, frame, shifts, echelon, links, layers, closure, chain,
//! vertices, backtrack, flag, group, series, search, classes, cosets, hom, words, named, monoid,
//! orbit, factors.

mod backtrack;
mod blocks;
mod chain;
mod classes;
mod closure;
mod cosets;
mod dense;
mod echelon;
mod factors;
mod flag;
mod frame;
mod group;
mod hom;
mod layers;
mod links;
mod local;
mod monoid;
mod named;
mod orbit;
mod search;
mod series;
mod shifts;
#[cfg(test)]
mod tests;
mod vertices;
mod words;

pub use group::{PermGroup, listable, log_of, spell_as_product, spell_factored};
pub use hom::PermHom;
pub use layers::Factorisation;
pub use monoid::MapMonoid;
pub use orbit::Orbit;
pub use words::Speller;
