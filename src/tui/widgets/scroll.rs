//! A cursor in a list, and the window that follows it.

use std::ops::Range;

/// A move of the cursor, which each pane reads in its own terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Rows(isize),
    Pages(isize),
    Across(isize),
    First,
    Last,
}

impl Motion {
    pub fn of_key(name: &str) -> Option<Self> {
        Some(match name {
            "Up" | "Ctrl-P" => Self::Rows(-1),
            "Down" | "Ctrl-N" => Self::Rows(1),
            "PgUp" => Self::Pages(-1),
            "PgDn" => Self::Pages(1),
            _ => return None,
        })
    }

    /// The rows moved down in a window of this height.
    pub fn rows(self, height: usize) -> isize {
        match self {
            Self::Rows(rows) => rows,
            Self::Pages(pages) => pages * (height.max(2) - 1) as isize,
            Self::Across(_) => 0,
            Self::First => isize::MIN,
            Self::Last => isize::MAX,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    pub cursor: usize,
    pub top: usize,
    height: usize,
    count: usize,
}

impl Scroll {
    pub fn go(&mut self, motion: Motion) {
        self.cursor = self
            .cursor
            .saturating_add_signed(motion.rows(self.height))
            .min(self.count.saturating_sub(1));
    }

    /// For a list that has changed since it was last fitted.
    pub fn go_within(&mut self, motion: Motion, count: usize) {
        self.count = count;
        self.go(motion);
    }

    /// Brings the cursor into a list of `count` rows, and the window round the cursor.
    pub fn fit(&mut self, count: usize, height: usize) {
        (self.count, self.height) = (count, height);
        self.cursor = self.cursor.min(count.saturating_sub(1));
        let lowest = (self.cursor + 1).saturating_sub(height);
        self.top = self
            .top
            .min(count.saturating_sub(height))
            .max(lowest)
            .min(self.cursor);
    }

    pub fn visible(&self) -> Range<usize> {
        self.top..(self.top + self.height).min(self.count)
    }

    /// Moves to a row of the window, and tells whether there is one.
    pub fn click(&mut self, row: usize) -> bool {
        let hit = self.visible().contains(&(self.top + row));
        if hit {
            self.cursor = self.top + row;
        }
        hit
    }

    /// As in `3/120`; empty if everything is in view.
    pub fn position(&self) -> String {
        if self.count > self.height {
            format!("{}/{}", self.cursor + 1, self.count)
        } else {
            String::new()
        }
    }
}
