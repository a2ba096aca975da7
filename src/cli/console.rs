//! Standard output and standard error, written by a thread of their own.
//!
//! A write to a full pipe or a stopped terminal blocks for as long as its reader likes. The evaluator
//! only ever waits for this queue, so a signal or a deadline can still stop it, and the session is saved.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::core::{Budget, Monitor};
use crate::lang::output::Channel;
use crate::lang::{self, Output};
use crate::os::sync::lock;

/// Printed text waits in the queue no longer than this.
const HEARTBEAT: Duration = Duration::from_millis(100);
const QUIET_AT_FIRST: Duration = Duration::from_secs(1);
const FULL: usize = 1 << 16;
/// After a stop, how long a write may be blocked before it is given up.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Default)]
struct Queue {
    pieces: VecDeque<(Channel, Vec<u8>)>,
    bytes: usize,
    /// When the write in progress began.
    writing_since: Option<Instant>,
    /// Why standard output takes no more.
    fault: Option<io::Error>,
    /// When the running statement began.
    busy_since: Option<Instant>,
    is_stopping: bool,
    /// Whether a statement was stopped while it waited for the write in progress.
    has_cost_a_statement: bool,
}

struct Outlet {
    queue: Mutex<Queue>,
    changed: Condvar,
    monitor: Monitor,
}

#[derive(Clone)]
pub struct Console(Arc<Outlet>);

impl Console {
    pub fn start(monitor: Monitor) -> io::Result<Self> {
        let outlet = Arc::new(Outlet {
            queue: Mutex::default(),
            changed: Condvar::new(),
            monitor,
        });
        let console = Self(outlet.clone());
        std::thread::Builder::new()
            .name("console".into())
            .spawn(move || outlet.serve())?;
        Ok(console)
    }

    pub fn set_busy(&self, is_busy: bool) {
        lock(&self.0.queue).busy_since = is_busy.then(Instant::now);
    }

    /// From now on nothing waits long for a reader.
    pub fn stop_waiting(&self) {
        lock(&self.0.queue).is_stopping = true;
    }

    /// Writes to standard error, after all that has been printed. If that is closed there is nobody to tell.
    pub fn tell(&self, text: &str) {
        self.enqueue(Channel::Errors, text.as_bytes());
        self.0.changed.notify_all();
    }

    /// This never waits. Whoever may write without end calls [`Console::make_room`] too.
    fn enqueue(&self, channel: Channel, bytes: &[u8]) {
        let mut queue = lock(&self.0.queue);
        queue.bytes += bytes.len();
        match queue.pieces.back_mut() {
            Some((last, piece)) if *last == channel => piece.extend_from_slice(bytes),
            _ => queue.pieces.push_back((channel, bytes.into())),
        }
    }

    /// Waits a moment for the thread that writes.
    fn pause(&self, queue: MutexGuard<'_, Queue>) {
        self.0.changed.notify_all();
        drop(self.0.changed.wait_timeout(queue, HEARTBEAT / 2));
    }

    /// Waits until the reader has caught up, or the budget is spent.
    pub fn make_room(&self, budget: &Budget) -> lang::Result<()> {
        loop {
            let queue = lock(&self.0.queue);
            if queue.bytes < FULL {
                return Ok(());
            }
            self.pause(queue);
            if lock(&self.0.queue).bytes >= FULL {
                budget
                    .check()
                    .inspect_err(|_| lock(&self.0.queue).has_cost_a_statement = true)?;
            }
        }
    }

    /// Waits until all is written. After a stop it gives up on a reader that does not read.
    pub fn drain(&self) -> io::Result<()> {
        loop {
            let queue = lock(&self.0.queue);
            if queue.pieces.is_empty() && queue.writing_since.is_none() {
                break;
            }
            if queue.is_hopeless() {
                tell_past(queue);
                break;
            }
            self.pause(queue);
        }
        self.fault()
    }

    fn fault(&self) -> io::Result<()> {
        let copy = |error: &io::Error| {
            error
                .raw_os_error()
                .map_or(error.kind().into(), io::Error::from_raw_os_error)
        };
        lock(&self.0.queue)
            .fault
            .as_ref()
            .map(copy)
            .map_or(Ok(()), Err)
    }
}

/// Writes the messages that are stuck behind standard output. Standard error may be stuck as well.
fn tell_past(mut queue: MutexGuard<'_, Queue>) {
    let mut messages = std::mem::take(&mut queue.pieces);
    drop(queue);
    messages.retain(|(channel, _)| *channel == Channel::Errors);
    let (done, wait) = std::sync::mpsc::channel::<()>();
    _ = std::thread::Builder::new().spawn(move || {
        for (_, text) in messages {
            _ = io::stderr().write_all(&text);
        }
        drop(done);
    });
    _ = wait.recv_timeout(HEARTBEAT);
}

impl Queue {
    fn is_hopeless(&self) -> bool {
        (self.is_stopping || self.has_cost_a_statement)
            && self
                .writing_since
                .is_some_and(|since| since.elapsed() > PATIENCE)
    }
}

impl Output for Console {
    fn write(&mut self, channel: Channel, text: &[u8], budget: &Budget) -> lang::Result<()> {
        for piece in text.chunks(FULL) {
            self.make_room(budget)?;
            self.enqueue(channel, piece);
            self.fault()
                .map_err(|error| lang::Error::of_output(&error))?;
        }
        Ok(())
    }
}

/// For text that must not be cut, such as a line of JSON.
impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.enqueue(Channel::Out, bytes);
        self.fault().map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Outlet {
    fn serve(&self) {
        let mut line = ProgressLine::new();
        let mut queue = lock(&self.queue);
        loop {
            if queue.pieces.is_empty() {
                queue = self
                    .changed
                    .wait_timeout(queue, HEARTBEAT)
                    .unwrap_or_else(PoisonError::into_inner)
                    .0;
            }
            let piece = queue.pieces.pop_front();
            let busy_for = queue.busy_since.map(|since| since.elapsed());
            queue.bytes -= piece.as_ref().map_or(0, |(_, bytes)| bytes.len());
            (queue.writing_since, queue.has_cost_a_statement) = (Some(Instant::now()), false);
            drop(queue);
            self.changed.notify_all();

            let mut fault = None;
            if let Some((channel, bytes)) = piece {
                line.make_way(channel, &bytes);
                match channel {
                    Channel::Out => fault = write_out(&bytes).err(),
                    Channel::Errors => _ = io::stderr().write_all(&bytes),
                }
            }
            line.show(busy_for, &self.monitor);
            queue = lock(&self.queue);
            queue.writing_since = None;
            queue.fault = queue.fault.take().or(fault);
            self.changed.notify_all();
            // Small writes gather meanwhile.
            if queue.bytes < FULL && queue.pieces.len() == 1 {
                queue = self
                    .changed
                    .wait_timeout(queue, HEARTBEAT / 100)
                    .unwrap_or_else(PoisonError::into_inner)
                    .0;
            }
        }
    }
}

/// Past the library's own buffer, whose lock the end of the process would wait for.
fn write_out(mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        match rustix::io::write(rustix::stdio::stdout(), bytes) {
            Ok(count) => bytes = &bytes[count..],
            Err(rustix::io::Errno::INTR) => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}

/// The time and the progress of a long statement, where standard error is a terminal.
struct ProgressLine {
    is_wanted: bool,
    is_shown: bool,
    /// Whether the output stops in the middle of a line of the terminal, which this would overwrite.
    is_mid_line: bool,
    shares_terminal: bool,
}

impl ProgressLine {
    fn new() -> Self {
        Self {
            is_wanted: io::stderr().is_terminal(),
            is_shown: false,
            is_mid_line: false,
            shares_terminal: io::stdout().is_terminal(),
        }
    }

    fn clear(&mut self) {
        if std::mem::take(&mut self.is_shown) {
            _ = io::stderr().write_all(b"\r\x1b[K");
        }
    }

    fn make_way(&mut self, channel: Channel, bytes: &[u8]) {
        self.clear();
        if channel == Channel::Out && self.shares_terminal {
            self.is_mid_line = bytes.last().map_or(self.is_mid_line, |&last| last != b'\n');
        }
    }

    fn show(&mut self, busy_for: Option<Duration>, monitor: &Monitor) {
        let Some(elapsed) =
            busy_for.filter(|&time| self.is_wanted && time >= QUIET_AT_FIRST && !self.is_mid_line)
        else {
            return self.clear();
        };
        let so_far = monitor
            .progress()
            .map_or(String::new(), |progress| format!(", {progress} so far"));
        _ = io::stderr().write_all(format!("\r{} s{so_far}\x1b[K", elapsed.as_secs()).as_bytes());
        self.is_shown = true;
    }
}
