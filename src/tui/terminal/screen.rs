//! The real terminal: taking it, lending it, and giving it back on every way out.

use std::io::{self, Write};
use std::process::ExitStatus;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use base64::Engine;
use crossterm::{cursor, event, queue, terminal};
use ratatui::buffer::Buffer;
use rustix::process::Signal;
use signal_hook::consts::SIGTSTP;

use super::canvas::Frame;
use super::input::Input;
use crate::os::signals::with_default_action;

/// Clicks, drags and the wheel. crossterm's command also asks for every motion, which would wake an idle explorer.
const MOUSE_ON: &str = "\x1b[?1000h\x1b[?1002h\x1b[?1006h";
const MOUSE_OFF: &str = "\x1b[?1006l\x1b[?1002l\x1b[?1000l";
/// The keypad sends its digits, whatever the last program left.
const NUMERIC_KEYPAD: &str = "\x1b>";

static TAKEN: AtomicBool = AtomicBool::new(false);
/// Whether it should be taken, but the process is in the background.
static WANTED: AtomicBool = AtomicBool::new(false);

/// The terminal, in raw mode for as long as this lives.
pub struct Screen {
    shown: Option<Frame>,
    mouse: bool,
}

fn send(bytes: &[u8]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes)?;
    out.flush()
}

/// In the background, a change to the terminal's modes would stop the process.
fn is_in_foreground() -> bool {
    // A terminal that does not control this process has no foreground.
    rustix::termios::tcgetpgrp(rustix::stdio::stdin())
        .ok()
        .is_none_or(|group| group == rustix::process::getpgrp())
}

pub fn is_ours() -> bool {
    TAKEN.load(Ordering::SeqCst) && is_in_foreground()
}

pub fn is_reclaimable() -> bool {
    WANTED.load(Ordering::SeqCst) && is_in_foreground()
}

fn give_back() {
    WANTED.store(false, Ordering::SeqCst);
    if TAKEN.swap(false, Ordering::SeqCst) {
        let mut bytes = format!("{MOUSE_OFF}\x1b[0m").into_bytes();
        _ = queue!(
            bytes,
            event::DisableBracketedPaste,
            terminal::LeaveAlternateScreen,
            cursor::Show
        );
        // The terminal may be gone, and then there is nothing to restore.
        _ = send(&bytes);
        leave_raw_mode();
    }
}

/// This much can be done even while a write is blocked.
pub fn leave_raw_mode() {
    if is_in_foreground() {
        _ = terminal::disable_raw_mode();
    }
}

impl Screen {
    pub fn take() -> io::Result<Self> {
        let (report, drawing) = (std::panic::take_hook(), thread::current().id());
        // Workers and panes catch their own panics, and report them on the screen.
        std::panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == drawing && !crate::os::guard::is_guarded() {
                give_back();
                report(panic);
            }
        }));
        let mut screen = Self {
            shown: None,
            mouse: false,
        };
        screen.retake()?;
        Ok(screen)
    }

    /// Sets the terminal up afresh, as a shell may have had it meanwhile. In the background it waits for that.
    pub fn retake(&mut self) -> io::Result<()> {
        give_back();
        if !is_in_foreground() {
            WANTED.store(true, Ordering::SeqCst);
            return Ok(());
        }
        leave_raw_mode();
        terminal::enable_raw_mode()?;
        TAKEN.store(true, Ordering::SeqCst);
        (self.shown, self.mouse) = (None, false);
        let mut bytes = NUMERIC_KEYPAD.as_bytes().to_vec();
        queue!(
            bytes,
            terminal::EnterAlternateScreen,
            event::EnableBracketedPaste
        )?;
        send(&bytes)
    }

    /// Stops as Ctrl-Z stops any job, after `first`, and returns when the process goes on.
    /// Without `whole_job` only this process stops.
    pub fn suspend(&mut self, whole_job: bool, first: impl FnOnce()) -> io::Result<()> {
        give_back();
        first();
        with_default_action(SIGTSTP, || match whole_job {
            true => rustix::process::kill_current_process_group(Signal::TSTP),
            false => rustix::process::kill_process(rustix::process::getpid(), Signal::TSTP),
        })?;
        self.retake()
    }

    /// Runs a program that needs the terminal. The outer error is the terminal's.
    pub fn lend(
        &mut self,
        program: &mut std::process::Command,
    ) -> io::Result<io::Result<ExitStatus>> {
        give_back();
        // Ctrl-Z in the program must stop this process too, or the shell never gets the terminal.
        let status = with_default_action(SIGTSTP, || program.status());
        self.retake().map(|()| status)
    }

    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// Asks the terminal to put text on its clipboard. No answer comes, so nobody knows if it did.
    pub fn copy(&self, text: &str) -> io::Result<()> {
        send(copy_request(text, |name| std::env::var(name).ok()).as_bytes())
    }

    /// Sends what differs from the last frame in one write, and nothing if nothing does.
    pub fn show(&mut self, frame: Frame, mouse: bool) -> io::Result<()> {
        if !TAKEN.load(Ordering::SeqCst) {
            return Ok(());
        }
        if std::mem::replace(&mut self.mouse, mouse) != mouse {
            send(if mouse { MOUSE_ON } else { MOUSE_OFF }.as_bytes())?;
        }
        if self
            .shown
            .as_ref()
            .is_some_and(|shown| shown.cursor == frame.cursor && shown.cells == frame.cells)
        {
            return Ok(());
        }
        let mut bytes = Vec::new();
        queue!(bytes, terminal::BeginSynchronizedUpdate, cursor::Hide)?;
        let before = match self.shown.take() {
            Some(shown) if shown.cells.area == frame.cells.area => shown.cells,
            _ => {
                queue!(bytes, terminal::Clear(terminal::ClearType::All))?;
                Buffer::empty(frame.cells.area)
            }
        };
        bytes.extend(super::wire::changes(&before, &frame.cells).into_bytes());
        if let Some(at) = frame.cursor {
            queue!(bytes, cursor::MoveTo(at.x, at.y), cursor::Show)?;
        }
        queue!(bytes, terminal::EndSynchronizedUpdate)?;
        self.shown = Some(frame);
        send(&bytes)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back();
    }
}

/// OSC 52. GNU screen does not know it, but passes on what is wrapped in short device control strings.
fn copy_request(text: &str, variable: impl Fn(&str) -> Option<String>) -> String {
    const PIECE: usize = 76;
    /// screen spills a longer control string onto the display.
    const LONGEST_IN_SCREEN: usize = 250;
    let plain = format!(
        "\x1b]52;c;{}\x07",
        base64::engine::general_purpose::STANDARD.encode(text)
    );
    // Over ssh only TERM is left to go by, and tmux may set that to screen too.
    let may_be_screen = variable("TERM").is_some_and(|name| name.starts_with("screen"))
        && variable("TMUX").is_none();
    if variable("STY").is_none() && !may_be_screen {
        return plain;
    }
    let pieces = plain
        .as_bytes()
        .chunks(PIECE)
        .map(|piece| format!("\x1bP{}\x1b\\", String::from_utf8_lossy(piece)));
    let for_tmux =
        (variable("STY").is_none() && plain.len() <= LONGEST_IN_SCREEN).then(|| plain.clone());
    pieces.chain(for_tmux).collect()
}

/// A serial line reports no size, and gets the classic one.
pub fn size() -> Input {
    let size = rustix::termios::tcgetwinsize(rustix::stdio::stdout()).ok();
    let size = size.filter(|size| size.ws_col > 0 && size.ws_row > 0);
    size.map_or(Input::Resize(80, 24), |size| {
        Input::Resize(size.ws_col, size.ws_row)
    })
}

#[cfg(test)]
mod tests {
    use super::copy_request;

    #[test]
    fn under_screen_a_copy_is_wrapped_in_short_pieces() {
        let text = "a*b".repeat(100);
        let plain = copy_request(&text, |_| None);
        let wrapped = copy_request(&text, |name| (name == "STY").then(String::new));
        assert!(plain.starts_with("\x1b]52;c;YSpi") && plain.ends_with('\x07'));
        assert_eq!(wrapped.replace("\x1bP", "").replace("\x1b\\", ""), plain);
        assert!(
            wrapped
                .split_inclusive("\x1b\\")
                .all(|piece| piece.starts_with("\x1bP") && piece.len() <= 80)
        );
    }
}
