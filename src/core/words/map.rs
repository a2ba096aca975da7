//! Maps of the positive integers that move finitely many: permutations and transformations.

use std::cmp::Ordering;
use std::fmt::Write;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::core::basics::filling::table;
use crate::core::{Budget, Letter, Result};

/// A product on so many points repays a loop that suits it.
const LONG: usize = 64;

/// The images of `0..len`. Every later point is fixed, and the table is as short as it can be.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PointMap(Box<[Letter]>);

/// The index lies in a table of letters, so it needs no check.
#[inline(always)]
fn point_at(index: usize) -> Letter {
    Letter(index as u32)
}

#[inline(always)]
fn image_in(images: &[Letter], point: Letter) -> Letter {
    images.get(point.index()).copied().unwrap_or(point)
}

impl PointMap {
    /// Every image must be a position in the list.
    pub fn new(images: Vec<Letter>) -> Self {
        Self::of_table(images.into())
    }

    #[inline(always)]
    fn of_table(images: Box<[Letter]>) -> Self {
        match images.last() {
            Some(last) if last.index() + 1 == images.len() => Self::trimmed(images),
            _ => Self(images),
        }
    }

    fn trimmed(images: Box<[Letter]>) -> Self {
        let moved = images
            .iter()
            .enumerate()
            .rposition(|(point, image)| image.index() != point)
            .map_or(0, |at| at + 1);
        let reached = images[..moved].iter().map(|image| image.index() + 1).max();
        let mut images = images.into_vec();
        images.truncate(moved.max(reached.unwrap_or(0)));
        Self(images.into())
    }

    /// The product of disjoint cycles. An error gives a point that occurs twice.
    pub fn from_cycles(cycles: &[Vec<Letter>]) -> std::result::Result<Self, Letter> {
        let size = cycles
            .iter()
            .flatten()
            .map(|point| point.index() + 1)
            .max()
            .unwrap_or(0);
        let mut images: Vec<Letter> = Letter::all(size).collect();
        let mut used = vec![false; size];
        for cycle in cycles {
            for (place, &point) in cycle.iter().enumerate() {
                if std::mem::replace(&mut used[point.index()], true) {
                    return Err(point);
                }
                images[point.index()] = cycle[(place + 1) % cycle.len()];
            }
        }
        Ok(Self::new(images))
    }

    /// The least `n` such that the map sends `0..n` into itself and fixes the rest.
    #[inline]
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    pub fn is_identity(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_bijective(&self) -> bool {
        is_bijection(&self.0)
    }

    #[inline]
    pub fn image(&self, point: Letter) -> Letter {
        image_in(&self.0, point)
    }

    #[inline]
    pub fn images(&self, count: usize) -> impl Iterator<Item = Letter> + '_ {
        Letter::all(count).map(|point| self.image(point))
    }

    /// This map, then the other.
    #[inline(always)]
    pub fn then(&self, other: &Self) -> Self {
        if self.degree() >= LONG {
            return self.long_then(other);
        }
        let (ours, theirs) = (&*self.0, &*other.0);
        Self::of_table(match ours.len() >= theirs.len() {
            true => table(ours.len(), |at| image_in(theirs, ours[at])),
            false => table(theirs.len(), |at| {
                theirs[image_in(ours, point_at(at)).index()]
            }),
        })
    }

    /// This map, then the inverse of the other, which must be a bijection.
    #[inline(always)]
    pub fn over(&self, other: &Self) -> Self {
        let size = self.degree().max(other.degree());
        if size > LONG {
            return self.then(&other.inverse());
        }
        let mut sources: [u8; LONG] = std::array::from_fn(|at| at as u8);
        for (at, image) in other.0.iter().enumerate() {
            sources[image.index() % LONG] = at as u8;
        }
        let source = |image: Letter| Letter(sources[image.index() % LONG].into());
        Self::of_table(table(size, |at| source(self.image(point_at(at)))))
    }

    /// The map that sends the first of each pair to the second. These must be a bijection of so many points.
    #[inline(always)]
    fn of_pairs(size: usize, pair: impl Fn(Letter) -> [Letter; 2]) -> Self {
        let mut images = table(size, point_at);
        for number in 0..size {
            let [point, image] = pair(point_at(number));
            images[point.index()] = image;
        }
        Self::of_table(images)
    }

    #[inline(never)]
    fn long_then(&self, other: &Self) -> Self {
        let mut images = Vec::with_capacity(self.degree().max(other.degree()));
        if other.degree() * 8 < self.degree() {
            // Most points are past the other's last, and keep their images.
            let bound = other.degree() as u32;
            let (pieces, rest) = self.0.as_chunks::<32>();
            for piece in pieces {
                let is_met = |is_any, point: &Letter| is_any | (point.0 < bound);
                if piece.iter().fold(false, is_met) {
                    images.extend(piece.iter().map(|&point| other.image(point)));
                } else {
                    images.extend_from_slice(piece);
                }
            }
            images.extend(rest.iter().map(|&point| other.image(point)));
        } else if self.degree() <= other.degree() {
            // No point is past the other's last, and pieces of a fixed size take no loop of their own.
            let table = &other.0[..];
            images.extend_from_slice(&self.0);
            let (pieces, rest) = images.as_chunks_mut::<8>();
            let follow = |point: &mut Letter| *point = table[point.index()];
            for piece in pieces {
                piece.iter_mut().for_each(follow);
            }
            rest.iter_mut().for_each(follow);
            images.extend_from_slice(&table[self.degree()..]);
        } else {
            let table = &other.0[..];
            images.extend(
                self.0
                    .iter()
                    .map(|&point| *table.get(point.index()).unwrap_or(&point)),
            );
        }
        Self::new(images)
    }

    #[inline(never)]
    fn compare_past_shorter(&self, other: &Self) -> Ordering {
        let [least, most] =
            [usize::min, usize::max].map(|pick| pick(self.degree(), other.degree()));
        let rest = || (least..most).map(Letter::from_index);
        let ours = rest().map(|point| self.image(point));
        ours.cmp(rest().map(|point| other.image(point)))
    }

    /// Meaningful only for a bijection.
    #[inline(always)]
    pub fn inverse(&self) -> Self {
        let images = &*self.0;
        Self::of_pairs(images.len(), |point| [images[point.index()], point])
    }

    /// `by^-1 * self * by`, for a bijection `by`.
    #[inline]
    pub fn conjugate(&self, by: &Self) -> Self {
        let (ours, by) = (&*self.0, &*by.0);
        Self::of_pairs(ours.len().max(by.len()), |point| {
            [image_in(by, point), image_in(by, image_in(ours, point))]
        })
    }

    /// `self^-1 * other^-1 * self * other`, for bijections.
    #[inline]
    pub fn commutator(&self, other: &Self) -> Self {
        let (ours, theirs) = (&*self.0, &*other.0);
        Self::of_pairs(ours.len().max(theirs.len()), |point| {
            let through = |first, second| image_in(second, image_in(first, point));
            [through(theirs, ours), through(ours, theirs)]
        })
    }

    pub fn power(&self, exponent: &BigUint, budget: &Budget) -> Result<Self> {
        power_by_squaring(Self::default(), self, exponent, |left, right| {
            budget.tick(self.degree() + 8)?;
            Ok(left.then(right))
        })
    }

    /// A power of a bijection, for which each cycle is turned.
    pub fn turned(&self, exponent: i64) -> Self {
        let next = |point: Letter| self.0[point.index()];
        let mut images = table(self.degree(), |_| Letter::NONE);
        for start in Letter::all(self.degree()) {
            if images[start.index()] != Letter::NONE {
                continue;
            }
            let cycle = || std::iter::successors(Some(start), |&point| Some(next(point)));
            let length = 1 + cycle().skip(1).take_while(|&point| point != start).count();
            let ahead = cycle().skip(exponent.rem_euclid(length as i64) as usize);
            for (point, image) in cycle().zip(ahead).take(length) {
                images[point.index()] = image;
            }
        }
        Self::of_table(images)
    }

    /// Calls `visit` with the length of each cycle, some fixed points included.
    pub fn for_each_cycle_length(&self, mut visit: impl FnMut(usize)) {
        for_each_cycle(&self.0, |_, length| visit(length));
    }

    /// The cycles of length two or more, each from its least point.
    pub fn cycles(&self) -> Vec<Vec<Letter>> {
        let mut cycles = Vec::new();
        for_each_cycle(&self.0, |start, length| {
            if length > 1 {
                cycles.push(
                    std::iter::successors(Some(start), |&point| Some(self.image(point)))
                        .take(length)
                        .collect(),
                );
            }
        });
        cycles
    }

    /// The least common multiple of the cycle lengths.
    pub fn period(&self) -> BigUint {
        // Lengths are gathered in a machine word for as long as they fit.
        let (mut gathered, mut left_over) = (1_u64, std::collections::BTreeSet::new());
        self.for_each_cycle_length(|length| {
            let length = length as u64;
            let missing = match gathered % length {
                0 => 1,
                rest => length / length.gcd(&rest),
            };
            gathered = gathered.checked_mul(missing).unwrap_or_else(|| {
                left_over.insert(length);
                gathered
            });
        });
        let join = |period: BigUint, length: u64| period.lcm(&length.into());
        left_over.into_iter().fold(gathered.into(), join)
    }

    /// Cycle notation, with each point padded to `width`.
    pub fn write_cycles(&self, width: usize, text: &mut String, budget: &Budget) -> Result<()> {
        if self.is_identity() {
            text.push_str("()");
        }
        let mut seen = vec![false; self.degree()];
        for start in Letter::all(self.degree()).filter(|&start| self.image(start) != start) {
            let mut point = start;
            while !std::mem::replace(&mut seen[point.index()], true) {
                budget.tick(8)?;
                _ = write!(
                    text,
                    "{}{point:>width$}",
                    if point == start { '(' } else { ',' }
                );
                point = self.image(point);
                if point == start {
                    text.push(')');
                }
            }
        }
        Ok(())
    }
}

/// How many places there are in the first blocks that agree.
#[inline(always)]
fn agreeing_blocks<const SIZE: usize>(left: &[Letter], right: &[Letter]) -> usize {
    let blocks = left
        .as_chunks::<SIZE>()
        .0
        .iter()
        .zip(right.as_chunks::<SIZE>().0);
    let agree = |(ours, theirs): &(&[Letter; SIZE], &[Letter; SIZE])| {
        (0..SIZE).fold(0, |bits, at| bits | ours[at].0 ^ theirs[at].0) == 0
    };
    SIZE * blocks.take_while(agree).count()
}

/// The order at the first place that both lists have, and at which they differ. Several places are compared at once.
#[inline]
fn first_difference(left: &[Letter], right: &[Letter]) -> Option<Ordering> {
    let common = left.len().min(right.len());
    let agreeing = match common {
        ..LONG => agreeing_blocks::<4>(left, right),
        _ => agreeing_blocks::<16>(left, right),
    };
    let rest = agreeing..common;
    let (ours, theirs) = (left[rest.clone()].as_chunks(), right[rest].as_chunks());
    let joined = |&[first, second]: &[Letter; 2]| u64::from(first.0) | u64::from(second.0) << 32;
    let mut pairs = ours.0.iter().map(joined).zip(theirs.0.iter().map(joined));
    match pairs.find(|(a, b)| a != b) {
        Some((a, b)) => Some(a.rotate_left(32).cmp(&b.rotate_left(32))),
        None => Some(ours.1.first().cmp(&theirs.1.first())).filter(|order| order.is_ne()),
    }
}

impl Ord for PointMap {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        first_difference(&self.0, &other.0).unwrap_or_else(|| self.compare_past_shorter(other))
    }
}

impl PartialOrd for PointMap {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

pub fn is_identity(images: &[Letter]) -> bool {
    images
        .iter()
        .enumerate()
        .all(|(point, image)| image.index() == point)
}

pub fn is_bijection(images: &[Letter]) -> bool {
    let mut hit: smallvec::SmallVec<[bool; 32]> = smallvec::smallvec![false; images.len()];
    images
        .iter()
        .all(|image| !std::mem::replace(&mut hit[image.index()], true))
}

pub fn inverted(images: &[Letter]) -> Vec<Letter> {
    let mut inverse = vec![Letter(0); images.len()];
    for (point, image) in Letter::all(images.len()).zip(images) {
        inverse[image.index()] = point;
    }
    inverse
}

/// The number that the map adds to each letter, modulo their count, if it is such a map.
pub fn rotation(images: &[Letter]) -> Option<usize> {
    let shift = images.first()?.index();
    images
        .iter()
        .enumerate()
        .all(|(point, image)| image.index() == (point + shift) % images.len())
        .then_some(shift)
}

/// Calls `visit` with a point and the length of each cycle, fixed points included.
pub fn for_each_cycle(images: &[Letter], mut visit: impl FnMut(Letter, usize)) {
    let mut reached_from: smallvec::SmallVec<[Letter; 16]> =
        smallvec::smallvec![Letter::NONE; images.len()];
    for start in Letter::all(images.len()) {
        let (mut point, mut walked) = (start, 0);
        while reached_from[point.index()] == Letter::NONE {
            reached_from[point.index()] = start;
            (point, walked) = (images[point.index()], walked + 1);
        }
        if reached_from[point.index()] == start {
            let tail = std::iter::successors(Some(start), |point| Some(images[point.index()]));
            visit(
                point,
                walked - tail.take_while(|&other| other != point).count(),
            );
        }
    }
}

/// `base` to the power `exponent`, in any monoid with identity `one`.
pub fn power_by_squaring<T, E>(
    one: T,
    base: &T,
    exponent: &BigUint,
    mut multiply: impl FnMut(&T, &T) -> std::result::Result<T, E>,
) -> std::result::Result<T, E> {
    let mut power = one;
    for bit in (0..exponent.bits()).rev() {
        if bit + 1 < exponent.bits() {
            power = multiply(&power, &power)?;
        }
        if exponent.bit(bit) {
            power = multiply(&power, base)?;
        }
    }
    Ok(power)
}

/// The least point of each orbit of some permutations on so many points.
pub fn orbit_firsts(perms: &[PointMap], size: usize) -> Vec<Letter> {
    let mut is_seen = vec![false; size];
    let mut is_first = |&start: &Letter| {
        let is_new = !is_seen[start.index()];
        let mut pending = vec![start];
        while let Some(point) = pending.pop() {
            if !std::mem::replace(&mut is_seen[point.index()], true) {
                pending.extend(perms.iter().map(|perm| perm.image(point)));
            }
        }
        is_new
    };
    Letter::all(size).filter(|start| is_first(start)).collect()
}
