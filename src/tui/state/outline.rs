//! Which vertices of an infinite tree are open, and the order of the rows that this gives.
//!
//! Nothing is stored for each row. A few rules say what is open, and a row's neighbours are
//! worked out from its path, so a tree unfolded to level 100 costs what a folded one does.

use crate::core::{Letter, Vertex};

#[derive(Clone, Debug, PartialEq)]
pub struct Folds {
    /// Each vertex here has its ancestors open, and this many levels from itself down.
    pub unfolded: Vec<(Vertex, usize)>,
    /// These are shut whatever `unfolded` says.
    pub folded: Vec<Vertex>,
}

impl Folds {
    pub fn to_level(root: &[Letter], levels: usize) -> Self {
        Self {
            unfolded: vec![(root.into(), levels)],
            folded: Vec::new(),
        }
    }

    pub fn is_open(&self, vertex: &[Letter]) -> bool {
        let opens = |(start, levels): &(Vertex, usize)| match vertex.len().checked_sub(start.len())
        {
            Some(below) => below < *levels && vertex.starts_with(start),
            None => start.starts_with(vertex),
        };
        self.unfolded.iter().any(opens) && !self.folded.iter().any(|folded| folded == vertex)
    }

    pub fn fold(&mut self, vertex: &[Letter]) {
        if self.is_open(vertex) {
            self.folded.push(vertex.into());
        }
    }

    /// Opens the way to a vertex, and `levels` levels from there.
    pub fn unfold(&mut self, vertex: &[Letter], levels: usize) {
        let is_within =
            |other: &Vertex| other.starts_with(vertex) && other.len() - vertex.len() < levels;
        let is_above = |other: &Vertex| other.len() < vertex.len() && vertex.starts_with(other);
        self.folded
            .retain(|other| !is_within(other) && !is_above(other));
        self.unfolded.retain(|(other, below)| {
            !(is_above(other) && *below <= 1 || other == vertex && *below <= levels)
        });
        self.unfolded.push((vertex.into(), levels));
    }
}

/// The rows of the subtree below a vertex at depth `root`.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    pub folds: &'a Folds,
    pub degree: usize,
    pub root: usize,
}

impl Outline<'_> {
    pub fn is_last(&self, letter: Letter) -> bool {
        letter.index() + 1 >= self.degree
    }

    pub fn next(&self, vertex: &[Letter]) -> Option<Vertex> {
        if self.folds.is_open(vertex) {
            return Some([vertex, &[Letter::from_index(0)]].concat());
        }
        let turn = self.root
            + vertex[self.root..]
                .iter()
                .rposition(|&letter| !self.is_last(letter))?;
        Some(
            [
                &vertex[..turn],
                &[Letter::from_index(vertex[turn].index() + 1)],
            ]
            .concat(),
        )
    }

    pub fn previous(&self, vertex: &[Letter]) -> Option<Vertex> {
        let (last, parent) = vertex.split_last().filter(|_| vertex.len() > self.root)?;
        Some(match last.index().checked_sub(1) {
            Some(sibling) => self.last_below([parent, &[Letter::from_index(sibling)]].concat()),
            None => parent.into(),
        })
    }

    pub fn last_below(&self, mut vertex: Vertex) -> Vertex {
        while self.folds.is_open(&vertex) {
            vertex.push(Letter::from_index(self.degree - 1));
        }
        vertex
    }

    /// The rows from this one on, downwards or upwards.
    pub fn walk(self, from: &[Letter], down: bool) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(from.to_vec()), move |row| {
            if down {
                self.next(row)
            } else {
                self.previous(row)
            }
        })
    }

    pub fn step(self, from: &[Letter], rows: isize) -> Vertex {
        self.walk(from, rows > 0)
            .take(rows.unsigned_abs() + 1)
            .last()
            .unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::widgets::vertex::of;

    /// Stepping, against a plain depth-first walk.
    #[test]
    fn rows_follow_random_folds_both_ways() {
        let mut random = fastrand::Rng::with_seed(4);
        let mut folds = Folds::to_level(&[], 2);
        for _ in 0..300 {
            let vertex = of(&(0..random.usize(..4))
                .map(|_| random.usize(1..=3))
                .collect::<Vec<_>>());
            if random.bool() {
                folds.fold(&vertex);
                assert!(!folds.is_open(&vertex));
            } else {
                folds.unfold(&vertex, 1);
                assert!((0..=vertex.len()).all(|depth| folds.is_open(&vertex[..depth])));
            }
            let (mut expected, mut pending) = (Vec::new(), vec![Vertex::new()]);
            while let Some(row) = pending.pop() {
                if folds.is_open(&row) {
                    pending.extend([3, 2, 1].map(|letter| [row.clone(), of(&[letter])].concat()));
                }
                expected.push(row);
            }
            let outline = Outline {
                folds: &folds,
                degree: 3,
                root: 0,
            };
            assert_eq!(outline.walk(&[], true).collect::<Vec<_>>(), expected);
            expected.reverse();
            assert_eq!(
                outline
                    .walk(&outline.last_below(Vertex::new()), false)
                    .collect::<Vec<_>>(),
                expected
            );
        }
    }
}
