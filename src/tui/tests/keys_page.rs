//! `docs/keys.md` is the action table, and the table is sound.

use std::fmt::Write;

use crate::tui::actions::{GROUPS, PROMPT_KEYS};
use crate::tui::terminal::keys;

const INTRODUCTION: &str = "# Keys

`?` shows these in the explorer, and `Ctrl-P` searches them. A pane's own keys come before those that work everywhere.
A key that computes or changes something runs a statement, and the log shows it. Undo and redo log a note instead.

In an editor, typing replaces the suggested text, and an arrow key keeps it. With the mouse, a click selects, a second
click folds a vertex, and the wheel moves the cursor of the pane under it. Copying uses OSC 52, which tmux passes on
with `set -g set-clipboard on`.
";

fn section<'a>(page: &mut String, title: &str, rows: impl Iterator<Item = (&'a str, &'a str)>) {
    writeln!(page, "\n## {title}\n\n| keys | action |\n|---|---|").unwrap();
    for (keys, help) in rows {
        let keys: Vec<_> = keys.split_whitespace().map(|key| format!("`{key}`")).collect();
        let keys = if keys.is_empty() { "from `Ctrl-P`".into() } else { keys.join(" ") };
        writeln!(page, "| {keys} | {} |", help.replace('<', "&lt;")).unwrap();
    }
}

#[test]
fn the_page_is_up_to_date() {
    let mut page = INTRODUCTION.to_owned();
    for group in &GROUPS {
        section(&mut page, group.title, group.actions.iter().map(|action| (action.keys, action.help)));
    }
    section(&mut page, "At the prompt", PROMPT_KEYS.into_iter());
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
    if std::env::var_os("FREX_UPDATE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == page, "run FREX_UPDATE_DOCS=1 cargo test keys_page");
}

#[test]
fn every_key_can_be_pressed_and_has_one_meaning_in_its_place() {
    let mut seen = std::collections::HashSet::new();
    for (group, action) in GROUPS.iter().flat_map(|group| group.actions.iter().map(move |action| (group, action))) {
        for key in action.keys.split_whitespace() {
            assert_eq!(keys::name(keys::named(key)), key);
            assert!(seen.insert((group.pane.map(|pane| pane.number()), key)), "{key} twice in {}", group.title);
        }
    }
}
