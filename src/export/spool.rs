//! Text on its way to a file, so that an export needs no memory in proportion to its size.

use std::fmt;
use std::io::{self, BufWriter, Write};

/// A write never fails. The first fault is kept for [`Spool::finish`].
pub struct Spool<'a> {
    file: BufWriter<&'a mut dyn Write>,
    fault: Option<io::Error>,
}

impl<'a> Spool<'a> {
    pub fn new(file: &'a mut dyn Write) -> Self {
        Self {
            file: BufWriter::with_capacity(1 << 16, file),
            fault: None,
        }
    }

    pub fn push_str(&mut self, text: &str) {
        if self.fault.is_none() {
            self.fault = self.file.write_all(text.as_bytes()).err();
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.fault.take().map_or_else(|| self.file.flush(), Err)
    }
}

impl fmt::Write for Spool<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
