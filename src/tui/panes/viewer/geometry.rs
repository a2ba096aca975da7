//! Where the vertices of a portrait lie. The picture may be far wider than the window on it.

use std::ops::Range;

use crate::core::{Letter, Vertex};

/// A column of the whole picture, or the number of a vertex along its level.
pub type Offset = u128;

/// Keeps the products of two offsets in range.
const MOST_LEAVES: Offset = 1 << 56;
const COLUMNS_A_LEAF: Offset = 2;
const MOST_ROWS_A_LEVEL: usize = 8;

#[derive(Clone, Default)]
pub struct Geometry {
    degree: Offset,
    /// The levels below the top.
    pub levels: usize,
    /// Rows from one level to the next.
    pub pitch: usize,
    /// Columns of the whole picture.
    whole: Offset,
    pub window: Range<Offset>,
}

impl Geometry {
    /// The levels that fit with no scrolling, but at least one.
    pub fn levels_fitting(degree: usize, width: usize, height: usize) -> usize {
        let most_leaves = (width as Offset + 1) / COLUMNS_A_LEAF;
        levels_within(degree, most_leaves, height).max(1)
    }

    /// As many of the wanted levels as the height allows.
    pub fn new(degree: usize, wanted: usize, width: usize, height: usize) -> Self {
        let levels = wanted.min(levels_within(degree, MOST_LEAVES, height));
        let (degree, width) = (degree as Offset, width as Offset);
        let whole = (COLUMNS_A_LEAF * degree.pow(levels as u32) - 1).max(width);
        let pitch = (height.saturating_sub(1) / levels.max(1)).clamp(1, MOST_ROWS_A_LEVEL);
        Self {
            degree,
            levels,
            pitch,
            whole,
            window: 0..width,
        }
    }

    /// Moves the window as little from the old one as shows this column. A new picture is centred on it.
    pub fn scroll(&mut self, old: &Self, column: Offset) {
        let width = self.window.end - self.window.start;
        let margin = width / 8;
        let left = if old.whole == self.whole {
            old.window.start
        } else {
            column.saturating_sub(width / 2)
        };
        let left = left
            .max((column + margin + 1).saturating_sub(width))
            .min(column.saturating_sub(margin));
        let left = left.min(self.whole - width);
        self.window = left..left + width;
    }

    pub fn count(&self, level: usize) -> Offset {
        self.degree.pow(level as u32)
    }

    pub fn number(&self, path: &[Letter]) -> Offset {
        path.iter().fold(0, |number, letter| {
            number * self.degree + letter.index() as Offset
        })
    }

    pub fn path(&self, level: usize, number: Offset) -> Vertex {
        let letter =
            |below| Letter::from_index((number / self.count(below) % self.degree) as usize);
        (0..level).rev().map(letter).collect()
    }

    /// The columns that a vertex has for its subtree.
    pub fn span(&self, level: usize, number: Offset) -> Range<Offset> {
        let edge = |number: Offset| number * (self.whole + 1) / self.count(level);
        edge(number)..edge(number + 1)
    }

    pub fn centre(&self, level: usize, number: Offset) -> Offset {
        ((2 * number + 1) * (self.whole + 1) / (2 * self.count(level))).saturating_sub(1)
    }

    /// The vertex on this level whose span holds a column.
    pub fn number_at(&self, level: usize, column: Offset) -> Offset {
        (((column + 1) * self.count(level) - 1) / (self.whole + 1)).min(self.count(level) - 1)
    }

    /// The vertices on this level whose spans meet the window.
    pub fn in_view(&self, level: usize) -> Range<Offset> {
        self.number_at(level, self.window.start)
            ..self.number_at(level, self.window.end.saturating_sub(1)) + 1
    }

    pub fn is_cut(&self) -> bool {
        self.window.end - self.window.start < self.whole
    }
}

fn levels_within(degree: usize, most_leaves: Offset, height: usize) -> usize {
    let fits = |&level: &usize| {
        (degree as Offset)
            .checked_pow(level as u32)
            .is_some_and(|leaves| leaves <= most_leaves)
    };
    (1..height).take_while(fits).count()
}
