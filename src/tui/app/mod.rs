//! The explorer as a whole: its parts, how input reaches them, and when it draws.
//!
//! Import order: help, keymap, explorer, input, draw, typeahead, editor, event_loop.

mod draw;
mod editor;
pub mod event_loop;
mod explorer;
mod help;
mod input;
pub mod keymap;
mod typeahead;

pub use explorer::Explorer;
