//! Saving, opening and quitting, none of which drops work without the user's word.
//!
//! Import order: examples, saving, leaving, opening.

pub mod examples;
pub mod leaving;
pub mod opening;
mod saving;

pub use saving::{Filing, is_session};
