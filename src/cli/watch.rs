//! What goes on beside the evaluator in a batch run: signals, progress, and flushing the output.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::core::Monitor;

/// Printed text waits in the buffer no longer than this.
const HEARTBEAT: Duration = Duration::from_millis(100);
const QUIET_AT_FIRST: Duration = Duration::from_secs(1);

/// Standard output, and the progress line that must be out of its way.
pub struct Console {
    stdout: BufWriter<Stdout>,
    progress_is_shown: bool,
    /// Whether the output stops in the middle of a line, which progress would overwrite.
    mid_line: bool,
    /// When the running statement began.
    pub busy_since: Option<Instant>,
}

impl Console {
    pub fn write(&mut self, text: &[u8]) -> io::Result<()> {
        self.clear_progress();
        self.mid_line = text.last().map_or(self.mid_line, |&last| last != b'\n');
        self.stdout.write_all(text)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.clear_progress();
        self.stdout.flush()
    }

    fn clear_progress(&mut self) {
        if std::mem::take(&mut self.progress_is_shown) {
            _ = io::stderr().write_all(b"\r\x1b[K");
        }
    }

    fn show_progress(&mut self, monitor: &Monitor) {
        let elapsed = self.busy_since.map_or(Duration::ZERO, |since| since.elapsed());
        if elapsed >= QUIET_AT_FIRST && !(self.mid_line && self.stdout.get_ref().is_terminal()) {
            let so_far = monitor.progress().map_or(String::new(), |progress| format!(", {progress} so far"));
            _ = io::stderr().write_all(format!("\r{} s{so_far}\x1b[K", elapsed.as_secs()).as_bytes());
            self.progress_is_shown = true;
        }
    }
}

#[derive(Clone)]
pub struct Watch(Arc<Watched>);

struct Watched {
    console: Mutex<Console>,
    /// Set by a signal that ends the run.
    stopping: AtomicBool,
    /// Whether Ctrl-C ends only the running statement, as it does at a terminal.
    interactive: AtomicBool,
}

impl Watch {
    /// A signal cancels the work under `monitor`, and then `wake` is called.
    pub fn start(monitor: Monitor, wake: impl Fn() + Send + 'static) -> io::Result<Self> {
        let stdout = BufWriter::with_capacity(1 << 16, io::stdout());
        let console = Mutex::new(Console { stdout, progress_is_shown: false, mid_line: false, busy_since: None });
        let watch = Self(Arc::new(Watched { console, stopping: false.into(), interactive: false.into() }));

        // A job under nohup must outlive its terminal.
        let hang_up = (!is_ignored(SIGHUP)).then_some(SIGHUP);
        let mut signals = Signals::new([SIGINT, SIGTERM].into_iter().chain(hang_up))?;
        let (shared, cancel) = (watch.0.clone(), monitor.clone());
        thread::Builder::new().name("signals".into()).spawn(move || {
            for signal in signals.forever() {
                let stops = signal != SIGINT || !shared.interactive.load(Ordering::SeqCst);
                // A second Ctrl-C gets out even of a write that is blocked.
                if stops && shared.stopping.swap(true, Ordering::SeqCst) && signal == SIGINT {
                    _ = signal_hook::low_level::emulate_default_handler(signal);
                }
                cancel.cancel();
                wake();
            }
        })?;

        let (beating, on_terminal) = (watch.clone(), io::stderr().is_terminal());
        thread::Builder::new().name("heartbeat".into()).spawn(move || {
            loop {
                thread::sleep(HEARTBEAT);
                let mut console = beating.console();
                // A failed write stays in the buffer, so the evaluator meets the error too.
                _ = console.stdout.flush();
                if on_terminal {
                    console.show_progress(&monitor);
                }
            }
        })?;
        Ok(watch)
    }

    pub fn console(&self) -> MutexGuard<'_, Console> {
        self.0.console.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_stopping(&self) -> bool {
        self.0.stopping.load(Ordering::SeqCst)
    }

    pub fn set_interactive(&self) {
        self.0.interactive.store(true, Ordering::SeqCst);
    }
}

/// Whether the process was started with this signal ignored.
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros is a valid `sigaction`, and with a null new action the call only reads the old one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}
