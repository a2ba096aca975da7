//! File names as they are typed, completed and shown.

use std::path::{Path, PathBuf};

/// A huge folder must not hold up a key.
const MOST_READ: usize = 20_000;

pub fn expand(typed: &str) -> PathBuf {
    match (typed.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => typed.into(),
    }
}

/// The path from the current folder or from home, if it lies below either.
pub fn shorten(path: &Path) -> String {
    let below =
        |folder: Option<PathBuf>| Some(path.strip_prefix(folder?).ok()?.display().to_string());
    below(std::env::current_dir().ok())
        .or_else(|| Some(format!("~/{}", below(std::env::home_dir())?)))
        .unwrap_or_else(|| path.display().to_string())
}

pub fn last_part(path: &str) -> &str {
    &path[path
        .trim_end_matches('/')
        .rfind('/')
        .map_or(0, |slash| slash + 1)..]
}

/// The paths that start with this text, in order. Those of folders end in a slash.
pub fn candidates(typed: &str) -> Vec<String> {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let entries = expand(if folder.is_empty() { "." } else { folder })
        .read_dir()
        .into_iter()
        .flatten()
        .flatten();
    let candidate = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let is_wanted = name.starts_with(start) && (!name.starts_with('.') || !start.is_empty());
        is_wanted.then(|| {
            format!(
                "{folder}{name}{}",
                if entry.path().is_dir() { "/" } else { "" }
            )
        })
    };
    let mut paths: Vec<String> = entries.take(MOST_READ).filter_map(candidate).collect();
    paths.sort();
    paths
}

/// The longest start that all of these have in common.
pub fn common_start<'a>(texts: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    texts.into_iter().reduce(|common, text| {
        let shared = common
            .chars()
            .zip(text.chars())
            .take_while(|(one, other)| one == other);
        &common[..shared.map(|(character, _)| character.len_utf8()).sum()]
    })
}

pub fn complete(typed: &str) -> String {
    common_start(candidates(typed).iter().map(String::as_str))
        .unwrap_or(typed)
        .to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn completion_goes_as_far_as_is_certain() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| format!("{}/{name}", folder.path().display());
        std::fs::create_dir(path("work")).unwrap();
        ["grüne.json", "grün.json"]
            .into_iter()
            .for_each(|name| std::fs::write(path(name), "").unwrap());
        assert_eq!(complete(&path("g")), path("grün"));
        assert_eq!(complete(&path("w")), path("work/"));
        assert_eq!(complete(&path("x")), path("x"));
    }
}
