//! How a run ends.

use std::io::Write;

pub const SUCCESS: u8 = 0;
pub const ERROR: u8 = 1;
pub const USAGE: u8 = 2;
pub const UNDECIDED: u8 = 3;

/// Reports a fault that has no place in a script. With standard error closed there is nobody to tell.
pub fn complain(message: impl std::fmt::Display) {
    _ = std::io::stderr().write_all(complaint(message).as_bytes());
}

pub fn complaint(message: impl std::fmt::Display) -> String {
    crate::notation::printable(&format!("error: {message}\n"))
}
