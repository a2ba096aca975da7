//! Tests of the language, and what they share. The answers that GAP gives too are in `tests/transcripts`.

mod advice;
mod compiled;
mod containers;
mod cycles;
mod faults;
mod interface;
mod packed;
mod quick_ways;
mod random;
mod shortcuts;

use std::cell::RefCell;
use std::io::Write;
use std::rc::Rc;

use super::limits::STACK_BYTES;
use super::{Interpreter, Result, Script, Source};
use crate::core::Budget;

/// Runs `work` on a thread with the stack that an interpreter needs.
pub fn on_big_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, work)
            .unwrap();
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// An interpreter whose output is kept, and whose files go to a folder of its own.
pub struct Session {
    pub it: Interpreter,
    printed: Rc<RefCell<Vec<u8>>>,
    _folder: tempfile::TempDir,
}

impl Session {
    pub fn new() -> Self {
        Self::with_budget(Budget::default())
    }

    pub fn with_budget(budget: Budget) -> Self {
        let (mut it, folder) = (Interpreter::new(budget), tempfile::tempdir().unwrap());
        let printed = Rc::<RefCell<Vec<u8>>>::default();
        let sink = printed.clone();
        it.set_output(move |text: &[u8]| sink.borrow_mut().write_all(text));
        it.directory = folder.path().into();
        crate::session::Files::default().install(&mut it);
        Self {
            it,
            printed,
            _folder: folder,
        }
    }

    /// What a prompt would show for the code, or its first error.
    pub fn run(&mut self, code: &str) -> Result<String> {
        self.printed.take();
        let mut script = Script::new(Source::new("test.g", code));
        while let Some(executed) = self.it.step(&mut script) {
            let value = executed.answer.proved()?.value;
            if executed.shown {
                self.it.show(&value)?;
            }
        }
        Ok(String::from_utf8_lossy(&self.printed.take()).into_owned())
    }
}
