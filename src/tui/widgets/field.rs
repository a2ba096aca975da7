//! Text entry. tui-textarea does the editing; drawing is ours, to show the terminal's own cursor.

use crossterm::event::KeyEvent;
use ratatui::layout::{Position, Rect};
use tui_textarea::{CursorMove, TextArea};

use crate::tui::config::theme::Role;
use crate::tui::terminal::canvas::{Canvas, narrow, row};
use crate::tui::terminal::{glyphs, keys};

#[derive(Clone, Default)]
pub struct Field {
    area: TextArea<'static>,
    /// The text is a suggestion, which typing replaces and any other key keeps.
    suggested: bool,
}

impl Field {
    pub fn new(text: &str) -> Self {
        let mut field = Self::default();
        field.insert(text);
        field
    }

    pub fn suggesting(text: &str) -> Self {
        Self {
            suggested: !text.is_empty(),
            ..Self::new(text)
        }
    }

    pub fn text(&self) -> String {
        self.area.lines().join("\n")
    }

    pub fn is_empty(&self) -> bool {
        self.area.is_empty()
    }

    pub fn rows(&self) -> usize {
        self.area.lines().len()
    }

    pub fn cursor_row(&self) -> usize {
        self.area.cursor().0
    }

    pub fn line(&self) -> &str {
        &self.area.lines()[self.cursor_row()]
    }

    pub fn before_cursor(&self) -> &str {
        let line = self.line();
        &line[..line
            .char_indices()
            .nth(self.area.cursor().1)
            .map_or(line.len(), |(at, _)| at)]
    }

    pub fn insert(&mut self, text: &str) {
        if self.suggested {
            *self = Self::default();
        }
        self.area
            .insert_str(text.replace("\r\n", "\n").replace('\r', "\n"));
    }

    /// Replaces the last `count` characters before the cursor.
    pub fn replace_before(&mut self, count: usize, text: &str) {
        (0..count).for_each(|_| _ = self.area.delete_char());
        self.insert(text);
    }

    pub fn new_line(&mut self) {
        self.suggested = false;
        self.area.insert_newline();
    }

    /// Edits as readline does. Line breaks are left to the caller.
    pub fn key(&mut self, key: KeyEvent) {
        let name = keys::name(key);
        if std::mem::take(&mut self.suggested) && (name.chars().count() == 1 || name == "Backspace")
        {
            *self = Self::default();
        }
        match name.as_str() {
            "Ctrl-U" => _ = self.area.delete_line_by_head(),
            "Ctrl-Y" => _ = self.area.paste(),
            "PgUp" => self.area.move_cursor(CursorMove::Top),
            "PgDn" => self.area.move_cursor(CursorMove::Bottom),
            "Enter" | "Alt-Enter" | "Tab" | "Shift-Tab" | "Ctrl-V" => {}
            _ => {
                self.area.input(key);
                // A selection is not drawn, so none may be left to swallow text.
                self.area.cancel_selection();
            }
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        if area.is_empty() {
            return;
        }
        canvas.clear(area);
        let top = (self.cursor_row() + 1).saturating_sub(area.height.into());
        let role = if self.suggested {
            Role::Selected
        } else {
            Role::Text
        };
        for (index, line) in self
            .area
            .lines()
            .iter()
            .enumerate()
            .skip(top)
            .take(area.height.into())
        {
            let mut pen = canvas.pen(row(area, index - top));
            if index == self.cursor_row() {
                let before = self.before_cursor();
                let at = pen
                    .put(
                        role,
                        &glyphs::clip_start(before, usize::from(area.width) - 1),
                    )
                    .rest
                    .x;
                pen.put(role, &line[before.len()..]);
                canvas.place_cursor(Position::new(at, area.y + narrow(index - top)));
            } else {
                pen.put(role, line);
            }
        }
    }
}
