//! How much room text takes, and cutting it to fit.

use unicode_width::UnicodeWidthChar;

/// Whether the character would steer the terminal, or reorder the line, instead of being shown.
pub fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

pub fn visible(character: char) -> char {
    match character {
        '\t' | '\n' => ' ',
        _ if is_control(character) => '\u{fffd}',
        _ => character,
    }
}

pub fn char_width(character: char) -> usize {
    visible(character).width().unwrap_or(0)
}

pub fn width(text: &str) -> usize {
    text.chars().map(char_width).sum()
}

/// At most `most` bytes of the text, with `...` at the end if some are left out.
pub fn abbreviate(text: &str, most: usize) -> String {
    if text.len() <= most {
        return text.into();
    }
    let end = (0..=most.saturating_sub(3))
        .rfind(|&end| text.is_char_boundary(end))
        .unwrap_or(0);
    format!("{}...", &text[..end])
}

/// The text with nothing that would steer a terminal. Line feeds stay.
pub fn printable(text: &str) -> String {
    text.chars()
        .map(|character| {
            if character == '\n' {
                character
            } else {
                visible(character)
            }
        })
        .collect()
}
