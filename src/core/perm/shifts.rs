//! Permutations that move places only a short way, kept as how far each place moves.
//!
//! An element deep in the tree moves places within small blocks, and often in few of them. So a
//! shift fits a byte, 32 of them are multiplied at a time, and only the support is stored.

use std::ops::Range;

use super::dense::Dense;

/// The largest block whose shifts are kept in bytes.
pub(super) const NARROW_BLOCK: usize = 96;
const LANES: usize = 32;
/// The zeros on both sides of the workpiece, so that no loop minds the ends.
const APRON: usize = NARROW_BLOCK + LANES;

#[derive(Clone, Debug)]
enum Shifts {
    Wide(Box<[i32]>),
    /// With `padding(block)` zeros on both sides.
    Narrow(Box<[i8]>),
}

/// Room for the places that may move into the support, and for what a vector reads around them.
fn padding(block: usize) -> usize {
    block + block.next_multiple_of(16) + LANES
}

/// A stored element that moves each place by less than `block`.
#[derive(Clone, Debug)]
pub(super) struct ShiftRow {
    support: Range<usize>,
    block: usize,
    shifts: Shifts,
}

impl ShiftRow {
    pub fn is_apart_from(&self, other: &Self) -> bool {
        self.support.end <= other.support.start || other.support.end <= self.support.start
    }

    #[inline]
    pub fn image(&self, place: usize) -> usize {
        if !self.support.contains(&place) {
            return place;
        }
        let at = place - self.support.start;
        place.wrapping_add_signed(match &self.shifts {
            Shifts::Wide(shifts) => shifts[at] as isize,
            Shifts::Narrow(shifts) => shifts[at + padding(self.block)] as isize,
        })
    }

    pub fn to_dense(&self, size: usize) -> Dense {
        Dense::from_images((0..size).map(|place| self.image(place)))
    }
}

/// The element being worked on. Outside its support, and in the buffer not in use, all is zero.
pub(super) struct Workpiece {
    wide: Vec<i32>,
    narrow: Vec<i8>,
    is_narrow: bool,
    support: Range<usize>,
    /// The steps of work done since the budget was last told.
    pub effort: usize,
}

impl Workpiece {
    pub fn new(size: usize) -> Self {
        Self {
            wide: vec![0; size],
            narrow: vec![0; size + 2 * APRON],
            is_narrow: true,
            support: 0..0,
            effort: 0,
        }
    }

    pub fn support(&self) -> &Range<usize> {
        &self.support
    }

    #[inline]
    pub fn shift(&self, place: usize) -> isize {
        if self.is_narrow {
            self.narrow[APRON + place] as isize
        } else {
            self.wide[place] as isize
        }
    }

    /// The first of the places, taken in steps, that moves up by `least` or more.
    #[inline]
    pub fn first_raised(&self, places: Range<usize>, step: usize, least: usize) -> Option<usize> {
        let mut places = places.step_by(step);
        if self.is_narrow {
            let shifts = &self.narrow[APRON..];
            places.find(|&place| shifts[place] as isize >= least as isize)
        } else {
            places.find(|&place| self.wide[place] as isize >= least as isize)
        }
    }

    pub fn clear(&mut self) {
        let support = std::mem::replace(&mut self.support, 0..0);
        self.effort += 4 + support.len() / 2;
        if std::mem::replace(&mut self.is_narrow, true) {
            self.narrow[APRON..][support].fill(0);
        } else {
            self.wide[support].fill(0);
        }
    }

    pub fn load(&mut self, perm: &Dense) {
        self.clear();
        for (place, (shift, image)) in self.wide.iter_mut().zip(perm.images()).enumerate() {
            *shift = image as i32 - place as i32;
        }
        (self.is_narrow, self.support) = (false, 0..perm.size());
    }

    pub fn load_row(&mut self, row: &ShiftRow) {
        self.clear();
        self.times(row);
    }

    pub fn load_inverse(&mut self, row: &ShiftRow) {
        self.load_moves(row, |place, image| (image, place));
    }

    /// Loads `by^-1 * row * by`, where `by` keeps the row's blocks.
    #[inline]
    pub fn load_conjugate(&mut self, row: &ShiftRow, by: impl Fn(usize) -> usize) {
        self.load_moves(row, |place, image| (by(place), by(image)));
    }

    /// Loads the permutation that has one move for each move of the row.
    #[inline]
    fn load_moves(&mut self, row: &ShiftRow, turn: impl Fn(usize, usize) -> (usize, usize)) {
        self.clear();
        let (mut low, mut high) = (usize::MAX, 0);
        let mut turned = |place: usize, shift: isize| {
            let (from, to) = turn(place, place.wrapping_add_signed(shift));
            (low, high) = (low.min(from), high.max(from + 1));
            (from, to.wrapping_sub(from))
        };
        match &row.shifts {
            Shifts::Wide(shifts) => {
                self.is_narrow = false;
                for (place, &shift) in row.support.clone().zip(shifts) {
                    let (from, shift) = turned(place, shift as isize);
                    self.wide[from] = shift as i32;
                }
            }
            Shifts::Narrow(shifts) => {
                let (target, shifts) = (&mut self.narrow[APRON..], &shifts[padding(row.block)..]);
                for (place, &shift) in row.support.clone().zip(shifts) {
                    let (from, shift) = turned(place, shift as isize);
                    target[from] = shift as i8;
                }
            }
        }
        self.support = low.min(high)..high;
    }

    /// Prepares for the rows of a stage with this block, within which the workpiece must move.
    #[inline]
    pub fn fit(&mut self, block: usize) {
        if self.is_narrow == (block <= NARROW_BLOCK) {
            return;
        }
        self.is_narrow = !self.is_narrow;
        let narrow = &mut self.narrow[APRON..][self.support.clone()];
        for (narrow, wide) in narrow.iter_mut().zip(&mut self.wide[self.support.clone()]) {
            (*narrow, *wide) = (*wide as i8, i32::from(*narrow));
        }
    }

    /// Shrinks the support to the places that move. It is then empty only for the identity.
    pub fn trim(&mut self) {
        let support = self.support.clone();
        let kept = if self.is_narrow {
            nonzero_part(&self.narrow[APRON..][support.clone()])
        } else {
            nonzero_part(&self.wide[support.clone()])
        };
        self.support = support.start + kept.start..support.start + kept.end;
    }

    /// Multiplies by the row on the right. The workpiece moves no place further than the row may.
    #[inline]
    pub fn times(&mut self, row: &ShiftRow) {
        self.fit(row.block);
        let Range { start, end } = row.support;
        match &row.shifts {
            Shifts::Wide(shifts) => {
                let near = start.saturating_sub(row.block)..(end + row.block).min(self.wide.len());
                self.effort += near.len();
                for (place, shift) in near.clone().zip(&mut self.wide[near]) {
                    let at = place.wrapping_add_signed(*shift as isize);
                    *shift += shifts.get(at.wrapping_sub(start)).unwrap_or(&0);
                }
            }
            Shifts::Narrow(shifts) => {
                let count = (end - start + 2 * row.block).next_multiple_of(LANES);
                self.effort += 2 + count / 8;
                let near = &mut self.narrow[APRON + start - row.block..][..count];
                let reach = row.block.next_multiple_of(16);
                compose(near, &shifts[LANES..], reach);
            }
        }
        self.support = if self.support.is_empty() {
            start..end
        } else {
            self.support.start.min(start)..self.support.end.max(end)
        };
    }

    pub fn stored_row(&mut self, block: usize) -> ShiftRow {
        self.fit(block);
        self.trim();
        let support = self.support.clone();
        let shifts = if self.is_narrow {
            let mut shifts = vec![0; support.len() + 2 * padding(block)];
            shifts[padding(block)..][..support.len()]
                .copy_from_slice(&self.narrow[APRON..][support.clone()]);
            Shifts::Narrow(shifts.into())
        } else {
            Shifts::Wide(self.wide[support.clone()].into())
        };
        ShiftRow {
            support,
            block,
            shifts,
        }
    }

    pub fn to_dense(&self) -> Dense {
        let places = 0..self.wide.len();
        Dense::from_images(places.map(|place| place.wrapping_add_signed(self.shift(place))))
    }
}

fn nonzero_part<T: Copy + Default + PartialEq>(shifts: &[T]) -> Range<usize> {
    let is_zero = |chunk: &&[T]| chunk.iter().fold(true, |all, &x| all & (x == T::default()));
    let moves = |&shift: &T| shift != T::default();
    let skipped = 16 * shifts.chunks_exact(16).take_while(is_zero).count();
    let Some(first) = shifts[skipped..].iter().position(moves) else {
        return 0..0;
    };
    let kept = shifts.len() - 16 * shifts.rchunks_exact(16).take_while(is_zero).count();
    skipped + first..shifts[..kept].iter().rposition(moves).unwrap_or(0) + 1
}

/// `work[i] += row[reach + i + work[i]]`, where no shift is larger than `reach`.
#[inline]
fn compose(work: &mut [i8], row: &[i8], reach: usize) {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has just been asked for AVX2.
        return unsafe { compose_with_avx2(work, row, reach) };
    }
    compose_plainly(work, row, reach);
}

fn compose_plainly(work: &mut [i8], row: &[i8], reach: usize) {
    for (at, shift) in work.iter_mut().enumerate() {
        *shift += row[(reach + at).wrapping_add_signed(*shift as isize)];
    }
}

/// A byte shuffle looks up within 16 bytes, so each stretch of 16 within reach is tried in turn.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn compose_with_avx2(work: &mut [i8], row: &[i8], reach: usize) {
    use std::arch::x86_64::*;
    // SAFETY: the slice has just been cut to 32 bytes, and the load needs no alignment.
    let load = |bytes: &[i8]| unsafe { _mm256_loadu_si256(bytes[..LANES].as_ptr().cast()) };
    let first: [i8; LANES] = std::array::from_fn(|lane| (lane % 16 + reach) as i8);
    let first = load(&first);
    // An index outside 0..16 gets its top bit set, for which the shuffle gives zero.
    let look_up = |table: &[i8], index| {
        _mm256_shuffle_epi8(load(table), _mm256_adds_epu8(index, _mm256_set1_epi8(0x70)))
    };
    let windows = row.windows(LANES + 2 * reach).step_by(LANES);
    for (chunk, window) in work.chunks_exact_mut(LANES).zip(windows) {
        let mut shifts = load(chunk);
        let mut index = _mm256_add_epi8(shifts, first);
        let mut add_stretch = |stretch: usize| {
            shifts = _mm256_add_epi8(shifts, look_up(&window[16 * stretch..], index));
            index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
        };
        // The usual reach has a loop of its own, which the compiler unrolls.
        if reach == 16 {
            (0..3).for_each(&mut add_stretch);
        } else {
            (0..reach / 8 + 1).for_each(&mut add_stretch);
        }
        // SAFETY: the chunk has 32 bytes, and the store needs no alignment.
        unsafe { _mm256_storeu_si256(chunk.as_mut_ptr().cast(), shifts) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_and_plain_products_agree() {
        let mut random = fastrand::Rng::with_seed(1);
        for block in 2..=NARROW_BLOCK {
            let reach = block.next_multiple_of(16);
            let most = block as i8 - 1;
            let mut work: Vec<i8> = (0..128).map(|_| random.i8(-most..=most)).collect();
            let row: Vec<i8> = (0..128 + 2 * reach).map(|_| random.i8(-9..9)).collect();
            let mut plain = work.clone();
            compose_plainly(&mut plain, &row, reach);
            compose(&mut work, &row, reach);
            assert_eq!(work, plain, "block {block}");
        }
    }
}
