//! Groups and machines from the literature.
//!
//! Import order: catalogue, families.

pub mod catalogue;
pub mod families;
