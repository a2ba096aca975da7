//! Standard output and standard error, written by a thread of their own.
//!
//! A write to a full pipe or a stopped terminal blocks for as long as its reader likes. The evaluator
//! only ever waits for this queue, so a signal can still stop it and have the session saved.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::core::{Monitor, attendant};
use crate::os::sync::lock;

/// Printed text waits in the queue no longer than this.
const HEARTBEAT: Duration = Duration::from_millis(100);
const QUIET_AT_FIRST: Duration = Duration::from_secs(1);
const FULL: usize = 1 << 16;
/// After a signal, how long a write may be blocked before it is given up.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stream {
    Out,
    Error,
}

#[derive(Default)]
struct Queue {
    pieces: VecDeque<(Stream, Vec<u8>)>,
    bytes: usize,
    /// When the write in progress began.
    writing_since: Option<Instant>,
    /// Why standard output takes no more.
    fault: Option<io::Error>,
    /// When the running statement began.
    busy_since: Option<Instant>,
    is_stopping: bool,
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
        self.enqueue(Stream::Error, text.as_bytes());
        self.0.changed.notify_all();
    }

    fn enqueue(&self, stream: Stream, bytes: &[u8]) {
        let mut queue = self.wait_until(|queue| queue.bytes < FULL);
        queue.bytes += bytes.len();
        match queue.pieces.back_mut() {
            Some((last, piece)) if *last == stream => piece.extend_from_slice(bytes),
            _ => queue.pieces.push_back((stream, bytes.into())),
        }
    }

    /// Gives up if a signal has come and the reader does not read.
    fn wait_until(&self, is_done: impl Fn(&Queue) -> bool) -> MutexGuard<'_, Queue> {
        loop {
            let queue = lock(&self.0.queue);
            if is_done(&queue) || queue.is_hopeless() {
                return queue;
            }
            self.0.changed.notify_all();
            drop(self.0.changed.wait_timeout(queue, HEARTBEAT));
            attendant::call(|attendant| attendant.attend());
        }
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

impl Queue {
    fn is_hopeless(&self) -> bool {
        self.is_stopping
            && self
                .writing_since
                .is_some_and(|since| since.elapsed() > PATIENCE)
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(FULL)];
        if !lock(&self.0.queue).is_hopeless() {
            self.enqueue(Stream::Out, piece);
        }
        self.fault().map(|()| piece.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        drop(self.wait_until(|queue| queue.pieces.is_empty() && queue.writing_since.is_none()));
        self.fault()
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
            let pieces = std::mem::take(&mut queue.pieces);
            let busy_for = queue.busy_since.map(|since| since.elapsed());
            (queue.bytes, queue.writing_since) = (0, Some(Instant::now()));
            drop(queue);
            self.changed.notify_all();

            let mut fault = None;
            for (stream, bytes) in pieces {
                line.make_way(stream, &bytes);
                match stream {
                    Stream::Out => fault = fault.or(write_out(&bytes).err()),
                    Stream::Error => _ = io::stderr().write_all(&bytes),
                }
            }
            line.show(busy_for, &self.monitor);
            queue = lock(&self.queue);
            queue.writing_since = None;
            queue.fault = queue.fault.take().or(fault);
            self.changed.notify_all();
            // Small writes gather meanwhile.
            if queue.bytes < FULL && !queue.pieces.is_empty() {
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

    fn make_way(&mut self, stream: Stream, bytes: &[u8]) {
        self.clear();
        if stream == Stream::Out && self.shares_terminal {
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
