//! The graph of an action on one level of the tree, and what is measured on it.
//!
//! Import order: schreier, matrix, distances, spectrum.

pub(super) mod distances;
pub(super) mod matrix;
pub(super) mod schreier;
pub(super) mod spectrum;
