//! What a statement gives: a value, with what the builtin that computed it knows about it.

use std::collections::BTreeSet;

use super::{Error, ErrorKind, Result, Value};
use crate::core::{Claim, Kind, Proved};

/// Front ends only present this. A claim or a meaning is about this value alone.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// [`Value::Nothing`] for a procedure, and unless the verdict is [`Verdict::Proved`].
    pub value: Value,
    pub verdict: Verdict,
    /// What the engine makes the certificate from, when one is asked for.
    pub claim: Option<Claim>,
    pub meaning: Meaning,
}

#[derive(Clone, Debug, Default)]
pub enum Verdict {
    #[default]
    Proved,
    /// The budget ran out. The error says what was learnt.
    Undecided(Error),
    Failed(Error),
    /// The script asks to end with this exit status.
    Quit(u8),
}

/// What kind of thing a value is, where its type does not tell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Meaning {
    #[default]
    Plain,
    States,
    /// The nucleus of a group, monoid or semigroup, or `fail` if it has none.
    Nucleus(Kind),
    /// The sizes of the spheres, from radius 0.
    Growth,
}

/// What builtins did in a statement that its text does not show.
#[derive(Default)]
pub struct Remarks {
    /// The variables that lost their values.
    pub replaced: BTreeSet<String>,
    /// The recursions that the last text to be reinterpreted was read as.
    pub reading: Option<String>,
}

impl Answer {
    pub fn of(value: impl Into<Value>) -> Self {
        Self {
            value: value.into(),
            ..Self::default()
        }
    }

    #[must_use]
    pub fn meaning(self, meaning: Meaning) -> Self {
        Self { meaning, ..self }
    }

    /// Turns the other verdicts back into errors.
    pub fn proved(self) -> Result<Self> {
        match self.verdict {
            Verdict::Proved => Ok(self),
            Verdict::Undecided(error) | Verdict::Failed(error) => Err(error),
            Verdict::Quit(status) => Err(Error::of_kind(ErrorKind::Quit(status), "quit")),
        }
    }
}

impl<T: Into<Value>> From<Proved<T>> for Answer {
    fn from(proved: Proved<T>) -> Self {
        Self {
            claim: Some(proved.claim),
            ..Self::of(proved.value)
        }
    }
}

impl From<Error> for Answer {
    fn from(error: Error) -> Self {
        let claim = error.claim().cloned();
        let verdict = match error.kind() {
            ErrorKind::Undecided => Verdict::Undecided(error),
            ErrorKind::Quit(status) => Verdict::Quit(status),
            _ => Verdict::Failed(error),
        };
        Self {
            verdict,
            claim,
            ..Self::default()
        }
    }
}

impl Verdict {
    pub fn error(&self) -> Option<&Error> {
        match self {
            Self::Undecided(error) | Self::Failed(error) => Some(error),
            Self::Proved | Self::Quit(_) => None,
        }
    }
}
