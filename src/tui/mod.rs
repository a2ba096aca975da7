//! The explorer.
//!
//! One thread draws. It sleeps until a message comes, lets the explorer handle it, and sends the terminal
//! what has changed. Keys write statements for the evaluator. That, the tree's rows and the workspace's
//! facts are [`workers`] with a thread each, so the [`panes`] only ever read finished values.
//!
//! Import order: config, terminal, widgets, workers, state, dialogs, files, commands, panes, app, self.

mod app;
mod commands;
mod config;
mod dialogs;
mod files;
mod panes;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod widgets;
mod workers;

use std::io::{self, IsTerminal, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::path::PathBuf;
use std::sync::mpsc::channel;
use std::time::Duration;

use self::app::{Explorer, event_loop};
use self::config::settings::{Flags, Folders, Settings};
use self::files::examples::{self, EXAMPLES};
use self::files::leaving::Fate;
use self::files::opening;
use self::state::{Context, Effect, Message, Post, Task};
use self::terminal::screen::{self, Screen};
use self::workers::protocol::Remote;
use crate::core::Budget;
use crate::notation::printable;

/// Once the work is saved, a drawing thread that a stalled link has blocked gets this long to end by itself.
const TO_RESTORE_THE_SCREEN: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Options {
    /// A session, or a script to run first.
    pub file: Option<PathBuf>,
    pub example: Option<String>,
    pub ascii: bool,
    pub no_mouse: bool,
    pub theme: Option<String>,
    pub budget: Budget,
}

#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("the explorer needs a terminal; to run a script without one, use `frex run FILE`")]
    NoTerminal,
    #[error("there is no example {0}: choose from {names}", names = example_names().join(", "))]
    NoExample(String),
    #[error("{0}")]
    Unreadable(String),
    #[error("the terminal failed: {0}")]
    Terminal(#[from] io::Error),
}

impl Refusal {
    pub fn is_usage(&self) -> bool {
        matches!(self, Self::NoTerminal | Self::NoExample(_))
    }
}

pub fn example_names() -> Vec<&'static str> {
    EXAMPLES.iter().map(|example| example.name).collect()
}

pub fn run(options: Options) -> Result<(), Refusal> {
    options.example()?;
    let is_dumb = std::env::var("TERM").is_ok_and(|name| name == "dumb");
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() || is_dumb {
        return Err(Refusal::NoTerminal);
    }
    crate::os::background::free_gradually();
    let (sender, messages) = channel();
    let post = Post(sender);
    let mut explorer = start(
        options,
        Folders::of_user(),
        |name| std::env::var(name).ok(),
        post.clone(),
    )?;
    let remote = explorer.context.jobs().remote().clone();
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        listen(post, remote.clone())?;
        event_loop::run(&mut explorer, Screen::take()?, messages)
    }));
    let last_word = remote.save_last();
    // Freeing a large workspace would only keep the user waiting.
    std::mem::forget(explorer);
    let tell = |word: String| _ = writeln!(io::stderr(), "{}", printable(&word));
    last_word.into_iter().for_each(tell);
    let ending = outcome.unwrap_or_else(|panic| resume_unwind(panic))?;
    ending
        .map_err(Refusal::Unreadable)?
        .into_iter()
        .for_each(tell);
    Ok(())
}

/// The thread that hears of the end saves the work itself, since the drawing thread may be blocked.
fn listen(post: Post, remote: Remote) -> io::Result<()> {
    let for_keys = post.clone();
    let end = move || {
        remote.save_last();
        post.send(Message::Ended);
        std::thread::sleep(TO_RESTORE_THE_SCREEN);
        screen::leave_raw_mode();
        signal_hook::low_level::exit(0);
    };
    terminal::listener::listen(move |heard| for_keys.send(Message::Terminal(heard)), end)
}

impl Options {
    fn example(&self) -> Result<Option<&'static examples::Example>, Refusal> {
        let find =
            |name: &String| examples::find(name).ok_or_else(|| Refusal::NoExample(name.clone()));
        self.example.as_ref().map(find).transpose()
    }

    fn first_tasks(&self) -> Result<Vec<Task>, Refusal> {
        Ok(match (self.example()?, &self.file) {
            (Some(example), _) => vec![opening::example(example, Fate::Kept)],
            (None, Some(path)) if files::is_session(path) => {
                vec![
                    opening::session(path.clone(), Fate::Kept).otherwise(|context, failure| {
                        context.request(Effect::Fail(failure.why.clone()));
                        true
                    }),
                ]
            }
            (None, Some(path)) => vec![
                opening::empty(Fate::Kept),
                opening::script(path).map_err(Refusal::Unreadable)?,
            ],
            (None, None) => vec![opening::last_workspace()],
        })
    }
}

/// An explorer that has begun to open what the options ask for.
fn start(
    options: Options,
    folders: Folders,
    variable: impl Fn(&str) -> Option<String>,
    post: Post,
) -> Result<Explorer, Refusal> {
    let tasks = options.first_tasks()?;
    let Options {
        ascii,
        no_mouse,
        theme,
        budget,
        ..
    } = options;
    let (settings, complaints) = Settings::resolve(
        &Flags {
            ascii,
            no_mouse,
            theme,
        },
        &folders,
        variable,
    );
    let mut context = Context::new(settings, folders, budget, post)?;
    tasks.into_iter().for_each(|task| context.run(task));
    if !complaints.is_empty() {
        context.warn(complaints.join("\n"));
    }
    Ok(Explorer::new(context)?)
}
