//! The interpreter's thread. It takes jobs in order, and reports each statement as it ends.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io;
use std::rc::Rc;
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::{guarded, results};
use crate::background::give_way;
use crate::core::{Budget, Element};
use crate::lang::{Executed, Interpreter, Script, Source, Value, Verdict, limits};
use crate::session::{self, Entry, Opened, Outcome, Printed, Snapshot, Store};
use crate::tui::glyphs;
use crate::tui::listing::Listing;
use crate::tui::message::Message;

const UNDO_DEPTH: usize = 200;
/// A script may spend this long on snapshots between its statements, and after that a tenth of its time.
const FREE_SNAPSHOTS: Duration = Duration::from_millis(200);

/// The name by which a statement refers to what was picked out of the log.
pub const PICKED: &str = "picked";

pub enum Picked {
    Element(Element),
    List(Vec<Element>),
}

type Reader = Box<dyn FnOnce(&Store) -> Result<Opened, session::Error> + Send>;

pub enum Job {
    /// `name` is the file that the text came from, if any.
    Run {
        text: String,
        name: Option<String>,
        picked: Option<Picked>,
    },
    Undo,
    Redo,
    Open(Reader),
}

pub enum Report {
    /// A statement has ended, and perhaps bound this name.
    Logged(Box<Entry>, Option<String>),
    Changed(Snapshot, Arc<Listing>),
    Opened(Box<Opened>, Arc<Listing>),
    /// Ends every job.
    Finished(Result<(), String>),
    Quit,
}

/// The last line that the running statement has printed.
#[derive(Clone, Default)]
pub struct LastPrinted(Arc<Mutex<String>>);

impl LastPrinted {
    pub fn get(&self) -> String {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    fn set(&self, line: &str) {
        line.clone_into(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner));
    }
}

/// A state of the workspace to go back to, and the statement that left it.
struct Step(Snapshot, String);

struct Evaluator {
    interpreter: Interpreter,
    store: Store,
    messages: Sender<Message>,
    printed: Rc<RefCell<Printed>>,
    last_printed: LastPrinted,
    snapshot: Snapshot,
    undo: VecDeque<Step>,
    redo: VecDeque<Step>,
}

pub fn spawn(
    budget: Budget,
    store: Store,
    last_printed: LastPrinted,
    messages: Sender<Message>,
) -> io::Result<Sender<Job>> {
    let (jobs, waiting) = channel();
    std::thread::Builder::new().name("evaluator".into()).stack_size(limits::STACK_BYTES).spawn(move || {
        give_way();
        let mut evaluator = Evaluator {
            interpreter: Interpreter::new(budget.clone()),
            store,
            messages,
            printed: Rc::default(),
            last_printed,
            snapshot: Snapshot::default(),
            undo: VecDeque::new(),
            redo: VecDeque::new(),
        };
        evaluator.connect();
        for job in waiting {
            let outcome = guarded(|| evaluator.work(job)).unwrap_or_else(|why| {
                // The old interpreter stopped half way through something, so nothing in it is trusted.
                evaluator.interpreter = Interpreter::new(budget.clone());
                evaluator.connect();
                _ = evaluator.snapshot.restore(&mut evaluator.interpreter);
                evaluator.log(Entry { output: why.clone(), outcome: Outcome::Error, ..Entry::default() }, None);
                Err(why)
            });
            evaluator.send(Report::Finished(outcome));
        }
    })?;
    Ok(jobs)
}

impl Evaluator {
    fn connect(&mut self) {
        self.store.install(&mut self.interpreter);
        let (printed, last_printed) = (self.printed.clone(), self.last_printed.clone());
        self.interpreter.set_output(move |bytes: &[u8]| {
            let mut printed = printed.borrow_mut();
            printed.push(bytes);
            last_printed.set(&printed.last_line());
            Ok(())
        });
    }

    fn send(&self, report: Report) {
        _ = self.messages.send(Message::Evaluator(report));
    }

    fn log(&self, entry: Entry, bound: Option<String>) {
        self.send(Report::Logged(Box::new(entry), bound));
    }

    fn work(&mut self, job: Job) -> Result<(), String> {
        self.interpreter.budget().restart();
        match job {
            Job::Run { text, name, picked } => {
                let before = Step(self.snapshot.clone(), glyphs::clip(text.trim(), 200).into());
                let outcome = self.run(text, name, picked);
                if self.snapshot != before.0 {
                    self.redo.clear();
                    self.undo.push_front(before);
                    self.undo.truncate(UNDO_DEPTH);
                }
                outcome
            }
            Job::Undo => self.travel(true),
            Job::Redo => self.travel(false),
            Job::Open(read) => {
                let opened = read(&self.store).map_err(|why| why.to_string())?;
                opened.document.snapshot.restore(&mut self.interpreter).map_err(|why| why.to_string())?;
                self.snapshot = opened.document.snapshot.clone();
                self.interpreter.last_claim = None;
                (self.undo, self.redo) = Default::default();
                let listing = results::listing(&mut self.interpreter);
                self.send(Report::Opened(Box::new(opened), listing));
                Ok(())
            }
        }
    }

    fn travel(&mut self, back: bool) -> Result<(), String> {
        let (from, to) = if back { (&mut self.undo, &mut self.redo) } else { (&mut self.redo, &mut self.undo) };
        let Step(snapshot, _) = from.front().ok_or(if back { "Nothing to undo." } else { "Nothing to redo." })?;
        snapshot.restore(&mut self.interpreter).map_err(|why| why.to_string())?;
        let Some(Step(snapshot, statement)) = from.pop_front() else { return Ok(()) };
        let output = format!("{} {statement}", if back { "Undid" } else { "Redid" });
        to.push_front(Step(std::mem::replace(&mut self.snapshot, snapshot), statement));
        self.announce();
        self.log(Entry { output, outcome: Outcome::Note, ..Entry::default() }, None);
        Ok(())
    }

    fn announce(&mut self) {
        let listing = results::listing(&mut self.interpreter);
        self.send(Report::Changed(self.snapshot.clone(), listing));
    }

    fn publish(&mut self) {
        let snapshot = self.snapshot.updated(&self.interpreter);
        if snapshot != self.snapshot {
            self.snapshot = snapshot;
            self.announce();
        }
    }

    fn run(&mut self, text: String, name: Option<String>, picked: Option<Picked>) -> Result<(), String> {
        let is_file = name.is_some();
        let mut script = Script::new(Source::new(name.unwrap_or_else(|| "input".into()), text)).lenient();
        let picked = picked.map(|picked| match picked {
            Picked::Element(element) => Value::Element(element.into()),
            Picked::List(elements) => Value::list(elements.into_iter().map(|it| Value::Element(it.into())).collect()),
        });
        let (started, mut on_snapshots) = (Instant::now(), Duration::ZERO);
        let mut outcome = Ok(());
        while outcome.is_ok() {
            let Some(executed) = self.step(&mut script, picked.as_ref()) else { break };
            if matches!(executed.answer.verdict, Verdict::Quit(_)) {
                if !is_file {
                    self.send(Report::Quit);
                }
                break;
            }
            // What is done is saved before the next statement starts, which may never end.
            if on_snapshots < FREE_SNAPSHOTS + started.elapsed() / 10 {
                let start = Instant::now();
                self.publish();
                on_snapshots += start.elapsed();
            }
            let printed = self.printed.take();
            let mut entry = Entry::of(&mut self.interpreter, &executed, printed, is_file);
            if let Some(value) = &picked {
                entry.input =
                    format!("# {PICKED} is {}\n{}", results::summary(&mut self.interpreter, value), entry.input);
            }
            self.last_printed.set("");
            self.log(entry, executed.assigned.map(|name| name.to_string()));
            outcome = executed.answer.proved().map(drop).map_err(|why| why.to_string());
        }
        self.publish();
        outcome
    }

    fn step(&mut self, script: &mut Script, picked: Option<&Value>) -> Option<Executed> {
        let Some(picked) = picked else { return self.interpreter.step(script) };
        let shadowed = self.interpreter.global(PICKED).cloned().unwrap_or_default();
        self.interpreter.set_global(PICKED, picked.clone());
        let executed = self.interpreter.step(script);
        if executed.as_ref().is_none_or(|executed| executed.assigned.as_deref() != Some(PICKED)) {
            self.interpreter.set_global(PICKED, shadowed);
        }
        executed
    }
}
