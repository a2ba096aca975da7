//! What the views of pictures share: a worker, and the last picture until the next has come.

use std::sync::{Arc, Mutex};

use ratatui::layout::Rect;

use crate::os::sync::lock;
use crate::picture::{INKS, Ink, Viewport};
use crate::tui::config::theme::Role;
use crate::tui::state::{Context, Message};
use crate::tui::terminal::canvas::{Canvas, inside, row};
use crate::tui::workers::latest::Latest;
use crate::tui::workers::painter::{self, Commission, Painted, Painting};

pub fn role(ink: Ink) -> Role {
    const SERIES: [Role; INKS] = [
        Role::Line1,
        Role::Line2,
        Role::Line3,
        Role::Line4,
        Role::Line5,
        Role::Line6,
    ];
    match ink {
        Ink::Text => Role::Text,
        Ink::Edge | Ink::Axis => Role::Dim,
        Ink::Name => Role::Name,
        Ink::Active => Role::Active,
        Ink::Lit => Role::Mark,
        Ink::Series(number) => SERIES[number % INKS],
    }
}

/// The whole of a picture, in a pane.
pub fn viewport(area: Rect) -> Viewport {
    Viewport::whole(inside(area).width.into(), inside(area).height.into())
}

#[derive(Default)]
pub struct Easel {
    worker: Option<Latest<Commission>>,
    arrived: Arc<Mutex<Option<Painted>>>,
    /// What the worker is busy with.
    pending: Option<Commission>,
    /// With the name of what it shows.
    shown: Option<(Painted, String)>,
    next_name: String,
}

impl Easel {
    pub fn painting(&self) -> Option<&Painting> {
        self.shown.as_ref()?.0.1.as_ref().ok()
    }

    /// Whether what is shown is of another figure than the one that is wanted.
    fn is_stale(&self) -> bool {
        self.pending.as_ref().is_some_and(|next| {
            self.shown
                .as_ref()
                .is_none_or(|((old, _), _)| !old.figure.is_identical(&next.figure))
        })
    }

    pub fn is_waiting(&self) -> bool {
        self.pending.is_some() && lock(&self.arrived).is_none()
    }

    pub fn show(&mut self, context: &mut Context, name: String, wanted: Commission) {
        if let Some(painted) = lock(&self.arrived).take()
            && self
                .pending
                .take_if(|pending| pending.is_identical(&painted.0))
                .is_some()
        {
            self.shown = Some((painted, self.next_name.clone()));
        }
        self.next_name = name;
        // A new viewport waits for the layout that is under way, so as not to start it again.
        let is_under_way = self
            .pending
            .as_ref()
            .is_some_and(|pending| pending.figure.is_identical(&wanted.figure));
        if is_under_way || wanted.viewport.columns * wanted.viewport.rows == 0 {
            return;
        }
        if self.pending.is_none()
            && let Some(((old, _), name)) = &mut self.shown
            && old.is_identical(&wanted)
        {
            return name.clone_from(&self.next_name);
        }
        if self.worker.is_none() {
            let ((budget, post), arrived) = (context.for_worker(), self.arrived.clone());
            let started = painter::spawn(budget, move |painted| {
                *lock(&arrived) = Some(painted);
                post.send(Message::Worker(Box::new(|_| {})));
            });
            self.worker = started
                .map_err(|why| context.complain(format!("Nothing can be drawn: {why}.")))
                .ok();
        }
        if let Some(worker) = &self.worker {
            worker.ask(self.pending.insert(wanted).clone());
        }
    }

    pub fn about(&self) -> String {
        match (&self.shown, self.is_stale()) {
            (None, _) => self.next_name.clone(),
            (Some(((_, outcome), name)), is_stale) => {
                let title = outcome.as_ref().map_or(String::new(), |painting| {
                    format!(": {}", painting.picture.title)
                });
                format!(
                    "{}{name}{title}",
                    if is_stale { "(redrawing) " } else { "" }
                )
            }
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let painting = match &self.shown {
            Some(((_, Ok(painting)), _)) => painting,
            other => {
                let why = other
                    .as_ref()
                    .and_then(|((_, outcome), _)| outcome.as_ref().err());
                let (role, text) =
                    why.map_or((Role::Dim, "Drawing…"), |why| (Role::Warning, why));
                canvas.paragraph(inside(area), role, text);
                return;
            }
        };
        let mut text = String::new();
        for (index, cells) in painting.raster.rows().enumerate() {
            let mut pen = canvas.pen(row(inside(area), index));
            // A lit label is told from its line even without colour.
            let look = |&(sign, ink): &(char, Ink)| {
                if ink == Ink::Lit && (sign.is_ascii_graphic() || sign.is_alphanumeric()) {
                    Role::Cursor
                } else {
                    role(ink)
                }
            };
            for run in cells.chunk_by(|one, other| look(one) == look(other) || other.0 == '\0') {
                text.clear();
                text.extend(
                    run.iter()
                        .map(|cell| cell.0)
                        .filter(|&sign| sign != '\0')
                        .take(pen.room()),
                );
                pen.put(look(&run[0]), &text);
            }
        }
    }
}
