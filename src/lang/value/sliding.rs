//! A vector that is as cheap to change at its front as at its back, and is still one slice.

use std::ops::{Deref, DerefMut};

/// The places before `start` hold the default value.
#[derive(Debug, Default)]
pub struct SlidingVec<T> {
    buffer: Vec<T>,
    start: usize,
}

/// A change this near to the back just moves what follows.
const SHORT_MOVE: usize = 32;

/// So few places are put aside while all before them move at once.
const FEW_PLACES: usize = 8;

impl<T: Default> SlidingVec<T> {
    /// An entry, or a default value or `None` if the index is out of range.
    #[inline(always)]
    pub(super) fn place(&self, index: usize) -> Option<&T> {
        self.buffer.get(self.start.wrapping_add(index))
    }

    #[inline(always)]
    pub(super) fn place_mut(&mut self, index: usize) -> Option<&mut T> {
        self.buffer.get_mut(self.start.wrapping_add(index))
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.buffer.len() - self.start
    }

    /// The vector that ends in the entries, to add more to.
    #[inline(always)]
    pub(super) fn back(&mut self) -> &mut Vec<T> {
        &mut self.buffer
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.buffer.truncate(self.start + len);
    }

    pub(super) fn insert(&mut self, index: usize, entry: T) {
        let after = self.len() - index;
        if self.start == 0 && after > SHORT_MOVE + 4 * index {
            self.start = self.len() / 4;
            let gap = std::iter::repeat_with(T::default).take(self.start);
            self.buffer.splice(..0, gap);
        }
        if self.start == 0 || after <= index {
            return self.buffer.insert(self.start + index, entry);
        }
        self.start -= 1;
        self[0] = entry;
        self[..=index].rotate_left(1);
    }

    pub(super) fn remove(&mut self, index: usize) -> T {
        if self.len() - index <= index.max(SHORT_MOVE) {
            return self.buffer.remove(self.start + index);
        }
        self[..=index].rotate_right(1);
        let entry = std::mem::take(&mut self[0]);
        self.start += 1;
        if self.start > self.len() {
            self.buffer.drain(..std::mem::take(&mut self.start));
        }
        entry
    }

    /// Puts each entry before the old index that comes with it. These indexes must ascend.
    pub(super) fn insert_all(
        &mut self,
        entries: impl DoubleEndedIterator<Item = (usize, T)> + ExactSizeIterator,
    ) {
        let (mut end, mut shift) = (self.len(), entries.len());
        self.buffer
            .resize_with(self.buffer.len() + shift, T::default);
        let all = &mut **self;
        for (index, entry) in entries.rev() {
            // The `shift` places from `end` on are empty, and move down to `index`.
            if shift <= FEW_PLACES {
                all[index..end + shift].rotate_right(shift);
                end = index;
            }
            while end > index {
                let count = shift.min(end - index);
                let (low, high) = all[end - count..end + shift].split_at_mut(count);
                low.swap_with_slice(&mut high[shift - count..]);
                end -= count;
            }
            shift -= 1;
            all[index + shift] = entry;
        }
    }
}

impl<T> Deref for SlidingVec<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.buffer[self.start..]
    }
}

impl<T> DerefMut for SlidingVec<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.buffer[self.start..]
    }
}

impl<T> From<Vec<T>> for SlidingVec<T> {
    #[inline(always)]
    fn from(buffer: Vec<T>) -> Self {
        Self { buffer, start: 0 }
    }
}

impl<T: Clone> Clone for SlidingVec<T> {
    fn clone(&self) -> Self {
        self.to_vec().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sliding_vector_agrees_with_a_vector() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut sliding, mut plain) = (SlidingVec::<u32>::default(), Vec::new());
        for entry in 1..20_000 {
            let len = plain.len();
            let index = [0, len, random.usize(..=len)][random.usize(..3)];
            if entry % 500 == 0 {
                let mut indexes: Vec<_> = (0..40).map(|_| random.usize(..=len)).collect();
                indexes.sort_unstable();
                let entries = || indexes.iter().enumerate().map(|(n, &at)| (at, n as u32));
                sliding.insert_all(entries());
                entries().rev().for_each(|(at, n)| plain.insert(at, n));
            } else if random.usize(..400) > len {
                sliding.insert(index, entry);
                plain.insert(index, entry);
            } else if index < len {
                assert_eq!(sliding.remove(index), plain.remove(index));
            }
            assert_eq!(*sliding, plain);
            assert!(sliding.buffer[..sliding.start].iter().all(|&gap| gap == 0));
        }
    }
}
