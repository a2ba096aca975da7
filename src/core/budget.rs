//! What a search may spend: time, memory, and the user's patience.
//!
//! Every loop of unbounded length calls [`Budget::tick`] with the work it did, in steps of about
//! one table look-up. The clock, the cancel flag and the memory gauge are read every few thousand
//! steps. Steps also ration rival strategies ([`Budget::attempt`]); as they are counted and not
//! timed, the same strategy wins on every run.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::undecided::{Cause, Progress, Undecided};
use super::{Error, Result};

const STEPS_BETWEEN_CHECKS: u64 = 1 << 13;

/// A handle by which another thread stops a computation.
#[derive(Clone, Debug, Default)]
pub struct Monitor {
    cancelled: Arc<AtomicBool>,
    progress: Arc<Mutex<Option<Progress>>>,
}

impl Monitor {
    /// Stops the running computation, and later ones until [`Monitor::resume`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Lets computations run again.
    pub fn resume(&self) {
        self.cancelled.store(false, Ordering::Relaxed);
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    pub(crate) fn progress(&self) -> Option<Progress> {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn publish(&self, progress: Option<Progress>) {
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner) = progress;
    }
}

/// A number of bytes, and the gauge that reads how many are in use.
#[derive(Clone, Copy, Debug)]
struct MemoryLimit {
    bytes: usize,
    in_use: fn() -> usize,
}

/// The time and memory that each question may take. The default has no bounds.
#[derive(Clone, Debug)]
pub struct Budget {
    monitor: Monitor,
    timeout: Option<Duration>,
    memory: Option<MemoryLimit>,
    threads: usize,
    deadline: Cell<Option<Instant>>,
    spent: Cell<u64>,
    next_check: Cell<u64>,
    /// The value of `spent` at which the innermost attempt gives up.
    last_step: Cell<u64>,
    progress: Cell<Option<Progress>>,
    is_aside: Cell<bool>,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            monitor: Monitor::default(),
            timeout: None,
            memory: None,
            threads: 1,
            deadline: Cell::new(None),
            spent: Cell::new(0),
            next_check: Cell::new(0),
            last_step: Cell::new(u64::MAX),
            progress: Cell::new(None),
            is_aside: Cell::new(false),
        }
    }
}

impl Budget {
    /// Gives each question this much time.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Stops when `in_use`, which reads the program's allocator, passes `bytes`.
    #[must_use]
    pub fn with_memory(mut self, bytes: usize, in_use: fn() -> usize) -> Self {
        self.memory = Some(MemoryLimit { bytes, in_use });
        self
    }

    /// The handle that cancels work done under this budget or a clone of it.
    pub fn monitor(&self) -> Monitor {
        self.monitor.clone()
    }

    #[must_use]
    pub(crate) fn with_threads(mut self, threads: usize) -> Self {
        self.threads = threads.max(1);
        self
    }

    /// The same bounds under a monitor of its own.
    pub(crate) fn detached(&self) -> Self {
        Self { monitor: Monitor::default(), ..self.clone() }
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    /// Starts the clock for a new question.
    pub(crate) fn restart(&self) {
        self.deadline.set(self.timeout.and_then(|timeout| Instant::now().checked_add(timeout)));
        self.last_step.set(u64::MAX);
        self.is_aside.set(false);
        self.progress.set(None);
        self.monitor.publish(None);
    }

    #[inline]
    pub(crate) fn tick(&self, steps: usize) -> Result<()> {
        let spent = self.spent.get().wrapping_add(steps as u64);
        self.spent.set(spent);
        if spent >= self.next_check.get() { self.check() } else { Ok(()) }
    }

    /// Makes the next tick look at the budget, around work whose time is not counted in steps.
    pub(crate) fn check_at_next_tick(&self) {
        self.next_check.set(0);
    }

    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }

    #[cold]
    pub(crate) fn check(&self) -> Result<()> {
        let spent = self.spent.get();
        self.next_check.set(spent.saturating_add(STEPS_BETWEEN_CHECKS).min(self.last_step.get()));
        self.monitor.publish(self.progress.get());
        if self.monitor.is_cancelled() {
            return Err(self.undecided(Cause::Cancelled));
        }
        if has_passed(self.deadline.get()) {
            return Err(self.undecided(Cause::Time));
        }
        if spent >= self.last_step.get() {
            return Err(self.undecided(Cause::Steps));
        }
        self.check_memory(0)
    }

    /// Asks for room before `count` values of type `T` are allocated.
    #[inline]
    pub(crate) fn reserve<T>(&self, count: usize) -> Result<()> {
        let bytes = count.saturating_mul(size_of::<T>());
        if bytes < 1 << 16 { Ok(()) } else { self.check_memory(bytes) }
    }

    fn check_memory(&self, more: usize) -> Result<()> {
        match self.memory {
            Some(limit) if (limit.in_use)().saturating_add(more) > limit.bytes => Err(self.undecided(Cause::Memory)),
            _ => Ok(()),
        }
    }

    fn undecided(&self, cause: Cause) -> Error {
        Error::Undecided(Undecided { cause, progress: self.progress.get() })
    }

    /// Records how far the search has got.
    #[inline]
    pub(crate) fn report(&self, count: usize, what: &'static str) {
        if !self.is_aside.get() {
            self.progress.set(Some(Progress { count: count as u64, what }));
        }
    }

    /// Forgets the progress of a search that has ended.
    #[inline]
    pub(crate) fn clear_progress(&self) {
        if !self.is_aside.get() {
            self.progress.set(None);
        }
    }

    /// Runs a search that serves another, and leaves the other's progress on show.
    pub(crate) fn aside<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = self.is_aside.replace(true);
        let outcome = work();
        self.is_aside.set(outer);
        outcome
    }

    /// Whether caches of this size are worth giving up, since over half of the memory is in use.
    pub(crate) fn needs_back(&self, bytes: usize) -> bool {
        self.memory.is_some_and(|limit| bytes > limit.bytes / 64 && (limit.in_use)() > limit.bytes / 2)
    }

    /// Runs `work` for at most `steps`. `None` means that they were too few.
    pub(crate) fn attempt<T>(&self, steps: u64, work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let outer = self.begin_attempt(steps);
        self.end_attempt(outer, work())
    }

    /// Returns what [`Budget::end_attempt`] must be given.
    pub(crate) fn begin_attempt(&self, steps: u64) -> u64 {
        let outer = self.last_step.get();
        let inner = self.spent.get().saturating_add(steps).min(outer);
        self.last_step.set(inner);
        self.next_check.set(self.next_check.get().min(inner));
        outer
    }

    pub(crate) fn end_attempt<T>(&self, outer: u64, outcome: Result<T>) -> Result<Option<T>> {
        self.last_step.set(outer);
        match outcome {
            Err(Error::Undecided(why)) if why.cause == Cause::Steps && self.spent.get() < outer => Ok(None),
            other => other.map(Some),
        }
    }

    /// Calls `round` with ever larger rations of steps until it has an answer.
    pub(crate) fn escalate<T>(&self, first: u64, mut round: impl FnMut(u64) -> Result<Option<T>>) -> Result<T> {
        let mut steps = first;
        loop {
            match round(steps) {
                Ok(Some(answer)) => return Ok(answer),
                Ok(None) => self.check()?,
                Err(Error::Limit(_)) => return Err(self.undecided(Cause::Size)),
                Err(error) => return Err(error),
            }
            steps = steps.saturating_mul(4);
        }
    }

    /// Shortens the deadline, and returns the one to give back to [`Budget::restore_deadline`].
    pub(crate) fn shorten_deadline(&self, time: Duration) -> Option<Instant> {
        let outer = self.deadline.get();
        self.deadline.set([outer, Instant::now().checked_add(time)].into_iter().flatten().min());
        outer
    }

    /// Puts back a deadline, and tells whether it still lies ahead.
    pub(crate) fn restore_deadline(&self, outer: Option<Instant>) -> bool {
        self.deadline.set(outer);
        !has_passed(outer)
    }
}

fn has_passed(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}
