//! `:q`, `:w` and their like, which fingers type by themselves.

use std::rc::Rc;

use crate::tui::files::{Filing, leaving};
use crate::tui::state::Context;

/// Carries out the input if it is such a command, and tells whether it was.
/// A variable of the same name comes first, unless the colon is typed too.
pub fn obey(context: &mut Context, input: &str) -> bool {
    let command = input.trim_start_matches(':');
    let (word, file) = command.split_once(' ').unwrap_or((command, ""));
    let file = file.trim().to_owned();
    let is_variable = command == input && context.listing().find(word).is_some();
    let is_statement = input.starts_with("::")
        || file.contains([';', '=', '(', '\n'])
        || file.starts_with(['*', '^', '+', '-']);
    if is_variable || is_statement {
        return false;
    }
    match (word, file.is_empty()) {
        ("q", true) => context.send(leaving::quit),
        ("q!", true) => leaving::quit_at_once(context),
        ("help", true) => context.press("F1"),
        ("w", _) => context.send(move |filing: &mut Filing, context| {
            filing.save_to(context, &file, Rc::new(|_, _| {}))
        }),
        ("wq", _) => context.send(move |filing: &mut Filing, context| {
            filing.save_to(context, &file, Rc::new(leaving::quit))
        }),
        _ => return false,
    }
    context.set_prompt_open(false);
    true
}
