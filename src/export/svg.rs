//! A picture as SVG, in points.

use std::fmt::Write;

use super::Spool;
use super::page::{ACTIVE_FILL, FONT, Page, colour, outline};
use crate::core::{Budget, Result};
use crate::notation::printable;
use crate::picture::{Anchor, Look, Picture, Point};

fn escaped(text: &str) -> String {
    // XML cannot hold these two at all.
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn pair(at: Point) -> String {
    format!("{:.2},{:.2}", at.x, at.y)
}

pub fn picture(out: &mut Spool, picture: &Picture, budget: &Budget) -> Result<()> {
    let page = Page::of(picture);
    let (width, height) = (page.size.x.ceil(), page.size.y.ceil());
    _ = writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}">"#
    );
    _ = writeln!(
        out,
        "<title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>",
        escaped(&picture.title)
    );
    _ = writeln!(
        out,
        r#"<g fill="none" stroke-width="{:.2}" stroke-linecap="round">"#,
        page.line
    );
    for curve in &page.curves {
        budget.tick(64)?;
        let [from, one, other, to] = curve.points.map(pair);
        let way = if curve.is_straight() {
            format!("L{to}")
        } else {
            format!("C{one} {other} {to}")
        };
        _ = writeln!(
            out,
            r##"<path d="M{from}{way}" stroke="#{}"/>"##,
            colour(curve.ink)
        );
    }
    out.push_str("</g>\n");
    for (corners, ink) in &page.polygons {
        let corners: Vec<String> = corners.iter().copied().map(pair).collect();
        _ = writeln!(
            out,
            r##"<polygon points="{}" fill="#{}"/>"##,
            corners.join(" "),
            colour(*ink)
        );
    }
    for dot in &page.dots {
        _ = writeln!(
            out,
            r#"<circle cx="{:.2}" cy="{:.2}" r="{:.2}"/>"#,
            dot.x, dot.y, page.dot_radius
        );
    }
    _ = writeln!(
        out,
        r#"<g font-family="serif" font-size="{FONT}" stroke-width="{:.2}">"#,
        page.line
    );
    for label in &page.labels {
        let (Point { x, y }, half) = (label.at, outline(label));
        let mut frame = |half: Point, round: f32, fill: &str, stroke: &str| {
            _ = writeln!(
                out,
                r##"<rect x="{:.2}" y="{:.2}" width="{:.2}" height="{:.2}" rx="{round:.2}" fill="#{fill}" stroke="{stroke}"/>"##,
                x - half.x,
                y - half.y,
                2.0 * half.x,
                2.0 * half.y
            );
        };
        match label.look {
            Look::State => frame(half, half.y, "FFFFFF", "black"),
            Look::ActiveState => frame(half, half.y, ACTIVE_FILL, "black"),
            Look::Word => frame(half * 0.85, 0.0, "FFFFFF", "black"),
            Look::Plain(Anchor::Middle) if !picture.is_scaled => {
                frame(Point::new(half.x - 7.0, FONT / 2.0), 2.0, "FFFFFF", "none")
            }
            Look::Plain(_) => {}
        }
        let anchor = match label.look {
            Look::Plain(Anchor::Start) => "start",
            Look::Plain(Anchor::End) => "end",
            _ => "middle",
        };
        _ = writeln!(
            out,
            r#"<text x="{x:.2}" y="{:.2}" text-anchor="{anchor}">{}</text>"#,
            y + 0.32 * FONT,
            escaped(&label.text)
        );
    }
    out.push_str("</g>\n</svg>\n");
    Ok(())
}
