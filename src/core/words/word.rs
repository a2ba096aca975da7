//! Words in the states of a machine, with runs kept as exponents.
//!
//! As in GAP, a word stays as it was given, and a product cancels only where its factors meet.
//! So words made from reduced words are reduced.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use smallvec::SmallVec;

use crate::core::{Budget, Error, Limit, Result, StateId};

/// A power of one state. Packed, since long words are mostly these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C, packed(4))]
pub struct Syllable {
    pub state: StateId,
    /// Never zero, and never `i64::MIN`.
    pub exponent: i64,
}

impl Syllable {
    pub fn of(state: StateId) -> Self {
        Self { state, exponent: 1 }
    }

    pub fn inverse(self) -> Self {
        Self {
            exponent: -self.exponent,
            ..self
        }
    }

    pub fn is_inverse(self) -> bool {
        self.exponent < 0
    }

    pub fn count(self) -> u64 {
        self.exponent.unsigned_abs()
    }

    /// The place of its letter in the list `a, a^-1, b, b^-1, ...`.
    pub fn signed_index(self) -> usize {
        2 * self.state.index() + usize::from(self.is_inverse())
    }

    pub fn from_signed_index(index: usize) -> Self {
        Self {
            state: StateId::from_index(index / 2),
            exponent: if index.is_multiple_of(2) { 1 } else { -1 },
        }
    }

    fn cancels(self, other: Self) -> bool {
        self.signed_index() ^ 1 == other.signed_index()
    }
}

/// Neighbouring syllables differ in state or in sign.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(SmallVec<[Syllable; 2]>);

impl std::ops::Deref for Word {
    type Target = [Syllable];

    fn deref(&self) -> &[Syllable] {
        &self.0
    }
}

impl From<&[Syllable]> for Word {
    fn from(syllables: &[Syllable]) -> Self {
        Self(SmallVec::from_slice(syllables))
    }
}

impl From<Syllable> for Word {
    fn from(syllable: Syllable) -> Self {
        Self::from(&[syllable][..])
    }
}

impl From<StateId> for Word {
    fn from(state: StateId) -> Self {
        Syllable::of(state).into()
    }
}

fn checked_exponent(exponent: Option<i64>) -> Result<i64> {
    exponent
        .filter(|&exponent| exponent != i64::MIN)
        .ok_or_else(|| Limit::EXPONENT.exceeded())
}

impl Word {
    pub fn with_capacity(syllables: usize) -> Self {
        Self(SmallVec::with_capacity(syllables))
    }

    /// The number of letters.
    pub fn length(&self) -> u128 {
        self.iter()
            .map(|syllable| u128::from(syllable.count()))
            .sum()
    }

    /// Adds a syllable without cancelling anything.
    #[inline]
    pub fn push(&mut self, syllable: Syllable) -> Result<()> {
        match self.0.last_mut() {
            Some(last) if last.signed_index() == syllable.signed_index() => {
                last.exponent = checked_exponent(last.exponent.checked_add(syllable.exponent))?;
            }
            _ => self.0.push(syllable),
        }
        Ok(())
    }

    /// The word with one letter for each of `names`, as they are given.
    pub fn from_letters<T, E: From<Error>>(
        names: &[T],
        budget: &Budget,
        letter: impl Fn(&T) -> std::result::Result<Syllable, E>,
    ) -> std::result::Result<Self, E> {
        let Some((first, rest)) = names.split_first() else {
            return Ok(Self::default());
        };
        budget.reserve::<Syllable>(Limit::WORD_LENGTH.check(names.len())?)?;
        let (mut syllables, mut run) = (Vec::with_capacity(names.len()), letter(first)?);
        for piece in rest.chunks(1 << 12) {
            budget.tick(piece.len())?;
            for name in piece {
                let next = letter(name)?;
                if run.state == next.state && run.is_inverse() == next.is_inverse() {
                    run.exponent += next.exponent;
                } else {
                    syllables.push(std::mem::replace(&mut run, next));
                }
            }
        }
        syllables.push(run);
        Ok(Self(SmallVec::from_vec(syllables)))
    }

    /// Multiplies by a word on the right, cancelling where the two meet.
    pub fn append(&mut self, factor: impl IntoIterator<Item = Syllable>) -> Result<()> {
        let mut factor = factor.into_iter();
        self.join(factor.by_ref())?;
        self.0.extend(factor);
        Limit::WORD_LENGTH.check(self.len()).map(drop)
    }

    /// Takes the syllables of a factor up to the first that does not cancel. The rest can then be copied.
    #[inline]
    fn join(&mut self, factor: impl Iterator<Item = Syllable>) -> Result<()> {
        'junction: for mut next in factor {
            while let Some(last) = self.0.last_mut().filter(|last| last.cancels(next)) {
                let sum = last.exponent + next.exponent;
                if last.count() > next.count() {
                    last.exponent = sum;
                    continue 'junction;
                }
                self.0.pop();
                if sum == 0 {
                    continue 'junction;
                }
                next.exponent = sum;
            }
            return self.push(next);
        }
        Ok(())
    }

    #[inline]
    fn copy(&mut self, syllables: &[Syllable], budget: &Budget) -> Result<()> {
        for piece in syllables.chunks(1 << 16) {
            budget.tick(piece.len() / 4)?;
            self.0.extend_from_slice(piece);
        }
        Ok(())
    }

    /// Multiplies by a word or by its inverse.
    pub fn append_signed(&mut self, factor: &[Syllable], inverse: bool) -> Result<()> {
        if inverse {
            self.append(factor.iter().rev().map(|syllable| syllable.inverse()))
        } else {
            self.append(factor.iter().copied())
        }
    }

    /// How many syllables [`Word::absorb`] would allocate room for.
    pub fn growth(&self, factor: &Self) -> usize {
        let most = self.len() + factor.len();
        if most > self.0.capacity() {
            2 * most
        } else {
            0
        }
    }

    /// [`Word::times`] in place, in time that depends only on the factor. After an error the word is as it was.
    pub fn absorb(&mut self, factor: &Self) -> Result<()> {
        Limit::WORD_LENGTH.check(self.len() + factor.len())?;
        // A syllable of the factor cancels one at most, and the last to come may join another.
        let untouched = self.len().saturating_sub(factor.len() + 1);
        let tail = SmallVec::<[Syllable; 8]>::from_slice(&self[untouched..]);
        self.append_signed(factor, false).inspect_err(|_| {
            self.0.truncate(untouched);
            self.0.extend_from_slice(&tail);
        })
    }

    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let most = self.len() + other.len();
        budget.reserve::<Syllable>(Limit::WORD_LENGTH.check(most)?)?;
        let (mut product, mut rest) = (Self::with_capacity(most), other.iter());
        product.copy(self, budget)?;
        product.join(rest.by_ref().copied())?;
        product.copy(rest.as_slice(), budget)?;
        Ok(product)
    }

    pub fn inverse(&self) -> Self {
        Self(
            self.iter()
                .rev()
                .map(|syllable| syllable.inverse())
                .collect(),
        )
    }

    /// The freely reduced form, at the cost of one scan if the word has it already.
    pub fn into_reduced(self) -> Result<Self> {
        if self.windows(2).any(|pair| pair[0].cancels(pair[1])) {
            self.reduced()
        } else {
            Ok(self)
        }
    }

    /// The freely reduced form.
    pub fn reduced(&self) -> Result<Self> {
        let mut reduced = Self::with_capacity(self.len());
        self.iter()
            .try_for_each(|&syllable| reduced.append([syllable]))?;
        Ok(reduced)
    }

    pub fn power(&self, exponent: &BigInt, budget: &Budget) -> Result<Self> {
        if exponent.is_zero() {
            return Ok(Self::default());
        }
        let base = if exponent.is_negative() {
            self.inverse()
        } else {
            self.clone()
        };
        let count = exponent.magnitude().to_u64().unwrap_or(u64::MAX);
        if count == 1 {
            return Ok(base);
        }
        // Write the word as u * core * u^-1, so that only the core is repeated.
        let base = base.reduced()?;
        let outer = base
            .iter()
            .zip(base.iter().rev())
            .take_while(|&(&a, &b)| a == b.inverse())
            .count();
        let (prefix, core) = (&base[..outer], &base[outer..base.len() - outer]);
        let mut power = Self::from(prefix);
        match *core {
            [] => {}
            [Syllable { state, exponent }] => {
                let exponent = checked_exponent(
                    i64::try_from(count)
                        .ok()
                        .and_then(|count| exponent.checked_mul(count)),
                )?;
                power.append([Syllable { state, exponent }])?;
            }
            _ => {
                let size = Limit::WORD_LENGTH.check(core.len().saturating_mul(count as usize))?;
                budget.reserve::<Syllable>(size)?;
                power.0.reserve_exact(size + outer);
                for _ in 0..count {
                    budget.tick(core.len())?;
                    power.append_signed(core, false)?;
                }
            }
        }
        power.append_signed(prefix, true)?;
        Ok(power)
    }

    /// The word with each syllable replaced by a power of the image of its letter.
    pub fn substitute<'a>(
        syllables: &[Syllable],
        image: impl Fn(Syllable) -> &'a Self,
        budget: &Budget,
    ) -> Result<Self> {
        let mut word = Self::with_capacity(syllables.len());
        for &syllable in syllables {
            budget.tick(image(syllable).len() + 1)?;
            match syllable.count() {
                1 => word.append_signed(image(syllable), false)?,
                count => {
                    word.append_signed(&image(syllable).power(&count.into(), budget)?, false)?
                }
            }
        }
        Ok(word)
    }

    /// The same word with its states renumbered. If two get one number, it is fit only for searches.
    pub fn renumbered(syllables: &[Syllable], number: impl Fn(StateId) -> StateId) -> Self {
        Self(
            syllables
                .iter()
                .map(|&Syllable { state, exponent }| Syllable {
                    state: number(state),
                    exponent,
                })
                .collect(),
        )
    }

    /// GAP's order: by length, then by letters in the order `a^-1, a, b^-1, b, ...`.
    pub fn shortlex(&self, other: &Self) -> Ordering {
        let rank = |syllable: &Syllable| syllable.signed_index() ^ 1;
        self.length().cmp(&other.length()).then_with(|| {
            let Some(at) = self.iter().zip(other.iter()).position(|(a, b)| a != b) else {
                return Ordering::Equal;
            };
            // Where two runs of one letter differ, the shorter run gives way to its next letter.
            let letter_at = |word: &Self, rival: &Self| {
                let ends_first =
                    rank(&word[at]) == rank(&rival[at]) && word[at].count() < rival[at].count();
                word.get(at + usize::from(ends_first)).map(rank)
            };
            letter_at(self, other).cmp(&letter_at(other, self))
        })
    }
}
