//! Small parts that panes and dialogs are made of.
//!
//! Import order: scroll, field, paths, vertex.

pub mod field;
pub mod paths;
pub mod scroll;
pub mod vertex;
