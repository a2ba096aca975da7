//! A picture as cells of text: lines in braille, bars in blocks, and labels over both.

use super::schreier::vertex_name;
use super::shapes::{Anchor, Curve, Ink, Label, Look, Picture, Point};
use crate::notation::{char_width, visible, width};

/// The bit of each dot of a braille cell, by column and row.
const DOTS: [[u8; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
const BRAILLE: u32 = 0x2800;
const BLOCKS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const ARROWS: [char; 8] = ['→', '↘', '↓', '↙', '←', '↖', '↑', '↗'];

/// The part of a picture that some cells show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub columns: usize,
    pub rows: usize,
    /// 1 shows the whole of a scaled picture.
    pub zoom: f32,
    /// As fractions of the picture's size.
    pub centre: Point,
}

impl Viewport {
    pub fn whole(columns: usize, rows: usize) -> Self {
        Self {
            columns,
            rows,
            zoom: 1.0,
            centre: Point::new(0.5, 0.5),
        }
    }

    /// Columns for each unit of the picture.
    pub fn scale(&self, picture: &Picture) -> f32 {
        match picture.is_scaled {
            true => {
                self.zoom
                    * ((self.columns as f32 - 0.5) / picture.size.x)
                        .min((2.0 * self.rows as f32 - 0.5) / picture.size.y)
            }
            false => 1.0,
        }
    }

    /// In columns and half rows.
    pub fn project(&self, picture: &Picture) -> impl Fn(Point) -> Point + use<> {
        let (scale, centre) = (
            self.scale(picture),
            Point::new(
                self.centre.x * picture.size.x,
                self.centre.y * picture.size.y,
            ),
        );
        let middle = if picture.is_scaled {
            Point::new(self.columns as f32 / 2.0, self.rows as f32)
        } else {
            centre
        };
        move |at| (at - centre) * scale + middle
    }

    /// The column and the row of a projected point, if it is in view.
    pub fn cell(&self, at: Point) -> Option<(usize, usize)> {
        let (column, row) = (at.x as usize, (at.y / 2.0) as usize);
        (at.x >= 0.0 && at.y >= 0.0 && column < self.columns && row < self.rows)
            .then_some((column, row))
    }
}

/// The second half of a wide character is `'\0'`.
pub struct Raster {
    pub viewport: Viewport,
    cells: Vec<(char, Ink)>,
}

impl Raster {
    /// The curves of a lit series lie over the others.
    pub fn new(picture: &Picture, viewport: Viewport, lit: Option<usize>) -> Self {
        let mut raster = Self {
            viewport,
            cells: vec![(' ', Ink::Text); viewport.columns * viewport.rows],
        };
        let (project, scale) = (viewport.project(picture), viewport.scale(picture));
        let projected = |curve: &Curve| Curve {
            points: curve.points.map(&project),
            ink: if lit.is_some_and(|lit| curve.ink == Ink::Series(lit)) {
                Ink::Lit
            } else {
                curve.ink
            },
            has_arrow: curve.has_arrow,
        };
        // Loops too small to be seen as such would only hide the edges.
        let is_shown = |curve: &&Curve| {
            !picture.is_scaled || scale >= 5.0 || curve.points[0] != curve.points[3]
        };
        for is_lit in [false, true] {
            let curves = picture.curves.iter().filter(is_shown).map(projected);
            curves
                .filter(|curve| (curve.ink == Ink::Lit) == is_lit)
                .for_each(|curve| raster.trace(&curve));
        }
        picture
            .dots
            .iter()
            .for_each(|&dot| raster.dot(project(dot), None));
        picture.bars.iter().for_each(|&bar| raster.bar(bar));
        if !picture.is_scaled || scale >= 8.0 {
            let mut arrows: Vec<Curve> = picture
                .curves
                .iter()
                .filter(|curve| curve.has_arrow)
                .map(projected)
                .collect();
            arrows.sort_by_key(|curve| curve.ink == Ink::Lit);
            arrows
                .iter()
                .for_each(|curve| raster.arrow(curve, if picture.is_scaled { 0.6 } else { 1.0 }));
        }
        if scale >= picture.tree.1 as f32 + 6.0 {
            for (number, &dot) in picture
                .dots
                .iter()
                .enumerate()
                .filter(|&(_, &dot)| viewport.cell(project(dot)).is_some())
            {
                raster.label(&Label::plain(
                    project(dot),
                    vertex_name(number, picture.tree),
                    Anchor::Middle,
                ));
            }
        }
        picture.labels.iter().for_each(|label| raster.label(label));
        raster
    }

    pub fn rows(&self) -> impl Iterator<Item = &[(char, Ink)]> {
        self.cells.chunks(self.viewport.columns.max(1))
    }

    /// The rows from the first to the last that are not blank.
    pub fn text(&self) -> String {
        let line = |row: &[(char, Ink)]| {
            row.iter()
                .map(|cell| cell.0)
                .filter(|&sign| sign != '\0')
                .collect::<String>()
                .trim_end()
                .to_owned()
                + "\n"
        };
        self.rows()
            .map(line)
            .collect::<String>()
            .trim_matches('\n')
            .to_owned()
            + "\n"
    }

    fn at(&mut self, at: Point) -> Option<&mut (char, Ink)> {
        let (column, row) = self.viewport.cell(at)?;
        Some(&mut self.cells[row * self.viewport.columns + column])
    }

    /// Without an ink, the cell keeps its own.
    fn dot(&mut self, at: Point, ink: Option<Ink>) {
        if let Some(cell) = self.at(at) {
            let old = (cell.0 as u32)
                .checked_sub(BRAILLE)
                .filter(|&bits| bits < 256)
                .unwrap_or(0);
            let bit = DOTS[(at.x * 2.0) as usize % 2][(at.y * 2.0) as usize % 4];
            *cell = (
                char::from_u32(BRAILLE | old | u32::from(bit)).unwrap_or(' '),
                ink.unwrap_or(cell.1),
            );
        }
    }

    fn trace(&mut self, curve: &Curve) {
        let [low, high] = Point::bounds(curve.points.into_iter());
        if high.x < 0.0
            || high.y < 0.0
            || low.x > self.viewport.columns as f32
            || low.y > 2.0 * self.viewport.rows as f32
        {
            return;
        }
        let along = curve.points[3] - curve.points[0];
        let dots = if curve.is_straight() {
            2.0 * along.x.abs().max(along.y.abs())
        } else {
            2.5 * curve.span()
        };
        let steps = (dots.ceil() as usize).clamp(1, 1 << 13);
        for step in 0..=steps {
            let at = curve.at(step as f32 / steps as f32);
            if curve.ink != Ink::Axis {
                self.dot(at, Some(curve.ink));
            } else if let Some(cell) = self.at(at) {
                let line = if along.x.abs() > along.y.abs() {
                    '─'
                } else {
                    '│'
                };
                *cell = (
                    if [' ', line].contains(&cell.0) {
                        line
                    } else {
                        '└'
                    },
                    Ink::Axis,
                );
            }
        }
    }

    fn arrow(&mut self, curve: &Curve, time: f32) {
        let (at, heading) = (curve.at(time), curve.at(time) - curve.at(time - 0.1));
        let eighths = (heading.y.atan2(heading.x) / std::f32::consts::FRAC_PI_4).round() as i32;
        if let Some(cell) = self.at(at) {
            *cell = (
                ARROWS[eighths.rem_euclid(8) as usize],
                if curve.ink == Ink::Edge {
                    Ink::Text
                } else {
                    curve.ink
                },
            );
        }
    }

    /// However low it is, a bar shows.
    fn bar(&mut self, [top, bottom]: [Point; 2]) {
        let last = ((bottom.y / 2.0).round() as usize).max(1);
        let first = ((top.y / 2.0) as usize).min(last - 1);
        for row in first..last {
            let eighths = ((2.0 * (row + 1) as f32 - top.y) * 4.0)
                .round()
                .clamp(1.0, 8.0) as usize;
            for column in top.x as usize..(bottom.x as usize).max(top.x as usize + 1) {
                if let Some(cell) = self.at(Point::new(column as f32, 2.0 * row as f32)) {
                    *cell = (BLOCKS[eighths - 1], Ink::Series(0));
                }
            }
        }
    }

    fn label(&mut self, label: &Label) {
        let text = match label.look {
            Look::Plain(_) => label.text.clone(),
            Look::State => format!("({})", label.text),
            Look::ActiveState => format!("[{}]", label.text),
            Look::Word => format!("{{{}}}", label.text),
        };
        let columns = width(&text) as f32;
        let start = match label.look {
            Look::Plain(Anchor::Start) => label.at.x,
            Look::Plain(Anchor::End) => label.at.x - columns,
            _ => label.at.x - columns / 2.0,
        };
        let mut x = (start + 0.49)
            .floor()
            .min(self.viewport.columns as f32 - columns)
            .max(0.0);
        for sign in text.chars().map(visible) {
            for sign in [sign, '\0'].into_iter().take(char_width(sign)) {
                self.at(Point::new(x, label.at.y))
                    .into_iter()
                    .for_each(|cell| *cell = (sign, label.ink));
                x += 1.0;
            }
        }
    }
}

/// The plain character that looks most like a braille cell, a block or a slanting arrow.
pub fn plain_dots(sign: char) -> Option<char> {
    let Some(bits) = (sign as u32)
        .checked_sub(BRAILLE)
        .filter(|&bits| bits < 256)
    else {
        let block = BLOCKS
            .iter()
            .position(|&block| block == sign)
            .map(|eighths| ['_', '_', '.', '.', ':', ':', '#', '#'][eighths]);
        return block.or_else(|| {
            ARROWS
                .iter()
                .position(|&arrow| arrow == sign)
                .map(|eighths| ['>', '>', 'v', '<', '<', '<', '^', '>'][eighths])
        });
    };
    let [left, right] = DOTS.map(|column| {
        (0..4)
            .filter(|&row| bits & u32::from(column[row]) != 0)
            .collect::<Vec<usize>>()
    });
    let mean = |rows: &[usize]| rows.iter().sum::<usize>() as f32 / rows.len() as f32;
    let all = [&left[..], &right].concat();
    let height = all
        .iter()
        .max()
        .zip(all.iter().min())
        .map_or(0, |(low, high)| low - high);
    let slope = mean(&right) - mean(&left);
    Some(match (all.len(), height) {
        (0, _) => ' ',
        (6.., _) => '#',
        (_, 0 | 1) if mean(&all) <= 0.5 => '\'',
        (1, _) => '.',
        (_, 0 | 1) if mean(&all) >= 2.5 => '_',
        (_, 0 | 1) if slope.is_finite() => '-',
        _ if slope > 0.9 => '\\',
        _ if slope < -0.9 => '/',
        _ if slope.is_finite() => '+',
        _ => '|',
    })
}
