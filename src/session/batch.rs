//! The session of `frex run --session`.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use super::{Document, Entry, Error, Files, Live, Overwrite, Printed, files};
use crate::core::Budget;
use crate::core::attendant::{self, Attendant};
use crate::lang::output::Channel;
use crate::lang::{self, Interpreter, Output};
use crate::os::disk::{self, Staged};
use crate::os::sync::lock;

/// With the time of a save or two, this keeps what `kill -9` can take under a minute.
const BETWEEN_CHECKPOINTS: Duration = Duration::from_secs(20);

pub struct Batch {
    files: Files,
    path: PathBuf,
    pub live: Live,
    /// Cancelled with the statement, but with no deadline.
    for_checkpoints: Budget,
    next_checkpoint: Cell<Instant>,
    /// Where the work went when the session's own file would not take it.
    spare: RefCell<Option<PathBuf>>,
}

/// An output, and a copy of what is printed there.
struct Overheard(Box<dyn Output>, Arc<Mutex<Printed>>);

impl Output for Overheard {
    fn write(&mut self, channel: Channel, text: &[u8], budget: &Budget) -> lang::Result<()> {
        lock(&self.1).push(text);
        self.0.write(channel, text, budget)
    }
}

impl Batch {
    /// Loads the session into the interpreter, if its file exists. From then on it listens to what
    /// the interpreter prints, and saves now and then.
    pub fn open(path: &Path, interpreter: &mut Interpreter) -> lang::Result<Rc<Self>> {
        let files = Files::default();
        files.install(interpreter);
        let for_checkpoints = interpreter.budget().clone();
        match files.load(path, &interpreter.globals, interpreter.budget()) {
            Ok(found) => files.adopt(found.document, interpreter),
            Err(error) if error.is_absent_file() => {}
            Err(error) => return Err(error.into()),
        }
        // A long job must not find out at its end that it has nowhere to save.
        Staged::new(path).map_err(|error| Error::Write(path.into(), error))?;

        let live = Live::of(interpreter, Default::default());
        let output = interpreter.set_output(|_: &[u8]| Ok(()));
        interpreter.set_output(Overheard(output, live.printed.clone()));
        let next_checkpoint = Cell::new(Instant::now() + BETWEEN_CHECKPOINTS);
        let spare = RefCell::default();
        let batch = Rc::new(Self {
            files,
            path: path.into(),
            live,
            for_checkpoints,
            next_checkpoint,
            spare,
        });
        attendant::appoint(batch.clone());
        Ok(batch)
    }

    pub fn take_warnings(&self) -> Vec<String> {
        self.files.take_warnings()
    }

    /// Adds an entry to the log that the explorer will show.
    pub fn record(&self, entry: Entry) {
        self.files.known().log.push(entry);
    }

    /// The last save, which nothing stops. If the session's file will not take it, the work goes to
    /// a spare, which the error names.
    pub fn save(&self) -> lang::Result<()> {
        attendant::dismiss();
        self.save_somewhere(
            &self.files.document(&self.live),
            &Budget::default().for_saving(),
        )
    }

    fn save_somewhere(&self, document: &Document, budget: &Budget) -> lang::Result<()> {
        let save = |path: &Path| {
            self.files
                .save(document, path, Overwrite::No, &self.live.globals, budget)
        };
        let failure = match save(&self.path) {
            Err(error) if !error.is_stop() => error,
            outcome => {
                let left_out = outcome?;
                self.replace_spare(None);
                return left_out.map_or(Ok(()), |left_out| Err(lang::Error::new(left_out)));
            }
        };
        match files::save_spare(document, &self.path, budget) {
            Ok(spare) => {
                let name = disk::shown(&spare);
                self.replace_spare(Some(spare));
                lang::bail!("{failure}; this run's work is saved in {name}")
            }
            Err(error) => lang::bail!(
                "{failure}; no spare could be saved either: {}",
                disk::cause(&error)
            ),
        }
    }

    /// A run keeps only its newest spare.
    fn replace_spare(&self, new: Option<PathBuf>) {
        if let Some(old) = self.spare.replace(new) {
            _ = std::fs::remove_file(old);
        }
    }
}

impl Attendant for Batch {
    fn attend(&self) -> bool {
        if Instant::now() < self.next_checkpoint.get() {
            return false;
        }
        let mut document = self.files.document(&self.live);
        self.live
            .unfinished()
            .into_iter()
            .for_each(|entry| document.log.push(entry));
        // The last save reports whatever is still wrong by then.
        _ = self.save_somewhere(&document, &self.for_checkpoints.for_saving());
        self.next_checkpoint
            .set(Instant::now() + BETWEEN_CHECKPOINTS);
        true
    }

    fn make_room(&self) -> bool {
        false
    }
}
