//! Functions on FR elements.
//!
//! Import order: constructors, actions, vertices, states, properties.

pub mod actions;
pub mod constructors;
pub mod properties;
pub mod states;
pub mod vertices;
