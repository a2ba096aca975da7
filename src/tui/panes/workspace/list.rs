//! The list of entries, with its cursor, filter and marks.

use std::io;
use std::sync::Arc;

use ratatui::layout::{Position, Rect};

use super::known::KnownFacts;
use crate::tui::config::theme::Role;
use crate::tui::state::{Context, Showing};
use crate::tui::terminal::canvas::{Canvas, cut_bottom, inside, row};
use crate::tui::terminal::glyphs;
use crate::tui::widgets::scroll::{Motion, Scroll};
use crate::tui::workers::facts;
use crate::tui::workers::listing::{Binding, Item, Listing};

/// Rows under the list for all the facts of the selected entry.
const DETAIL_ROWS: usize = 2;

pub struct WorkspacePane {
    /// That of the listing when it was last followed.
    version: u64,
    filter: String,
    /// The positions in the listing that pass the filter, if there is one.
    passing: Option<Vec<usize>>,
    scroll: Scroll,
    /// The name that this pane last highlighted. If the context has another, a statement chose it.
    highlighted: Option<String>,
    /// Names, in the order in which they were marked.
    pub marks: Vec<String>,
    pub known: KnownFacts,
    list: Rect,
}

/// What the machine of an element or a group goes by, as in the title of the machine pane.
fn machine_name(listing: &Listing, binding: &Binding) -> String {
    let is_told = listing.has_several_machines() && !matches!(binding.item, Item::Machine(_));
    let holder = binding
        .item
        .machine()
        .filter(|_| is_told)
        .and_then(|machine| listing.holder_of(machine));
    match holder {
        Some(holder) if matches!(holder.item, Item::Machine(_)) => holder.name.clone(),
        Some(holder) if holder.rank != binding.rank => format!("of {}", holder.name),
        Some(_) if matches!(binding.item, Item::Element(_)) => "own".into(),
        _ => String::new(),
    }
}

impl WorkspacePane {
    pub fn new(context: &Context) -> io::Result<Self> {
        let (budget, post) = context.for_worker();
        let worker = facts::spawn(budget, move |report| {
            post.to(|pane: &mut Self, context| pane.known.receive(context.listing(), report));
        })?;
        Ok(Self {
            version: 0,
            filter: String::new(),
            passing: None,
            scroll: Scroll::default(),
            highlighted: None,
            marks: Vec::new(),
            known: KnownFacts::new(worker),
            list: Rect::ZERO,
        })
    }

    fn count(&self, listing: &Listing) -> usize {
        self.passing
            .as_ref()
            .map_or(listing.entries().len(), Vec::len)
    }

    fn at<'a>(&self, listing: &'a Listing, line: usize) -> Option<&'a Arc<Binding>> {
        let position = self
            .passing
            .as_ref()
            .map_or(Some(line), |passing| passing.get(line).copied());
        listing.entries().get(position?)
    }

    fn line_of(&self, listing: &Listing, name: &str) -> Option<usize> {
        let position = listing.position(listing.find(name)?.rank)?;
        self.passing.as_ref().map_or(Some(position), |passing| {
            passing.binary_search(&position).ok()
        })
    }

    pub fn selected<'a>(&self, listing: &'a Listing) -> Option<&'a Arc<Binding>> {
        self.at(listing, self.scroll.cursor)
    }

    pub fn start_afresh(&mut self) {
        self.marks.clear();
        self.filter.clear();
        self.passing = None;
        self.scroll.cursor = 0;
    }

    pub fn follow_listing(&mut self, context: &mut Context) {
        let listing = context.listing();
        if std::mem::replace(&mut self.version, listing.version()) != self.version {
            self.known.revise(listing);
            self.marks.retain(|name| listing.find(name).is_some());
            self.apply_filter(listing);
        }
        if let Some(name) = &context.selection().highlighted {
            let is_hidden = listing.find(name).is_some() && self.line_of(listing, name).is_none();
            if is_hidden && self.highlighted.as_ref() != Some(name) {
                self.set_filter(listing, "");
            }
            self.scroll.cursor = self.line_of(listing, name).unwrap_or(self.scroll.cursor);
        }
        self.scroll
            .fit(self.count(listing), self.list.height.into());
        self.publish(context);
    }

    fn publish(&mut self, context: &mut Context) {
        self.highlighted = self
            .selected(context.listing())
            .map(|binding| binding.name.clone());
        context.highlight(self.highlighted.clone());
    }

    pub fn filter(&self) -> &str {
        &self.filter
    }

    pub fn set_filter(&mut self, listing: &Listing, filter: &str) {
        self.filter = filter.into();
        self.apply_filter(listing);
    }

    fn apply_filter(&mut self, listing: &Listing) {
        let wanted = self.filter.to_lowercase();
        let matching = |text: fn(&Binding) -> &str| -> Vec<usize> {
            let entries = listing.entries().iter().enumerate();
            entries
                .filter(|(_, binding)| text(binding).to_lowercase().contains(&wanted))
                .map(|(position, _)| position)
                .collect()
        };
        // Names come first: `a` should find a, not every machine.
        self.passing = (!wanted.is_empty()).then(|| match matching(|binding| &binding.name) {
            by_name if by_name.is_empty() => matching(|binding| &binding.summary),
            by_name => by_name,
        });
    }

    pub fn toggle_mark(&mut self, context: &Context) {
        let Some(binding) = self.selected(context.listing()) else {
            return;
        };
        match self.marks.iter().position(|marked| *marked == binding.name) {
            Some(place) => _ = self.marks.remove(place),
            None => self.marks.push(binding.name.clone()),
        }
    }

    pub fn move_cursor(&mut self, context: &mut Context, motion: Motion) {
        self.scroll.go(motion);
        self.publish(context);
        context.show(Showing::Entry);
    }

    pub fn point_at(&mut self, context: &mut Context, at: Position) {
        if at
            .y
            .checked_sub(self.list.y)
            .is_some_and(|row| self.scroll.click(row.into()))
        {
            self.publish(context);
        }
    }

    fn in_view<'a>(&self, listing: &'a Listing) -> Vec<&'a Arc<Binding>> {
        self.scroll
            .visible()
            .filter_map(|line| self.at(listing, line))
            .collect()
    }

    pub fn take_area(&mut self, context: &Context, area: Rect) {
        let (inner, listing) = (inside(area), context.listing());
        self.list = cut_bottom(inner, if inner.height > 4 { DETAIL_ROWS } else { 0 }).0;
        self.scroll
            .fit(self.count(listing), self.list.height.into());
        let Some(selected) = self.selected(listing) else {
            return;
        };
        let others = self
            .in_view(listing)
            .into_iter()
            .filter(|binding| binding.rank != selected.rank);
        self.known.want(
            [selected].into_iter().chain(others),
            listing,
            context.jobs().is_slow(),
        );
    }

    pub fn draw_list(&self, listing: &Listing, canvas: &mut Canvas, area: Rect, focused: bool) {
        canvas.footnote(area, &self.scroll.position());
        let Some(selected) = self.selected(listing) else {
            let empty = "Nothing is bound. Press m to enter a machine, or : to type a statement.";
            let advice = if listing.entries().is_empty() {
                empty
            } else {
                "Nothing matches. Esc clears the filter."
            };
            canvas.paragraph(inside(area), Role::Dim, advice);
            return;
        };
        let (width, visible) = (usize::from(self.list.width), self.in_view(listing));
        let widest = |text: &dyn Fn(&Binding) -> usize| {
            visible
                .iter()
                .map(|binding| text(binding))
                .max()
                .unwrap_or(0)
        };
        let names = widest(&|binding| glyphs::width(&binding.name)).min(width / 3);
        let machines =
            widest(&|binding| glyphs::width(&machine_name(listing, binding))).min(width / 5);
        let values = widest(&|binding| glyphs::width(&binding.summary)).min(width / 3);
        for (index, binding) in visible.iter().enumerate() {
            let line = row(self.list, index);
            let mut pen = canvas.pen(line);
            if !self.marks.is_empty() {
                let mark = self.marks.iter().position(|name| *name == binding.name);
                pen.column(
                    Role::Mark,
                    &mark
                        .map(|place| format!("*{}", place + 1))
                        .unwrap_or_default(),
                    3,
                );
            }
            pen.column(Role::Name, &binding.name, names).skip(2);
            let machine = machine_name(listing, binding);
            if !machine.is_empty() {
                pen.column(Role::Dim, &format!("{machine}:"), machines + 1)
                    .skip(1);
            }
            let (mut facts, room) = (
                self.known.describe(binding, true),
                pen.room().saturating_sub(values + 1),
            );
            while facts.len() > 1 && glyphs::width(&facts.join(", ")) > room {
                facts.pop();
            }
            if !facts.is_empty() {
                pen.right(Role::Dim, &format!(" {}", facts.join(", ")));
            }
            pen.put(Role::Text, &binding.summary);
            if binding.rank == selected.rank {
                canvas.highlight(line, focused);
            }
        }
        self.draw_detail(selected, canvas, inside(area));
    }

    fn draw_detail(&self, selected: &Binding, canvas: &mut Canvas, inner: Rect) {
        let detail = cut_bottom(inner, usize::from(inner.height - self.list.height)).1;
        let mut facts = self.known.describe(selected, false);
        // The first fact is on the entry's own row, unless it needs more words.
        if !facts.is_empty() && !self.known.begins_undecided(selected) {
            facts.remove(0);
        }
        if !facts.is_empty() {
            canvas.paragraph(
                detail,
                Role::Dim,
                &format!("{}: {}", selected.name, facts.join(", ")),
            );
        }
    }
}
