//! A machine as `Display` prints it, or as it is copied from the explorer's pane.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::Parsed;
use super::definitions::{self, Written};
use super::row::{self, FROM_ZERO};
use super::scanner::{Liberties, Scanner, is_space};
use crate::core::{Kind, counted};
use crate::notation::Draft;
use crate::notation::table::CORNERS;

/// The kind and the letters of a table, if this is its first line.
fn header(line: &str) -> Option<(Kind, Vec<&str>)> {
    let (corner, letters) = unframed(line).split_once('|')?;
    let (kind, _) = CORNERS
        .into_iter()
        .find(|known| known.1 == corner.trim_matches(is_space))?;
    let letters: Vec<_> = letters.split_whitespace().collect();
    let are_numbers =
        !letters.is_empty() && letters.iter().all(|letter| letter.parse::<usize>().is_ok());
    are_numbers.then_some((kind, letters))
}

/// Whether the text is a printed table, which gives the kind of its machine.
pub fn is_table(text: &str) -> bool {
    text.split(['\n', '\r']).any(|line| header(line).is_some())
}

/// The line without the sides of a pane.
fn unframed(line: &str) -> &str {
    line.trim_matches(|character| is_space(character) || matches!(character, '│' | '┃'))
}

/// Rules, frames, prompts and the line that `Display` adds for an element say nothing of the machine.
fn is_decoration(line: &str) -> bool {
    let is_note = ["gap>", "> ", "Initial state:", "#", "┌", "└"]
        .iter()
        .any(|start| line.starts_with(start));
    line.chars()
        .all(|character| matches!(character, '-' | '+' | '−' | '–'))
        || (is_note && !line.contains(" |"))
}

pub fn read(text: &str, liberties: Liberties) -> Parsed<Written> {
    let mut scanner = Scanner::with_liberties(text, liberties);
    let start_of = |part: &str| part.as_ptr() as usize - text.as_ptr() as usize;
    let mut lines = text.lines().filter(|line| !is_decoration(unframed(line)));
    let first = lines.next().unwrap_or(text);
    let Some((kind, letters)) = header(first) else {
        return Err(scanner.error_at(
            start_of(first),
            "expected the first line of the table, with its letters",
        ));
    };
    let numbers = usize::from(!liberties.is_from_zero)..;
    if let Some((letter, number)) = letters
        .iter()
        .zip(numbers)
        .find(|(letter, number)| **letter != number.to_string())
    {
        let cause =
            format!("expected the letter {number}: the table must have all its columns, in order");
        return Err(scanner.error_at(
            start_of(letter),
            if *letter == "0" { FROM_ZERO } else { &cause },
        ));
    }
    let bar_column = first.find('|').map(|bar| first[..bar].width());

    let (mut written_names, mut places, mut bodies) =
        (Vec::new(), Vec::new(), Vec::<Range<usize>>::new());
    let mut remarks = Vec::new();
    for line in lines {
        let content = unframed(line);
        // A name may hold a bar, so the one under the header's bar is preferred.
        let mut bars = line.match_indices('|').map(|(bar, _)| bar);
        let aligned = bars
            .clone()
            .find(|&bar| Some(line[..bar].width()) == bar_column);
        let Some(bar) = aligned.or_else(|| bars.next()) else {
            remarks.push(content);
            continue;
        };
        written_names.push(unframed(&line[..bar]).to_owned());
        places.push(start_of(content));
        bodies.push(start_of(line) + bar + 1..start_of(content) + content.len());
    }

    let names = definitions::distinct(&written_names, &places, &scanner)?;
    let mut rows = Vec::new();
    for ((body, name), &place) in bodies.into_iter().zip(&written_names).zip(&places) {
        scanner.focus(body);
        let mut cells = Vec::new();
        while !scanner.rest().is_empty() {
            cells.push(row::cell(&mut scanner, &names, letters.len())?);
        }
        if name.is_empty() {
            return Err(scanner.error_at(place, "this row has no name"));
        }
        if cells.len() != letters.len() {
            let (cells, letters) = (
                counted(cells.len(), "cell"),
                counted(letters.len(), "letter"),
            );
            return Err(scanner.error_at(
                place,
                format!("the row of {name} has {cells}, but the table has {letters}"),
            ));
        }
        rows.push(cells);
    }
    let draft = Draft {
        kind,
        degree: letters.len(),
        names: written_names,
        rows,
    };
    match remarks
        .into_iter()
        .find(|remark| !repeats_a_row(remark, &draft))
    {
        Some(remark) => Err(scanner.error_at(
            start_of(remark),
            "expected a row of the table, as in a | b,2  a,1",
        )),
        None => Ok(Written { draft, places }),
    }
}

/// The pane shows the recursion of one row under the table.
fn repeats_a_row(line: &str, draft: &Draft) -> bool {
    let read = draft
        .machine_on(draft.named_states())
        .ok()
        .and_then(|machine| definitions::read_one(line, &machine, Liberties::default()).ok());
    let Some((Some(name), cells)) = read else {
        return false;
    };
    draft
        .names
        .iter()
        .zip(&draft.rows)
        .any(|row| row == (&name, &cells))
}
