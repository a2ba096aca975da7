//! Version 1 did not record what a result means, nor where its elements stand in the output. They are
//! recovered from the text, as that release did each time that it drew an entry.

use std::ops::Range;

use crate::lang::Meaning;
use crate::session::{Entry, Pick};

pub fn meaning(input: &str) -> Meaning {
    if called(input) == Some("WordGrowth") {
        Meaning::Growth
    } else {
        Meaning::Plain
    }
}

/// The function, if the statement is one call, or binds a name to one.
fn called(statement: &str) -> Option<&str> {
    let after_comment = statement
        .strip_prefix('#')
        .and_then(|rest| rest.split_once('\n'));
    let statement = after_comment.map_or(statement, |rest| rest.1);
    let (head, arguments) = statement
        .trim_end_matches([';', ' ', '\n'])
        .strip_suffix(')')?
        .split_once('(')?;
    let mut depth = 0;
    let is_one_call = arguments.chars().all(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth >= 0
    });
    head.rsplit(":=")
        .next()
        .filter(|_| is_one_call)
        .map(str::trim)
}

/// The value is printed on the last line, and each leaf of a printed list is one of its entries.
pub fn picks(entry: &Entry) -> Vec<Pick> {
    let mut leaves = leaves(&entry.output);
    if leaves.len() > entry.elements.len() {
        // Other values lie among the elements. Those that print as <...> can still be told apart.
        leaves.retain(|text| {
            entry.output[text.clone()]
                .strip_prefix('<')
                .is_some_and(is_element)
        });
    }
    let is_cut = entry.output.ends_with("...") && leaves.pop().is_some();
    if leaves.len() != entry.elements.len() && !is_cut {
        return Vec::new();
    }
    let numbered = leaves.into_iter().zip(0..entry.elements.len());
    numbered
        .map(|(text, element)| Pick { text, element })
        .collect()
}

fn leaves(output: &str) -> Vec<Range<usize>> {
    let start = output.rfind('\n').map_or(0, |end| end + 1);
    let mut leaves = Vec::<Range<usize>>::new();
    let (mut depth, mut is_within) = (0_usize, false);
    for (offset, character) in output[start..].char_indices() {
        let text = start + offset..start + offset + character.len_utf8();
        match (character, leaves.last_mut()) {
            ('[' | ']' | ',', _) if depth == 0 => is_within = false,
            (' ', _) => {}
            (_, Some(leaf)) if is_within => leaf.end = text.end,
            _ => {
                leaves.push(text);
                is_within = true;
            }
        }
        depth += usize::from("<(".contains(character));
        depth = depth.saturating_sub(">)".contains(character).into());
    }
    leaves
}

fn is_element(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit()) || text.contains("Mealy element")
}
