//! The prompt, and the four panes behind [`Pane`](super::state::Pane).
//!
//! Import order: prompt, machine, workspace, viewer, log.

pub mod log;
pub mod machine;
pub mod prompt;
pub mod viewer;
pub mod workspace;
