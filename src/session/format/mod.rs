//! The session format, which `docs/sessions.md` describes.
//!
//! Both ways it is streamed, so that a workspace that fills its budget can be saved and loaded.
//! Reading checks every number and word against what it refers to, so that the rest of frex can trust
//! a loaded value as it trusts a computed one. Writing numbers things in the order in which it meets
//! them, so a file depends only on what it holds.
//!
//! Import order: schema, seal, census, out, write_values, write, salvage, check, wording, tables, version_2,
//! scope, reader, read_values, read_machines, version_1, read_log, mend, read.

mod census;
mod check;
mod mend;
mod out;
mod read;
mod read_log;
mod read_machines;
mod read_values;
mod reader;
mod salvage;
mod schema;
mod scope;
mod seal;
mod tables;
mod version_1;
mod version_2;
mod wording;
mod write;
mod write_values;

pub use read::{Fault, check, read, read_origin};
pub use salvage::salvaging;
pub use write::{freeze, write};
