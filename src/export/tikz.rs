//! A picture as a `tikzpicture`, to be `\input`. It is plain ASCII, and needs no library of TikZ.

use std::fmt::Write;

use super::Spool;
use super::page::{ACTIVE_FILL, COLOURS, Page, outline};
use super::tex;
use crate::core::{Budget, Result};
use crate::picture::{Anchor, INKS, Ink, Look, Picture, Point};

fn colour(ink: Ink) -> String {
    match ink {
        Ink::Series(number) => format!("frex{}", number % INKS + 1),
        _ => "black".into(),
    }
}

fn pair(at: Point) -> String {
    format!("({:.2},{:.2})", at.x, at.y)
}

/// For math mode. Signs that TeX would obey are set by their code.
fn text(text: &str) -> String {
    let piece = |piece: &str| match piece {
        "▸" => "\\triangleright ".into(),
        "…" => "\\ldots ".into(),
        "|" | "," | "-" | "." | "(" | ")" | "*" => format!("{{{piece}}}"),
        _ if piece.bytes().all(|byte| byte.is_ascii_digit()) => piece.into(),
        _ => format!("{{{}}}", tex::name(piece)),
    };
    let (mut set, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let exponent = rest.strip_prefix('^').map(|after| {
            after
                .trim_start_matches('-')
                .trim_start_matches(|sign: char| sign.is_ascii_digit())
        });
        let end = match exponent {
            Some(after) => rest.len() - after.len(),
            None if first.is_alphanumeric() => rest
                .find(|sign: char| !sign.is_alphanumeric())
                .unwrap_or(rest.len()),
            None => first.len_utf8(),
        };
        set += &if exponent.is_some() && end > 1 {
            format!("{{}}^{{{}}}", &rest[1..end])
        } else {
            piece(&rest[..end])
        };
        rest = &rest[end..];
    }
    set
}

pub fn picture(out: &mut Spool, picture: &Picture, budget: &Budget) -> Result<()> {
    let page = Page::of(picture);
    _ = writeln!(
        out,
        "% Needs \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x=1pt, y=-1pt, line width={:.2}pt, line cap=round, font=\\footnotesize, inner sep=0.5pt]",
        page.line
    );
    for (name, code) in (1..)
        .map(|number: usize| number.to_string())
        .zip(COLOURS)
        .chain([("active".into(), ACTIVE_FILL)])
    {
        _ = writeln!(out, "\\definecolor{{frex{name}}}{{HTML}}{{{code}}}");
    }
    for curve in &page.curves {
        budget.tick(64)?;
        let [from, one, other, to] = curve.points.map(pair);
        let way = if curve.is_straight() {
            "--".into()
        } else {
            format!(".. controls {one} and {other} ..")
        };
        _ = writeln!(out, "\\draw[{}] {from} {way} {to};", colour(curve.ink));
    }
    for (corners, ink) in &page.polygons {
        let corners: Vec<String> = corners.iter().copied().map(pair).collect();
        _ = writeln!(
            out,
            "\\fill[{}] {} -- cycle;",
            colour(*ink),
            corners.join(" -- ")
        );
    }
    for &dot in &page.dots {
        _ = writeln!(
            out,
            "\\fill {} circle[radius={:.2}pt];",
            pair(dot),
            page.dot_radius
        );
    }
    for label in &page.labels {
        let half = outline(label);
        let frame = |size: f32, round: f32, fill: &str| {
            format!(
                "draw, fill={fill}, rounded corners={round:.2}pt, minimum width={:.2}pt, minimum height={:.2}pt",
                size * half.x,
                size * half.y
            )
        };
        let style = match label.look {
            Look::State => frame(2.0, half.y, "white"),
            Look::ActiveState => frame(2.0, half.y, "frexactive"),
            Look::Word => frame(1.7, 0.0, "white"),
            Look::Plain(Anchor::Start) => "anchor=west".into(),
            Look::Plain(Anchor::End) => "anchor=east".into(),
            Look::Plain(Anchor::Middle) => if picture.is_scaled { "" } else { "fill=white" }.into(),
        };
        _ = writeln!(
            out,
            "\\node[{style}] at {} {{${}$}};",
            pair(label.at),
            text(&label.text)
        );
    }
    out.push_str("\\end{tikzpicture}\n");
    Ok(())
}
