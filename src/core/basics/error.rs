//! The ways in which a question goes unanswered.

use super::undecided::Undecided;

/// The result of anything that can be refused or left undecided.
pub type Result<T> = std::result::Result<T, Error>;

/// Why there is no answer.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input makes no sense. The message names the place and the cause.
    #[error("{0}")]
    Invalid(String),
    /// The request is past a stated size limit, which the message names.
    #[error("{0}")]
    Limit(String),
    /// The budget ran out. This says nothing about what the answer is.
    #[error("{0}")]
    Undecided(Undecided),
}

impl Error {
    /// Adds to a spent budget what has been proved on the way.
    pub(crate) fn knowing(mut self, learnt: String) -> Self {
        if let Self::Undecided(why) = &mut self {
            why.learnt = Some(learnt.into());
        }
        self
    }
}

/// Returns [`Error::Invalid`] with a formatted message.
macro_rules! invalid {
    ($($message:tt)*) => {
        return Err($crate::core::Error::Invalid(format!($($message)*)).into())
    };
}
pub(crate) use invalid;
