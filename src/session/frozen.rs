//! A value that any thread can hold: the text that a session has for it.

use std::sync::Arc;

use crate::core::{Machine, Semigroup, StateSet};

/// Stands in the text for the number of a part. JSON has this byte nowhere.
pub const GAP: u8 = 1;

/// What a file numbers for all its values together.
#[derive(Clone, Debug)]
pub enum Part {
    States(StateSet),
    Machine(Machine),
    Parent(Arc<Semigroup>),
}

#[derive(Clone, Debug)]
pub struct Frozen {
    pub(super) json: Box<[u8]>,
    /// One for each [`GAP`].
    pub(super) parts: Box<[Part]>,
}
