//! What is known about the selected group, filled in as the answers arrive.

use std::sync::Arc;

use ratatui::layout::{Position, Rect};

use super::chosen::{self, ChosenGroup};
use super::view::View;
use crate::core::Semigroup;
use crate::picture::Figure;
use crate::tui::commands::arguments::plain;
use crate::tui::config::theme::Role;
use crate::tui::state::{Context, Done, KeyGroup, Showing, Task, actions};
use crate::tui::terminal::canvas::{Canvas, inside, row};
use crate::tui::widgets::scroll::{Motion, Scroll};
use crate::tui::workers::census::{self, CensusReport, Trait};
use crate::tui::workers::latest::Latest;
use crate::tui::workers::listing::Item;

/// The widths of the columns for a level, its orbits and its relative dimension.
const COLUMNS: [usize; 3] = [7, 8, 11];

#[rustfmt::skip]
static KEYS: KeyGroup = KeyGroup { title: "Summary", actions: actions! { for SummaryView;
    "Enter" "prove" "run this line's statement, and show the proof" => SummaryView::prove;
} };

#[derive(Clone)]
enum Finding {
    Awaited,
    Open,
    Proved(Vec<String>),
}

#[derive(Default)]
pub struct SummaryView {
    worker: Option<Latest<Arc<Semigroup>>>,
    chosen: ChosenGroup,
    shown: Option<(String, Arc<Semigroup>)>,
    /// `None` is the head of the table of levels.
    lines: Vec<(Option<Trait>, Finding)>,
    scroll: Scroll,
    inner: Rect,
}

/// What a line is called, and the function that it asks.
fn words(line: Trait) -> [&'static str; 2] {
    match line {
        Trait::Size => ["finite", "Size"],
        Trait::Contraction => ["contracting", "IsContracting"],
        Trait::Transitivity => ["level-transitive", "IsLevelTransitive"],
        Trait::Recurrence => ["recurrent", "IsRecurrentFRSemigroup"],
        Trait::Branching => ["branched", "IsBranched"],
        Trait::Dimension => ["Hausdorff dim.", "HausdorffDimension"],
        Trait::Level(_) => ["level", "PermGroup"],
    }
}

impl SummaryView {
    fn prove(&mut self, context: &mut Context) -> Done {
        let (Some((source, _)), Some((Some(line), _))) =
            (&self.shown, self.lines.get(self.scroll.cursor))
        else {
            return Ok(());
        };
        if matches!(context.selection().showing, Showing::Loose(..)) {
            return Err("Bind the group to a name first.".into());
        }
        context.run(Task::new(match line {
            Trait::Level(level) => {
                format!("::Collected(::Factors(::Size(::PermGroup({source}, {level}))));")
            }
            _ => format!("::{}({source}); ::Explain();", words(*line)[1]),
        }));
        Ok(())
    }

    fn receive(&mut self, (group, line, found): CensusReport) {
        if self
            .shown
            .as_ref()
            .is_some_and(|(_, shown)| Arc::ptr_eq(shown, &group))
        {
            let finding = found.map_or(Finding::Open, Finding::Proved);
            self.lines
                .iter_mut()
                .filter(|(own, _)| *own == Some(line))
                .for_each(|(_, old)| *old = finding.clone());
        }
    }

    fn start(&mut self, context: &mut Context, group: &Arc<Semigroup>) {
        let with_head = |line| {
            (line == Trait::Level(1))
                .then_some(None)
                .into_iter()
                .chain([Some(line)])
        };
        self.lines = Trait::of(group)
            .into_iter()
            .flat_map(with_head)
            .map(|line| (line, Finding::Awaited))
            .collect();
        if self.worker.is_none() {
            let (budget, post) = context.for_worker();
            let started = census::spawn(budget, move |report| {
                post.to(|view: &mut Self, _| view.receive(report))
            });
            self.worker = started
                .map_err(|why| context.complain(format!("Nothing can be worked out: {why}.")))
                .ok();
        }
        self.worker
            .iter()
            .for_each(|worker| worker.ask(group.clone()));
    }
}

impl View for SummaryView {
    fn saved_name(&self) -> &'static str {
        "summary"
    }

    fn name(&self) -> &'static str {
        "Summary"
    }

    fn suits(&self, context: &Context) -> bool {
        chosen::has_group(context) && !matches!(chosen::item(context), Some((_, Item::Graph(..))))
    }

    fn about(&self, _: &Context) -> String {
        self.shown
            .as_ref()
            .map(|(source, _)| plain(source))
            .unwrap_or_default()
    }

    fn keys(&self) -> Vec<&'static KeyGroup> {
        vec![&KEYS]
    }

    fn fit(&mut self, context: &mut Context, area: Rect) {
        let Some((source, group)) = self.chosen.get(context) else {
            return;
        };
        let is_same = |old: &Arc<Semigroup>| {
            Figure::Nucleus(old.clone()).is_identical(&Figure::Nucleus(group.clone()))
        };
        let kept = self.shown.take().map(|(_, old)| old).filter(is_same);
        if kept.is_none() {
            self.start(context, &group);
        }
        (self.shown, self.inner) = (Some((source, kept.unwrap_or(group))), inside(area));
        self.scroll.fit(self.lines.len(), self.inner.height.into());
    }

    fn draw(&self, _: &Context, canvas: &mut Canvas, area: Rect, focused: bool) {
        for (place, index) in self.scroll.visible().enumerate() {
            let (line, finding) = &self.lines[index];
            let mut pen = canvas.pen(row(self.inner, place));
            match line {
                Some(Trait::Level(level)) => pen.column(Role::Name, &level.to_string(), COLUMNS[0]),
                Some(line) => pen.column(Role::Name, words(*line)[0], 18),
                None => ["level", "orbits", "dimension"]
                    .into_iter()
                    .zip(COLUMNS)
                    .fold(&mut pen, |pen, (head, columns)| {
                        pen.column(Role::Dim, head, columns)
                    })
                    .put(Role::Dim, "order"),
            };
            match finding {
                _ if line.is_none() => {}
                Finding::Awaited => _ = pen.put(Role::Dim, "…"),
                Finding::Open => {
                    _ = pen
                        .put(Role::Warning, "open")
                        .put(Role::Dim, " (Enter tries longer)")
                }
                Finding::Proved(parts) => {
                    let widths = COLUMNS[1..]
                        .iter()
                        .take(parts.len() - 1)
                        .chain([&usize::MAX]);
                    parts
                        .iter()
                        .zip(widths)
                        .for_each(|(part, &columns)| _ = pen.column(Role::Text, part, columns));
                }
            }
            if index == self.scroll.cursor {
                canvas.highlight(row(self.inner, place), focused);
            }
        }
        canvas.footnote(area, &self.scroll.position());
    }

    fn go(&mut self, _: &mut Context, motion: Motion) {
        self.scroll.go(motion);
    }

    fn click(&mut self, _: &mut Context, at: Position) {
        self.scroll.click(at.y.saturating_sub(self.inner.y).into());
    }

    fn is_waiting(&self, _: &Context) -> bool {
        false
    }
}
