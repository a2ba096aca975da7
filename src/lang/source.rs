//! Program text and places in it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// A script, or a piece of one, with the name that errors give it.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// The number of the first line, for input that arrives in pieces.
    pub first_line: usize,
    /// Where the line feeds are, found when a line number is first asked for.
    line_ends: OnceLock<Vec<usize>>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            first_line: 1,
            line_ends: OnceLock::new(),
        }
    }
}

/// A range of bytes in a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self {
            end: last.end,
            ..self
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A span together with its source.
#[derive(Clone, Debug)]
pub struct Location {
    pub source: Arc<Source>,
    pub span: Span,
}

impl Location {
    pub fn text(&self) -> &str {
        &self.source.text[self.span.range()]
    }

    /// The line on which it starts, counted from 1.
    pub fn line(&self) -> usize {
        let source = &*self.source;
        let ends = source
            .line_ends
            .get_or_init(|| source.text.match_indices('\n').map(|(at, _)| at).collect());
        source.first_line + ends.partition_point(|&end| end < self.span.start)
    }
}
