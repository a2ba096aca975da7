//! Signals in a batch run.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::SIGINT;
use signal_hook::iterator::Signals;

use super::console::Console;
use crate::core::Monitor;

#[derive(Default)]
pub struct Watch {
    /// Set by a signal that ends the run.
    stopping: AtomicBool,
    /// Whether Ctrl-C ends only the running statement, as it does at a terminal.
    interactive: AtomicBool,
}

impl Watch {
    /// A signal cancels the work under `monitor`, and then `wake` is called.
    pub fn start(
        monitor: Monitor,
        console: Console,
        wake: impl Fn() + Send + 'static,
    ) -> io::Result<Arc<Self>> {
        let watch = Arc::new(Self::default());
        let mut signals = Signals::new(crate::os::signals::ending().chain([SIGINT]))?;
        let shared = watch.clone();
        std::thread::Builder::new()
            .name("signals".into())
            .spawn(move || {
                for signal in signals.forever() {
                    if signal != SIGINT || !shared.interactive.load(Ordering::SeqCst) {
                        // A second Ctrl-C gets out even of the last save.
                        if shared.stopping.swap(true, Ordering::SeqCst) && signal == SIGINT {
                            _ = signal_hook::low_level::emulate_default_handler(signal);
                        }
                        console.stop_waiting();
                    }
                    monitor.cancel();
                    wake();
                }
            })?;
        Ok(watch)
    }

    pub fn is_stopping(&self) -> bool {
        self.stopping.load(Ordering::SeqCst)
    }

    pub fn set_interactive(&self) {
        self.interactive.store(true, Ordering::SeqCst);
    }
}
