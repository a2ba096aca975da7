//! Files on a shared machine: replacing one safely, with no help from locks.
//!
//! Home folders on clusters are on NFS, where a lock may hold on one node only, or not at all. So
//! whatever frex leaves on disk for a while bears the name of its [`Owner`], and others touch it only
//! if that process is certainly dead.
//!
//! Import order: paths, patient, owner, turn, leftovers, attributes, staged.

mod attributes;
mod leftovers;
mod owner;
mod paths;
mod patient;
mod staged;
#[cfg(test)]
mod tests;
mod turn;

pub use owner::{Life, Owner};
pub use paths::{cause, make_private_folder, open_ordinary, resolve, shown, state_folder};
pub use patient::{Paced, is_pipe, open_to_write, read_whole, write_all};
pub use staged::{Staged, own_spare};
pub use turn::Turn;
