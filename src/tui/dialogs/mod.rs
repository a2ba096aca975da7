//! The overlays that ask the user something.
//!
//! Import order: self, choice, picker, question.

mod choice;
mod picker;
mod question;

pub use self::choice::Choice;
pub use self::picker::{Offer, Picker};
pub use self::question::{FollowUp, Question, Spot};

pub fn is_dismissal(key: &str) -> bool {
    matches!(key, "Esc" | "Ctrl-C" | "Ctrl-G")
}
