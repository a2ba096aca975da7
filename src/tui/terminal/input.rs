//! From the terminal's bytes to keys, clicks and pastes.
//!
//! A slow link may split a sequence at any byte, so an unfinished one waits for [`Decoder::patience`]
//! before it is taken for anything else. crossterm's reader decides at the end of each read, which is
//! why it is not used. A parser of terminal output, such as vte, does not know where rxvt's `ESC [ 3 $`
//! or Linux's `ESC [ [ A` ends, and would take the next key with it.

use std::time::Duration;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseEvent};

use super::sequences::{self, Decoded, ESC};

/// A gap of 300 ms is still within one sequence.
pub const LONGEST_GAP: Duration = Duration::from_millis(350);
/// A paste whose end never comes is over after this much silence.
const LONGEST_GAP_IN_PASTE: Duration = Duration::from_secs(5);
const LONGEST_PASTE: usize = 1 << 26;
const LONGEST_SEQUENCE: usize = 1 << 16;

const CTRL_C: u8 = 3;
const PASTE_END: &[u8] = b"\x1b[201~";

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Key(KeyEvent),
    /// Plain keys that came together. Enter is a line feed.
    Text(String),
    Paste(String),
    Mouse(MouseEvent),
    Resize(u16, u16),
    /// An ESC has come alone. The next input tells whether it was the key.
    PerhapsEscape,
}

#[derive(Default)]
enum Mode {
    #[default]
    Keys,
    Pasting(Vec<u8>),
    /// The rest of a paste that Ctrl-C has cut off, or of a sequence that is too long to keep.
    Skipping,
}

#[derive(Default)]
pub struct Decoder {
    /// The start of a sequence or of a character.
    pending: Vec<u8>,
    mode: Mode,
    /// Its Shift-Tab is `ESC TAB`, which elsewhere is two keys.
    is_linux_console: bool,
}

impl Decoder {
    /// A decoder for the terminal that `TERM` names.
    pub fn for_terminal(name: &str) -> Self {
        Self {
            is_linux_console: name.starts_with("linux"),
            ..Self::default()
        }
    }

    /// How long to wait for more before [`Decoder::give_up`], if anything is unfinished.
    pub fn patience(&self) -> Option<Duration> {
        match self.mode {
            Mode::Keys => (!self.pending.is_empty()).then_some(LONGEST_GAP),
            Mode::Pasting(_) => Some(LONGEST_GAP_IN_PASTE),
            Mode::Skipping => Some(Duration::from_millis(50)),
        }
    }

    pub fn holds_lone_escape(&self) -> bool {
        matches!(self.mode, Mode::Keys) && self.pending == [ESC]
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Input> {
        self.pending.extend_from_slice(bytes);
        self.decode(false)
    }

    /// Takes what is unfinished for what it is on its own.
    pub fn give_up(&mut self) -> Vec<Input> {
        match std::mem::take(&mut self.mode) {
            Mode::Keys => self.decode(true),
            Mode::Pasting(text) => {
                self.pending.clear();
                vec![paste(&text)]
            }
            Mode::Skipping => {
                self.pending.clear();
                Vec::new()
            }
        }
    }

    fn decode(&mut self, is_last: bool) -> Vec<Input> {
        let (bytes, mut inputs) = (std::mem::take(&mut self.pending), Vec::new());
        let mut rest = &bytes[..];
        while !rest.is_empty() {
            let length = match self.mode {
                Mode::Keys => self.step(rest, is_last, &mut inputs),
                _ => self.step_in_paste(rest, &mut inputs),
            };
            if length == 0 {
                break;
            }
            rest = &rest[length..];
        }
        self.pending = rest.into();
        inputs
    }

    /// Returns how many bytes it has taken.
    fn step(&mut self, bytes: &[u8], is_last: bool, inputs: &mut Vec<Input>) -> usize {
        let found = match bytes {
            [ESC, b'\t', ..] if self.is_linux_console => {
                Some((2, Decoded::Key(KeyCode::BackTab.into())))
            }
            _ => sequences::first(bytes, is_last),
        };
        let Some((length, decoded)) = found else {
            if bytes.len() <= LONGEST_SEQUENCE {
                return 0;
            }
            self.mode = Mode::Skipping;
            return bytes.len();
        };
        match (decoded, inputs.last_mut()) {
            (Decoded::Unknown, _) => {}
            (Decoded::Key(key), _) => inputs.push(Input::Key(key)),
            (Decoded::Mouse(mouse), _) => inputs.push(Input::Mouse(mouse)),
            (Decoded::Character(character), Some(Input::Text(text))) => text.push(character),
            (Decoded::Character(character), _) => inputs.push(Input::Text(character.into())),
            (Decoded::PasteStart, _) => self.mode = Mode::Pasting(Vec::new()),
        }
        length
    }

    fn step_in_paste(&mut self, bytes: &[u8], inputs: &mut Vec<Input>) -> usize {
        let has_ended = bytes.starts_with(PASTE_END);
        if has_ended || bytes[0] == CTRL_C {
            let next = if has_ended {
                Mode::Keys
            } else {
                Mode::Skipping
            };
            if let (Mode::Pasting(text), true) =
                (std::mem::replace(&mut self.mode, next), has_ended)
            {
                inputs.push(paste(&text));
            }
            inputs.extend(
                (!has_ended)
                    .then(|| Input::Key(KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL))),
            );
            return if has_ended { PASTE_END.len() } else { 1 };
        }
        if PASTE_END.starts_with(bytes) {
            return 0;
        }
        let length = 1 + bytes[1..]
            .iter()
            .take_while(|&&byte| byte != ESC && byte != CTRL_C)
            .count();
        if let Mode::Pasting(text) = &mut self.mode {
            text.extend_from_slice(&bytes[..length.min(LONGEST_PASTE - text.len())]);
        }
        length
    }
}

fn paste(bytes: &[u8]) -> Input {
    Input::Paste(String::from_utf8_lossy(bytes).into())
}

#[cfg(test)]
mod tests {
    use super::super::keys;
    use super::*;

    /// The inputs in words. `None` among the pieces is a long silence.
    fn read(pieces: &[Option<&[u8]>]) -> String {
        read_on("xterm", pieces)
    }

    fn read_on(terminal: &str, pieces: &[Option<&[u8]>]) -> String {
        let mut decoder = Decoder::for_terminal(terminal);
        let inputs = pieces.iter().chain([&None]).flat_map(|piece| match piece {
            Some(bytes) => decoder.feed(bytes),
            None => decoder.give_up(),
        });
        let word = |input| match input {
            Input::Key(key) => format!("<{}>", keys::name(key)),
            Input::Text(text) => text,
            Input::Mouse(mouse) => format!("<{:?} {} {}>", mouse.kind, mouse.column, mouse.row),
            other => format!("{other:?}"),
        };
        inputs.map(word).collect()
    }

    #[test]
    fn a_sequence_split_anywhere_means_what_it_means_whole() {
        let cases: &[(&[u8], &str)] = &[
            (b"\x1b[Bj", "<Down>j"),
            (b"\x1bOA\x1bOM", "<Up><Enter>"),
            (b"\x1b[1;5D\x1b[6~\x1b[Z", "<Ctrl-Left><PgDn><Shift-Tab>"),
            (b"\x1b[200~d\x1b[2d\x1b[201~k", "Paste(\"d\\u{1b}[2d\")k"),
            (
                b"\x1b[<0;12;3M\x1b[<32;13;3M",
                "<Down(Left) 11 2><Drag(Left) 12 2>",
            ),
            (b"\x1b[M`!\"", "<ScrollUp 0 1>"),
            ("σ群".as_bytes(), "σ群"),
            (b"\x1b\r", "<Alt-Enter>"),
            (b"\x1bd\x1b\x1b[A", "<Esc>d<Esc><Up>"),
            (b"\x1bOj\x1b[j\x1b[[dk", "k"),
            (b"\x1b[?dk\x1b[?1;2cl", "kl"),
            (b"\x1b[d\x1bOd\x1bO5D", "<Left><Ctrl-Left><Ctrl-Left>"),
            (b"\x1b[7$y\x1b[?2026;2$y\x1b[4;2$y\x1b[2 qk", "<Home>yk"),
            (b"\x1b[100;5u\x1b[27;5;100~\x1b[3;1:3~\x1b[I\x1b[9;3Hk", "k"),
            (b"\x1b]11;rgb:dd/dd/dd\x07j\x1b]ld\x1b\\k", "jk"),
            (b"\x1bP>|tmux 3.5d\x1b\\\x1b_Gi=1;OK\x1b\\k", "k"),
            (b"\x9bA\x8fd\x9b99d", "<Up><Ctrl-Left>"),
            (b"\x1b]]j\r\x1b]\x1b[A", "<Esc>]]j\n<Esc>]<Up>"),
            (b"\x1b[1;\x03\x1bO\r", "<Ctrl-C><Esc>O\n"),
            (b"\x1b\t", "<Esc>\t"),
            (b"\x08\x7f\n\x03", "<Backspace><Backspace>\n<Ctrl-C>"),
            (b"\x1b[15~\x1b[201~q", "q"),
            (b"\xffa", "\u{fffd}a"),
        ];
        for &(bytes, meaning) in cases {
            assert_eq!(
                read(&bytes.chunks(1).map(Some).collect::<Vec<_>>()),
                meaning
            );
            for cut in 0..bytes.len() {
                assert_eq!(
                    read(&[Some(&bytes[..cut]), Some(&bytes[cut..])]),
                    meaning,
                    "cut at {cut}"
                );
            }
        }
    }

    #[test]
    fn what_is_never_finished_swallows_nothing_later() {
        for (start, meaning) in [
            ("\x1b", "<Esc>"),
            ("\x1bO", "<Esc>O"),
            ("\x1b[", "<Esc>["),
            ("\x1b[?", ""),
            ("\x1b[1;", ""),
            ("\x1b]]", "<Esc>]]"),
            ("\x1b]52;c;dd", ""),
            ("\x1bP1$rdd", ""),
        ] {
            assert_eq!(
                read(&[Some(start.as_bytes()), None, Some(b"A")]),
                format!("{meaning}A")
            );
        }
        assert_eq!(
            read(&[Some(b"\x1b[200~half"), None, Some(b"q")]),
            "Paste(\"half\")q"
        );
        assert_eq!(
            read(&[Some(b"\x1b[200~half\x03ddd"), None, Some(b"q")]),
            "<Ctrl-C>q"
        );
    }

    #[test]
    fn no_part_of_a_long_sequence_is_a_key() {
        for length in [40, 3 * LONGEST_SEQUENCE] {
            let numbers = format!("\x1b[{}d", "1;".repeat(length));
            let text = format!("\x1b]52;c;{}\x07", "d".repeat(length));
            for sequence in [numbers, text] {
                let pieces: Vec<_> = sequence.as_bytes().chunks(4096).map(Some).collect();
                assert_eq!(read(&pieces), "");
            }
        }
    }

    /// The bytes that terminfo's notation stands for.
    fn unescaped(text: &str) -> Vec<u8> {
        match text.as_bytes() {
            [] => Vec::new(),
            [b'\\', b'E', ..] => [vec![ESC], unescaped(&text[2..])].concat(),
            [b'\\', plain, ..] => [vec![*plain], unescaped(&text[2..])].concat(),
            [b'^', letter, ..] => [vec![letter ^ 0x40], unescaped(&text[2..])].concat(),
            [plain, ..] => [vec![*plain], unescaped(&text[1..])].concat(),
        }
    }

    /// The key that a capability is, with whatever modifiers. frex has no use for the others.
    fn key_of(capability: &str) -> Option<&'static str> {
        let modified = capability.trim_end_matches(|last: char| last.is_ascii_digit());
        Some(match (capability, modified) {
            ("kcuu1" | "kri", _) | (_, "kUP") => "Up",
            ("kcud1" | "kind", _) | (_, "kDN") => "Down",
            ("kcub1", _) | (_, "kLFT") => "Left",
            ("kcuf1", _) | (_, "kRIT") => "Right",
            ("khome" | "kfnd", _) | (_, "kHOM" | "kFND") => "Home",
            ("kend" | "kslt" | "kel", _) | (_, "kEND") => "End",
            ("kpp", _) | (_, "kPRV") => "PgUp",
            ("knp", _) | (_, "kNXT") => "PgDn",
            ("kdch1", _) | (_, "kDC") => "Delete",
            (_, "kcbt") => "Shift-Tab",
            ("kbs", _) => "Backspace",
            ("kent", _) => "Enter",
            ("kspd", _) => "Z",
            // PuTTY's Num Lock is a VT100's first function key.
            ("kf1" | "kpNUM", _) => "F1",
            _ => return None,
        })
    }

    #[test]
    fn every_key_of_the_common_terminals_is_that_key_or_nothing() {
        let lines = include_str!("../../../tests/data/terminfo-keys.txt").lines();
        let mut count = 0;
        for (terminal, keys) in lines.skip(1).filter_map(|line| line.split_once(' ')) {
            for (capability, text) in keys.split(' ').filter_map(|key| key.split_once('=')) {
                let bytes = [unescaped(text), b"x".to_vec()].concat();
                let found = read_on(terminal, &[Some(&bytes)]);
                let trickled: Vec<_> = bytes.chunks(1).map(Some).collect();
                assert_eq!(read_on(terminal, &trickled), found);
                let found = found.replace("Ctrl-", "").replace("Alt-", "");
                let wanted = key_of(capability).map_or("x".into(), |key| format!("<{key}>x"));
                assert_eq!(found, wanted, "{capability} of {terminal}");
                count += 1;
            }
        }
        assert!(count > 500);
    }
}
