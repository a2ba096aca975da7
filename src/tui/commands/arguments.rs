//! What the user types for a statement that a key writes.

use crate::lang::{is_identifier, plainest};
use crate::tui::dialogs::Question;
use crate::tui::state::{Context, Task};

pub fn number(typed: &str) -> Result<usize, String> {
    typed
        .parse()
        .map_err(|_| "Type a whole number, 0 or more.".into())
}

pub fn variable(typed: &str) -> Result<&str, String> {
    let advice = "A name has letters, digits and _, and is not a keyword.";
    if is_identifier(typed) {
        Ok(typed)
    } else {
        Err(advice.into())
    }
}

/// An expression as a label shows it, with no `::` before its builtins.
pub fn plain(source: &str) -> String {
    plainest(source, |_| false)
}

/// Asks for a name, and runs the task that binds it.
pub fn bind_as(
    context: &mut Context,
    label: String,
    stem: &str,
    task: impl Fn(&str) -> Task + 'static,
) {
    let suggestion = context.fresh_name(if is_identifier(stem) { stem } else { "h" });
    let question = Question::running(label, move |name| variable(name).map(&task));
    context.open(question.suggesting(&suggestion));
}
