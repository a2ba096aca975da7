//! A picture in points on a page, which SVG and TikZ both write.

use crate::notation::width;
use crate::picture::{Anchor, Curve, INKS, Ink, Label, Look, Picture, Point, vertex_name};

/// Okabe and Ito's colours, which readers with a colour deficiency can tell apart.
pub const COLOURS: [&str; INKS] = ["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "000000"];
pub const ACTIVE_FILL: &str = "FBE3C8";
pub const FONT: f32 = 9.0;

/// A column of text, and the box that a scaled picture is fitted into.
const COLUMN: f32 = 4.6;
const LARGEST: Point = Point::new(420.0, 420.0);
const MARGIN: f32 = 8.0;

pub fn colour(ink: Ink) -> &'static str {
    match ink {
        Ink::Series(number) => COLOURS[number % INKS],
        _ => "000000",
    }
}

pub struct Page {
    pub size: Point,
    pub line: f32,
    pub curves: Vec<Curve>,
    /// Filled: arrowheads and bars.
    pub polygons: Vec<(Vec<Point>, Ink)>,
    pub dots: Vec<Point>,
    pub dot_radius: f32,
    pub labels: Vec<Label>,
}

/// The half width and half height of the outline of a node.
pub fn outline(label: &Label) -> Point {
    Point::new(width(&label.text) as f32 / 2.0 + 1.5, 1.8) * COLUMN
}

impl Page {
    pub fn of(picture: &Picture) -> Self {
        let scale = if picture.is_scaled {
            (LARGEST.x / picture.size.x)
                .min(LARGEST.y / picture.size.y)
                .min(60.0)
        } else {
            COLUMN
        };
        let extent = |label: &Label| {
            [
                label.at - outline(label) * (1.0 / COLUMN),
                label.at + outline(label) * (1.0 / COLUMN),
            ]
        };
        let on_curves = picture
            .curves
            .iter()
            .flat_map(|curve| [0.0, 0.3, 0.5, 0.7, 1.0].map(|time| curve.at(time)));
        let [low, high] = Point::bounds(
            on_curves
                .chain(picture.labels.iter().flat_map(extent))
                .chain(picture.dots.iter().copied()),
        );
        let margin = if picture.is_scaled && scale > 30.0 {
            3.0 * MARGIN
        } else {
            MARGIN
        };
        let place = |at: Point| (at - low) * scale + Point::new(margin, margin);
        let mut page = Self {
            size: place(high) + Point::new(margin, margin),
            line: if picture.is_scaled {
                (scale / 10.0).clamp(0.25, 1.0)
            } else {
                0.7
            },
            curves: picture
                .curves
                .iter()
                .map(|curve| Curve {
                    points: curve.points.map(place),
                    ..*curve
                })
                .collect(),
            polygons: Vec::new(),
            dots: picture
                .dots
                .iter()
                .filter(|_| scale > 4.0)
                .map(|&dot| place(dot))
                .collect(),
            dot_radius: (scale / 9.0).min(2.0),
            labels: picture
                .labels
                .iter()
                .map(|label| Label {
                    at: place(label.at),
                    ..label.clone()
                })
                .collect(),
        };
        for curve in page
            .curves
            .iter()
            .filter(|curve| curve.has_arrow && (!picture.is_scaled || scale > 10.0))
        {
            let (time, length) = if picture.is_scaled {
                (0.62, (scale / 4.0).min(6.0))
            } else {
                (1.0, 5.5)
            };
            let (tip, back) = (
                curve.at(time),
                (curve.at(time - 0.08) - curve.at(time)).unit() * length,
            );
            page.polygons.push((
                vec![
                    tip,
                    tip + back + back.normal() * 0.36,
                    tip + back * 0.75,
                    tip + back - back.normal() * 0.36,
                ],
                curve.ink,
            ));
        }
        for [top, bottom] in picture.bars.iter().map(|bar| bar.map(place)) {
            page.polygons.push((
                vec![
                    top,
                    Point::new(bottom.x, top.y),
                    bottom,
                    Point::new(top.x, bottom.y),
                ],
                Ink::Series(0),
            ));
        }
        if scale > 30.0 {
            let named = page.dots.iter().enumerate().map(|(number, &dot)| {
                Label::plain(
                    dot + Point::new(0.0, FONT),
                    vertex_name(number, picture.tree),
                    Anchor::Middle,
                )
            });
            page.labels.extend(named);
        }
        page.add_legend(&picture.legend);
        page
    }

    fn add_legend(&mut self, names: &[String]) {
        let mut at = Point::new(f32::INFINITY, self.size.y - FONT);
        for (number, name) in names.iter().enumerate() {
            let length = 30.0 + 0.62 * FONT * width(name) as f32;
            if at.x + length > self.size.x.max(LARGEST.x / 2.0) {
                at = Point::new(MARGIN, at.y + 1.5 * FONT);
            }
            let bar = [(0.0, -1.0), (14.0, -1.0), (14.0, 1.0), (0.0, 1.0)]
                .map(|(x, y)| at + Point::new(x, y));
            self.polygons.push((bar.into(), Ink::Series(number)));
            self.labels.push(Label {
                at: at + Point::new(18.0, 0.0),
                text: name.clone(),
                look: Look::Plain(Anchor::Start),
                ink: Ink::Text,
            });
            at.x += length;
            self.size = Point::new(self.size.x.max(at.x), at.y + FONT + MARGIN / 2.0);
        }
    }
}
