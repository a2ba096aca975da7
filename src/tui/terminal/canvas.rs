//! Drawing in roles. Everything is clipped, so no size of terminal is too small.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::widgets::{Block, BorderType, Widget};

use super::glyphs;
use crate::tui::config::theme::{Role, Theme};

/// A finished frame.
pub struct Frame {
    pub cells: Buffer,
    pub cursor: Option<Position>,
    /// Where a click presses a key, by its name. A later one lies over an earlier.
    pub buttons: Vec<(Rect, String)>,
}

pub struct Canvas<'a> {
    frame: Frame,
    theme: &'a Theme,
}

/// Writes along one row.
pub struct Pen<'a, 'b> {
    canvas: &'a mut Canvas<'b>,
    /// What is left of the row.
    pub rest: Rect,
}

pub fn narrow(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}

/// Row `index` of an area; empty if there is no such row.
pub fn row(area: Rect, index: usize) -> Rect {
    cut_top(cut_top(area, index).1, 1).0
}

pub fn cut_top(area: Rect, rows: usize) -> (Rect, Rect) {
    let height = narrow(rows).min(area.height);
    (
        Rect { height, ..area },
        Rect {
            y: area.y + height,
            height: area.height - height,
            ..area
        },
    )
}

pub fn cut_bottom(area: Rect, rows: usize) -> (Rect, Rect) {
    cut_top(area, usize::from(area.height).saturating_sub(rows))
}

pub fn cut_left(area: Rect, columns: usize) -> (Rect, Rect) {
    let width = narrow(columns).min(area.width);
    (
        Rect { width, ..area },
        Rect {
            x: area.x + width,
            width: area.width - width,
            ..area
        },
    )
}

/// What a border and a column of padding on each side leave of an area.
pub fn inside(area: Rect) -> Rect {
    area.inner(ratatui::layout::Margin::new(2, 1))
}

impl<'a> Canvas<'a> {
    pub fn new(area: Rect, theme: &'a Theme) -> Self {
        let mut cells = Buffer::empty(area);
        cells.set_style(area, theme.style(Role::Text));
        Self {
            frame: Frame {
                cells,
                cursor: None,
                buttons: Vec::new(),
            },
            theme,
        }
    }

    pub fn finish(mut self, only_ascii: bool) -> Frame {
        glyphs::make_safe(&mut self.frame.cells, only_ascii);
        self.frame
    }

    pub fn area(&self) -> Rect {
        self.frame.cells.area
    }

    pub fn pen<'p>(&'p mut self, row: Rect) -> Pen<'p, 'a> {
        let rest = row.intersection(self.area());
        Pen {
            canvas: self,
            rest: if rest.is_empty() {
                Rect { width: 0, ..rest }
            } else {
                rest
            },
        }
    }

    pub fn paint(&mut self, area: Rect, role: Role) {
        self.frame.cells.set_style(area, self.theme.style(role));
    }

    /// Shows where a pane's cursor is, more quietly if the pane lacks the focus.
    pub fn highlight(&mut self, area: Rect, focused: bool) {
        self.paint(
            area,
            if focused {
                Role::Cursor
            } else {
                Role::Selected
            },
        );
    }

    pub fn clear(&mut self, area: Rect) {
        // Half of a wide character would cover the first column.
        for y in area.top()..area.bottom() {
            let left = area
                .x
                .checked_sub(1)
                .and_then(|x| self.frame.cells.cell_mut((x, y)));
            left.filter(|cell| !area.is_empty() && glyphs::width(cell.symbol()) > 1)
                .map(|cell| cell.set_char(' '));
        }
        ratatui::widgets::Clear.render(area.intersection(self.area()), &mut self.frame.cells);
        self.paint(area, Role::Text);
    }

    pub fn place_cursor(&mut self, position: Position) {
        self.frame.cursor = self.area().contains(position).then_some(position);
    }

    pub fn button(&mut self, area: Rect, key: &str) {
        self.frame.buttons.push((area, key.into()));
    }

    /// For an overlay, which takes the keys from all that is drawn so far.
    pub fn take_over(&mut self) {
        self.frame.buttons.clear();
        self.frame.cursor = None;
    }

    /// Draws an empty box, and returns a pen for its title.
    pub fn border<'p>(&'p mut self, area: Rect, focused: bool) -> Pen<'p, 'a> {
        let (line, role) = if focused {
            (BorderType::Thick, Role::Focus)
        } else {
            (BorderType::Plain, Role::Border)
        };
        self.clear(area);
        let block = Block::bordered()
            .border_type(line)
            .border_style(self.theme.style(role));
        block.render(area, &mut self.frame.cells);
        self.pen(row(area.inner(ratatui::layout::Margin::new(1, 0)), 0))
    }

    /// Writes a remark into the right of a box's lower border.
    pub fn footnote(&mut self, area: Rect, text: &str) {
        if !text.is_empty() && area.height > 1 {
            let edge = cut_bottom(area.inner(ratatui::layout::Margin::new(2, 0)), 1).1;
            self.pen(edge).right(Role::Dim, &format!(" {text} "));
        }
    }

    /// Wraps text into an area, and returns the rows that are left.
    pub fn paragraph(&mut self, area: Rect, role: Role, text: &str) -> Rect {
        let mut used = 0;
        for line in glyphs::wrap(text, area.width.into()).take(area.height.into()) {
            self.pen(row(area, used)).put(role, &text[line]);
            used += 1;
        }
        cut_top(area, used).1
    }
}

impl Pen<'_, '_> {
    pub fn put(&mut self, role: Role, text: &str) -> &mut Self {
        if self.rest.width > 0 {
            let shown: String = glyphs::clip(text, self.room())
                .chars()
                .map(glyphs::visible)
                .collect();
            let (style, Rect { x, y, width, .. }) = (self.canvas.theme.style(role), self.rest);
            let (end, _) = self
                .canvas
                .frame
                .cells
                .set_stringn(x, y, shown, width.into(), style);
            self.skip(usize::from(end - x));
        }
        self
    }

    /// Writes in a column of this width, and moves to its end.
    pub fn column(&mut self, role: Role, text: &str, columns: usize) -> &mut Self {
        let (column, rest) = cut_left(self.rest, columns);
        self.rest = column;
        self.put(role, text).rest = rest;
        self
    }

    /// Writes at the far end of the row, which is then that much shorter.
    pub fn right(&mut self, role: Role, text: &str) -> &mut Self {
        let (rest, end) = cut_left(self.rest, self.room().saturating_sub(glyphs::width(text)));
        self.rest = end;
        self.put(role, text).rest = rest;
        self
    }

    pub fn skip(&mut self, columns: usize) -> &mut Self {
        self.rest = cut_left(self.rest, columns).1;
        self
    }

    pub fn room(&self) -> usize {
        self.rest.width.into()
    }

    /// Writes a key and what it does at the far end of the row, with room before them.
    pub fn hint_at_right(&mut self, key: &str, effect: &str) -> &mut Self {
        let before = self.rest;
        self.right(Role::Text, &format!(" {effect}"))
            .right(Role::Key, key);
        self.canvas.button(cut_left(before, self.room()).1, key);
        self.right(Role::Text, "  ")
    }

    /// Writes keys with what they do, as many as fit.
    pub fn hints<'t>(&mut self, hints: impl IntoIterator<Item = (&'t str, &'t str)>) -> &mut Self {
        for (key, effect) in hints {
            if key.len() + 1 + effect.len() <= self.room() {
                self.canvas
                    .button(cut_left(self.rest, key.len() + 1 + effect.len()).0, key);
                self.put(Role::Key, key)
                    .skip(1)
                    .put(Role::Text, effect)
                    .skip(2);
            }
        }
        self
    }
}
