//! A workspace outside the interpreter: as an immutable [`Document`], and on disk.
//!
//! The interpreter's values are mutable and stay on its thread. A [`Snapshot`] is a frozen copy of
//! them that the undo history and the autosave thread share. [`mod@format`] turns a document
//! into JSON and back, [`Files`] decides when a file may be replaced, the [`Store`] keeps the
//! explorer's work safe between saves, and a [`Batch`] is the session of `frex run`.

mod autosave;
mod batch;
mod document;
mod entry;
mod error;
mod files;
mod format;
mod graph;
mod slot;
mod snapshot;
mod store;
#[cfg(test)]
mod tests;
mod thaw;

pub use batch::Batch;
pub use document::{Document, Entry, Log, Outcome, View};
pub use entry::Printed;
pub use error::Error;
pub use files::{Files, Overwrite};
pub use slot::Autosaved;
pub use snapshot::{Frozen, Snapshot};
pub use store::{Opened, Store, state_folder};

/// A thread that panicked while it held one of our locks left nothing half done.
fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
