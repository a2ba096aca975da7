//! Session files, and when one may be replaced.
//!
//! The contents of each file are stamped when it is read or written. A different stamp at the next
//! save means that someone else has changed it.

use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::format::{self, Fault};
use super::origin::{Stamp, Stamper};
use super::{Document, Error, Log, SavedView};
use crate::core::Budget;
use crate::lang::{self, Globals, Interpreter, SessionFiles};
use crate::os::disk::{self, Staged, Turn};
use crate::os::sync::lock;

/// Which sessions a save may replace, besides one that is as this process last saw it.
/// A file that cannot be read as a session is never replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overwrite {
    No,
    /// One that this process has never read or written.
    Unseen,
    Yes,
}

/// The files that this process has seen, and the log and view that go with its variables. Clones share them.
#[derive(Clone, Default)]
pub struct Files(Arc<Mutex<Known>>);

#[derive(Default)]
pub(super) struct Known {
    stamps: FxHashMap<PathBuf, Stamp>,
    pub log: Log,
    pub view: SavedView,
}

/// A session as it was read.
pub struct Found {
    pub document: Document,
    pub stamp: Stamp,
    /// The spare that it came from, if the file itself was left half written.
    pub spare: Option<PathBuf>,
}

pub fn placed(path: &Path, fault: Fault) -> Error {
    match fault {
        Fault::Damaged(why) => Error::Damaged(path.into(), why),
        Fault::Unreadable(error) => Error::Read(path.into(), error),
        Fault::Stopped(why) => Error::Stopped(path.into(), why),
    }
}

pub fn read(path: &Path, globals: &Globals, budget: &Budget) -> Result<Found, Error> {
    let unreadable = |error| Error::Read(path.into(), error);
    let mut file = disk::open_ordinary(path).map_err(unreadable)?;
    let budget = budget.for_loading();
    let (document, spare) = match (format::read(&file, globals, &budget), disk::own_spare(path)) {
        (Err(Fault::Damaged(_)), Some(spare)) => {
            (read(&spare, globals, &budget)?.document, Some(spare))
        }
        (outcome, _) => (outcome.map_err(|fault| placed(path, fault))?, None),
    };
    let stamp = file
        .rewind()
        .and_then(|()| Stamp::of(&file))
        .map_err(unreadable)?;
    Ok(Found {
        document,
        stamp,
        spare,
    })
}

/// Saves work that has nowhere else to go, under a new name like `path`, or else like it in a folder
/// that is likely to take it. Only the user can read it.
pub fn save_spare(document: &Document, path: &Path, budget: &Budget) -> io::Result<PathBuf> {
    let save = |path: &Path| {
        let mut staged = Staged::private(&path.with_extension("2.json"))?;
        format::write(document, None, &mut staged, budget)?;
        staged
            .commit_as_new((2..10_000).map(|number| path.with_extension(format!("{number}.json"))))
    };
    let name = path.file_name().unwrap_or("frex".as_ref());
    let in_state_folder = || {
        let folder = disk::state_folder().ok_or(io::ErrorKind::NotFound)?;
        disk::make_private_folder(&folder)?;
        save(&folder.join(name))
    };
    save(path)
        .or_else(|_| in_state_folder())
        .or_else(|_| save(&std::env::temp_dir().join(name)))
}

impl Files {
    /// Makes `SaveSession` and `LoadSession` work in this interpreter.
    pub fn install(&self, interpreter: &mut Interpreter) {
        interpreter.sessions = Some(Rc::new(self.clone()));
    }

    pub fn load(&self, path: &Path, globals: &Globals, budget: &Budget) -> Result<Found, Error> {
        let found = read(path, globals, budget)?;
        self.set_stamp(path, Some(found.stamp));
        Ok(found)
    }

    pub fn save(
        &self,
        document: &Document,
        path: &Path,
        overwrite: Overwrite,
        globals: &Globals,
        budget: &Budget,
    ) -> Result<(), Error> {
        let failed = |error| Error::of_write(path, error);
        let budget = budget.for_saving();
        let mut staged = Stamper::new(Staged::new(path).map_err(failed)?);
        format::write(document, None, &mut staged, &budget).map_err(failed)?;
        staged.inner.sync().map_err(failed)?;
        let _turn =
            Turn::wait_for(path, || budget.check().map_err(io::Error::other)).map_err(failed)?;
        self.check_replaceable(path, overwrite, globals, &budget)?;
        let stamp = staged.stamp();
        staged.inner.commit().map_err(failed)?;
        self.set_stamp(path, Some(stamp));
        Ok(())
    }

    fn check_replaceable(
        &self,
        path: &Path,
        overwrite: Overwrite,
        globals: &Globals,
        budget: &Budget,
    ) -> Result<(), Error> {
        let failed = |error| Error::Write(path.into(), error);
        let old = match disk::open_ordinary(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
            old => old.map_err(failed)?,
        };
        let (seen, now) = (self.stamp(path), Stamp::of(&old).map_err(failed)?);
        if now.is_of_empty_file() || seen == Some(now) {
            return Ok(());
        }
        match format::check(&old, globals, budget) {
            Ok(()) => {}
            Err(Fault::Damaged(_)) if disk::own_spare(path).is_some() => {}
            Err(Fault::Damaged(why)) => return Err(Error::Protected(path.into(), why)),
            Err(fault) => return Err(placed(path, fault)),
        }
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

    /// `None` stands for a file that was absent.
    pub(super) fn set_stamp(&self, path: &Path, stamp: Option<Stamp>) {
        let path = disk::resolve(path);
        lock(&self.0)
            .stamps
            .insert(path, stamp.unwrap_or(Stamper::new(()).stamp()));
    }

    pub(super) fn known(&self) -> std::sync::MutexGuard<'_, Known> {
        lock(&self.0)
    }

    /// The variables, with the present log and view.
    pub(super) fn document(&self, globals: &Globals) -> Document {
        let bindings = globals.bindings();
        let known = self.known();
        Document {
            bindings,
            log: known.log.clone(),
            view: known.view.clone(),
        }
    }

    /// Makes this the workspace.
    pub(super) fn adopt(&self, document: Document, globals: &Globals) {
        globals.restore(document.bindings);
        let mut known = self.known();
        (known.log, known.view) = (document.log, document.view);
    }
}

impl SessionFiles for Files {
    fn save(&self, it: &Interpreter, path: &Path, even_if_changed: bool) -> lang::Result<()> {
        let overwrite = if even_if_changed {
            Overwrite::Yes
        } else {
            Overwrite::Unseen
        };
        match self.save(
            &self.document(&it.globals),
            path,
            overwrite,
            &it.globals,
            it.budget(),
        ) {
            Err(error) if error.needs_consent() => Err(lang::Error::from(error)
                .with_help("choose another name, or overwrite it with SaveSession(file, true)")),
            outcome => Ok(outcome?),
        }
    }

    fn load(&self, it: &mut Interpreter, path: &Path) -> lang::Result<()> {
        let Document {
            bindings,
            log,
            view,
        } = self.load(path, &it.globals, it.budget())?.document;
        for (name, value) in bindings {
            it.bind_unnamed(&name, value);
        }
        // A script that loads a session, adds to it and saves it must not drop its log.
        let mut known = self.known();
        if known.log.is_empty() {
            (known.log, known.view) = (log, view);
        }
        Ok(())
    }
}
