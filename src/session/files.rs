//! Session files, and when one may be replaced.
//!
//! The contents of each file are stamped when it is read or written. A different stamp at the next
//! save means that someone else has changed it.

use std::hash::Hasher;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::{fs, io};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Document, Error, Snapshot, format, lock};
use crate::disk::{self, Staged};
use crate::lang::SessionFiles;
use crate::lang::{self, Interpreter};

/// The length and a hash of a file's contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp(u64, u32);

impl Stamp {
    pub fn of(contents: &[u8]) -> Self {
        let mut hasher = std::hash::DefaultHasher::new();
        hasher.write(contents);
        Self(contents.len() as u64, hasher.finish() as u32)
    }
}

/// Which sessions a save may replace, besides one that is as this process last saw it.
/// A file that cannot be read as a session is never replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overwrite {
    No,
    /// One that this process has never read or written.
    Unseen,
    Yes,
}

/// The files that this process has seen. Clones share what they know.
#[derive(Clone, Debug, Default)]
pub struct Files(Arc<Mutex<Known>>);

#[derive(Debug, Default)]
struct Known {
    stamps: FxHashMap<PathBuf, Stamp>,
    /// Its log and view go with the variables that `SaveSession` saves.
    context: Document,
}

/// The bytes of a session file. A device or a pipe is refused, since reading it may never end.
pub fn contents(path: &Path) -> io::Result<Vec<u8>> {
    if fs::metadata(path)?.is_file() { fs::read(path) } else { Err(io::Error::other("it is not an ordinary file")) }
}

pub fn read(path: &Path) -> Result<(Document, Stamp), Error> {
    let bytes = contents(path).map_err(|error| Error::Read(path.into(), error))?;
    let document = format::read(&bytes).map_err(|fault| Error::Damaged(path.into(), fault))?;
    Ok((document, Stamp::of(&bytes)))
}

impl Files {
    /// Makes `SaveSession` and `LoadSession` work in this interpreter.
    pub fn install(&self, interpreter: &mut Interpreter) {
        interpreter.sessions = Some(Rc::new(self.clone()));
    }

    pub fn load(&self, path: &Path) -> Result<Document, Error> {
        let (document, stamp) = read(path)?;
        self.set_stamp(path, Some(stamp));
        Ok(document)
    }

    pub fn save(&self, document: &Document, path: &Path, overwrite: Overwrite) -> Result<(), Error> {
        let failed = |error| Error::Write(path.into(), error);
        let bytes = format::write(document, None);
        let staged = Staged::new(path, &bytes).map_err(failed)?;
        let _alone = staged.exclude_others();
        match contents(path) {
            Ok(old) => self.check_replaceable(path, &old, overwrite)?,
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(failed(error)),
        }
        staged.commit().map_err(failed)?;
        self.set_stamp(path, Some(Stamp::of(&bytes)));
        Ok(())
    }

    fn check_replaceable(&self, path: &Path, old: &[u8], overwrite: Overwrite) -> Result<(), Error> {
        let seen = self.stamp(path);
        if old.is_empty() || seen == Some(Stamp::of(old)) {
            return Ok(());
        }
        format::read(old).map_err(|fault| Error::Protected(path.into(), fault))?;
        match (overwrite, seen) {
            (Overwrite::Yes, _) | (Overwrite::Unseen, None) => Ok(()),
            (_, None) => Err(Error::Exists(path.into())),
            (_, Some(_)) => Err(Error::Changed(path.into())),
        }
    }

    pub(super) fn stamp(&self, path: &Path) -> Option<Stamp> {
        let path = disk::resolve(path);
        lock(&self.0).stamps.get(&path).copied()
    }

    pub(super) fn set_stamp(&self, path: &Path, stamp: Option<Stamp>) {
        let path = disk::resolve(path);
        lock(&self.0).stamps.insert(path, stamp.unwrap_or_else(|| Stamp::of(&[])));
    }

    pub(super) fn with_context<T>(&self, work: impl FnOnce(&mut Document) -> T) -> T {
        work(&mut lock(&self.0).context)
    }

    /// The interpreter's variables, with the present log and view.
    pub(super) fn document(&self, interpreter: &Interpreter) -> Document {
        Document { snapshot: Snapshot::take(interpreter), ..self.with_context(|context| context.clone()) }
    }
}

impl SessionFiles for Files {
    fn save(&self, interpreter: &Interpreter, path: &Path, even_if_changed: bool) -> lang::Result<()> {
        let overwrite = if even_if_changed { Overwrite::Yes } else { Overwrite::Unseen };
        self.save(&self.document(interpreter), path, overwrite).map_err(|error| match error.needs_consent() {
            true => {
                lang::Error::from(error).with_help("choose another name, or overwrite it with SaveSession(file, true)")
            }
            false => error.into(),
        })
    }

    fn load(&self, interpreter: &mut Interpreter, path: &Path) -> lang::Result<()> {
        let Document { snapshot, log, view } = self.load(path)?;
        for (name, value) in snapshot.thaw(interpreter)? {
            interpreter.set_global(&name, value);
        }
        // A script that loads a session, adds to it and saves it must not drop its log.
        self.with_context(|context| {
            if context.log.is_empty() {
                (context.log, context.view) = (log, view);
            }
        });
        Ok(())
    }
}
