//! Where printed text goes.

use std::io;

use super::{Error, Interpreter, Result};

/// Takes what `Print`, `View` and `Display` write. The interpreter's owner supplies it.
pub trait Output {
    fn write(&mut self, text: &[u8]) -> io::Result<()>;
}

impl<F: FnMut(&[u8]) -> io::Result<()>> Output for F {
    fn write(&mut self, text: &[u8]) -> io::Result<()> {
        self(text)
    }
}

impl Interpreter {
    /// Prints text as it is.
    pub fn write(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        if let Some(file) = &mut self.log_file {
            std::io::Write::write_all(file, text.as_ref())
                .map_err(|why| Error::new(format!("cannot write the log: {why}")))?;
        }
        self.output
            .write(text.as_ref())
            .map_err(|error| Error::of_output(&error))
    }
}
