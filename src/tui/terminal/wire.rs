//! The bytes that turn one frame into the next.
//!
//! ratatui's backend places the cursor absolutely after every gap and restyles every blank. Over a
//! slow line that is most of what is sent, so here gaps are short hops and blanks keep the last style.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

const MODIFIERS: [(Modifier, u8); 5] = [
    (Modifier::BOLD, 1),
    (Modifier::DIM, 2),
    (Modifier::ITALIC, 3),
    (Modifier::UNDERLINED, 4),
    (Modifier::REVERSED, 7),
];

/// In the order of their codes.
#[rustfmt::skip]
const NAMED: [Color; 16] = [
    Color::Black, Color::Red, Color::Green, Color::Yellow, Color::Blue, Color::Magenta, Color::Cyan, Color::Gray,
    Color::DarkGray, Color::LightRed, Color::LightGreen, Color::LightYellow, Color::LightBlue, Color::LightMagenta,
    Color::LightCyan, Color::White,
];

/// Whether this cell's symbol looks the same in the style of the other.
fn suits(cell: &Cell, style: &Cell) -> bool {
    let is_unseen = cell.symbol() == " "
        && !(cell.modifier | style.modifier).intersects(Modifier::REVERSED | Modifier::UNDERLINED);
    cell.bg == style.bg && (is_unseen || (cell.fg, cell.modifier) == (style.fg, style.modifier))
}

fn set_style(text: &mut String, cell: &Cell) {
    text.push_str("\x1b[0");
    for (_, code) in MODIFIERS
        .iter()
        .filter(|(modifier, _)| cell.modifier.contains(*modifier))
    {
        _ = write!(text, ";{code}");
    }
    for (colour, base) in [(cell.fg, 30), (cell.bg, 40)] {
        _ = match (colour, NAMED.iter().position(|&named| named == colour)) {
            (_, Some(index)) => write!(text, ";{}", base + index % 8 + index / 8 * 60),
            (Color::Indexed(index), _) => write!(text, ";{};5;{index}", base + 8),
            (Color::Rgb(red, green, blue), _) => {
                write!(text, ";{};2;{red};{green};{blue}", base + 8)
            }
            _ => Ok(()),
        };
    }
    text.push('m');
}

/// The frames have one size. Starts and ends in the terminal's plain style.
pub fn changes(before: &Buffer, after: &Buffer) -> String {
    let plain = Cell::EMPTY;
    let (mut text, mut style, mut cursor) = (String::new(), &plain, None);
    let mut follows_change = false;
    for (Position { x, y }, (old, cell)) in after
        .area
        .positions()
        .zip(before.content.iter().zip(&after.content))
    {
        // Only a change in this cell or in the one before can matter.
        if !std::mem::replace(&mut follows_change, old != cell) && !follows_change {
            continue;
        }
        // The cell after a wide character is blank only in name.
        let is_covered = |frame: &Buffer| x > 0 && frame[(x - 1, y)].symbol().width() > 1;
        if is_covered(after)
            || (cell.symbol() == old.symbol() && suits(cell, old) && !is_covered(before))
        {
            continue;
        }
        _ = match cursor {
            Some(at) if at == (x, y) => Ok(()),
            Some((column, row)) if row == y && column < x => write!(text, "\x1b[{}C", x - column),
            _ => write!(text, "\x1b[{};{}H", y + 1, x + 1),
        };
        if !suits(cell, style) {
            set_style(&mut text, cell);
            style = cell;
        }
        text.push_str(cell.symbol());
        // Terminals disagree about the width of wide and composed characters.
        cursor = (cell.symbol().chars().count() == 1 && cell.symbol().width() == 1)
            .then_some((x + 1, y));
    }
    text + "\x1b[0m"
}

#[cfg(test)]
mod tests {
    use ratatui::layout::Rect;
    use ratatui::style::Style;

    use super::*;

    #[test]
    fn a_terminal_ends_up_showing_each_frame() {
        let looks = [
            (Color::Reset, vt100::Color::Default),
            (Color::Cyan, vt100::Color::Idx(6)),
            (Color::LightRed, vt100::Color::Idx(9)),
            (Color::Indexed(200), vt100::Color::Idx(200)),
            (Color::Rgb(1, 2, 3), vt100::Color::Rgb(1, 2, 3)),
        ];
        let seen = |colour| looks.iter().find(|look| look.0 == colour).unwrap().1;
        let (area, mut random) = (Rect::new(0, 0, 12, 3), fastrand::Rng::with_seed(1));
        let mut terminal = vt100::Parser::new(3.try_into().unwrap(), 12.try_into().unwrap(), 0);
        let mut before = Buffer::empty(area);
        for _ in 0..2000 {
            let mut after = Buffer::empty(area);
            for y in 0..3 {
                let mut x = random.u16(..3);
                while x < 12 {
                    let style = Style::new()
                        .fg(looks[random.usize(..5)].0)
                        .bg(looks[random.usize(..9) / 8 * 3].0);
                    let style = style.add_modifier(MODIFIERS[random.usize(..5)].0);
                    x = after
                        .set_stringn(x, y, ["a", "  ", "─b", "群"][random.usize(..4)], 12, style)
                        .0
                        + random.u16(..2);
                }
            }
            terminal.process(changes(&before, &after).as_bytes());
            for at in area.positions() {
                let (wanted, shown) = (&after[at], terminal.screen().cell(at.y, at.x).unwrap());
                assert_eq!(shown.contents().trim(), wanted.symbol().trim());
                if !shown.is_wide_continuation() {
                    assert_eq!(
                        (shown.bgcolor(), shown.inverse()),
                        (seen(wanted.bg), wanted.modifier == Modifier::REVERSED)
                    );
                    assert!(wanted.symbol() == " " || shown.fgcolor() == seen(wanted.fg));
                }
            }
            before = after;
        }
    }
}
