//! The drawing thread's side of the evaluator: what waits, what runs, and what to do afterwards.
//!
//! `C` is what the follow-ups act on.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crate::notation::abbreviate;
use crate::os::sync::lock;
use crate::tui::workers::protocol::{Author, Call, Failure, Job, Picked, Remote};

/// A statement that ends within this time is never shown as running, and keys typed ahead wait for it.
const INSTANT: Duration = Duration::from_millis(60);
/// Keys wait this long for a session to open.
const OPENING: Duration = Duration::from_millis(1000);

type OnSuccess<C> = Box<dyn FnOnce(&mut C)>;
/// Tells whether it has dealt with the failure.
type OnFailure<C> = Box<dyn FnOnce(&mut C, &Failure) -> bool>;

pub struct TaskOn<C> {
    /// Taken when it goes to the evaluator.
    job: Option<Job>,
    title: String,
    pub(super) then: Option<OnSuccess<C>>,
    pub(super) otherwise: Option<OnFailure<C>>,
}

impl<C> TaskOn<C> {
    /// Statements that a key has written. Each builtin in them must be `::Name`.
    pub fn new(statements: impl Into<String>) -> Self {
        Self::picking(statements, None)
    }

    pub fn picking(statements: impl Into<String>, picked: Option<Picked>) -> Self {
        let text = statements.into();
        Self::of(
            crate::lang::plainest(&abbreviate(&text, 300), |_| false),
            Job::Run(text, Author::Key(picked)),
        )
    }

    pub fn typed(text: String) -> Self {
        Self::of(abbreviate(&text, 300), Job::Run(text, Author::Prompt))
    }

    pub fn of(title: impl Into<String>, job: Job) -> Self {
        Self {
            job: Some(job),
            title: title.into(),
            then: None,
            otherwise: None,
        }
    }

    /// What to do if it succeeds.
    pub fn then(self, then: impl FnOnce(&mut C) + 'static) -> Self {
        Self {
            then: Some(Box::new(then)),
            ..self
        }
    }

    pub fn otherwise(self, otherwise: impl FnOnce(&mut C, &Failure) -> bool + 'static) -> Self {
        Self {
            otherwise: Some(Box::new(otherwise)),
            ..self
        }
    }
}

struct Running<C> {
    task: TaskOn<C>,
    started: Instant,
    is_opening: bool,
    /// Whether it has put anything in the log.
    has_logged: bool,
}

/// The evaluator gets one task at a time, so that a cancellation never hits the wrong one.
pub struct Jobs<C> {
    remote: Remote,
    running: Option<Running<C>>,
    waiting: VecDeque<TaskOn<C>>,
}

impl<C> Jobs<C> {
    pub(super) fn new(remote: Remote) -> Self {
        Self {
            remote,
            running: None,
            waiting: VecDeque::new(),
        }
    }

    pub fn remote(&self) -> &Remote {
        &self.remote
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some()
    }

    /// Whether the workspace may be replaced at any moment.
    pub fn is_opening(&self) -> bool {
        self.running
            .as_ref()
            .is_some_and(|running| running.is_opening)
    }

    /// Until when keys should wait for the running task.
    pub fn hold(&self) -> Option<Instant> {
        let end = |running: &Running<C>| {
            running.started + if running.is_opening { OPENING } else { INSTANT }
        };
        self.running
            .as_ref()
            .map(end)
            .filter(|&end| end > Instant::now())
    }

    /// Stops the running task. Those that wait, which may be edits, then get their turn.
    pub fn cancel(&self) {
        self.remote.monitor.cancel();
    }

    pub(super) fn cancel_all(&mut self) {
        self.waiting.clear();
        self.cancel();
    }

    pub(super) fn add(&mut self, task: TaskOn<C>) {
        self.waiting.push_back(task);
        self.start_next();
    }

    pub(super) fn note_logged(&mut self) {
        self.running
            .iter_mut()
            .for_each(|running| running.has_logged = true);
    }

    /// The task that has ended, and whether it logged anything.
    pub(super) fn finish(&mut self) -> Option<(TaskOn<C>, bool)> {
        let Running {
            task, has_logged, ..
        } = self.running.take()?;
        self.start_next();
        Some((task, has_logged))
    }

    fn start_next(&mut self) {
        if self.running.is_none()
            && let Some(mut task) = self.waiting.pop_front()
            && let Some(job) = task.job.take()
        {
            let is_opening = matches!(job, Job::Open { .. });
            self.remote.start(job);
            self.running = Some(Running {
                task,
                started: Instant::now(),
                is_opening,
                has_logged: false,
            });
        }
    }

    /// Whether a task has run long enough to matter.
    pub fn is_slow(&self) -> bool {
        self.running
            .as_ref()
            .is_some_and(|running| running.started.elapsed() >= INSTANT)
    }

    /// The running task and how far it has got, if it is slow.
    pub fn progress(&self) -> Option<(&str, String)> {
        let running = self.running.as_ref().filter(|_| self.is_slow())?;
        let mut parts = vec![format!("{:.1} s", running.started.elapsed().as_secs_f64())];
        parts.extend(
            self.remote
                .monitor
                .progress()
                .map(|progress| format!("{progress} so far")),
        );
        parts.extend((!self.waiting.is_empty()).then(|| format!("{} waiting", self.waiting.len())));
        Some((&running.task.title, parts.join(", ")))
    }

    /// The last lines that the running statement has printed.
    pub fn latest_lines(&self, most: usize) -> Vec<String> {
        lock(&self.remote.printed).latest(most)
    }
}

impl<C> Drop for Jobs<C> {
    fn drop(&mut self) {
        self.cancel();
        _ = self.remote.calls.send(Call::End);
    }
}
