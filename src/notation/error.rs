//! A fault in a text, with its place.

use std::fmt;

/// Why a text cannot be read. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextError {
    pub line: usize,
    pub column: usize,
    pub cause: String,
    /// Whether the text could be read if it were known on which side its author acts.
    pub needs_action: bool,
}

impl TextError {
    /// The fault at a byte offset of `text`.
    pub fn at(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let before = text.get(..offset).unwrap_or(text);
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        let (line, column) = (
            before.matches('\n').count() + 1,
            before[line_start..].chars().count() + 1,
        );
        Self {
            line,
            column,
            cause: cause.into(),
            needs_action: false,
        }
    }
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "line {}, column {}: {}",
            self.line, self.column, self.cause
        )
    }
}

impl std::error::Error for TextError {}

impl From<TextError> for crate::core::Error {
    fn from(error: TextError) -> Self {
        Self::Invalid(error.to_string())
    }
}
