//! The steps that can be undone and redone. A step holds only what its statements overwrote.

use std::collections::VecDeque;

use crate::core::counted;
use crate::lang::{Changes, Globals};

const DEPTH: usize = 200;

struct Step {
    changes: Changes,
    statement: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Back,
    Forward,
}

/// In both queues the front is the nearest.
#[derive(Default)]
pub struct Timeline {
    past: VecDeque<Step>,
    future: VecDeque<Step>,
    /// What the running job's earlier statements overwrote.
    present: Changes,
    dropped_steps: usize,
    has_dropped_results: bool,
}

impl Timeline {
    pub fn add(&mut self, changes: Changes) {
        if !changes.is_empty() {
            self.future.clear();
        }
        self.present.append(changes);
        if self.present.is_partial {
            self.give_up_present();
        }
    }

    /// Earlier steps start from a state that can no longer be reached.
    fn give_up_present(&mut self) {
        self.dropped_steps += std::mem::take(&mut self.past).len();
        self.present = Changes::default();
        self.present.is_partial = true;
    }

    /// Ends a job, whose statements are undone together. Tells whether they cannot be.
    pub fn close_step(&mut self, statement: String) -> bool {
        let changes = std::mem::take(&mut self.present);
        let is_lost = changes.is_partial;
        if !changes.is_empty() && !is_lost {
            self.past.push_front(Step { changes, statement });
            self.past.truncate(DEPTH);
        }
        is_lost
    }

    /// Gives the statement, and what has changed.
    pub fn travel(&mut self, direction: Direction, globals: &Globals) -> Option<(&str, &Changes)> {
        let (from, to) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        let mut step = from.pop_front()?;
        globals.swap(&mut step.changes);
        to.push_front(step);
        to.front()
            .map(|step| (step.statement.as_str(), &step.changes))
    }

    /// Gives up what the user would miss least: the farthest step, then old results, then the way back
    /// from the running statement.
    pub fn make_room(&mut self, globals: &Globals) -> bool {
        if self
            .past
            .pop_back()
            .or_else(|| self.future.pop_back())
            .is_some()
        {
            self.dropped_steps += 1;
            return true;
        }
        if globals.forget_recent_results() {
            self.has_dropped_results = true;
            return true;
        }
        let had_present = self.present.holds_values();
        if had_present {
            self.give_up_present();
        }
        globals.abandon_changes() || had_present
    }

    /// What has been given up since the last call, in words.
    pub fn take_losses(&mut self, is_step_lost: bool) -> Option<String> {
        let steps = std::mem::take(&mut self.dropped_steps);
        let losses = [
            (steps > 0).then(|| format!("{} dropped", counted(steps, "old undo step"))),
            std::mem::take(&mut self.has_dropped_results)
                .then(|| "large values in last, last2 and last3 dropped".into()),
            is_step_lost.then(|| "this statement cannot be undone".into()),
        ];
        let losses: Vec<_> = losses.into_iter().flatten().collect();
        (!losses.is_empty()).then(|| format!("Memory ran short: {}.", losses.join("; ")))
    }
}
