//! The sizes past which a request is refused before anything is allocated.

use crate::core::grouped;
use crate::core::{Error, Result};

/// A stated maximum, with the words that name it in a refusal.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub most: u64,
    pub what: &'static str,
}

impl Limit {
    pub const LETTERS: Self = Self::new(1 << 24, "letters in an alphabet");
    pub const STATES: Self = Self::new(1 << 30, "cells in a machine's table");
    pub const WORD_LENGTH: Self = Self::new(
        1 << 27,
        "letters in a word (a power of one generator counts as one)",
    );
    pub const EXPONENT: Self = Self::new(i64::MAX as u64, "for the exponent of a generator");
    pub const VERTICES: Self = Self::new(1 << 27, "vertices on a level");
    pub const GRAPH: Self = Self::new(1 << 24, "vertices in a graph or a group of permutations");
    pub const DEPTH: Self = Self::new(1 << 24, "levels of the tree");
    pub const TABLE: Self = Self::new(4_000_000_000, "entries in the tables of one search");

    pub const fn new(most: u64, what: &'static str) -> Self {
        Self { most, what }
    }

    pub fn exceeded(self) -> Error {
        Error::Limit(format!(
            "past the limit of {} {}",
            grouped(self.most),
            self.what
        ))
    }

    pub fn check(self, size: usize) -> Result<usize> {
        if size as u64 > self.most {
            Err(self.exceeded())
        } else {
            Ok(size)
        }
    }
}

/// The number of vertices on a level. A refusal says how many there would be.
pub fn checked_level(degree: usize, level: usize, limit: Limit) -> Result<usize> {
    let size = u32::try_from(Limit::DEPTH.check(level)?)
        .ok()
        .and_then(|level| degree.checked_pow(level));
    size.filter(|&size| limit.check(size).is_ok())
        .ok_or_else(|| {
            Error::Limit(format!(
                "level {level} has {degree}^{level} vertices, {}",
                limit.exceeded()
            ))
        })
}

/// The number of vertices on a level, if it is within the limit.
pub fn level_size(degree: usize, level: usize) -> Result<usize> {
    let size = u32::try_from(level)
        .ok()
        .and_then(|level| degree.checked_pow(level));
    Limit::VERTICES.check(size.unwrap_or(usize::MAX))?;
    Limit::DEPTH.check(level)?;
    Ok(size.unwrap_or_default())
}
