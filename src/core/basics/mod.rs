//! What every search needs: a budget, its errors and limits, and a few general algorithms.
//!
//! Import order: attendant, counts, filling, interner, sort, undecided, error, budget, graph, limits.

pub mod attendant;
pub(super) mod budget;
pub(super) mod counts;
pub(super) mod error;
pub(super) mod filling;
pub(super) mod graph;
pub(super) mod interner;
pub(super) mod limits;
pub mod sort;
pub(super) mod undecided;
