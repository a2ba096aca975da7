//! A workspace on disk.
//!
//! [`mod@format`] streams the interpreter's values to JSON and back, with no copy between, so all
//! saving and loading happens on the interpreter's thread. [`Files`] decides when a file may be
//! replaced, the [`Store`] keeps the explorer's work safe between saves, and a [`Batch`] is the
//! session of `frex run`.
//!
//! Import order: error, origin, printed, frozen, log, document, format, entry, running, files, slot,
//! autosaver, shelf, store, batch.

mod autosaver;
mod batch;
mod document;
mod entry;
mod error;
mod files;
mod format;
mod frozen;
mod log;
mod origin;
mod printed;
mod running;
mod shelf;
mod slot;
mod store;
#[cfg(test)]
mod tests;

pub use batch::Batch;
pub use document::{Document, SavedView};
pub use error::Error;
pub use files::{Files, Overwrite};
pub use log::{Entry, Log, Outcome, Pick};
pub use printed::Printed;
pub use running::Live;
pub use shelf::{Opened, Shelf};
pub use slot::Autosaved;
pub use store::{Occasion, Store};
