//! The thread that puts autosaves on disk, so that a slow disk never holds up a statement.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender, TrySendError};
use std::time::Duration;

use super::Error;
use super::slot::Slot;
use crate::core::Budget;
use crate::os::background::give_way;

/// Of 64 KB each.
const PIECES_IN_FLIGHT: usize = 64;

enum Chore {
    /// An empty piece ends the file. Without it, the file is dropped.
    Write(Arc<Slot>, Receiver<Vec<u8>>),
    Remove(Arc<Slot>),
    Report(Sender<Result<(), String>>),
}

/// The thread ends when this is dropped, after it has done what is waiting.
pub struct Autosaver(Sender<Chore>);

/// Carries one autosave to the thread.
pub struct Conduit<'a> {
    pieces: SyncSender<Vec<u8>>,
    budget: &'a Budget,
}

impl Conduit<'_> {
    /// If the thread has given up, it reports why by itself.
    fn send(&self, mut piece: Vec<u8>) -> io::Result<()> {
        loop {
            piece = match self.pieces.try_send(piece) {
                Ok(()) => return Ok(()),
                Err(TrySendError::Disconnected(_)) => return Err(io::ErrorKind::BrokenPipe.into()),
                Err(TrySendError::Full(piece)) => piece,
            };
            self.budget.check().map_err(io::Error::other)?;
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    pub fn finish(self) -> io::Result<()> {
        self.send(Vec::new())
    }
}

impl Write for Conduit<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !bytes.is_empty() {
            self.send(bytes.into())?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Autosaver {
    /// `on_fault` hears of each failure, and whether the autosave before it had worked.
    pub fn start(on_fault: impl Fn(String, bool) + Send + 'static) -> Self {
        let (sender, chores) = mpsc::channel();
        std::thread::spawn(move || {
            give_way();
            serve(chores, on_fault);
        });
        Self(sender)
    }

    pub fn open<'a>(&self, slot: Arc<Slot>, budget: &'a Budget) -> Conduit<'a> {
        let (pieces, receiver) = mpsc::sync_channel(PIECES_IN_FLIGHT);
        _ = self.0.send(Chore::Write(slot, receiver));
        Conduit { pieces, budget }
    }

    pub fn remove(&self, slot: Arc<Slot>) {
        _ = self.0.send(Chore::Remove(slot));
    }

    /// Waits for all that was sent, and tells how the last autosave went.
    pub fn flush(&self) -> Result<(), String> {
        let (sender, receiver) = mpsc::channel();
        _ = self.0.send(Chore::Report(sender));
        receiver
            .recv()
            .unwrap_or_else(|_| Err("no autosave: its thread has ended".into()))
    }
}

fn serve(chores: Receiver<Chore>, on_fault: impl Fn(String, bool)) {
    let mut last = Ok(());
    for chore in chores {
        match chore {
            Chore::Write(slot, pieces) => match write(&slot, pieces) {
                Ok(true) => last = Ok(()),
                Ok(false) => {}
                Err(error) => {
                    let why = format!("no autosave: {}", Error::Write(slot.file.clone(), error));
                    on_fault(why.clone(), last.is_ok());
                    last = Err(why);
                }
            },
            Chore::Remove(slot) => slot.remove(),
            Chore::Report(reply) => _ = reply.send(last.clone()),
        }
    }
}

/// Tells whether the whole of it came.
fn write(slot: &Slot, pieces: Receiver<Vec<u8>>) -> io::Result<bool> {
    let mut staged = slot.stage()?;
    for piece in pieces {
        if piece.is_empty() {
            staged.commit()?;
            slot.mark_original();
            return Ok(true);
        }
        staged.write_all(&piece)?;
    }
    Ok(false)
}
