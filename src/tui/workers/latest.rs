//! A background thread that only ever works on the newest request.

use std::io;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use crate::core::{Budget, Monitor};

struct Tray<R> {
    waiting: Option<R>,
    closed: bool,
}

struct Desk<R> {
    slot: Mutex<Tray<R>>,
    filled: Condvar,
    /// Cancelled and resumed only under the lock, so that a request never cancels itself.
    monitor: Monitor,
}

pub struct Latest<R>(Arc<Desk<R>>);

impl<R> Desk<R> {
    fn lock(&self) -> MutexGuard<'_, Tray<R>> {
        crate::os::sync::lock(&self.slot)
    }

    fn next(&self) -> Option<R> {
        let slot = self
            .filled
            .wait_while(self.lock(), |slot| slot.waiting.is_none() && !slot.closed);
        let mut slot = slot.unwrap_or_else(PoisonError::into_inner);
        self.monitor.resume();
        slot.waiting.take()
    }

    fn put(&self, request: Option<R>) {
        let mut slot = self.lock();
        self.monitor.cancel();
        *slot = Tray {
            closed: request.is_none(),
            waiting: request,
        };
        self.filled.notify_one();
    }
}

impl<R: Send + 'static> Latest<R> {
    /// `start` makes the worker from a budget like this one that newer requests cancel.
    /// It is called again if the worker panics.
    pub fn spawn<W: FnMut(R)>(
        name: &str,
        budget: &Budget,
        start: impl Fn(Budget) -> W + Send + 'static,
    ) -> io::Result<Self> {
        let budget = budget.detached().with_threads(1);
        let slot = Mutex::new(Tray {
            waiting: None,
            closed: false,
        });
        let shared = Arc::new(Desk {
            slot,
            filled: Condvar::new(),
            monitor: budget.monitor(),
        });
        let handle = Self(shared.clone());
        std::thread::Builder::new()
            .name(name.into())
            .spawn(move || {
                let mut work = start(budget.clone());
                while let Some(request) = shared.next() {
                    if crate::os::guard::guarded(|| work(request)).is_err() {
                        work = start(budget.clone());
                    }
                }
            })?;
        Ok(handle)
    }

    /// Replaces the waiting request and cancels the running one.
    pub fn ask(&self, request: R) {
        self.0.put(Some(request));
    }
}

impl<R> Drop for Latest<R> {
    fn drop(&mut self) {
        self.0.put(None);
    }
}
