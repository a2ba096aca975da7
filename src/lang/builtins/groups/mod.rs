//! Functions on groups of permutations, and those that they share with groups of FR elements.
//!
//! Import order: read, families, subgroups, series, actions, conjugacy, maps, tree, growth, graphs.

pub mod actions;
pub mod conjugacy;
pub mod families;
pub mod graphs;
pub mod growth;
pub mod maps;
mod read;
pub mod series;
pub mod subgroups;
pub mod tree;
