//! When to take a key, and when to draw.

use std::io;
use std::ops::ControlFlow;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::editor;
use super::explorer::Explorer;
use super::typeahead::{Due, Typeahead};
use crate::os::guard::guarded;
use crate::tui::state::{Effect, Message};
use crate::tui::terminal::listener::Heard;
use crate::tui::terminal::screen::{self, Screen};

/// A frame waits this long for an answer that is on its way, rather than flash a blank.
const GRACE: Duration = Duration::from_micros(1500);
/// The first frame waits this long for the workspace.
const FIRST_GRACE: Duration = Duration::from_millis(25);
/// A flood of messages still gets a frame this often.
const LONGEST_BATCH: Duration = Duration::from_millis(30);
/// How often the time of a running statement is redrawn.
const TICK: Duration = Duration::from_millis(100);

/// A last word for the user, or why the explorer could not start.
pub type Exit = Result<Option<String>, String>;

/// Messages, with keys held back while a statement that they may depend on is about to end.
struct Inbox {
    messages: Receiver<Message>,
    typed: Typeahead,
}

impl Inbox {
    /// `None` if nothing came in time.
    fn next(&mut self, explorer: &Explorer, deadline: Option<Instant>) -> Option<Message> {
        loop {
            let turn = match explorer.hold() {
                Some(end) if !self.typed.is_empty() => Due::NotBefore(end),
                _ => self.typed.next(explorer.takes_text(), Instant::now()),
            };
            let hold = match turn {
                Due::Now(input) => return Some(Message::Terminal(Heard::Input(input))),
                Due::NotBefore(time) => Some(time),
                Due::Nothing => None,
            };
            let message = match hold.into_iter().chain(deadline).min() {
                Some(until) => self
                    .messages
                    .recv_timeout(until.saturating_duration_since(Instant::now()))
                    .ok(),
                None => Some(self.messages.recv().unwrap_or(Message::Ended)),
            };
            match message {
                Some(Message::Terminal(Heard::Input(input))) => {
                    self.typed.push(input, Instant::now())
                }
                None if deadline.is_none_or(|deadline| Instant::now() < deadline) => {}
                other => return other,
            }
        }
    }
}

fn resized() -> Message {
    Message::Terminal(Heard::Input(screen::size()))
}

/// Runs until the user quits or the terminal goes.
pub fn run(
    explorer: &mut Explorer,
    mut screen: Screen,
    messages: Receiver<Message>,
) -> io::Result<Exit> {
    let mut inbox = Inbox {
        messages,
        typed: Typeahead::default(),
    };
    let (mut first, mut grace) = (Some(resized()), FIRST_GRACE);
    loop {
        let woken = Instant::now();
        let (mut next, mut is_settled) = (first, true);
        while let Some(message) = next {
            if !is_settled && matches!(message, Message::Terminal(_)) {
                explorer.settle();
            }
            // Workers' answers and a long script's statements are many, and nothing needs the panes between them.
            is_settled = matches!(message, Message::Terminal(_)) || woken.elapsed() < GRACE;
            if let Err(why) = guarded(|| explorer.handle(message)) {
                explorer.context.complain(why);
            }
            if let ControlFlow::Break(ending) = carry_out_effects(explorer, &mut screen)? {
                return Ok(ending);
            }
            if is_settled {
                explorer.settle();
            }
            let is_expecting = explorer.context.jobs().hold().is_some() || explorer.is_waiting();
            let deadline = if is_expecting { woken + grace } else { woken };
            next = if woken.elapsed() < LONGEST_BATCH {
                inbox.next(explorer, Some(deadline))
            } else {
                None
            };
        }
        let is_busy = explorer.context.jobs().is_busy();
        if !is_settled || is_busy {
            explorer.settle();
        }
        // The panes guard themselves, which leaves a dialog to blame.
        let frame = guarded(|| explorer.draw()).unwrap_or_else(|why| {
            explorer.context.take_overlay();
            explorer.context.complain(why);
            explorer.draw()
        });
        screen.show(frame, explorer.context.settings().mouse)?;
        (first, grace) = (
            inbox.next(explorer, is_busy.then(|| Instant::now() + TICK)),
            GRACE,
        );
    }
}

fn carry_out_effects(
    explorer: &mut Explorer,
    screen: &mut Screen,
) -> io::Result<ControlFlow<Exit>> {
    for effect in explorer.context.take_effects() {
        match effect {
            Effect::Quit(farewell) => return Ok(ControlFlow::Break(Ok(farewell))),
            Effect::Fail(why) => return Ok(ControlFlow::Break(Err(why))),
            Effect::Copy(text) => screen.copy(&text)?,
            Effect::Redraw => screen.forget(),
            // A stopped process cannot save, and may never go on.
            Effect::Suspend { whole_job } => {
                screen.suspend(whole_job, || explorer.context.jobs().remote().secure())?
            }
            Effect::Retake => screen.retake()?,
            Effect::Edit { text, file, then } => match editor::edit(screen, &text, file)? {
                Ok(edited) => then(&mut explorer.context, edited),
                Err(why) => explorer.context.complain(why),
            },
        }
        explorer.handle(resized());
    }
    Ok(ControlFlow::Continue(()))
}
