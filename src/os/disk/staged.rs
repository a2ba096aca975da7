//! Replacing a file so that, whatever happens meanwhile, the old or the new contents are whole.
//!
//! The new contents go to a temporary file in the same folder, are synced, and are renamed over the
//! old. A symbolic link is followed first, so that the link stays and its target is replaced.
//!
//! A rename would lose hard links, and an owner or an access list that this user cannot give. Such
//! a file is written in place, and meanwhile the temporary file stands beside it as a spare.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::attributes;
use super::leftovers::temporary_in;
use super::paths::{cause, check_ordinary, folder_of, resolve, shown};

const PRIVATE: u32 = 0o600;
/// What the user's umask leaves of this.
const ORDINARY: u32 = 0o666;

/// New contents that are not yet under the file's name. Dropping it leaves the file as it was.
pub struct Staged {
    temporary: NamedTempFile,
    target: PathBuf,
    /// The old file, if it has to be written in place.
    in_place: Option<File>,
}

impl Staged {
    /// For a file of the user's. It fails if they may not write that file.
    pub fn new(path: &Path) -> io::Result<Self> {
        let target = resolve(path);
        let old = match check_ordinary(&target) {
            // Even root means it, when a file has no write permission at all.
            Ok(old) if old.permissions().readonly() => {
                return Err(io::Error::new(
                    io::ErrorKind::PermissionDenied,
                    "the file is read-only",
                ));
            }
            Ok(_) => File::options().write(true).open(&target)?,
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Self::fresh(target, ORDINARY);
            }
            Err(error) => return Err(error),
        };
        let mut staged = Self::fresh(target, PRIVATE)?;
        if old.metadata()?.nlink() > 1
            || attributes::copy(&old, staged.temporary.as_file()).is_err()
        {
            // It may have got some of the attributes, so the spare starts afresh.
            staged = Self {
                in_place: Some(old),
                ..Self::fresh(staged.target, PRIVATE)?
            };
        }
        Ok(staged)
    }

    /// For a file that only this user should read, whatever stands there now.
    pub fn private(path: &Path) -> io::Result<Self> {
        Self::fresh(resolve(path), PRIVATE)
    }

    fn fresh(target: PathBuf, mode: u32) -> io::Result<Self> {
        let temporary = temporary_in(folder_of(&target), mode)?;
        Ok(Self {
            temporary,
            target,
            in_place: None,
        })
    }

    /// The slow part of a commit, for doing beforehand.
    pub fn sync(&self) -> io::Result<()> {
        self.temporary.as_file().sync_all()
    }

    pub fn commit(self) -> io::Result<()> {
        self.sync()?;
        let spare = spare_of(&self.target);
        let mut contents = self.temporary.persist(if self.in_place.is_some() {
            &spare
        } else {
            &self.target
        })?;
        sync_folder_of(&self.target);
        if let Some(mut old) = self.in_place {
            // Emptied first, a file that is left half written is plainly cut short.
            let mut overwrite = || {
                contents.rewind()?;
                old.set_len(0)?;
                io::copy(&mut contents, &mut old)?;
                old.sync_all()
            };
            overwrite().map_err(|error| {
                let whole = format!("{}; the whole of it is in {}", cause(&error), shown(&spare));
                io::Error::new(error.kind(), whole)
            })?;
        }
        if let Some(spare) = own_spare(&self.target) {
            _ = fs::remove_file(spare);
        }
        Ok(())
    }

    /// Commits under the first of these names that is free. They must be in the file's own folder.
    pub fn commit_as_new(mut self, names: impl Iterator<Item = PathBuf>) -> io::Result<PathBuf> {
        self.sync()?;
        for name in names {
            match self.temporary.persist_noclobber(&name) {
                Ok(_) => {
                    sync_folder_of(&self.target);
                    return Ok(name);
                }
                Err(taken) if taken.error.kind() == io::ErrorKind::AlreadyExists => {
                    self.temporary = taken.file
                }
                Err(failure) => return Err(failure.error),
            }
        }
        Err(io::ErrorKind::AlreadyExists.into())
    }
}

impl Write for Staged {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.temporary.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Each user has their own, since in a sticky folder none can replace another's.
fn spare_of(target: &Path) -> PathBuf {
    let mut name = target.as_os_str().to_owned();
    name.push(format!(".{}.spare", rustix::process::geteuid().as_raw()));
    name.into()
}

/// The whole new contents, if this user's write in place was cut off.
pub fn own_spare(path: &Path) -> Option<PathBuf> {
    let spare = spare_of(&resolve(path));
    let facts = fs::symlink_metadata(&spare).ok()?;
    (facts.is_file() && facts.uid() == rustix::process::geteuid().as_raw()).then_some(spare)
}

/// A rename is durable once the folder is synced. Some file systems cannot sync a folder.
fn sync_folder_of(file: &Path) {
    _ = File::open(folder_of(file)).and_then(|folder| folder.sync_all());
}
