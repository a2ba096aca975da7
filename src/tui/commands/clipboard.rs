//! Copying. The terminal never says whether it has done it, so neither do we.

use crate::core::{Element, counted};
use crate::tui::state::{Context, Done, Effect};

/// Terminals drop longer OSC 52 requests without a word.
const LONGEST_COPY: usize = 74_000;

pub fn copy(context: &mut Context, text: String) -> Done {
    if text.len() > LONGEST_COPY {
        let limit = counted(LONGEST_COPY, "byte");
        return Err(format!(
            "Terminals do not copy more than {limit}. Export it with X."
        ));
    }
    let size = counted(text.chars().count(), "character");
    context.say(format!(
        "Asked the terminal to copy {size}. Not every terminal allows that."
    ));
    context.request(Effect::Copy(text));
    Ok(())
}

pub fn copy_word(context: &mut Context, element: &Element) -> Done {
    let states = element.machine().state_set();
    copy(
        context,
        states.spell_briefly(element.word(), "<id>", LONGEST_COPY),
    )
}
