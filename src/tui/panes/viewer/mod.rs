//! The third pane: the selected thing, in one of the views that suit it.
//!
//! Import order: view, tree_keys, rows, geometry, portrait, chosen, easel, moore, schreier, chart,
//! summary, self.

mod chart;
mod chosen;
mod easel;
mod geometry;
mod moore;
mod portrait;
mod rows;
mod schreier;
mod summary;
mod tree_keys;
mod view;

use std::any::Any;

use ratatui::layout::{Position, Rect};

use self::view::View;
use crate::session::SavedView;
use crate::tui::config::theme::Role;
use crate::tui::state::{Context, KeyGroup, Pane, Showing, actions};
use crate::tui::terminal::canvas::{Canvas, inside};
use crate::tui::widgets::scroll::Motion;

/// Every view, in the order in which `v` goes through them.
const VIEWS: &[fn() -> Box<dyn View>] = &[
    || Box::<rows::RowsView>::default(),
    || Box::<portrait::PortraitView>::default(),
    || Box::<moore::MooreView<false>>::default(),
    || Box::<schreier::SchreierView>::default(),
    || Box::<chart::ChartView<true>>::default(),
    || Box::<summary::SummaryView>::default(),
    || Box::<moore::MooreView<true>>::default(),
    || Box::<chart::ChartView<false>>::default(),
];

#[rustfmt::skip]
static KEYS: KeyGroup = KeyGroup { title: "Third pane", actions: actions! {
    for ViewerPane;
    "v" "view" "go to the next view: tree, portrait, Moore diagram, Schreier graph, spectrum, summary, nucleus" => ViewerPane::next_view;
    "Esc" "" "show the selected entry again, after a comparison or a result" => |_, context| context.show(Showing::Entry);
} };

pub struct ViewerPane {
    views: Vec<Box<dyn View>>,
    /// The view that the user chose last. It comes back whenever it suits.
    chosen: usize,
    shown: Option<usize>,
}

impl Default for ViewerPane {
    fn default() -> Self {
        Self {
            views: VIEWS.iter().map(|make| make()).collect(),
            chosen: 0,
            shown: None,
        }
    }
}

impl ViewerPane {
    fn view(&self) -> Option<&dyn View> {
        Some(&*self.views[self.shown?])
    }

    fn view_mut(&mut self) -> Option<&mut dyn View> {
        Some(&mut *self.views[self.shown?])
    }

    fn first_suiting(&self, context: &Context, start: usize) -> Option<usize> {
        let count = self.views.len();
        (start..start + count)
            .map(|index| index % count)
            .find(|&index| self.views[index].suits(context))
    }

    fn next_view(&mut self, context: &mut Context) {
        if let Some(next) = self
            .shown
            .and_then(|shown| self.first_suiting(context, shown + 1))
        {
            self.views[next] = VIEWS[next]();
            self.chosen = next;
        }
    }
}

impl Pane for ViewerPane {
    fn name(&self) -> &'static str {
        self.view().unwrap_or(&*self.views[0]).name()
    }

    fn about(&self, context: &Context) -> String {
        self.view()
            .map(|view| view.about(context))
            .unwrap_or_default()
    }

    fn keys(&self) -> Vec<&'static KeyGroup> {
        [vec![&KEYS], self.view().map(View::keys).unwrap_or_default()].concat()
    }

    fn all_keys(&self) -> Vec<&'static KeyGroup> {
        let mut groups = self.keys();
        for group in self.views.iter().flat_map(|view| view.keys()) {
            if groups.iter().all(|known| known.title != group.title) {
                groups.push(group);
            }
        }
        groups
    }

    fn fit(&mut self, context: &mut Context, area: Rect) {
        self.shown = self.first_suiting(context, self.chosen);
        self.view_mut()
            .into_iter()
            .for_each(|view| view.fit(context, area));
    }

    fn draw(&self, context: &Context, canvas: &mut Canvas, area: Rect, focused: bool) {
        match self.view() {
            Some(view) => view.draw(context, canvas, area, focused),
            None => {
                _ = canvas.paragraph(
                    inside(area),
                    Role::Dim,
                    "Select an element in the workspace to see its tree.",
                )
            }
        }
    }

    fn go(&mut self, context: &mut Context, motion: Motion) {
        self.view_mut()
            .into_iter()
            .for_each(|view| view.go(context, motion));
    }

    fn click(&mut self, context: &mut Context, at: Position) {
        self.view_mut()
            .into_iter()
            .for_each(|view| view.click(context, at));
    }

    fn is_waiting(&self, context: &Context) -> bool {
        self.view().is_some_and(|view| view.is_waiting(context))
    }

    fn record(&self, view: &mut SavedView) {
        view.shown_as = if self.chosen == 0 {
            ""
        } else {
            self.views[self.chosen].saved_name()
        }
        .into();
    }

    fn restore(&mut self, saved: &SavedView) {
        *self = Self::default();
        self.chosen = self
            .views
            .iter()
            .position(|view| view.saved_name() == saved.shown_as)
            .unwrap_or(0);
    }

    fn parts(&mut self) -> Vec<&mut dyn Any> {
        self.views
            .iter_mut()
            .map(|view| &mut **view as &mut dyn Any)
            .collect()
    }
}
