//! The evaluator: a walk over the syntax tree, with the locals of all running functions on one stack.
//!
//! Loops and calls tick the budget in proportion to the length of their text, so that even a huge
//! body is interrupted soon.
//!
//! Import order: self, answer, call, expression, formula, place, statement.

mod answer;
mod call;
mod expression;
mod formula;
mod place;
mod statement;

use super::source::Span;
use super::value::Variable;
use super::{Error, Interpreter, Result};

/// Where the running function's variables are.
#[derive(Default)]
struct CallFrame<'a> {
    base: usize,
    variables: &'a [Variable],
    /// Whether what it returns is the statement's answer.
    is_asked: bool,
}

trait Located {
    /// Marks the place of an error.
    fn at(self, span: Span) -> Self;
}

impl<T> Located for Result<T> {
    #[inline(always)]
    fn at(self, span: Span) -> Self {
        self.map_err(|error| error.at(span))
    }
}

impl Interpreter {
    #[inline(always)]
    fn tick_for(&self, span: Span) -> Result<()> {
        self.budget()
            .tick(1 + (span.end - span.start) / 8)
            .map_err(Error::from)
    }
}

/// Where control goes after a statement. The value of a `return` waits in the stack's `returned`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Next,
    Break,
    Continue,
    Return,
}

#[cold]
fn no_value() -> Error {
    Error::new("the function gave no value, but one is needed here")
}
