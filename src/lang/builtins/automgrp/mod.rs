//! AutomGrp's functions, where they are more than another name for one of FR's.
//!
//! Import order: automata, constructors, elements, groups.

pub mod automata;
pub mod constructors;
pub mod elements;
pub mod groups;
