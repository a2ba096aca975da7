//! Reads and writes that a budget can stop. A spent budget is an error that holds the core's own.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};
use std::path::Path;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec};

use super::paths::open_ordinary;
use crate::core::{Budget, Limit};

/// The budget is looked at after so many bytes, and this often during a wait.
const PIECE: usize = 1 << 20;
const GLANCE: Duration = Duration::from_millis(10);

/// A file that looks at the budget before each piece.
pub struct Paced<'a, F>(pub F, pub &'a Budget);

fn heed(budget: &Budget) -> io::Result<()> {
    budget.check().map_err(io::Error::other)
}

impl<F: Read> Read for Paced<'_, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        heed(self.1)?;
        let most = buffer.len().min(PIECE);
        self.0.read(&mut buffer[..most])
    }
}

impl<F: Seek> Seek for Paced<'_, F> {
    fn seek(&mut self, place: io::SeekFrom) -> io::Result<u64> {
        self.0.seek(place)
    }
}

/// All that an ordinary file holds, if that is within the limit.
pub fn read_whole(path: &Path, limit: Limit, budget: &Budget) -> io::Result<Vec<u8>> {
    let within = |size: usize| limit.check(size).map_err(io::Error::other);
    let file = open_ordinary(path)?;
    let size = within(file.metadata()?.len().try_into().unwrap_or(usize::MAX))?;
    budget.reserve::<u8>(size).map_err(io::Error::other)?;
    let mut bytes = Vec::with_capacity(size);
    Paced(file.take(limit.most + 1), budget).read_to_end(&mut bytes)?;
    within(bytes.len())?;
    Ok(bytes)
}

pub fn is_pipe(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|facts| facts.file_type().is_fifo())
}

/// Opens a file, a device or a pipe for [`write_all`]. For a pipe it waits until there is a reader.
pub fn open_to_write(path: &Path, append: bool, budget: &Budget) -> io::Result<File> {
    let mut options = File::options();
    options.create(true).write(true);
    options.append(append).truncate(!append);
    options.custom_flags(libc::O_NONBLOCK | libc::O_NOCTTY);
    loop {
        match options.open(path) {
            Err(error) if error.raw_os_error() == Some(libc::ENXIO) && is_pipe(path) => {}
            // Another process holds a lease on the file, and has been asked to give it up.
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
            outcome => return outcome,
        }
        heed(budget)?;
        std::thread::sleep(GLANCE);
    }
}

pub fn write_all(mut file: &File, mut bytes: &[u8], budget: &Budget) -> io::Result<()> {
    while !bytes.is_empty() {
        match file.write(&bytes[..bytes.len().min(PIECE)]) {
            Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
            Ok(count) => bytes = &bytes[count..],
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                let glance = Timespec::try_from(GLANCE).ok();
                _ = rustix::event::poll(&mut [PollFd::new(file, PollFlags::OUT)], glance.as_ref());
            }
            Err(error) => return Err(error),
        }
        if !bytes.is_empty() {
            heed(budget)?;
        }
    }
    Ok(())
}
