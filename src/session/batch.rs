//! The session of `frex run --session`.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{Entry, Error, Files, Overwrite, Printed};
use crate::lang::{self, Interpreter};

pub struct Batch {
    files: Files,
    path: PathBuf,
    printed: Rc<RefCell<Printed>>,
}

impl Batch {
    /// Loads the session into the interpreter, if its file exists, and listens to what it prints.
    pub fn open(path: &Path, interpreter: &mut Interpreter) -> lang::Result<Self> {
        let files = Files::default();
        files.install(interpreter);
        match files.load(path) {
            Ok(document) => {
                document.snapshot.restore(interpreter)?;
                files.with_context(|context| (context.log, context.view) = (document.log, document.view));
            }
            Err(error) if error.is_absent_file() => {}
            Err(error) => return Err(error.into()),
        }
        // A long job must not find out at its end that it has nowhere to save.
        crate::disk::Staged::new(path, &[]).map_err(|error| Error::Write(path.into(), error))?;

        let printed = Rc::<RefCell<Printed>>::default();
        let (heard, mut output) = (printed.clone(), interpreter.set_output(|_: &[u8]| Ok(())));
        interpreter.set_output(move |text: &[u8]| {
            heard.borrow_mut().push(text);
            output.write(text)
        });
        Ok(Self { files, path: path.into(), printed })
    }

    /// What has been printed since the last call.
    pub fn take_printed(&self) -> Printed {
        self.printed.take()
    }

    /// Adds an entry to the log that the explorer will show.
    pub fn record(&self, entry: Entry) {
        self.files.with_context(|context| context.log.push(entry));
    }

    /// Saves the session. If its file is no longer ours to replace, the work goes to a new file
    /// beside it, which the error names.
    pub fn save(&self, interpreter: &Interpreter) -> lang::Result<()> {
        let document = self.files.document(interpreter);
        let conflict = match self.files.save(&document, &self.path, Overwrite::No) {
            Err(error) if is_taken(&error) => error,
            outcome => return Ok(outcome?),
        };
        let mut names = (2..).map(|number| self.path.with_extension(format!("{number}.json")));
        while let Some(spare) = names.find(|name| name.symlink_metadata().is_err()) {
            match self.files.save(&document, &spare, Overwrite::No) {
                Err(error) if is_taken(&error) => {}
                Err(error) => lang::bail!("{conflict}, and {error}"),
                Ok(()) => lang::bail!("{conflict}; this run's work is saved in {}", spare.display()),
            }
        }
        Err(conflict.into())
    }
}

fn is_taken(error: &Error) -> bool {
    error.needs_consent() || matches!(error, Error::Protected(..))
}
