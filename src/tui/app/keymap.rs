//! The keys that work in every pane. A pane's own keys, and a view's, come before them.
//!
//! After a change to any table of keys, run `FREX_UPDATE_DOCS=1 cargo test keys_page`.

use crate::tui::commands::{element, export, general};
use crate::tui::files::{Filing, leaving, opening};
use crate::tui::panes::machine::edits;
use crate::tui::panes::{log, prompt};
use crate::tui::state::layout::PaneId;
use crate::tui::state::{Context, Effect, KeyGroup, actions};
use crate::tui::widgets::scroll::Motion;

/// What only the owner of all panes can do.
#[derive(Clone, Copy)]
pub enum Request {
    None,
    Help,
    Palette,
    Move(Motion),
}

fn request(context: &mut Context, what: Request) {
    context.send(move |slot: &mut Request, _| *slot = what);
}

fn go(context: &mut Context, motion: Motion) {
    request(context, Request::Move(motion));
}

#[rustfmt::skip]
pub static EVERYWHERE: [KeyGroup; 5] = [
    KeyGroup { title: "Questions about the element in the tree", actions: actions! {
        "S" "states" "States" => |context| element::ask(context, "States");
        "N" "nucleus" "Nucleus: the group's and the semigroup's, each labelled" => element::nuclei;
        "O" "order" "Order" => |context| element::ask(context, "Order");
        "F" "" "FixedStates" => |context| element::ask(context, "FixedStates");
        "L" "" "LimitStates" => |context| element::ask(context, "LimitStates");
        "A" "" "Activity on a level" => element::activity;
        "W" "" "WordGrowth of the group, as a chart" => element::growth;
        "w" "" "open the witness of an answer in the tree" => |context| context.send(log::open_witness);
    } },
    KeyGroup { title: "New elements and machines", actions: actions! {
        "I" "" "the inverse" => element::inverse;
        "^" "" "a power" => element::power;
        "V" "" "VertexElement: act below one vertex only" => element::at_vertex;
        "D" "" "DiagonalElement" => element::diagonal;
        "K" "" "convert to a group, monoid, semigroup or Mealy element" => element::convert;
        "m" "" "type or paste a new machine" => |context| context.send(edits::enter);
        "M" "" "a blank machine, of a given alphabet and kind" => edits::blank;
    } },
    KeyGroup { title: "Everywhere", actions: actions! {
        ":" "" "open the prompt" => |context| context.set_prompt_open(true);
        "? F1" "" "show the keys" => |context| request(context, Request::Help);
        "Ctrl-P" "" "search all actions" => |context| request(context, Request::Palette);
        "u" "undo" "undo an edit, a binding or a deletion" => general::undo;
        "U Ctrl-R" "" "redo" => general::redo;
        "Ctrl-C" "" "stop the running computation" => general::cancel;
        "Ctrl-S" "" "save the session" => |context| context.send(Filing::save);
        "Ctrl-W" "" "save the session under another name" => |context| context.send(Filing::save_as);
        "Ctrl-O" "" "open a session, an example, unsaved work or a script" => opening::dialog;
        "Ctrl-N" "" "start an empty workspace" => opening::new_workspace;
        "X" "" "export: GAP script, Moore diagram, LaTeX, Schreier graph" => export::choose;
        "T" "" "choose a theme" => general::choose_theme;
        "" "" "browse the functions of the language" => prompt::browse_functions;
        "" "" "turn the mouse on or off" => general::toggle_mouse;
        "Ctrl-L" "" "redraw the screen" => |context| context.request(Effect::Redraw);
        "Ctrl-Z" "" "suspend" => |context| context.request(Effect::Suspend { whole_job: true });
        "q" "" "quit" => |context| context.send(leaving::quit);
    } },
    KeyGroup { title: "Layout", actions: actions! {
        "z" "" "zoom the pane, or show all four again" => Context::toggle_zoom;
        "]" "" "make the pane wider; the mouse can drag a border too" => |context| general::widen(context, 1);
        "[" "" "make the pane narrower" => |context| general::widen(context, -1);
        "}" "" "make the pane taller" => |context| general::heighten(context, 1);
        "{" "" "make the pane shorter" => |context| general::heighten(context, -1);
        "Z" "" "let the sizes of the panes follow their content again" => general::reset_sizes;
    } },
    KeyGroup { title: "Moving", actions: actions! {
        "Tab" "" "go to the next pane" => |context| context.focus_on(context.focus().after(1));
        "Shift-Tab" "" "go to the pane before" => |context| context.focus_on(context.focus().after(3));
        "1" "" "go to the machine" => |context| context.focus_on(PaneId::Machine);
        "2" "" "go to the workspace" => |context| context.focus_on(PaneId::Workspace);
        "3" "" "go to the tree" => |context| context.focus_on(PaneId::Viewer);
        "4" "" "go to the log" => |context| context.focus_on(PaneId::Log);
        "j Down" "" "move down" => |context| go(context, Motion::Rows(1));
        "k Up" "" "move up" => |context| go(context, Motion::Rows(-1));
        "h Left" "" "move left; in the tree's rows, fold or go to the parent" => |context| go(context, Motion::Across(-1));
        "l Right" "" "move right; in the tree's rows, unfold or go to a child" => |context| go(context, Motion::Across(1));
        "PgDn Ctrl-D" "" "move a page down" => |context| go(context, Motion::Pages(1));
        "PgUp Ctrl-U" "" "move a page up" => |context| go(context, Motion::Pages(-1));
        "Home g" "" "move to the first row (in the tree, Home only)" => |context| go(context, Motion::First);
        "End G" "" "move to the last row" => |context| go(context, Motion::Last);
    } },
];
