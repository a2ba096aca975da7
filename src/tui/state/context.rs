//! The state that every pane may read, and the requests that it may make.

use std::any::Any;
use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::Sender;

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use super::jobs::{Jobs, TaskOn};
use super::layout::{Arrangement, Divider, Layout, PaneId, Wishes};
use super::selection::{Operand, Selection, Showing};
use super::tree::{Subject, Tree};
use crate::core::{Budget, Element, Vertex};
use crate::session::{Entry, Log, Outcome, SavedView, Shelf, Store};
use crate::tui::config::settings::{Folders, Settings};
use crate::tui::config::theme::Role;
use crate::tui::terminal::canvas::Canvas;
use crate::tui::terminal::glyphs;
use crate::tui::terminal::listener::Heard;
use crate::tui::widgets::vertex;
use crate::tui::workers::listing::{Amendment, Item, Listing, fresh_name};
use crate::tui::workers::protocol::{Failure, Logged, News, Picked};
use crate::tui::workers::{evaluator, rows};

/// A command that cannot be carried out says why.
pub type Done = Result<(), String>;
pub type Task = TaskOn<Context>;
pub type Hints = &'static [(&'static str, &'static str)];

impl Operand {
    /// Statements in which `source` stands for the element.
    pub fn task(&self, statements: String) -> Task {
        Task::picking(
            statements,
            self.is_picked
                .then(|| Picked::Element(self.element.clone())),
        )
    }
}

/// Everything that wakes the drawing thread. It sleeps on one channel.
pub enum Message {
    Terminal(Heard),
    Evaluator(News),
    /// A worker's answer, as what to do with it.
    Worker(Box<dyn FnOnce(&mut Context) + Send>),
    /// The work is saved, and the process must end.
    Ended,
}

/// The way from another thread to the drawing thread.
#[derive(Clone)]
pub struct Post(pub Sender<Message>);

impl Post {
    pub fn send(&self, message: Message) {
        _ = self.0.send(message);
    }

    /// Gives a worker's answer to the pane or view of type `P`.
    pub fn to<P: Any>(&self, deliver: impl FnOnce(&mut P, &mut Context) + Send + 'static) {
        self.send(Message::Worker(Box::new(|context| context.send(deliver))));
    }
}

/// What takes the keys away from the panes for a while. There is at most one at a time.
pub trait Overlay {
    /// An overlay that is to stay open puts itself back with [`Context::open`].
    fn key(self: Box<Self>, context: &mut Context, key: KeyEvent);

    /// Whether keys are text to it.
    fn takes_text(&self) -> bool {
        false
    }

    fn paste(&mut self, _text: &str) {}

    fn draw(&self, context: &Context, canvas: &mut Canvas);

    fn hints(&self) -> Hints;
}

/// What only the owner of the terminal can do.
pub enum Effect {
    Copy(String),
    Redraw,
    Suspend {
        whole_job: bool,
    },
    Retake,
    /// Has the user's editor change a text, in a file of this name.
    Edit {
        text: String,
        file: &'static str,
        then: AfterEditing,
    },
    /// With a last word for the user.
    Quit(Option<String>),
    /// Ends with an error.
    Fail(String),
}

/// Offered to each part of the explorer in turn. It acts on the one of its type, and then tells so.
pub type Delivery = Box<dyn FnMut(&mut dyn Any, &mut Context) -> bool>;

pub enum Errand {
    Deliver(Delivery),
    /// As if this key were pressed in the focused pane.
    Press(&'static str),
}

/// What a command may return: nothing, or a possible refusal.
pub trait Returned {
    fn done(self) -> Done;
}

impl Returned for () {
    fn done(self) -> Done {
        Ok(())
    }
}

impl Returned for Done {
    fn done(self) -> Done {
        self
    }
}

type AfterEditing = Box<dyn FnOnce(&mut Context, String)>;

pub struct Context {
    settings: Settings,
    folders: Folders,
    budget: Budget,
    post: Post,
    store: Store,
    jobs: Jobs<Self>,
    listing: Listing,
    log: Log,
    /// How many tasks and notes there have been. The log pane follows each new one.
    submissions: u64,
    selection: Selection,
    tree: Tree,
    /// Whether the element was opened at a vertex, which only a tree can show.
    is_at_a_vertex: bool,
    picture_level: Option<usize>,
    arrangement: Arrangement,
    layout: Layout,
    /// The machine's row and cell under the cursor, for an editor to lie over.
    anchor: [Rect; 2],
    is_prompt_open: bool,
    overlay: Option<Box<dyn Overlay>>,
    /// A message that lasts until the next key.
    status: Option<(Role, String)>,
    errands: VecDeque<Errand>,
    effects: Vec<Effect>,
}

/// Reading.
impl Context {
    pub fn new(
        settings: Settings,
        folders: Folders,
        budget: Budget,
        post: Post,
    ) -> io::Result<Self> {
        let (for_news, for_rows) = (post.clone(), post.clone());
        let shelf = Shelf(folders.state.clone());
        let (remote, store) = evaluator::spawn(budget.clone(), shelf, move |news| {
            for_news.send(Message::Evaluator(news))
        })?;
        let rows = rows::spawn(&budget, move |report| {
            for_rows.send(Message::Worker(Box::new(|context| {
                context
                    .tree
                    .receive(report)
                    .into_iter()
                    .for_each(|remark| context.say(remark))
            })));
        })?;
        Ok(Self {
            settings,
            folders,
            budget,
            post,
            store,
            jobs: Jobs::new(remote),
            listing: Listing::default(),
            log: Log::default(),
            submissions: 0,
            selection: Selection::default(),
            tree: Tree::new(rows),
            is_at_a_vertex: false,
            picture_level: None,
            arrangement: Arrangement {
                focus: PaneId::Workspace,
                zoomed: false,
                sizes: [None; 3],
            },
            layout: Layout::default(),
            anchor: [Rect::ZERO; 2],
            is_prompt_open: false,
            overlay: None,
            status: None,
            errands: VecDeque::new(),
            effects: Vec::new(),
        })
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn folders(&self) -> &Folders {
        &self.folders
    }

    /// What a pane or a view needs to start a worker of its own.
    pub fn for_worker(&self) -> (&Budget, Post) {
        (&self.budget, self.post.clone())
    }

    pub fn store(&self) -> &Store {
        &self.store
    }

    pub fn jobs(&self) -> &Jobs<Self> {
        &self.jobs
    }

    pub fn listing(&self) -> &Listing {
        &self.listing
    }

    pub fn log(&self) -> &Log {
        &self.log
    }

    pub fn submissions(&self) -> u64 {
        self.submissions
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    pub fn is_at_a_vertex(&self) -> bool {
        self.is_at_a_vertex && matches!(self.selection.showing, Showing::Picked(_))
    }

    /// The level of Schreier graphs and spectra, if the user has chosen one.
    pub fn picture_level(&self) -> Option<usize> {
        self.picture_level
    }

    pub fn arrangement(&self) -> Arrangement {
        self.arrangement
    }

    pub fn focus(&self) -> PaneId {
        self.arrangement.focus
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    pub fn anchor(&self) -> [Rect; 2] {
        self.anchor
    }

    pub fn is_prompt_open(&self) -> bool {
        self.is_prompt_open
    }

    pub fn overlay(&self) -> Option<&dyn Overlay> {
        self.overlay.as_deref()
    }

    pub fn status(&self) -> Option<&(Role, String)> {
        self.status.as_ref()
    }

    pub fn fresh_name(&self, stem: &str) -> String {
        fresh_name(stem, |name| self.listing.find(name).is_some())
    }

    /// The element in the third pane, whatever vertex is its root there.
    pub fn whole_operand(&self) -> Result<Operand, String> {
        self.selection
            .operand(&self.listing)
            .ok_or_else(|| "Select an element or a machine first.".into())
    }

    /// The element that keys act on: the root of the tree as it is shown.
    pub fn operand(&self) -> Result<Operand, String> {
        let mut operand = self.whole_operand()?;
        if !self.tree.root().is_empty() {
            operand.source = format!(
                "::State({}, {})",
                operand.source,
                vertex::source(self.tree.root())
            );
        }
        Ok(operand)
    }
}

/// Requests.
impl Context {
    pub fn run(&mut self, task: Task) {
        if self.jobs.is_slow() {
            self.status = Some((
                Role::Dim,
                "This waits for the running statement, which Ctrl-C stops.".into(),
            ));
        }
        self.submissions += 1;
        self.jobs.add(task);
    }

    pub fn cancel_all(&mut self) {
        self.jobs.cancel_all();
    }

    /// Logs something that no statement gave.
    pub fn note(&mut self, input: &str, text: Result<String, String>) {
        let outcome = if text.is_ok() {
            Outcome::Note
        } else {
            Outcome::Error
        };
        let entry = self.store.push(Entry {
            input: input.into(),
            outcome,
            ..Entry::note(text.unwrap_or_else(|why| why))
        });
        self.submissions += 1;
        self.hear_entry(&entry);
    }

    /// A warning about the same statement stays before it.
    pub fn say(&mut self, text: impl Into<String>) {
        self.status = Some(match self.status.take() {
            Some((Role::Warning, warning)) => (Role::Warning, format!("{warning} {}", text.into())),
            _ => (Role::Success, text.into()),
        });
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.status = Some((Role::Warning, text.into()));
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.status = Some((Role::Error, text.into()));
    }

    pub fn clear_status(&mut self) {
        self.status = None;
    }

    /// Runs a command, and shows its refusal.
    pub fn perform<R: Returned>(&mut self, command: impl FnOnce(&mut Self) -> R) {
        if let Err(why) = command(self).done() {
            self.complain(why);
        }
    }

    /// Has the pane or view of type `P` run a command, before anything else happens.
    pub fn send<P: Any, R: Returned>(
        &mut self,
        command: impl FnOnce(&mut P, &mut Self) -> R + 'static,
    ) {
        let mut command = Some(command);
        self.errands
            .push_back(Errand::Deliver(Box::new(move |part, context| {
                let Some(part) = part.downcast_mut() else {
                    return false;
                };
                command
                    .take()
                    .into_iter()
                    .for_each(|command| context.perform(|context| command(part, context)));
                true
            })));
    }

    pub fn press(&mut self, key: &'static str) {
        self.errands.push_back(Errand::Press(key));
    }

    pub fn request(&mut self, effect: Effect) {
        self.effects.push(effect);
    }

    pub fn open(&mut self, overlay: impl Overlay + 'static) {
        self.overlay = Some(Box::new(overlay));
    }

    pub fn set_prompt_open(&mut self, is_open: bool) {
        self.is_prompt_open = is_open;
    }

    pub fn focus_on(&mut self, pane: PaneId) {
        self.arrangement.focus = pane;
        // Keys pressed in the workspace must act on the entry that it highlights.
        if pane == PaneId::Workspace {
            self.show(Showing::Entry);
        }
    }

    pub fn toggle_zoom(&mut self) {
        self.arrangement.zoomed ^= true;
    }

    /// Puts a divider at a column or a row, or with `None` lets it follow the content.
    pub fn move_divider(&mut self, divider: Divider, position: Option<u16>) {
        self.arrangement.sizes[divider as usize] =
            position.map(|position| self.layout.percent_for(divider, position));
    }

    pub fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        change(&mut self.settings);
    }

    pub fn set_anchor(&mut self, row_and_cell: [Rect; 2]) {
        self.anchor = row_and_cell;
    }

    pub fn tree_mut(&mut self) -> &mut Tree {
        &mut self.tree
    }

    /// Moves the workspace's cursor, and leaves the third pane to what it shows.
    pub fn highlight(&mut self, name: Option<String>) {
        self.selection.highlighted = name;
    }

    /// Moves the workspace's cursor to an entry, if there is such, and shows it.
    pub fn select(&mut self, name: &str) {
        let Some(binding) = self.listing.find(name) else {
            return;
        };
        if binding.item.machine().is_some() {
            self.selection.showing = Showing::Entry;
        }
        self.highlight(Some(name.into()));
        self.follow_selection();
    }

    pub fn select_row(&mut self, row: usize) {
        self.selection.row = row;
        self.follow_selection();
    }

    pub fn select_letter(&mut self, letter: usize) {
        self.selection.letter = letter;
    }

    pub fn set_picture_level(&mut self, level: usize) {
        self.picture_level = Some(level);
    }

    pub fn show(&mut self, showing: Showing) {
        self.is_at_a_vertex = false;
        self.selection.showing = showing;
        self.follow_selection();
    }

    /// Opens an element in the third pane, at a vertex.
    pub fn show_at(&mut self, showing: Showing, vertex: Vertex) {
        self.show(showing);
        self.is_at_a_vertex = true;
        self.focus_on(PaneId::Viewer);
        self.tree.go_from_top(vertex);
    }

    pub fn pick(&mut self, name: String, element: Element) {
        self.show(Showing::Picked(Subject { name, element }));
    }
}

/// For the owner of the context, which passes on what has happened.
impl Context {
    pub fn take_overlay(&mut self) -> Option<Box<dyn Overlay>> {
        self.overlay.take()
    }

    pub fn paste_in_overlay(&mut self, text: &str) {
        self.overlay
            .iter_mut()
            .for_each(|overlay| overlay.paste(text));
    }

    pub fn next_errand(&mut self) -> Option<Errand> {
        self.errands.pop_front()
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.effects)
    }

    pub fn follow_selection(&mut self) {
        self.selection.follow(&self.listing);
        let (subject, rival) = self.selection.subjects(&self.listing);
        self.tree.show(subject, rival);
    }

    pub fn lay_out(&mut self, screen: Rect, wishes: &Wishes) {
        self.layout = Layout::new(screen, self.arrangement, wishes);
    }

    pub fn record(&self, view: &mut SavedView) {
        view.selected.clone_from(&self.selection.highlighted);
        (view.pane, view.sizes) = (self.focus().number(), self.arrangement.sizes);
        view.level = self.picture_level;
        self.tree.record(view);
    }

    pub fn hear_opened(&mut self, mut listing: Listing, view: &SavedView) {
        listing.succeed(&self.listing);
        (self.listing, self.log) = (listing, self.store.log());
        self.selection = Selection::default();
        self.highlight(view.selected.clone());
        self.arrangement.focus = PaneId::ALL
            .into_iter()
            .find(|pane| pane.number() == view.pane)
            .unwrap_or(PaneId::Workspace);
        (self.arrangement.sizes, self.picture_level) = (view.sizes, view.level);
        self.tree.restore(view);
    }

    pub fn hear_amendment(&mut self, amendment: Amendment) {
        self.listing.amend(amendment);
    }

    fn hear_entry(&mut self, entry: &Entry) {
        if !self.jobs.is_opening() {
            self.log = self.store.log();
        }
        if self.layout.of(PaneId::Log).is_empty() && !entry.output.is_empty() {
            let role = if matches!(entry.outcome, Outcome::Value | Outcome::Note) {
                Role::Text
            } else {
                Role::Error
            };
            self.status = Some((
                role,
                glyphs::clip(entry.output.trim_start_matches([' ', '^', '\n']), 600).into(),
            ));
        }
    }

    pub fn hear_logged(
        &mut self,
        Logged {
            entry,
            bound,
            loose,
            replaced,
        }: Logged,
    ) {
        self.jobs.note_logged();
        self.hear_entry(&entry);
        if let Some(names) = replaced {
            self.warn(format!("Replaced {names}: u undoes it."));
        }
        let text = glyphs::clip(entry.input.trim_end_matches(';'), 40).into_owned();
        match loose {
            Item::Other => bound.into_iter().for_each(|name| self.select(&name)),
            _ if self.listing.find(&text).is_some() => self.select(&text),
            Item::Element(element) => self.pick(text, element),
            item => self.show(Showing::Loose(text, item)),
        }
    }

    pub fn hear_finished(&mut self, outcome: Result<(), Failure>) {
        let Some((task, has_logged)) = self.jobs.finish() else {
            return;
        };
        self.log = if self.jobs.is_opening() {
            self.log.clone()
        } else {
            self.store.log()
        };
        self.status.take_if(|(role, _)| *role == Role::Dim);
        self.follow_selection();
        match outcome {
            Ok(()) => task.then.into_iter().for_each(|then| then(self)),
            Err(failure) => {
                if !task
                    .otherwise
                    .is_some_and(|otherwise| otherwise(self, &failure))
                    && !has_logged
                {
                    self.complain(failure.why);
                }
            }
        }
    }
}
