//! The real binary on a pseudo-terminal, with a model of the screen that it draws.

use std::io::Write;
use std::os::fd::BorrowedFd;
use std::path::Path;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize};
use rustix::event::{PollFd, PollFlags, Timespec};

pub const FREX: &str = env!("CARGO_BIN_EXE_frex");
/// Only a test that has already failed waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);
/// Ends every frame.
pub const FRAME_END: &[u8] = b"\x1b[?2026l";

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    /// Dropping it hangs up.
    pub master: Option<Box<dyn MasterPty + Send>>,
    pub model: vt100::Parser,
    /// Everything that the program has written.
    pub received: Vec<u8>,
}

pub fn size(cols: u16, rows: u16) -> PtySize {
    PtySize {
        rows,
        cols,
        pixel_width: 0,
        pixel_height: 0,
    }
}

/// A command that sees nothing of the real environment.
pub fn command(program: &str, arguments: &[&str], home: &Path) -> CommandBuilder {
    let mut command = CommandBuilder::new(program);
    command.args(arguments);
    command.cwd(home);
    command.env_clear();
    command.env("HOME", home);
    command.env("LANG", "C.UTF-8");
    command.env("TERM", "xterm");
    command
}

impl Terminal {
    pub fn spawn(command: CommandBuilder, size: PtySize) -> Self {
        let pair = portable_pty::native_pty_system().openpty(size).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let model = vt100::Parser::new(
            size.rows.try_into().unwrap(),
            size.cols.try_into().unwrap(),
            0,
        );
        Self {
            child,
            master: Some(pair.master),
            model,
            received: Vec::new(),
        }
    }

    /// portable-pty's own reader and writer hold the terminal open, and its writer types Ctrl-D when dropped.
    fn line(&self) -> BorrowedFd<'_> {
        let raw = self.master.as_ref().unwrap().as_raw_fd().unwrap();
        // SAFETY: `master` owns the descriptor, and is borrowed for as long as the result.
        unsafe { BorrowedFd::borrow_raw(raw) }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        std::fs::File::from(self.line().try_clone_to_owned().unwrap())
            .write_all(keys.as_bytes())
            .unwrap();
        self
    }

    /// Takes in one piece of output, and tells whether any came in time.
    pub fn read(&mut self, wait: Duration) -> bool {
        let (line, mut piece) = (self.line(), [0; 1 << 14]);
        let ready = rustix::event::poll(
            &mut [PollFd::new(&line, PollFlags::IN)],
            Some(&Timespec::try_from(wait).unwrap()),
        );
        let count = if ready == Ok(1) {
            rustix::io::read(line, &mut piece).unwrap_or(0)
        } else {
            0
        };
        self.model.process(&piece[..count]);
        self.received.extend_from_slice(&piece[..count]);
        count > 0
    }

    pub fn screen(&self) -> String {
        self.model
            .screen()
            .rows(0, u16::MAX)
            .collect::<Vec<_>>()
            .join("\n")
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, is_done: impl Fn(&Self) -> bool) -> &mut Self {
        let start = Instant::now();
        while !is_done(self) {
            assert!(
                self.read(PATIENCE) && start.elapsed() < PATIENCE,
                "waited for {what} at\n{}",
                self.screen()
            );
        }
        self
    }

    /// Runs of spaces count as one.
    #[track_caller]
    pub fn expect(&mut self, text: &str) -> &mut Self {
        self.wait_until(text, |terminal| {
            terminal
                .screen()
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .contains(text)
        })
    }

    /// Runs statements at the prompt, and goes back to the panes.
    pub fn run(&mut self, statements: &str) -> &mut Self {
        self.send(":")
            .expect("Esc back to panes")
            .send(statements)
            .send("\r\x1b")
            .expect("q quit")
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
