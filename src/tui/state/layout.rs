//! Where the panes go.

use ratatui::layout::{Position, Rect};

use crate::tui::terminal::canvas::{cut_bottom, cut_left, cut_top};

/// Below this size the panes are shown one at a time.
const WHOLE: (u16, u16) = (80, 24);
/// The least that a pane can be given, in columns and in rows.
const NARROWEST: usize = 16;
const LOWEST: usize = 4;
/// A wide table leaves the right column this much.
const READABLE: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaneId {
    Machine,
    Workspace,
    Viewer,
    Log,
}

impl PaneId {
    pub const ALL: [Self; 4] = [Self::Machine, Self::Workspace, Self::Viewer, Self::Log];

    /// The key that goes to it.
    pub fn number(self) -> u8 {
        self as u8 + 1
    }

    pub fn after(self, steps: usize) -> Self {
        Self::ALL[(self as usize + steps) % Self::ALL.len()]
    }
}

/// A line between panes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Divider {
    Columns,
    InLeftColumn,
    InRightColumn,
}

#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub header: Rect,
    pub body: Rect,
    pub prompt: Rect,
    pub hints: Rect,
    /// A pane that is not shown has an empty area.
    panes: [Rect; 4],
}

/// What the user has chosen.
#[derive(Clone, Copy)]
pub struct Arrangement {
    pub focus: PaneId,
    pub zoomed: bool,
    /// Where each [`Divider`] lies, in percent. With `None` it follows the content.
    pub sizes: [Option<u8>; 3],
}

/// What the content asks of the layout.
#[derive(Default)]
pub struct Wishes {
    pub prompt_rows: usize,
    pub machine_columns: usize,
    pub machine_rows: usize,
}

impl Layout {
    pub fn new(screen: Rect, arrangement: Arrangement, wishes: &Wishes) -> Self {
        let (rest, hints) = cut_bottom(screen, usize::from(screen.height > 4));
        let (rest, prompt) = cut_bottom(
            rest,
            wishes
                .prompt_rows
                .min(usize::from(screen.height) / 3)
                .max(1),
        );
        let (header, body) = cut_top(rest, usize::from(screen.height > 6));
        let mut panes = [Rect::ZERO; 4];
        if arrangement.zoomed || screen.width < WHOLE.0 || screen.height < WHOLE.1 {
            panes[arrangement.focus as usize] = body;
        } else {
            let (width, height) = (usize::from(body.width), usize::from(body.height));
            let chosen = |divider: Divider, whole: usize, least: usize| {
                let percent = usize::from(arrangement.sizes[divider as usize]?);
                Some(((whole * percent + 50) / 100).clamp(least, whole - least))
            };
            let columns = wishes
                .machine_columns
                .clamp(width * 2 / 5, (width - READABLE).min(width * 7 / 10));
            let rows = wishes.machine_rows.clamp(height / 3, height * 2 / 3);
            let (left, right) = cut_left(
                body,
                chosen(Divider::Columns, width, NARROWEST).unwrap_or(columns),
            );
            let (machine, workspace) = cut_top(
                left,
                chosen(Divider::InLeftColumn, height, LOWEST).unwrap_or(rows),
            );
            let (viewer, log) = cut_top(
                right,
                chosen(Divider::InRightColumn, height, LOWEST).unwrap_or(height * 11 / 20),
            );
            panes = [machine, workspace, viewer, log];
        }
        Self {
            header,
            body,
            prompt,
            hints,
            panes,
        }
    }

    pub fn of(&self, pane: PaneId) -> Rect {
        self.panes[pane as usize]
    }

    pub fn shown(&self) -> impl Iterator<Item = PaneId> + '_ {
        PaneId::ALL
            .into_iter()
            .filter(|&pane| !self.of(pane).is_empty())
    }

    pub fn has_dividers(&self) -> bool {
        self.shown().count() > 1
    }

    pub fn pane_at(&self, position: Position) -> Option<PaneId> {
        self.shown().find(|&pane| self.of(pane).contains(position))
    }

    /// The first column or row after a divider.
    pub fn position_of(&self, divider: Divider) -> u16 {
        match divider {
            Divider::Columns => self.of(PaneId::Viewer).x,
            Divider::InLeftColumn => self.of(PaneId::Workspace).y,
            Divider::InRightColumn => self.of(PaneId::Log).y,
        }
    }

    /// The divider one of whose two borders is here.
    pub fn divider_at(&self, at: Position) -> Option<Divider> {
        let is_on = |divider, coordinate: u16| {
            self.position_of(divider)
                .checked_sub(coordinate)
                .is_some_and(|gap| gap <= 1)
        };
        let across = if at.x < self.position_of(Divider::Columns) {
            Divider::InLeftColumn
        } else {
            Divider::InRightColumn
        };
        let found = [(Divider::Columns, at.x), (across, at.y)]
            .into_iter()
            .find(|&(divider, coordinate)| is_on(divider, coordinate));
        found
            .map(|found| found.0)
            .filter(|_| self.has_dividers() && self.body.contains(at))
    }

    /// The size that puts a divider at this column or row.
    pub fn percent_for(&self, divider: Divider, position: u16) -> u8 {
        let (start, whole) = match divider {
            Divider::Columns => (self.body.x, self.body.width),
            _ => (self.body.y, self.body.height),
        };
        let (part, whole) = (
            u32::from(position.saturating_sub(start)),
            u32::from(whole.max(1)),
        );
        ((100 * part + whole / 2) / whole).min(100) as u8
    }
}

/// A box of at most this size, centred across and a little above the middle.
pub fn centred(within: Rect, columns: usize, rows: usize) -> Rect {
    let across = cut_left(
        within,
        usize::from(within.width).saturating_sub(columns) / 2,
    )
    .1;
    let down = cut_top(across, usize::from(within.height).saturating_sub(rows) / 3).1;
    cut_top(cut_left(down, columns).0, rows).0
}
