//! Where printed text goes.

use std::io;

use super::{Error, Interpreter, Result};
use crate::core::{self, Budget};
use crate::os::disk;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Channel {
    /// What `Print`, `View` and `Display` write.
    Out,
    /// Warnings, and what goes to `"*errout*"`.
    Errors,
}

/// The interpreter's owner supplies it. It waits for a reader no longer than the budget lasts.
pub trait Output {
    fn write(&mut self, channel: Channel, text: &[u8], budget: &Budget) -> Result<()>;
}

/// A function takes both channels, and never waits.
impl<F: FnMut(&[u8]) -> io::Result<()>> Output for F {
    fn write(&mut self, _: Channel, text: &[u8], _: &Budget) -> Result<()> {
        self(text).map_err(|error| Error::of_output(&error))
    }
}

impl Error {
    /// A fault of a file, as in "cannot read a.g: ...". A budget that ran out meanwhile stays that.
    pub fn of_file(verb: &str, name: &str, error: io::Error) -> Self {
        let cause = match error.downcast() {
            Ok(stop @ core::Error::Undecided(_)) => return stop.into(),
            Ok(refusal) => refusal.to_string(),
            Err(error) => disk::cause(&error),
        };
        Self::new(format!("cannot {verb} {name}: {cause}"))
    }
}

impl Interpreter {
    /// Prints text as it is.
    pub fn write(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        let (text, budget) = (text.as_ref(), self.engine.budget());
        if let Some(file) = &self.log_file {
            disk::write_all(file, text, budget)
                .map_err(|error| Error::of_file("write", "the log", error))?;
        }
        self.output.write(Channel::Out, text, budget)
    }

    /// Writes to standard error, or in the explorer to the log.
    pub fn write_aside(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        self.output
            .write(Channel::Errors, text.as_ref(), self.engine.budget())
    }
}
