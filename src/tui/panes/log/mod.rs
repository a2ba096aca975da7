//! The log pane.
//!
//! Import order: lines, window, actions, self.

mod actions;
mod lines;
mod window;

use ratatui::layout::{Position, Rect};

pub use self::actions::open_witness;
pub use self::window::LogPane;
use crate::session::SavedView;
use crate::tui::state::{Context, KeyGroup, Pane, actions};
use crate::tui::terminal::canvas::Canvas;
use crate::tui::widgets::scroll::Motion;

#[rustfmt::skip]
static KEYS: KeyGroup = KeyGroup { title: "Log pane", actions: actions! {
    for LogPane;
    "l Right" "pick" "pick the next element of the result, and see its tree" => |pane, context| pane.go(context, Motion::Across(1));
    "Enter Space" "fold" "fold or unfold a long result or a proof" => |pane, _| pane.toggle();
    "b" "bind" "bind the picked element to a name" => actions::bind;
    "o" "as machine" "open the elements of the result as a machine, named by their words" => actions::open_as_machine;
    "/" "search" "search the log, upwards" => actions::search;
    "n" "" "go to the next match above" => |pane, context| actions::search_again(pane, context, false);
    "p" "" "go to the next match below" => |pane, context| actions::search_again(pane, context, true);
    "y" "copy" "copy the result" => actions::copy_result;
    "Y" "" "copy the picked element" => actions::copy_pick;
    "e" "" "edit the statement again at the prompt" => actions::edit_again;
    "Esc" "" "go back to the newest entry" => actions::to_newest;
} };

impl Pane for LogPane {
    fn name(&self) -> &'static str {
        "Log"
    }

    fn about(&self, _: &Context) -> String {
        String::new()
    }

    fn keys(&self) -> Vec<&'static KeyGroup> {
        vec![&KEYS]
    }

    fn follow(&mut self, context: &mut Context) {
        self.take_entries(context);
    }

    fn fit(&mut self, context: &mut Context, area: Rect) {
        self.take_area(context, area);
    }

    fn draw(&self, _: &Context, canvas: &mut Canvas, area: Rect, focused: bool) {
        self.draw_entries(canvas, area, focused);
    }

    fn go(&mut self, context: &mut Context, motion: Motion) {
        self.move_cursor(motion);
        self.show_pick(context);
    }

    fn click(&mut self, context: &mut Context, at: Position) {
        self.point_at(at);
        self.show_pick(context);
    }

    fn restore(&mut self, _: &SavedView) {
        *self = Self::default();
    }
}
