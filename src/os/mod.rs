//! What frex asks of the operating system: safe writes, signals and threads.
//!
//! Import order: sync, background, signals, disk.

pub mod background;
pub mod disk;
pub mod signals;
pub mod sync;
