//! One process at a time may look at a file and replace it.
//!
//! The turn is a symbolic link beside the file, which points at the name of its owner. Making a link
//! fails if there is one already, also over NFS.

use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, io};

use super::owner::{Life, Owner, digest};
use super::paths::{folder_of, resolve, shown};

const FOR_THE_LIVING: Duration = Duration::from_secs(60);
/// A turn that was taken on another host may never end.
const FOR_THE_UNKNOWN: Duration = Duration::from_secs(10);

pub struct Turn(PathBuf);

impl Turn {
    /// `keep_waiting` is asked now and then, and ends the wait with its error.
    pub fn wait_for(file: &Path, keep_waiting: impl Fn() -> io::Result<()>) -> io::Result<Self> {
        let file = resolve(file);
        let name = digest(file.file_name().unwrap_or_default().as_bytes());
        let link = folder_of(&file).join(format!(".frex-{name:x}.turn"));
        let (mut holder, mut since) = (None, Instant::now());
        loop {
            match Self::take(&link) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                outcome => return outcome,
            }
            if std::mem::replace(&mut holder, holder_of(&link)) != holder {
                since = Instant::now();
            }
            let is_alive = holder.is_some_and(|holder| holder.life() == Life::Alive);
            if since.elapsed()
                > if is_alive {
                    FOR_THE_LIVING
                } else {
                    FOR_THE_UNKNOWN
                }
            {
                let advice = format!(
                    "another frex is saving it; if none is, delete {}",
                    shown(&link)
                );
                return Err(io::Error::new(io::ErrorKind::ResourceBusy, advice));
            }
            end_if_dead(&link);
            keep_waiting()?;
            std::thread::sleep(Duration::from_millis(fastrand::u64(1..10)));
        }
    }

    fn take(link: &Path) -> io::Result<Self> {
        match std::os::unix::fs::symlink(Owner::this_process().to_string(), link) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => return Err(error),
            // A file system without links gets an empty file, whose owner nobody can tell.
            Err(_) => _ = fs::File::create_new(link)?,
            Ok(()) => {}
        }
        Ok(Self(link.into()))
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}

fn holder_of(link: &Path) -> Option<Owner> {
    Owner::parse(fs::read_link(link).ok()?.to_str()?)
}

pub fn end_if_dead(link: &Path) {
    let Some(holder) = holder_of(link).filter(|holder| holder.life() == Life::Dead) else {
        return;
    };
    // Two that both found it dead must not both remove it, or the second would end a new turn.
    let burial = folder_of(link).join(format!(".frex-{holder}.turn"));
    if burial != link
        && let Ok(_alone) = Turn::take(&burial)
        && holder_of(link) == Some(holder)
    {
        _ = fs::remove_file(link);
    }
}
