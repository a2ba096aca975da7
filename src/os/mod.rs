//! What frex asks of the operating system: safe writes, signals and threads.
//!
//! Import order: sync, guard, background, signals, disk.

pub mod background;
pub mod disk;
pub mod guard;
pub mod signals;
pub mod sync;
