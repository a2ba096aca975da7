//! What a terminal's first bytes are.
//!
//! The end of a sequence is found by its grammar in ECMA-48, and its meaning is looked up afterwards.
//! So a sequence that has no meaning here is still taken whole, and none of it is run as keys.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

pub const ESC: u8 = 0x1b;
const BEL: u8 = 7;
/// `ESC [` and `ESC O` in one byte. No character of UTF-8 starts with these.
const CSI: u8 = 0x9b;
const SS3: u8 = 0x8f;

pub enum Decoded {
    Key(KeyEvent),
    Character(char),
    Mouse(MouseEvent),
    PasteStart,
    Unknown,
}

/// A number of bytes and what they are. `None` while they are unfinished.
type Taken = Option<(usize, Decoded)>;

fn key(code: KeyCode, modifiers: KeyModifiers) -> Decoded {
    Decoded::Key(KeyEvent::new(code, modifiers))
}

fn escape_key() -> Taken {
    Some((1, key(KeyCode::Esc, KeyModifiers::NONE)))
}

/// With `is_last` no more bytes will come, and something is always found.
pub fn first(bytes: &[u8], is_last: bool) -> Taken {
    let after = |start: usize, read: fn(&[u8]) -> Taken| match read(&bytes[start..]) {
        // `Esc` and then `[` or `O` are two keys that a user may press.
        Some((0, _)) if start == 2 => escape_key(),
        None if is_last && start == 2 && bytes.len() == 2 => escape_key(),
        found => found.map(|(length, decoded)| (start + length, decoded)),
    };
    let found = match *bytes {
        [] => None,
        [ESC] if !is_last => None,
        [ESC, b'[', ..] => after(2, control_sequence),
        [CSI, ..] => after(1, control_sequence),
        [ESC, b'O', ..] => after(2, single_shift),
        [SS3, ..] => after(1, single_shift),
        [ESC, b']' | b'P' | b'_' | b'^' | b'X', ..] => control_string(bytes, is_last),
        [ESC, b'\r', ..] => Some((2, key(KeyCode::Enter, KeyModifiers::ALT))),
        [ESC, ..] => escape_key(),
        [b'\r', b'\n', ..] => Some((2, Decoded::Character('\n'))),
        [control @ (0..0x20 | 0x7f), ..] => Some((1, control_key(control))),
        _ => character(&bytes[..bytes.len().min(4)]),
    };
    found.or(is_last.then_some((bytes.len(), Decoded::Unknown)))
}

fn control_key(byte: u8) -> Decoded {
    match byte {
        b'\r' | b'\n' => Decoded::Character('\n'),
        b'\t' => Decoded::Character('\t'),
        0x08 | 0x7f => key(KeyCode::Backspace, KeyModifiers::NONE),
        1..=26 => {
            let letter = char::from(b'a' + byte - 1);
            key(KeyCode::Char(letter), KeyModifiers::CONTROL)
        }
        _ => Decoded::Unknown,
    }
}

fn character(bytes: &[u8]) -> Taken {
    let valid = bytes.utf8_chunks().next()?.valid();
    if let Some(character) = valid.chars().next() {
        return Some((character.len_utf8(), Decoded::Character(character)));
    }
    let length = std::str::from_utf8(bytes).err()?.error_len()?;
    Some((length, Decoded::Character(char::REPLACEMENT_CHARACTER)))
}

fn span(bytes: &[u8], is_part: impl Fn(&u8) -> bool) -> usize {
    bytes.iter().take_while(|byte| is_part(byte)).count()
}

fn is_final(byte: u8) -> bool {
    (b'@'..=b'~').contains(&byte)
}

/// `None` unless the parameters are plain numbers with `;` between them.
fn numbers(parameters: &[u8]) -> Option<Vec<u16>> {
    let text = std::str::from_utf8(parameters).ok()?;
    let parts = text.split_terminator(';');
    parts.map(|part| part.parse().ok()).collect()
}

/// What follows `ESC [`.
fn control_sequence(bytes: &[u8]) -> Taken {
    match *bytes {
        // The mouse of a terminal that lacks the newer form, and the function keys of Linux's console.
        [b'M', button, column, row, ..] => {
            let report = [button, column, row].map(|byte| byte.saturating_sub(32).into());
            return Some((4, mouse(report, true)));
        }
        [b'[', b'A', ..] => return Some((2, key(KeyCode::F(1), KeyModifiers::NONE))),
        [b'[', last, ..] => return Some((1 + usize::from(is_final(last)), Decoded::Unknown)),
        [b'M', ..] | [b'['] => return None,
        _ => {}
    }
    let parameters = &bytes[..span(bytes, |byte| (b'0'..=b'?').contains(byte))];
    let rest = &bytes[parameters.len()..];
    // rxvt ends a shifted key with `$`, which in the standard only comes before the end.
    if let (Some(&[number]), [b'$', ..]) = (numbers(parameters).as_deref(), rest) {
        let decoded = modified(numbered_key(number), KeyModifiers::SHIFT);
        return Some((parameters.len() + 1, decoded));
    }
    let intermediates = span(rest, |byte| (b' '..=b'/').contains(byte));
    let (end, last) = (parameters.len() + intermediates, *rest.get(intermediates)?);
    if !is_final(last) {
        return Some((end, Decoded::Unknown));
    }
    let known = (intermediates == 0).then(|| meaning(parameters, last));
    Some((end + 1, known.flatten().unwrap_or(Decoded::Unknown)))
}

fn meaning(parameters: &[u8], last: u8) -> Option<Decoded> {
    if let ([b'<', report @ ..], b'M' | b'm') = (parameters, last) {
        return Some(mouse(numbers(report)?.try_into().ok()?, last == b'M'));
    }
    let (control, shift) = (KeyModifiers::CONTROL, KeyModifiers::SHIFT);
    Some(match (&numbers(parameters)?[..], last) {
        ([200], b'~') => Decoded::PasteStart,
        (&[number], b'~') => modified(numbered_key(number), KeyModifiers::NONE),
        (&[number, held], b'~') => modified(numbered_key(number), modifiers(held)),
        (&[number], b'^') => modified(numbered_key(number), control),
        (&[number], b'@') => modified(numbered_key(number), control | shift),
        ([], b'a'..=b'd') => modified(lettered_key(last.to_ascii_uppercase()), shift),
        ([] | [1], _) => modified(lettered_key(last), KeyModifiers::NONE),
        (&[1, held], _) => modified(lettered_key(last), modifiers(held)),
        _ => return None,
    })
}

/// What follows `ESC O`. Some terminals put the modifiers here too.
fn single_shift(bytes: &[u8]) -> Taken {
    let end = span(bytes, |byte| byte.is_ascii_digit() || *byte == b';');
    let last = *bytes.get(end)?;
    if !is_final(last) {
        return Some((end, Decoded::Unknown));
    }
    let held = numbers(&bytes[..end]).and_then(|numbers| numbers.last().copied());
    let held = modifiers(held.unwrap_or(1));
    let decoded = match last {
        b'M' => key(KeyCode::Enter, held),
        b'a'..=b'd' => {
            let arrow = lettered_key(last.to_ascii_uppercase());
            modified(arrow, KeyModifiers::CONTROL)
        }
        _ => modified(lettered_key(last), held),
    };
    Some((end + 1, decoded))
}

/// An answer to another program's question, such as a colour. Until it ends it may be `Esc` and other keys.
fn control_string(bytes: &[u8], is_last: bool) -> Taken {
    let text = &bytes[2..2 + span(&bytes[2..], |byte| *byte >= b' ')];
    let end = 2 + text.len();
    match bytes[end..] {
        [BEL, ..] => return Some((end + 1, Decoded::Unknown)),
        [ESC, b'\\', ..] => return Some((end + 2, Decoded::Unknown)),
        [] | [ESC] if !is_last => return None,
        _ => {}
    }
    let digits = span(text, u8::is_ascii_digit);
    match (bytes[1], &text[digits..]) {
        // Nobody types these: they are answers whose end is lost.
        (b']', [b';', ..]) | (b'P', [b'$' | b'+' | b'>' | b'!', b'r' | b'|', ..]) => {
            Some((end, Decoded::Unknown))
        }
        _ => escape_key(),
    }
}

/// xterm's code for the modifiers: one more than a set of bits, of which the fourth is Meta.
fn modifiers(code: u16) -> KeyModifiers {
    let bits = [
        (1, KeyModifiers::SHIFT),
        (2 | 8, KeyModifiers::ALT),
        (4, KeyModifiers::CONTROL),
    ];
    bits.into_iter()
        .filter(|(bit, _)| code.saturating_sub(1) & bit != 0)
        .map(|(_, modifier)| modifier)
        .collect()
}

fn modified(code: Option<KeyCode>, held: KeyModifiers) -> Decoded {
    match code {
        // With a modifier, terminfo counts it as another function key.
        Some(KeyCode::F(_)) if !held.is_empty() => Decoded::Unknown,
        Some(code) => key(code, held),
        None => Decoded::Unknown,
    }
}

fn lettered_key(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'A' => KeyCode::Up,
        b'B' => KeyCode::Down,
        b'C' => KeyCode::Right,
        b'D' => KeyCode::Left,
        b'F' => KeyCode::End,
        b'H' => KeyCode::Home,
        b'P' => KeyCode::F(1),
        b'Z' => KeyCode::BackTab,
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

fn mouse([button, column, row]: [u16; 3], is_press: bool) -> Decoded {
    const MODIFIERS: u16 = 4 | 8 | 16;
    let kind = match button & !MODIFIERS {
        0 if is_press => MouseEventKind::Down(MouseButton::Left),
        0 | 3 => MouseEventKind::Up(MouseButton::Left),
        32 => MouseEventKind::Drag(MouseButton::Left),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        _ => return Decoded::Unknown,
    };
    Decoded::Mouse(MouseEvent {
        kind,
        column: column.saturating_sub(1),
        row: row.saturating_sub(1),
        modifiers: KeyModifiers::NONE,
    })
}
