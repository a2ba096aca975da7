//! From the terminal's bytes to keys, clicks and pastes.
//!
//! A slow link may split a sequence at any byte, so an unfinished one waits for [`Decoder::patience`]
//! before it is taken for anything else. crossterm's reader decides at the end of each read, which is
//! why it is not used.

use std::time::Duration;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

/// A gap of 300 ms is still within one sequence.
pub const LONGEST_GAP: Duration = Duration::from_millis(350);
/// A paste whose end never comes is over after this much silence.
const LONGEST_GAP_IN_PASTE: Duration = Duration::from_secs(5);
const LONGEST_PASTE: usize = 1 << 26;
const LONGEST_SEQUENCE: usize = 32;

const ESC: u8 = 0x1b;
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
    /// The rest of a paste that Ctrl-C has cut off.
    Skipping,
}

#[derive(Default)]
pub struct Decoder {
    /// The start of a sequence or of a character.
    pending: Vec<u8>,
    mode: Mode,
}

/// What the first bytes are.
enum Decoded {
    Unfinished,
    Input(usize, Input),
    Character(usize, char),
    Ignored(usize),
    PasteStart(usize),
}

fn key(length: usize, code: KeyCode, modifiers: KeyModifiers) -> Decoded {
    Decoded::Input(length, Input::Key(KeyEvent::new(code, modifiers)))
}

fn escape_key() -> Decoded {
    key(1, KeyCode::Esc, KeyModifiers::NONE)
}

impl Decoder {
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
        let decoded = match first(bytes) {
            Decoded::Unfinished if !is_last => return 0,
            // Both `ESC [` and `ESC O` are two keys that a user may press.
            Decoded::Unfinished if bytes[0] == ESC && bytes.len() <= 2 => escape_key(),
            Decoded::Unfinished => Decoded::Ignored(bytes.len()),
            whole => whole,
        };
        match decoded {
            Decoded::Unfinished => 0,
            Decoded::Ignored(length) => length,
            Decoded::Input(length, input) => {
                inputs.push(input);
                length
            }
            Decoded::Character(length, character) => {
                match inputs.last_mut() {
                    Some(Input::Text(text)) => text.push(character),
                    _ => inputs.push(Input::Text(character.into())),
                }
                length
            }
            Decoded::PasteStart(length) => {
                self.mode = Mode::Pasting(Vec::new());
                length
            }
        }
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

fn first(bytes: &[u8]) -> Decoded {
    match *bytes {
        [] | [ESC] | [ESC, b'O'] => Decoded::Unfinished,
        [ESC, b'[', ..] => control_sequence(bytes),
        [ESC, b'O', b'M', ..] => key(3, KeyCode::Enter, KeyModifiers::NONE),
        [ESC, b'O', last, ..] => {
            lettered_key(last).map_or_else(escape_key, |code| key(3, code, KeyModifiers::NONE))
        }
        [ESC, b'\r', ..] => key(2, KeyCode::Enter, KeyModifiers::ALT),
        [ESC, ..] => escape_key(),
        [b'\r', b'\n', ..] => Decoded::Character(2, '\n'),
        [b'\r' | b'\n', ..] => Decoded::Character(1, '\n'),
        [b'\t', ..] => Decoded::Character(1, '\t'),
        [0x08 | 0x7f, ..] => key(1, KeyCode::Backspace, KeyModifiers::NONE),
        [control @ 1..=26, ..] => key(
            1,
            KeyCode::Char(char::from(b'a' + control - 1)),
            KeyModifiers::CONTROL,
        ),
        [0..0x20, ..] => Decoded::Ignored(1),
        _ => character(&bytes[..bytes.len().min(4)]),
    }
}

fn character(bytes: &[u8]) -> Decoded {
    let valid = bytes
        .utf8_chunks()
        .next()
        .and_then(|chunk| chunk.valid().chars().next());
    match (
        valid,
        std::str::from_utf8(bytes)
            .err()
            .and_then(|error| error.error_len()),
    ) {
        (Some(character), _) => Decoded::Character(character.len_utf8(), character),
        (None, Some(length)) => Decoded::Character(length, char::REPLACEMENT_CHARACTER),
        (None, None) => Decoded::Unfinished,
    }
}

fn lettered_key(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'A' => KeyCode::Up,
        b'B' => KeyCode::Down,
        b'C' => KeyCode::Right,
        b'D' => KeyCode::Left,
        b'E' => KeyCode::KeypadBegin,
        b'F' => KeyCode::End,
        b'H' => KeyCode::Home,
        b'P'..=b'S' => KeyCode::F(letter - b'P' + 1),
        _ => return None,
    })
}

fn numbered_key(number: u16) -> Option<KeyCode> {
    Some(match number {
        1 | 7 => KeyCode::Home,
        3 => KeyCode::Delete,
        4 | 8 => KeyCode::End,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        11 => KeyCode::F(1),
        _ => return None,
    })
}

/// The bytes start with `ESC [`.
fn control_sequence(bytes: &[u8]) -> Decoded {
    match bytes[2..] {
        // The mouse of a terminal that lacks the newer form, and the function keys of Linux's console.
        [b'M', button, column, row, ..] => {
            return mouse(
                6,
                [button, column, row].map(|byte| byte.saturating_sub(32).into()),
                true,
            );
        }
        [b'[', letter @ b'A'..=b'E', ..] => {
            return key(4, KeyCode::F(letter - b'A' + 1), KeyModifiers::NONE);
        }
        [b'M', ..] | [b'['] => return Decoded::Unfinished,
        _ => {}
    }
    let marker = bytes
        .get(2)
        .copied()
        .filter(|byte| (b'<'..=b'?').contains(byte));
    let start = 2 + usize::from(marker.is_some());
    let is_parameter = |byte: &&u8| matches!(byte, b'0'..=b';');
    let end = start
        + bytes[start..]
            .iter()
            .take(LONGEST_SEQUENCE)
            .take_while(is_parameter)
            .count();
    let Some(&last) = bytes.get(end) else {
        return Decoded::Unfinished;
    };
    let numbers: Vec<u16> = String::from_utf8_lossy(&bytes[start..end])
        .split(';')
        .map(|text| text.parse().unwrap_or(0))
        .collect();
    let length = end + 1;
    let code = match (marker, last, &numbers[..]) {
        (Some(b'<'), b'M' | b'm', &[button, column, row]) => {
            return mouse(length, [button, column, row], last == b'M');
        }
        // An answer to another program's question.
        (Some(_), b'c' | b'u' | b'n' | b'R', _) if end > start => None,
        (Some(_), ..) => return Decoded::Ignored(end),
        (None, b'~', [200]) => return Decoded::PasteStart(length),
        (None, b'~' | b'^' | b'$', _) => numbered_key(numbers[0]),
        (None, b'Z', _) => Some(KeyCode::BackTab),
        _ if lettered_key(last).is_some() => lettered_key(last),
        _ if end == start => return escape_key(),
        (None, b'@'..=b'~', _) => None,
        _ => return Decoded::Ignored(end),
    };
    let held = numbers.get(1).map_or(0, |number| number.saturating_sub(1));
    let modifiers = [
        (1, KeyModifiers::SHIFT),
        (2, KeyModifiers::ALT),
        (4, KeyModifiers::CONTROL),
    ];
    let modifiers = modifiers
        .into_iter()
        .filter(|(bit, _)| held & bit != 0)
        .map(|(_, modifier)| modifier)
        .collect();
    code.map_or(Decoded::Ignored(length), |code| {
        key(length, code, modifiers)
    })
}

fn mouse(length: usize, [button, column, row]: [u16; 3], is_press: bool) -> Decoded {
    const MODIFIERS: u16 = 4 | 8 | 16;
    let kind = match button & !MODIFIERS {
        0 if is_press => MouseEventKind::Down(MouseButton::Left),
        0 | 3 => MouseEventKind::Up(MouseButton::Left),
        32 => MouseEventKind::Drag(MouseButton::Left),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        _ => return Decoded::Ignored(length),
    };
    let (column, row) = (column.saturating_sub(1), row.saturating_sub(1));
    Decoded::Input(
        length,
        Input::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }),
    )
}

#[cfg(test)]
mod tests {
    use super::super::keys;
    use super::*;

    /// The inputs in words. `None` among the pieces is a long silence.
    fn read(pieces: &[Option<&[u8]>]) -> String {
        let mut decoder = Decoder::default();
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
        let cases: [(&[u8], &str); 14] = [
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
            (b"\x1bOj\x1b[j", "<Esc>Oj<Esc>[j"),
            (b"\x1b[?jk\x1b[?1;2cl", "jkl"),
            (b"\x08\x7f\n\x03", "<Backspace><Backspace>\n<Ctrl-C>"),
            (b"\x1b[15~\x1b[201~q", "q"),
            (b"\xffa", "\u{fffd}a"),
        ];
        for (bytes, meaning) in cases {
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
}
