//! Where autosaves live. Each open workspace has a slot of its own: a session file named for its process.
//!
//! A slot is given up by renaming it to a name with no owner, and taken over by renaming it again.
//! Only one rename can succeed, also over NFS. A slot whose owner may be running on another host is
//! neither taken nor removed. It can be copied, and a mark beside it then says that it has been.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::SystemTime;

use rustix::fs::{FlockOperation, flock};

use super::format;
use super::origin::Origin;
use crate::os::disk::{self, Life, Owner, Staged};

const NOBODY: &str = "free";
const LOCK: &str = "lock";
const MARK: &str = "copied";

#[derive(Debug)]
pub struct Slot {
    pub file: PathBuf,
    /// Where locks work, this shows other hosts that the owner is running. Nothing rests on it.
    lock: OnceLock<Option<File>>,
    copy_of: Option<Autosaved>,
}

fn new_name(folder: &Path, owner: impl std::fmt::Display) -> PathBuf {
    let seconds = SystemTime::UNIX_EPOCH
        .elapsed()
        .map_or(0, |time| time.as_secs());
    folder.join(format!("{seconds}-{owner}-{:08x}.json", fastrand::u32(..)))
}

fn remove_companions(file: &Path) {
    for extension in [LOCK, MARK] {
        _ = fs::remove_file(file.with_extension(extension));
    }
}

impl Slot {
    /// Touches the disk only when it is first written.
    pub fn new(folder: &Path) -> Self {
        Self {
            file: new_name(folder, Owner::this_process()),
            lock: OnceLock::new(),
            copy_of: None,
        }
    }

    /// The slot for work that was read from `left`: that very one if it can be taken, or else a new one.
    pub fn after(left: &Autosaved) -> Self {
        let mut slot = Self::new(left.file.parent().unwrap_or(&left.file));
        if left.is_abandoned && fs::rename(&left.file, &slot.file).is_ok() {
            remove_companions(&left.file);
        } else {
            slot.copy_of = Some(left.clone());
        }
        slot
    }

    pub fn stage(&self) -> io::Result<Staged> {
        // The state folder, and the folder of autosaves in it.
        let folders: Vec<_> = self.file.ancestors().skip(1).take(2).collect();
        folders
            .into_iter()
            .rev()
            .try_for_each(disk::make_private_folder)?;
        self.lock.get_or_init(|| {
            let lock = File::options()
                .create(true)
                .append(true)
                .open(self.file.with_extension(LOCK))
                .ok();
            lock.inspect(|lock| _ = flock(lock, FlockOperation::NonBlockingLockExclusive))
        });
        Staged::private(&self.file)
    }

    /// Call it once the slot has been written, or its work has been discarded.
    pub fn mark_original(&self) {
        if let Some(original) = self
            .copy_of
            .as_ref()
            .filter(|original| original.file.exists())
        {
            _ = fs::write(original.file.with_extension(MARK), original.version());
        }
    }

    pub fn remove(&self) {
        self.mark_original();
        _ = fs::remove_file(&self.file);
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        _ = fs::rename(
            &self.file,
            new_name(self.file.parent().unwrap_or(&self.file), NOBODY),
        );
        remove_companions(&self.file);
    }
}

/// A workspace that no frex is known to have open.
#[derive(Clone, Debug)]
pub struct Autosaved {
    pub file: PathBuf,
    pub modified: SystemTime,
    /// Whether it is certain that none has.
    pub is_abandoned: bool,
    pub(super) origin: Origin,
}

impl Autosaved {
    /// The session file that the work belongs to, if it has one.
    pub fn path(&self) -> Option<PathBuf> {
        self.origin.path.as_ref().map(|path| path.path())
    }

    fn version(&self) -> String {
        format!(
            "{}",
            self.modified
                .duration_since(SystemTime::UNIX_EPOCH)
                .unwrap_or_default()
                .as_nanos()
        )
    }

    /// Whether it is as it was when a copy was made.
    pub(super) fn is_superseded(&self) -> bool {
        fs::read_to_string(self.file.with_extension(MARK)).is_ok_and(|mark| mark == self.version())
    }

    pub(super) fn remove(&self) {
        if self.is_abandoned && fs::remove_file(&self.file).is_ok() {
            remove_companions(&self.file);
        }
    }

    /// Those in a folder, newest first.
    pub(super) fn all(folder: &Path) -> Vec<Self> {
        let files = fs::read_dir(folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let mut all: Vec<_> = files.filter_map(Self::at).collect();
        all.sort_by_key(|autosaved| std::cmp::Reverse(autosaved.modified));
        all
    }

    fn at(file: PathBuf) -> Option<Self> {
        let stem = file.file_name()?.to_str()?.strip_suffix(".json")?;
        let owner = stem.split('-').nth(1).unwrap_or_default();
        let life = if owner == NOBODY {
            Life::Dead
        } else {
            Owner::parse(owner).map_or(Life::Unknown, Owner::life)
        };
        if life == Life::Alive || (life == Life::Unknown && is_locked(&file)) {
            return None;
        }
        let modified = fs::metadata(&file)
            .and_then(|facts| facts.modified())
            .ok()?;
        // One that cannot be read counts as unsaved work, so that it is never cleared away.
        let unreadable = Origin {
            unsaved: true,
            closed: true,
            ..Origin::default()
        };
        let origin = disk::open_ordinary(&file)
            .ok()
            .and_then(format::read_origin)
            .unwrap_or(unreadable);
        Some(Self {
            file,
            modified,
            is_abandoned: life == Life::Dead,
            origin,
        })
    }
}

fn is_locked(file: &Path) -> bool {
    let lock = File::options().append(true).open(file.with_extension(LOCK));
    lock.is_ok_and(|lock| {
        flock(lock, FlockOperation::NonBlockingLockExclusive) == Err(rustix::io::Errno::WOULDBLOCK)
    })
}
