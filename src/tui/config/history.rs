//! What was typed at the prompt, kept between runs.
//!
//! The file has one JSON string a line and is appended to, so that several copies of frex can share it.

use std::fs::{OpenOptions, Permissions};
use std::io::{Read, Seek, SeekFrom, Write};
use std::os::unix::fs::{OpenOptionsExt, PermissionsExt};
use std::path::{Path, PathBuf};

/// Only the end of the file is read, so start-up does not slow down with the years.
const BYTES_READ: u64 = 1 << 19;
/// Longer input is a pasted script, which is remembered for this run only.
const LONGEST_KEPT: usize = 1 << 14;
const PRIVATE: u32 = 0o600;

#[derive(Default)]
pub struct History {
    file: Option<PathBuf>,
    entries: Vec<String>,
    /// The entry being shown, and the draft that it displaced.
    browsing: Option<(usize, String)>,
}

fn read_end(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut file = crate::os::disk::open_ordinary(path)?;
    file.seek(SeekFrom::Start(
        file.metadata()?.len().saturating_sub(BYTES_READ),
    ))?;
    let mut bytes = Vec::new();
    file.take(BYTES_READ).read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl History {
    pub fn open(folder: Option<&Path>) -> Self {
        let file = folder.map(|folder| folder.join("history.jsonl"));
        // An earlier release left both readable by everyone.
        _ = folder
            .filter(|folder| folder.is_dir())
            .map(crate::os::disk::make_private_folder);
        _ = file
            .as_ref()
            .map(|file| std::fs::set_permissions(file, Permissions::from_mode(PRIVATE)));
        let bytes = file
            .as_deref()
            .and_then(|file| read_end(file).ok())
            .unwrap_or_default();
        let entries = bytes
            .split(|&byte| byte == b'\n')
            .filter_map(|line| serde_json::from_slice(line).ok())
            .collect();
        Self {
            file,
            entries,
            browsing: None,
        }
    }

    pub fn add(&mut self, input: &str) {
        self.browsing = None;
        if self.entries.last().is_some_and(|last| last == input) {
            return;
        }
        self.entries.push(input.into());
        if let Some(file) = self.file.as_ref().filter(|_| input.len() <= LONGEST_KEPT) {
            // The log holds the input too, and autosave reports a state folder that cannot be written.
            _ = file.parent().map(crate::os::disk::make_private_folder);
            let line = format!("{}\n", serde_json::Value::from(input));
            let opened = OpenOptions::new()
                .create(true)
                .append(true)
                .mode(PRIVATE)
                .open(file);
            _ = opened.map(|mut file| file.write_all(line.as_bytes()));
        }
    }

    /// The entries, newest first and each once.
    pub fn distinct(&self) -> impl Iterator<Item = &String> {
        let mut seen = rustc_hash::FxHashSet::default();
        self.entries
            .iter()
            .rev()
            .filter(move |entry| seen.insert(*entry))
    }

    pub fn older(&mut self, draft: String) -> Option<&str> {
        let index = self
            .browsing
            .as_ref()
            .map_or(self.entries.len(), |(index, _)| *index)
            .checked_sub(1)?;
        self.browsing.get_or_insert((index, draft)).0 = index;
        Some(&self.entries[index])
    }

    pub fn newer(&mut self) -> Option<String> {
        let (index, draft) = self.browsing.take()?;
        let Some(entry) = self.entries.get(index + 1) else {
            return Some(draft);
        };
        self.browsing = Some((index + 1, draft));
        Some(entry.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_copies_share_the_file_and_a_draft_comes_back() {
        let folder = tempfile::tempdir().unwrap();
        let open = || History::open(Some(folder.path()));
        let (mut first, mut second) = (open(), open());
        first.add("one\nline more");
        second.add("two");
        let mut history = open();
        assert_eq!(history.older("draft".into()), Some("two"));
        assert_eq!(history.older("two".into()), Some("one\nline more"));
        assert_eq!(history.older(String::new()), None);
        assert_eq!(history.newer().as_deref(), Some("two"));
        assert_eq!(history.newer().as_deref(), Some("draft"));
    }
}
