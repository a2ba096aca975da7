//! Small JSON files that the user writes.

use std::io::ErrorKind;
use std::path::Path;

use serde::de::DeserializeOwned;

use crate::core::{Budget, Limit};
use crate::notation;
use crate::os::disk;

/// The content of a JSON file, or `None` if there is no such file.
pub fn read_json<T: DeserializeOwned>(path: &Path) -> Result<Option<T>, String> {
    let fault = |why: &dyn std::fmt::Display| format!("{}: {why}", path.display());
    match disk::read_whole(path, Limit::new(1 << 24, "bytes"), &Budget::default()) {
        Ok(bytes) => {
            let json = notation::decode(&bytes).map_err(|why| fault(&why))?;
            serde_json::from_str(&json)
                .map(Some)
                .map_err(|why| fault(&why))
        }
        Err(why) if why.kind() == ErrorKind::NotFound => Ok(None),
        Err(why) => Err(fault(&why)),
    }
}
