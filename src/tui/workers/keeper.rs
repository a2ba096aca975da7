//! Keeps the work safe while a statement holds the evaluator's thread.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::protocol::{Favour, News, Signals};
use super::undo::Timeline;
use crate::core::Budget;
use crate::core::attendant::Attendant;
use crate::session::{Live, Occasion, Store};

/// A statement that ends sooner never waits for an autosave.
const QUICK: Duration = Duration::from_millis(250);
/// The bounds on the time between the autosaves of a long job. Between them it spends a tenth on saving.
const SHORTEST_PERIOD: Duration = Duration::from_secs(2);
const LONGEST_PERIOD: Duration = Duration::from_secs(20);

pub struct Keeper {
    pub live: Live,
    pub store: Store,
    pub timeline: RefCell<Timeline>,
    pub tell: Rc<dyn Fn(News)>,
    pub signals: Arc<Signals>,
    /// Cancelled with the statement.
    pub budget: Budget,
    /// `None` while no job runs.
    pub next_checkpoint: Cell<Option<Instant>>,
}

impl Keeper {
    fn period(&self) -> Duration {
        (10 * self.store.cost()).clamp(SHORTEST_PERIOD, LONGEST_PERIOD)
    }

    /// Earlier work that no autosave has must not wait for a statement that may never end.
    pub fn begin_job(&self) {
        let wait = if self.store.exposure().is_some() {
            QUICK
        } else {
            self.period()
        };
        self.next_checkpoint.set(Some(Instant::now() + wait));
    }

    /// Nor must the first statements of this job, if saving them is cheap.
    pub fn end_statement(&self) {
        let soon = Instant::now() + QUICK.max(10 * self.store.cost());
        self.next_checkpoint
            .set(self.next_checkpoint.get().map(|next| next.min(soon)));
    }

    pub fn end_job(&self) {
        self.next_checkpoint.set(None);
    }

    pub fn do_favours(&self) -> bool {
        let mut has_worked = false;
        while let Some(favour) = self.signals.next_favour() {
            match favour {
                Favour::Save(path, overwrite) => {
                    let outcome = self
                        .store
                        .save(&self.live, &path, overwrite, &Budget::default());
                    (self.tell)(News::Saved(path, outcome));
                }
                Favour::Secure(_done) => _ = self.store.secure(&self.live, Occasion::Change),
            }
            has_worked = true;
        }
        for warning in self.store.take_warnings() {
            (self.tell)(News::Warning(warning));
        }
        has_worked
    }
}

impl Attendant for Keeper {
    fn attend(&self) -> bool {
        let Some(next) = self.next_checkpoint.get() else {
            return false;
        };
        let has_worked = self.do_favours();
        if Instant::now() < next {
            return has_worked;
        }
        self.store
            .autosave(&self.live, Occasion::Change, &self.budget);
        self.next_checkpoint
            .set(Some(Instant::now() + self.period()));
        true
    }

    fn make_room(&self) -> bool {
        self.timeline
            .try_borrow_mut()
            .is_ok_and(|mut timeline| timeline.make_room(&self.live.globals))
    }
}
