//! Where a key, a paste or a click goes.

use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::explorer::{Explorer, Gesture};
use crate::tui::panes::machine::edits;
use crate::tui::state::layout::{Divider, PaneId};
use crate::tui::state::{Effect, Message};
use crate::tui::terminal::input::Input;
use crate::tui::terminal::keys;
use crate::tui::terminal::listener::Heard;
use crate::tui::widgets::scroll::Motion;

const WHEEL_ROWS: isize = 3;
/// A second `d` within this time is the rest of `dd`.
const DOUBLED: Duration = Duration::from_secs(1);

fn along(divider: Divider, at: Position) -> u16 {
    if divider == Divider::Columns {
        at.x
    } else {
        at.y
    }
}

impl Explorer {
    pub fn handle(&mut self, message: Message) {
        match message {
            Message::Terminal(Heard::Input(input)) => self.take(input),
            Message::Terminal(Heard::Interrupt) => self.context.jobs().cancel(),
            Message::Terminal(Heard::Suspend) => {
                self.context.request(Effect::Suspend { whole_job: false })
            }
            Message::Terminal(Heard::Resume) => self.context.request(Effect::Retake),
            Message::Evaluator(news) => self.hear(news),
            Message::Worker(deliver) => deliver(&mut self.context),
            Message::Ended => self.context.request(Effect::Quit(None)),
        }
        self.run_errands();
    }

    /// Whether plain keys are text now, and not commands.
    pub fn takes_text(&self) -> bool {
        self.context
            .overlay()
            .map_or(self.context.is_prompt_open(), |overlay| {
                overlay.takes_text()
            })
    }

    fn take(&mut self, input: Input) {
        match input {
            Input::Key(key) => self.key(key),
            Input::Text(text) | Input::Paste(text) => self.paste(&text),
            Input::Mouse(mouse) if self.context.settings().mouse => self.mouse(mouse),
            Input::Mouse(_) => self.gesture = Gesture::None,
            Input::Resize(columns, rows) => self.screen = Rect::new(0, 0, columns, rows),
            Input::PerhapsEscape => self.gesture = Gesture::Escaping,
        }
    }

    fn key(&mut self, key: KeyEvent) {
        let (name, gesture) = (keys::name(key), std::mem::take(&mut self.gesture));
        let is_at_prompt = self.context.is_prompt_open() && self.context.overlay().is_none();
        if name == "Alt-Enter" && !self.takes_text() {
            self.key(KeyCode::Esc.into());
            self.settle();
            return self.key(KeyCode::Enter.into());
        }
        if name == "d" && matches!(gesture, Gesture::Deleted(time) if time.elapsed() < DOUBLED) {
            return;
        }
        self.context.clear_status();
        match (self.context.take_overlay(), Motion::of_key(&name)) {
            (Some(overlay), _) => overlay.key(&mut self.context, key),
            (None, Some(pages @ Motion::Pages(_))) if is_at_prompt => {
                self.panes[PaneId::Log as usize].go(&mut self.context, pages)
            }
            _ if is_at_prompt => self.prompt.key(&mut self.context, key),
            _ if name == "d" => {
                self.gesture = Gesture::Deleted(Instant::now());
                self.press(&name);
            }
            _ => self.press(&name),
        }
    }

    fn paste(&mut self, text: &str) {
        let context = &mut self.context;
        self.gesture = Gesture::None;
        context.clear_status();
        if context.overlay().is_some() {
            context.paste_in_overlay(text);
        } else if !context.is_prompt_open() && edits::is_for_machine(context.focus(), text) {
            edits::entry_page().submit_text(text, context);
        } else {
            self.prompt.paste(context, text);
        }
    }

    fn mouse(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        match (mouse.kind, std::mem::take(&mut self.gesture)) {
            (MouseEventKind::ScrollUp, _) => self.turn_wheel(at, -1),
            (MouseEventKind::ScrollDown, _) => self.turn_wheel(at, 1),
            (MouseEventKind::Down(MouseButton::Left), _) => self.click(at),
            (
                MouseEventKind::Drag(MouseButton::Left),
                dragging @ Gesture::Dragging(divider, gap),
            ) => {
                self.context
                    .move_divider(divider, Some(along(divider, at).saturating_add(gap)));
                self.gesture = dragging;
            }
            _ => {}
        }
    }

    fn turn_wheel(&mut self, at: Position, step: isize) {
        if self.context.overlay().is_some() {
            self.key(keys::arrow(step));
        } else if let Some(pane) = self.context.layout().pane_at(at) {
            self.panes[pane as usize].go(&mut self.context, Motion::Rows(step * WHEEL_ROWS));
        }
    }

    fn click(&mut self, at: Position) {
        let button = self
            .draw()
            .buttons
            .into_iter()
            .rfind(|(area, _)| area.contains(at));
        if let Some(key) = button.and_then(|(area, key)| Some((area, keys::named(&key)?))) {
            // A hint outside the prompt's own line names a key of the panes.
            if key.0.y != self.context.layout().hints.y && self.context.overlay().is_none() {
                self.context.set_prompt_open(false);
            }
            return self.key(key.1);
        }
        let (layout, context) = (self.context.layout().clone(), &mut self.context);
        if context.overlay().is_some() {
            return;
        }
        if let Some(divider) = layout.divider_at(at) {
            self.gesture =
                Gesture::Dragging(divider, layout.position_of(divider) - along(divider, at));
        }
        if let Some(pane) = layout.pane_at(at) {
            context.set_prompt_open(false);
            context.clear_status();
            context.focus_on(pane);
            if self.gesture == Gesture::None {
                self.panes[pane as usize].click(context, at);
            }
        } else if layout.prompt.contains(at) {
            context.set_prompt_open(true);
        }
    }
}
