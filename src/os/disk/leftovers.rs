//! Temporary files, and clearing away those of writers that were killed.

use std::fs::{self, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use tempfile::NamedTempFile;

use super::owner::{Life, Owner};
use super::turn::end_if_dead;

const PREFIX: &str = ".frex-";
const SUFFIX: &str = ".part";
/// Reading a folder at every write would make many writes into one folder quadratic.
const BETWEEN_SWEEPS: Duration = Duration::from_secs(600);

pub fn temporary_in(folder: &Path, mode: u32) -> io::Result<NamedTempFile> {
    if is_sweep_due(folder) {
        sweep(folder);
    }
    let prefix = format!("{PREFIX}{}-", Owner::this_process());
    tempfile::Builder::new()
        .prefix(&prefix)
        .suffix(SUFFIX)
        .permissions(Permissions::from_mode(mode))
        .tempfile_in(folder)
}

fn is_sweep_due(folder: &Path) -> bool {
    static SWEPT: LazyLock<Mutex<FxHashMap<PathBuf, Instant>>> = LazyLock::new(Mutex::default);
    let mut swept = crate::os::sync::lock(&SWEPT);
    let is_due = swept
        .get(folder)
        .is_none_or(|last| last.elapsed() > BETWEEN_SWEEPS);
    if is_due {
        swept.insert(folder.into(), Instant::now());
    }
    is_due
}

fn sweep(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let Some(name) = name.to_str().and_then(|name| name.strip_prefix(PREFIX)) else {
            continue;
        };
        let owner = name.split('-').next().and_then(Owner::parse);
        if name.ends_with(SUFFIX) && owner.is_some_and(|owner| owner.life() == Life::Dead) {
            _ = fs::remove_file(entry.path());
        } else if name.ends_with(".turn") {
            end_if_dead(&entry.path());
        }
    }
}
