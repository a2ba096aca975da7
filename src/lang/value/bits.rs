//! Lists of booleans, at a bit for each.

const WORD: usize = u64::BITS as usize;

/// The bits past the length are clear.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bits {
    words: Vec<u64>,
    len: usize,
}

impl Bits {
    pub fn all_false(len: usize) -> Self {
        let words = vec![0; len.div_ceil(WORD)];
        Self { words, len }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<bool> {
        (index < self.len).then(|| self.words[index / WORD] >> (index % WORD) & 1 == 1)
    }

    /// The index may be the length, and no more.
    #[inline]
    pub fn set(&mut self, index: usize, truth: bool) {
        assert!(index <= self.len);
        if index == WORD * self.words.len() {
            self.words.push(0);
        }
        self.len = self.len.max(index + 1);
        let (word, place) = (&mut self.words[index / WORD], index % WORD);
        *word = *word & !(1 << place) | u64::from(truth) << place;
    }

    pub fn iter(&self) -> impl Iterator<Item = bool> {
        (0..self.len).filter_map(|index| self.get(index))
    }

    pub fn count(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// The first index from `start` on that has this value.
    #[inline]
    pub fn position(&self, truth: bool, start: usize) -> Option<usize> {
        let mut wanted = u64::MAX << (start % WORD);
        for (number, &word) in self.words.iter().enumerate().skip(start / WORD) {
            wanted &= if truth { word } else { !word };
            if wanted != 0 {
                let index = WORD * number + wanted.trailing_zeros() as usize;
                return (index < self.len).then_some(index);
            }
            wanted = u64::MAX;
        }
        None
    }

    /// Applies a bitwise operation to it and another of its length.
    #[inline]
    pub fn combined(&self, other: &Self, how: impl Fn(u64, u64) -> u64) -> Self {
        let pairs = self.words.iter().zip(&other.words);
        let mut words: Vec<_> = pairs.map(|(&ours, &theirs)| how(ours, theirs)).collect();
        if let Some(last) = words.last_mut() {
            *last &= u64::MAX >> (self.len.wrapping_neg() % WORD);
        }
        let len = self.len;
        Self { words, len }
    }
}

impl FromIterator<bool> for Bits {
    fn from_iter<I: IntoIterator<Item = bool>>(truths: I) -> Self {
        let mut bits = Self::default();
        for truth in truths {
            bits.set(bits.len, truth);
        }
        bits
    }
}
