//! Keys by the names that the help, the hints and the action table all use.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

const NAMED: [(KeyCode, &str); 16] = [
    (KeyCode::Enter, "Enter"),
    (KeyCode::Esc, "Esc"),
    (KeyCode::Tab, "Tab"),
    (KeyCode::BackTab, "Shift-Tab"),
    (KeyCode::Backspace, "Backspace"),
    (KeyCode::Delete, "Delete"),
    (KeyCode::Char(' '), "Space"),
    (KeyCode::Up, "Up"),
    (KeyCode::Down, "Down"),
    (KeyCode::Left, "Left"),
    (KeyCode::Right, "Right"),
    (KeyCode::Home, "Home"),
    (KeyCode::End, "End"),
    (KeyCode::PageUp, "PgUp"),
    (KeyCode::PageDown, "PgDn"),
    (KeyCode::F(1), "F1"),
];

/// As in `j`, `S`, `Enter`, `Ctrl-S` and `Alt-Enter`.
pub fn name(key: KeyEvent) -> String {
    let control = key.modifiers.contains(KeyModifiers::CONTROL);
    let base = match (NAMED.iter().find(|(code, _)| *code == key.code), key.code) {
        (Some((_, name)), _) => (*name).to_owned(),
        (None, KeyCode::Char(character)) if control => character.to_ascii_uppercase().into(),
        (None, KeyCode::Char(character)) => character.into(),
        _ => String::new(),
    };
    let alt = if key.modifiers.contains(KeyModifiers::ALT) {
        "Alt-"
    } else {
        ""
    };
    format!("{alt}{}{base}", if control { "Ctrl-" } else { "" })
}

pub fn arrow(step: isize) -> KeyEvent {
    if step < 0 { KeyCode::Up } else { KeyCode::Down }.into()
}

/// The key that types this character.
pub fn typing(character: char) -> KeyEvent {
    match character {
        '\n' => KeyCode::Enter.into(),
        '\t' => KeyCode::Tab.into(),
        _ => KeyCode::Char(character).into(),
    }
}

/// The inverse of [`name`].
pub fn named(name: &str) -> Option<KeyEvent> {
    if let Some(letter) = name.strip_prefix("Ctrl-") {
        return Some(KeyEvent::new(
            named(&letter.to_lowercase())?.code,
            KeyModifiers::CONTROL,
        ));
    }
    if let Some(key) = name.strip_prefix("Alt-") {
        return Some(KeyEvent::new(named(key)?.code, KeyModifiers::ALT));
    }
    let special = NAMED
        .iter()
        .find(|(_, known)| *known == name)
        .map(|(code, _)| *code);
    special
        .or_else(|| name.parse().ok().map(KeyCode::Char))
        .map(KeyEvent::from)
}
