//! Functions on machines.
//!
//! Import order: constructors, parts, derived.

pub mod constructors;
pub mod derived;
pub mod parts;
