//! One entry of the log as lines of a given width.

use std::ops::Range;

use crate::core::grouped;
use crate::session::{Entry, Outcome};
use crate::tui::config::theme::Role;
use crate::tui::terminal::glyphs;

/// The lines that a folded entry shows of its input and of its output.
const FOLDED: [usize; 2] = [3, 5];
const HANG: usize = 2;
/// A chart and a note are meant to be read whole.
const FOLDED_IF_READ_WHOLE: usize = 40;

pub enum Line {
    Input {
        text: Range<usize>,
        is_first: bool,
    },
    Output(Range<usize>),
    Reason(Range<usize>),
    /// The start of the reason, and the key for the witness.
    FoldedReason,
    Label,
    Bar {
        heading: String,
        length: usize,
    },
    /// Stands for the lines that folding hides.
    More,
    Witness,
}

fn add(lines: &mut Vec<Line>, most: usize, unfolded: bool, mut part: impl Iterator<Item = Line>) {
    lines.extend(part.by_ref().take(if unfolded { usize::MAX } else { most }));
    // One more line takes no more room than the remark that it is hidden.
    lines.extend(part.next().map(|last| {
        if part.next().is_some() {
            Line::More
        } else {
            last
        }
    }));
}

pub fn indent(whole: &str, line: &Range<usize>) -> usize {
    if glyphs::is_continuation(whole, line.start) {
        HANG
    } else {
        0
    }
}

/// Whether this is the last line of the output, and has room for the label.
pub fn holds_label(entry: &Entry, line: &Range<usize>, width: usize) -> bool {
    line.end == entry.output.len()
        && glyphs::width(&entry.output[line.clone()]) + HANG + 1 + entry.label.len() <= width
}

/// Lays out no more of a folded entry than it shows.
pub fn of(entry: &Entry, width: usize, unfolded: bool) -> Vec<Line> {
    let mut lines = Vec::new();
    let indented = width.saturating_sub(2);
    let input = glyphs::wrap(&entry.input, indented).map(|text| Line::Input {
        is_first: text.start == 0,
        text,
    });
    add(&mut lines, FOLDED[0], unfolded, input.fuse());
    let most = if entry.outcome == Outcome::Value {
        FOLDED[1]
    } else {
        FOLDED_IF_READ_WHOLE
    };
    match chart(entry, width) {
        bars if bars.is_empty() => add(
            &mut lines,
            most,
            unfolded,
            glyphs::wrap_hanging(&entry.output, width, HANG).map(Line::Output),
        ),
        bars => add(&mut lines, FOLDED_IF_READ_WHOLE, unfolded, bars.into_iter()),
    }
    let output_end = lines.len();
    if unfolded {
        lines.extend(glyphs::wrap_hanging(&entry.reason, indented, HANG).map(Line::Reason));
        lines.extend(entry.witness.as_ref().map(|_| Line::Witness));
    } else if !entry.reason.is_empty() || entry.witness.is_some() {
        lines.push(Line::FoldedReason);
    }
    let has_room = matches!(lines[..output_end].last(), Some(Line::Output(text)) if holds_label(entry, text, width));
    if !entry.label.is_empty() && !has_room {
        lines.insert(output_end, Line::Label);
    }
    if lines.is_empty() {
        lines.push(Line::Output(0..0));
    }
    lines
}

/// A bar for each sphere, if the entry is the growth of a group.
fn chart(entry: &Entry, width: usize) -> Vec<Line> {
    let sizes = &entry.growth;
    let largest = sizes.iter().copied().max().unwrap_or(0).max(1);
    let (radii, digits) = (
        sizes.len().saturating_sub(1).to_string().len(),
        grouped(largest).len(),
    );
    let room = width.saturating_sub(radii + digits + 3) as u128;
    let bar = |(radius, &size): (usize, &u64)| Line::Bar {
        heading: format!("{radius:>radii$}  {:>digits$} ", grouped(size)),
        length: (u128::from(size) * room).div_ceil(largest.into()) as usize,
    };
    sizes.iter().enumerate().map(bar).collect()
}

pub fn output_role(entry: &Entry) -> Role {
    match entry.outcome {
        Outcome::Value => Role::Text,
        Outcome::Error => Role::Error,
        Outcome::Undecided => Role::Warning,
        Outcome::Note => Role::Success,
    }
}
