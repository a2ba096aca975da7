//! FR's functions on machines, elements and groups, and AutomGrp's names for some of them.
//!
//! Import order: catalogue, read, actions, groups, questions, states, tables, constructors,
//! machines + products, families, germs.

pub mod actions;
pub mod catalogue;
pub mod constructors;
pub mod families;
pub mod germs;
pub mod groups;
pub mod machines;
pub mod products;
pub mod questions;
pub mod read;
pub mod states;
pub mod tables;

pub use groups::size;
