//! Why a session was not read or not written.

use std::io;
use std::path::{Path, PathBuf};

use crate::core;
use crate::os::disk::{cause, shown};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot read {}: {}", shown(.0), cause(.1))]
    Read(PathBuf, io::Error),
    /// The file is cut, mis-edited or of a newer version. The text gives the place and the cause.
    #[error("cannot open {}: {}", shown(.0), .1)]
    Damaged(PathBuf, String),
    #[error("cannot save {}: {}", shown(.0), cause(.1))]
    Write(PathBuf, io::Error),
    #[error("{} exists already", shown(.0))]
    Exists(PathBuf),
    #[error("{} has changed on disk since it was last read or saved here", shown(.0))]
    Changed(PathBuf),
    #[error("{} is not a session that this frex can read, so it is not overwritten ({})", shown(.0), .1)]
    Protected(PathBuf, String),
    /// The budget ran out, and nothing has changed.
    #[error("{1}, before the end of {name}", name = shown(.0))]
    Stopped(PathBuf, core::Error),
}

impl Error {
    /// A write that a spent budget stopped holds that as its cause.
    pub(super) fn of_write(path: &Path, error: io::Error) -> Self {
        match error.downcast() {
            Ok(stop) => Self::Stopped(path.into(), stop),
            Err(error) => Self::Write(path.into(), error),
        }
    }

    pub(super) fn of_read(path: &Path, error: io::Error) -> Self {
        match error.downcast() {
            Ok(stop) => Self::Stopped(path.into(), stop),
            Err(error) => Self::Read(path.into(), error),
        }
    }

    /// Whether the save would go ahead if the user agreed to overwrite the file.
    pub fn needs_consent(&self) -> bool {
        matches!(self, Self::Exists(_) | Self::Changed(_))
    }

    pub fn is_absent_file(&self) -> bool {
        matches!(self, Self::Read(_, error) if error.kind() == io::ErrorKind::NotFound)
    }

    pub fn is_stop(&self) -> bool {
        matches!(self, Self::Stopped(..))
    }
}

impl From<Error> for crate::lang::Error {
    fn from(error: Error) -> Self {
        match &error {
            Error::Stopped(..) => {
                Self::of_kind(crate::lang::ErrorKind::Undecided, error.to_string())
            }
            Error::Write(_, cause) if cause.kind() == io::ErrorKind::PermissionDenied => {
                Self::new(error.to_string())
                    .with_help("choose another name, such as a copy in your own folder")
            }
            _ => Self::new(error.to_string()),
        }
    }
}
