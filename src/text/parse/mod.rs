//! Reads machines in the notations of FR, AutomGrp and papers, and from printed tables.
//!
//! ```text
//! machine    = table | definition { separator definition }
//! definition = name "=" ( states [ output ] | output )
//! states     = "<" word { "," word } ">"         also in ( ), ⟨ ⟩, ⟪ ⟫ and << >>
//! output     = cycle { cycle } | "[" letter { "," letter } "]" | "σ" [ exponent ] | "1"
//! word       = [ factor { [ "*" | "·" | "/" ] factor } ]
//! factor     = atom { "^" atom | exponent }
//! atom       = name | "1" | "e" | "id" | "<id>" | "(" word ")" | "[" word "," word "]"
//! ```
//!
//! The names are collected first, and a defined name wins over every other reading. So `e` can be a
//! state, and so can `a^-1` in a monoid. Where two readings remain, the text is refused.

mod definitions;
mod printed;
mod row;
mod scanner;
#[cfg(test)]
mod tests;
mod word;

pub use printed::is_table;
pub use scanner::is_name_character;
pub use word::Names;

use super::{Cell, Draft, TextError};
use crate::core::{Kind, Machine, StateSet, Syllable, Word};
use definitions::Written;
use scanner::{Parsed, Scanner};

/// Reads a machine. With no `kind` it is that of a table's corner letter, or else a group machine
/// if every output is a permutation, and a monoid machine if not. A Mealy or semigroup machine gets
/// an identity state if it needs one.
pub fn parse_machine(text: &str, kind: Option<Kind>) -> Parsed<Machine> {
    let text = joined(text);
    let is_table = is_table(&text);
    let text = if is_table { text } else { definitions::bare(&text) };
    let Written { mut draft, places } = if is_table { printed::read(&text)? } else { definitions::read(&text)? };
    draft.kind = kind.unwrap_or(draft.kind);
    for ((name, row), &place) in draft.names.iter().zip(&draft.rows).zip(&places) {
        if let Some(fault) = row_fault(draft.kind, row) {
            return Err(TextError::at(&text, place, format!("state {name}{fault}")));
        }
    }
    draft.name_the_identity();
    let numbered = (is_table && kind.is_none()).then(|| draft.numbered_states()).flatten();
    let states = numbered.unwrap_or_else(|| draft.named_states());
    draft.machine_on(states).map_err(|error| TextError::at(&text, 0, error.to_string()))
}

/// Reads a word in these states. The identity is the empty word, whatever the kind.
pub fn parse_word(states: &StateSet, text: &str) -> Parsed<Word> {
    Names::of(states).parse_word(text)
}

/// Reads a cell of the machine's table: `word,letter`.
pub fn parse_cell(machine: &Machine, text: &str) -> Parsed<Cell> {
    let mut scanner = Scanner::new(text);
    let cell = row::cell(&mut scanner, &Names::of(machine.state_set()), machine.degree())?;
    scanner.expect_end()?;
    Ok(cell)
}

/// Reads a recursion in the machine's states, with its name if it starts with `name =`.
pub fn parse_row(machine: &Machine, text: &str) -> Parsed<(Option<String>, Vec<Cell>)> {
    definitions::read_one(&joined(text), machine)
}

/// The text with plain line ends, and without line continuations.
fn joined(text: &str) -> String {
    super::decode::with_line_feeds(text).replace("\\\n", "")
}

/// Why the row cannot be in a machine of this kind, to follow the name of its state.
fn row_fault(kind: Kind, row: &[Cell]) -> Option<String> {
    if kind == Kind::Group {
        let fault = ": the output is not a permutation, as it must be in a group machine";
        return (!Draft::permutes_letters(row)).then(|| fault.into());
    }
    row.iter().zip(1..).find_map(|((word, _), letter)| {
        if kind == Kind::Mealy && (word.len() > 1 || word.iter().any(|&only| only != Syllable::of(only.state))) {
            return Some(format!(", letter {letter}: a transition of a Mealy machine is a single state"));
        }
        let has_inverse = word.iter().any(|syllable| syllable.is_inverse());
        has_inverse.then(|| format!(", letter {letter}: a {} machine has no inverses", kind.name()))
    })
}
