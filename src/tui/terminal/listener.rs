//! The threads that wait for keys and for signals.

use std::io;
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec};
use rustix::io::Errno;
use signal_hook::consts::{SIGCONT, SIGINT, SIGTSTP, SIGWINCH};

use super::input::{Decoder, Input};
use super::screen;

/// After this long a lone ESC is shown as the key, though it may still turn out to start a sequence.
const FIRST_GAP: Duration = Duration::from_millis(30);
/// How often to look whether the terminal is ours again.
const WHILE_AWAY: Duration = Duration::from_millis(50);

pub enum Heard {
    Input(Input),
    /// SIGINT, which counts as Ctrl-C.
    Interrupt,
    /// SIGTSTP from outside.
    Suspend,
    /// The process goes on after a stop, or has come to the foreground.
    Resume,
}

/// `end` is called when the terminal is gone or a signal asks the process to end.
pub fn listen(
    tell: impl Fn(Heard) + Clone + Send + 'static,
    end: impl Fn() + Clone + Send + 'static,
) -> io::Result<()> {
    let mut signals = signal_hook::iterator::Signals::new(
        crate::os::signals::ending().chain([SIGINT, SIGTSTP, SIGCONT, SIGWINCH]),
    )?;
    let (tell_signal, end_by_signal) = (tell.clone(), end.clone());
    thread::Builder::new()
        .name("signals".into())
        .spawn(move || {
            for signal in &mut signals {
                match signal {
                    SIGINT => tell_signal(Heard::Interrupt),
                    SIGTSTP => tell_signal(Heard::Suspend),
                    SIGCONT => tell_signal(Heard::Resume),
                    SIGWINCH => tell_signal(Heard::Input(screen::size())),
                    _ => end_by_signal(),
                }
            }
        })?;
    thread::Builder::new().name("keys".into()).spawn(move || {
        _ = read_keys(&tell);
        end();
    })?;
    Ok(())
}

/// Whether there is something to read within the time. It is an error if the terminal is gone.
fn wait_for_input(time: Option<Duration>) -> io::Result<bool> {
    let input = rustix::stdio::stdin();
    let timeout = time.and_then(|time| Timespec::try_from(time).ok());
    loop {
        let mut watched = [PollFd::new(&input, PollFlags::IN)];
        match rustix::event::poll(&mut watched, timeout.as_ref()) {
            Err(Errno::INTR) => {}
            Err(error) => return Err(error.into()),
            Ok(_)
                if watched[0]
                    .revents()
                    .intersects(PollFlags::HUP | PollFlags::ERR) =>
            {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
            Ok(count) => return Ok(count > 0),
        }
    }
}

/// Returns when the terminal is gone.
fn read_keys(tell: &impl Fn(Heard)) -> io::Result<()> {
    let mut decoder = Decoder::for_terminal(&std::env::var("TERM").unwrap_or_default());
    let mut buffer = vec![0; 1 << 16];
    loop {
        // A shell or an editor has the terminal, and reading would take its keys or stop the process.
        if !screen::is_ours() {
            wait_for_input(Some(Duration::ZERO))?;
            thread::sleep(WHILE_AWAY);
            if screen::is_reclaimable() {
                tell(Heard::Resume);
            }
            continue;
        }
        if decoder.holds_lone_escape() && !wait_for_input(Some(FIRST_GAP))? {
            tell(Heard::Input(Input::PerhapsEscape));
        }
        let inputs = match wait_for_input(decoder.patience())? {
            false => decoder.give_up(),
            true if !screen::is_ours() => continue,
            true => match rustix::io::read(rustix::stdio::stdin(), &mut buffer[..]) {
                Ok(0) => return Ok(()),
                Ok(count) => decoder.feed(&buffer[..count]),
                Err(Errno::INTR | Errno::AGAIN) => continue,
                Err(error) => return Err(error.into()),
            },
        };
        inputs.into_iter().map(Heard::Input).for_each(tell);
    }
}
