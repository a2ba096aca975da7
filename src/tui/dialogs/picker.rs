//! A list that typing narrows: actions, sessions, history, themes.

use std::cell::Cell;

use crossterm::event::KeyEvent;

use super::is_dismissal;
use crate::tui::config::theme::Role;
use crate::tui::state::layout::centred;
use crate::tui::state::{Context, Hints, Overlay};
use crate::tui::terminal::canvas::{Canvas, cut_left, cut_top, inside, row};
use crate::tui::terminal::{glyphs, keys};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::paths;
use crate::tui::widgets::scroll::{Motion, Scroll};

type OnChoice = Box<dyn FnOnce(&mut Context)>;
type OffersFor = Box<dyn Fn(&str) -> Vec<Offer>>;

pub struct Offer {
    label: String,
    detail: String,
    /// Without one, choosing the offer types its label, as for a folder.
    effect: Option<OnChoice>,
}

impl Offer {
    pub fn new(
        label: impl Into<String>,
        detail: impl Into<String>,
        effect: impl FnOnce(&mut Context) + 'static,
    ) -> Self {
        Self {
            label: label.into(),
            detail: detail.into(),
            effect: Some(Box::new(effect)),
        }
    }

    pub fn folder(path: String) -> Self {
        Self {
            label: path,
            detail: "folder".into(),
            effect: None,
        }
    }

    /// The offers that hold every word typed, those whose label starts with the text first.
    pub fn matching(offers: impl IntoIterator<Item = Self>, typed: &str) -> Vec<Self> {
        let typed = typed.to_lowercase();
        let matches = |offer: &Self| {
            let text = format!("{} {}", offer.label, offer.detail).to_lowercase();
            typed.split_whitespace().all(|word| text.contains(word))
        };
        let mut offers: Vec<Self> = offers.into_iter().filter(matches).collect();
        offers.sort_by_cached_key(|offer| !offer.label.to_lowercase().starts_with(&typed));
        offers
    }
}

pub struct Picker {
    title: &'static str,
    field: Field,
    source: OffersFor,
    offers: Vec<Offer>,
    /// Drawing is where the height becomes known.
    scroll: Cell<Scroll>,
    completes_paths: bool,
    /// The keys `j` and `k` that have moved the cursor. A single one may be the start of a word instead.
    moves: String,
}

impl Picker {
    /// `source` gives the offers for what has been typed.
    pub fn new(title: &'static str, source: impl Fn(&str) -> Vec<Offer> + 'static) -> Self {
        let (offers, source) = (source(""), Box::new(source));
        Self {
            title,
            field: Field::default(),
            source,
            offers,
            scroll: Cell::default(),
            completes_paths: false,
            moves: String::new(),
        }
    }

    pub fn completing_paths(self) -> Self {
        Self {
            completes_paths: true,
            ..self
        }
    }

    fn refresh(&mut self) {
        self.offers = (self.source)(&self.field.text());
        self.scroll.take();
    }

    fn retype(&mut self, text: &str) {
        self.field = Field::new(text);
        self.refresh();
    }
}

impl Overlay for Picker {
    fn key(mut self: Box<Self>, context: &mut Context, key: KeyEvent) {
        let (name, cursor) = (keys::name(key), self.scroll.get().cursor);
        match (name.as_str(), Motion::of_key(&name)) {
            _ if is_dismissal(&name) => return,
            ("j" | "k", _) if self.field.is_empty() => {
                self.moves += &name;
                let step = Motion::Rows(if name == "j" { 1 } else { -1 });
                self.scroll.get_mut().go_within(step, self.offers.len());
            }
            ("Enter", _) if cursor < self.offers.len() => match self.offers[cursor].effect.take() {
                Some(effect) => return effect(context),
                None => self.retype(&self.offers[cursor].label.clone()),
            },
            ("Tab", _) if self.completes_paths => self.retype(&paths::complete(&self.field.text())),
            (_, Some(motion)) => self.scroll.get_mut().go_within(motion, self.offers.len()),
            ("Tab" | "Ctrl-R", _) => self
                .scroll
                .get_mut()
                .go_within(Motion::Rows(1), self.offers.len()),
            _ => {
                let moves = std::mem::take(&mut self.moves);
                if moves.len() == 1 && name.chars().count() == 1 {
                    self.field.insert(&moves);
                }
                self.field.key(key);
                self.refresh();
            }
        }
        context.open(*self);
    }

    fn takes_text(&self) -> bool {
        true
    }

    fn paste(&mut self, text: &str) {
        self.field.insert(text.lines().next().unwrap_or_default());
        self.refresh();
    }

    fn draw(&self, context: &Context, canvas: &mut Canvas) {
        let area = centred(context.layout().body, 76, 19);
        canvas
            .border(area, true)
            .put(Role::Title, &format!(" {} ", self.title));
        let (entry, list) = cut_top(inside(area), 1);
        canvas.pen(entry).put(Role::Key, "> ");
        self.field.draw(canvas, cut_left(entry, 2).1);
        let mut scroll = self.scroll.get();
        scroll.fit(self.offers.len(), list.height.into());
        self.scroll.set(scroll);
        canvas.footnote(area, &scroll.position());
        if self.offers.is_empty() {
            canvas.pen(row(list, 0)).put(Role::Dim, "Nothing matches.");
        }
        let visible = &self.offers[scroll.visible()];
        let widest = |text: fn(&Offer) -> &str| {
            visible
                .iter()
                .map(|offer| glyphs::width(text(offer)))
                .max()
                .unwrap_or(0)
        };
        let room = usize::from(list.width).saturating_sub(4);
        let column = widest(|offer| &offer.label)
            .min(room - widest(|offer| &offer.detail).min(room * 2 / 5));
        for (index, offer) in visible.iter().enumerate() {
            let mut pen = canvas.pen(row(list, index));
            pen.put(
                Role::Text,
                if scroll.top + index == scroll.cursor {
                    "▸ "
                } else {
                    "  "
                },
            );
            // The end of a path tells the most.
            let label = if self.completes_paths {
                glyphs::clip_start(&offer.label, column)
            } else {
                offer.label.clone()
            };
            pen.column(Role::Text, &label, column)
                .skip(2)
                .put(Role::Dim, &offer.detail);
            if scroll.top + index == scroll.cursor {
                canvas.highlight(row(list, index), true);
            }
        }
    }

    fn hints(&self) -> Hints {
        let hints: Hints = match self.field.is_empty() {
            true => &[
                ("j/k", "move"),
                ("Enter", "choose"),
                ("Esc", "cancel"),
                ("Tab", "complete the path"),
            ],
            false => &[
                ("Up/Down", "move"),
                ("Enter", "choose"),
                ("Esc", "cancel"),
                ("Tab", "complete the path"),
            ],
        };
        &hints[..if self.completes_paths { 4 } else { 3 }]
    }
}
