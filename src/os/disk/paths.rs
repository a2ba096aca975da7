//! Finding, naming and opening files.

use std::fs::{self, DirBuilder, File, Permissions};
use std::io;
use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
use std::path::{Path, PathBuf};

const MOST_LINKS: usize = 40;

/// The user's folder for frex's own state, if they have a home.
pub fn state_folder() -> Option<PathBuf> {
    let folders = directories::ProjectDirs::from("", "", "frex")?;
    Some(
        folders
            .state_dir()
            .unwrap_or(folders.data_local_dir())
            .into(),
    )
}

/// Makes a folder that only its owner can look into, or makes an existing one so.
pub fn make_private_folder(folder: &Path) -> io::Result<()> {
    DirBuilder::new()
        .recursive(true)
        .mode(0o700)
        .create(folder)?;
    // Not every file system has modes.
    _ = fs::set_permissions(folder, Permissions::from_mode(0o700));
    Ok(())
}

/// The absolute path of the file that a write to `path` replaces. The file need not exist.
pub fn resolve(path: &Path) -> PathBuf {
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            break;
        };
        path = folder_of(&path).join(target);
    }
    match (folder_of(&path).canonicalize(), path.file_name()) {
        (Ok(folder), Some(name)) => folder.join(name),
        _ => path,
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// A device or a pipe is refused, since using it may block where no budget reaches.
pub fn check_ordinary(path: &Path) -> io::Result<fs::Metadata> {
    let facts = fs::metadata(path)?;
    if facts.is_file() {
        Ok(facts)
    } else {
        Err(io::Error::other("it is not an ordinary file"))
    }
}

pub fn open_ordinary(path: &Path) -> io::Result<File> {
    check_ordinary(path)?;
    File::open(path)
}

/// A file's name for a message: on one line, and with nothing that would steer a terminal.
pub fn shown(path: &Path) -> String {
    let reorders = |it| matches!(it, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    path.to_string_lossy()
        .replace(['\t', '\n'], " ")
        .replace(|it: char| it.is_control() || reorders(it), "\u{fffd}")
}

/// The cause in the system's words, without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((words, _)) => words.to_lowercase(),
        None => text,
    }
}
