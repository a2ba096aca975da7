//! Bars over axes: a series by position, or a histogram.

use super::shapes::{Anchor, Curve, Ink, Label, Picture, Point};
use crate::core::counted;

/// A number on an axis, to four digits.
fn spelt(number: f64) -> String {
    if number != 0.0 && !(1e-3..1e7).contains(&number.abs()) {
        return format!("{number:.2e}");
    }
    let decimals = (3 - number.abs().max(1e-3).log10().floor() as i32).clamp(0, 6) as usize;
    let text = format!("{:.decimals$}", number + 0.0);
    if decimals == 0 {
        text
    } else {
        text.trim_end_matches('0').trim_end_matches('.').into()
    }
}

/// The columns that the bars may take, beside the labels of heights up to about this.
fn room(sheet: Point, highest: f64) -> usize {
    (sheet.x as usize)
        .saturating_sub(spelt(highest).len() + 4)
        .max(1)
}

/// `ticks` are fractions of the way along the bars, with their labels.
fn bars(heights: &[f64], ticks: Vec<(f32, String)>, sheet: Point, title: String) -> Picture {
    let [low, high] =
        [f64::min, f64::max].map(|extreme| heights.iter().copied().fold(0.0, extreme));
    let high = if high == low { 1.0 } else { high };
    let left = spelt(high).len().max(spelt(low).len()) as f32 + 1.0;
    let step = ((sheet.x - left - 1.0) / heights.len().max(1) as f32).clamp(0.0, 8.0);
    let step = if step >= 1.0 { step.floor() } else { step };
    let (right, bottom) = (left + step * heights.len() as f32, (sheet.y - 4.0).max(2.0));
    let level = |height: f64| bottom * ((high - height) / (high - low)) as f32;
    let mut picture = Picture {
        title,
        size: sheet,
        ..Picture::default()
    };
    for (place, &height) in heights
        .iter()
        .enumerate()
        .filter(|(_, height)| **height != 0.0)
    {
        let (start, gap) = (
            left + step * place as f32,
            if step >= 3.0 { 1.0 } else { 0.0 },
        );
        picture.bars.push([
            Point::new(start, level(height.max(0.0))),
            Point::new(start + step - gap, level(height.min(0.0))),
        ]);
    }
    let corner = Point::new(left - 0.5, bottom + 0.2);
    picture.curves = [Point::new(corner.x, 0.0), Point::new(right, corner.y)]
        .map(|end| Curve::between(corner, end, 0.0, Ink::Axis))
        .into();
    let mut heights = vec![(1.0, high), (bottom + 0.2, low)];
    heights.extend((low < 0.0 && high > 0.0).then(|| (level(0.0), 0.0)));
    picture.labels.extend(
        heights
            .into_iter()
            .map(|(y, height)| Label::plain(Point::new(left - 1.0, y), spelt(height), Anchor::End)),
    );
    let mut free = 0.0;
    for (along, text) in ticks {
        let half = text.len() as f32 / 2.0;
        let x = (left + along * (right - left)).min(sheet.x - half);
        if x - half >= free {
            free = x + half + 1.0;
            picture.labels.push(Label::plain(
                Point::new(x, bottom + 2.6),
                text,
                Anchor::Middle,
            ));
        }
    }
    picture
}

/// Where the entries outnumber the columns, a bar shows the one of greatest size among its own.
pub fn series(values: &[f64], sheet: Point) -> Picture {
    let largest = |values: &[f64]| {
        values
            .iter()
            .copied()
            .max_by(|one, other| one.abs().total_cmp(&other.abs()))
            .unwrap_or(0.0)
    };
    let merged = values.len().div_ceil(room(sheet, largest(values))).max(1);
    let heights: Vec<f64> = values.chunks(merged).map(largest).collect();
    let ticks = (0..heights.len()).map(|bar| {
        (
            (bar as f32 + 0.45) / heights.len() as f32,
            (bar * merged + 1).to_string(),
        )
    });
    let each = if merged > 1 {
        format!(", the largest of each {merged}")
    } else {
        String::new()
    };
    bars(
        &heights,
        ticks.collect(),
        sheet,
        format!("{} by position{each}", counted(values.len(), "number")),
    )
}

/// `noun` says what a value is. The range is that of the values, unless one is given.
pub fn histogram(values: &[f64], range: Option<[f64; 2]>, noun: &str, sheet: Point) -> Picture {
    let [low, high] = range.unwrap_or_else(|| {
        [f64::min, f64::max].map(|extreme| values.iter().copied().reduce(extreme).unwrap_or(0.0))
    });
    let [low, high] = if low == high {
        [low - 0.5, high + 0.5]
    } else {
        [low, high]
    };
    // Round ends give round ticks.
    let unit = 2f64.powf((high / 2.0 - low / 2.0).log2().ceil() - 1.0);
    let rounded = [
        (low / unit + 1e-9).floor() * unit,
        (high / unit - 1e-9).ceil() * unit,
    ];
    let [low, high] = if rounded.iter().all(|end| end.is_finite()) {
        rounded
    } else {
        [low, high]
    };
    // An odd number of bins keeps the middle of the range off their borders.
    let bins = (room(sheet, values.len() as f64).min(201) - 1) | 1;
    let mut heights = vec![0.0; bins];
    for value in values {
        heights[(((value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) * bins as f64 + 1e-7)
            as usize)
            .min(bins - 1)] += 1.0;
    }
    let ticks = [0.0, 0.25, 0.5, 0.75, 1.0]
        .map(|along| (along as f32, spelt(low * (1.0 - along) + high * along)));
    bars(
        &heights,
        ticks.into(),
        sheet,
        format!(
            "{} in {}",
            counted(values.len(), noun),
            counted(bins, "bin")
        ),
    )
}
