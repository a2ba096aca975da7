//! Commands that act on the explorer as a whole.

use crate::tui::config::settings::keep_theme;
use crate::tui::config::theme::Theme;
use crate::tui::dialogs::{Offer, Picker};
use crate::tui::state::layout::{Divider, PaneId};
use crate::tui::state::{Context, Done, Task};
use crate::tui::workers::protocol::{Direction, Job};

const COLUMNS_A_STEP: i16 = 4;

pub fn undo(context: &mut Context) {
    context.run(Task::of("undo", Job::Travel(Direction::Back)));
}

pub fn redo(context: &mut Context) {
    context.run(Task::of("redo", Job::Travel(Direction::Forward)));
}

pub fn cancel(context: &mut Context) {
    if context.jobs().is_busy() {
        context.jobs().cancel()
    } else {
        context.say("Nothing is running. q quits.")
    }
}

pub fn choose_theme(context: &mut Context) {
    let names = Theme::names(context.folders().config.as_deref());
    let offer = |name: String| {
        Offer::new(name.clone(), "", move |context| {
            context.perform(|context| set_theme(context, &name))
        })
    };
    context.open(Picker::new("Theme", move |typed| {
        Offer::matching(names.iter().cloned().map(offer), typed)
    }));
}

fn set_theme(context: &mut Context, name: &str) -> Done {
    let config = context.folders().config.clone();
    let theme = Theme::load(name, config.as_deref())?;
    context.change_settings(|settings| settings.theme = theme);
    keep_theme(name, config.as_deref())
        .map_err(|why| format!("The theme holds only until you quit: {why}."))?;
    let exception = if context.settings().is_colourless {
        ", unless NO_COLOR is set, as it is now"
    } else {
        ""
    };
    context.say(format!(
        "The theme is {name}, at the next start too{exception}."
    ));
    Ok(())
}

pub fn toggle_mouse(context: &mut Context) {
    context.change_settings(|settings| settings.mouse ^= true);
    let is_on = context.settings().mouse;
    context.say(if is_on {
        "The mouse is on."
    } else {
        "The mouse is off, so the terminal can select text."
    });
}

/// Makes the focused pane wider, or with a negative step narrower.
pub fn widen(context: &mut Context, step: i16) -> Done {
    let is_left = matches!(context.focus(), PaneId::Machine | PaneId::Workspace);
    shift(
        context,
        Divider::Columns,
        COLUMNS_A_STEP * if is_left { step } else { -step },
    )
}

pub fn heighten(context: &mut Context, step: i16) -> Done {
    match context.focus() {
        PaneId::Machine => shift(context, Divider::InLeftColumn, step),
        PaneId::Workspace => shift(context, Divider::InLeftColumn, -step),
        PaneId::Viewer => shift(context, Divider::InRightColumn, step),
        PaneId::Log => shift(context, Divider::InRightColumn, -step),
    }
}

fn shift(context: &mut Context, divider: Divider, distance: i16) -> Done {
    if !context.layout().has_dividers() {
        return Err("This pane has the whole screen.".into());
    }
    let position = context.layout().position_of(divider);
    context.move_divider(divider, Some(position.saturating_add_signed(distance)));
    Ok(())
}

pub fn reset_sizes(context: &mut Context) {
    for divider in [
        Divider::Columns,
        Divider::InLeftColumn,
        Divider::InRightColumn,
    ] {
        context.move_divider(divider, None);
    }
}
