//! Vertices and rays as users type and read them.

use crate::core::{Letter, Ray, Vertex, grouped};
use crate::tui::terminal::glyphs;

/// The deepest vertex that can be typed. Each visible row holds its whole path.
pub const DEEPEST: usize = 10_000;

#[derive(Debug, PartialEq)]
pub enum Destination {
    Vertex(Vertex),
    Ray(Ray),
}

/// Reads `1 2 2`, `[1,2,2]`, `122` (up to nine letters), `2^100 1`, `(1 2)^50`, or the ray `1 (2 1)`.
pub fn parse(text: &str, degree: usize) -> Result<Destination, String> {
    let mut rest = if text.trim() == "root" { "" } else { text };
    let mut letters = Vertex::new();
    // Where the open bracket began, and where the letter or bracket that a power would repeat began.
    let (mut bracket, mut factor) = (None, None);
    let mut period = None;
    let digits = |text: &str| {
        text.find(|next: char| !next.is_ascii_digit())
            .unwrap_or(text.len())
    };
    while let Some(next) = rest.chars().next() {
        let mut length = next.len_utf8();
        match next {
            ' ' | ',' | '[' | ']' => {}
            '^' => {
                let start = factor
                    .take()
                    .ok_or("^ needs a letter or a bracket before it")?;
                length += digits(&rest[1..]);
                let count: usize = rest[1..length]
                    .parse()
                    .map_err(|_| "^ needs a number after it")?;
                let repeated = letters.split_off(start);
                letters.extend(
                    repeated
                        .iter()
                        .cycle()
                        .take(repeated.len().saturating_mul(count).min(DEEPEST + 1)),
                );
                period = None;
            }
            _ if period.is_some() => {
                return Err("the period of a ray comes last, as in 1 (2 1)".into());
            }
            '(' if bracket.is_none() => (bracket, factor) = (Some(letters.len()), None),
            ')' if bracket.is_some_and(|start| start < letters.len()) => {
                (factor, period) = (bracket, bracket.take())
            }
            '0'..='9' => {
                length = if degree < 10 { 1 } else { digits(rest) };
                let number = &rest[..length];
                let letter = number
                    .parse::<usize>()
                    .ok()
                    .filter(|letter| (1..=degree).contains(letter));
                let letter = letter.ok_or_else(|| {
                    format!("there is no letter {number}: the alphabet is 1 to {degree}")
                })?;
                factor = Some(letters.len());
                letters.push(Letter::from_index(letter - 1));
            }
            _ => {
                return Err(format!(
                    "unexpected {next}: type letters, as in 1 2 2, 2^100 or 1 (2 1)"
                ));
            }
        }
        if letters.len() > DEEPEST {
            return Err(format!(
                "past the limit of {} levels for a typed vertex",
                grouped(DEEPEST as u64)
            ));
        }
        rest = &rest[length..];
    }
    match (bracket, period) {
        (Some(_), _) => Err("a bracket is not closed".into()),
        (_, Some(start)) => Ok(Destination::Ray(Ray {
            period: letters.split_off(start),
            preperiod: letters,
        })),
        _ => Ok(Destination::Vertex(letters)),
    }
}

/// The letters, with long runs as powers, and only the last ones if there is no room for all.
pub fn label(vertex: &[Letter], columns: usize) -> String {
    let (mut parts, mut used) = (Vec::new(), 0);
    let shortest_power = if 2 * vertex.len() <= columns + 1 && vertex.len() < 8 {
        usize::MAX
    } else {
        3
    };
    for run in vertex.chunk_by(|left, right| left == right).rev() {
        let part = match run.len() {
            length if length >= shortest_power => format!("{}^{length}", run[0]),
            length => vec![run[0].to_string(); length].join(" "),
        };
        used += part.len() + 1;
        if used > columns + 1 && !parts.is_empty() {
            parts.push("…".into());
            break;
        }
        parts.push(part);
    }
    parts.reverse();
    if parts.is_empty() {
        "root".into()
    } else {
        glyphs::clip_start(&parts.join(" "), columns)
    }
}

/// The vertex as a list in the language.
pub fn source(vertex: &[Letter]) -> String {
    format!(
        "[{}]",
        vertex
            .iter()
            .map(Letter::to_string)
            .collect::<Vec<_>>()
            .join(",")
    )
}

#[cfg(test)]
pub fn of(numbers: &[usize]) -> Vertex {
    numbers
        .iter()
        .map(|number| Letter::from_index(number - 1))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_vertex() {
        for text in ["1 2 2 1 2 2", "[1,2,2,1,2,2]", "122122", "(1 2^2)^2"] {
            assert_eq!(
                parse(text, 2),
                Ok(Destination::Vertex(of(&[1, 2, 2, 1, 2, 2]))),
                "{text}"
            );
        }
        assert_eq!(parse("12 3", 12), Ok(Destination::Vertex(of(&[12, 3]))));
        assert_eq!(
            parse("1(21)", 2),
            Ok(Destination::Ray(Ray {
                preperiod: of(&[1]),
                period: of(&[2, 1])
            }))
        );
    }

    #[test]
    fn faults_name_their_cause() {
        let faults = [
            ("0 1", "no letter 0"),
            ("(1", "not closed"),
            ("(1) 2", "last"),
            ("2^99999999999", "limit"),
        ];
        for (text, cause) in faults {
            assert!(parse(text, 2).unwrap_err().contains(cause), "{text}");
        }
    }

    #[test]
    fn deep_labels_stay_short() {
        assert_eq!(label(&of(&[2, 2, 2]), 10), "2 2 2");
        assert_eq!(label(&[of(&[2; 999]), of(&[1])].concat(), 10), "2^999 1");
        assert_eq!(label(&of(&[1, 2].repeat(500)), 8), "…1 2 1 2");
    }
}
