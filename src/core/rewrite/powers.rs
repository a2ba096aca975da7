//! Large powers as single symbols, so that `t^(10^18)` costs its 60 digits and not its length.
//!
//! A power's steps are worked out when first needed, by going once round the cycle of the base's
//! output. Powers of invertible words come in inverse pairs.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};
use rustc_hash::FxHashMap;

use super::{Move, Symbol, System};
use crate::core::{Budget, Letter, Limit, Result, Syllable, Word};

/// Powers of at most this many symbols are written out.
const LONGEST_WRITTEN_POWER: usize = 64;
const NESTING: Limit = Limit::new(200, "powers inside powers");

#[derive(Clone, PartialEq, Eq, Hash)]
struct Power {
    base: Vec<Symbol>,
    exponent: BigUint,
}

#[derive(Default)]
pub struct Powers {
    list: Vec<Power>,
    symbols: FxHashMap<Power, Symbol>,
}

impl Powers {
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }
}

impl System {
    fn power(&self, symbol: Symbol) -> Option<&Power> {
        self.powers
            .list
            .get(symbol.index().checked_sub(self.spellings.len())?)
    }

    fn power_symbol(&mut self, power: Power) -> Symbol {
        if let Some(&symbol) = self.powers.symbols.get(&power) {
            return symbol;
        }
        let symbol = Symbol::from_index(self.inverses.len());
        let inverse = self.is_invertible(&power.base).then(|| Power {
            base: self.inverse(&power.base),
            ..power.clone()
        });
        self.add_power(
            power,
            inverse
                .as_ref()
                .map_or(Symbol::NONE, |_| Symbol(symbol.0 + 1)),
        );
        inverse
            .into_iter()
            .for_each(|inverse| self.add_power(inverse, symbol));
        symbol
    }

    fn add_power(&mut self, power: Power, inverse: Symbol) {
        self.powers
            .symbols
            .entry(power.clone())
            .or_insert(Symbol::from_index(self.inverses.len()));
        self.powers.list.push(power);
        self.inverses.push(inverse);
        self.steps
            .resize(self.steps.len() + self.degree, Move::PENDING);
    }

    pub(super) fn push_small_power(
        &mut self,
        word: &mut Vec<Symbol>,
        symbol: Symbol,
        count: u64,
        budget: &Budget,
    ) -> Result<()> {
        if count > LONGEST_WRITTEN_POWER as u64 {
            return self.append_power(word, &[symbol], count.into(), budget);
        }
        (0..count).for_each(|_| self.push(word, symbol));
        budget.tick(count as usize)
    }

    /// Multiplies `word` by a power of the reduced word `base`.
    pub fn append_power(
        &mut self,
        word: &mut Vec<Symbol>,
        base: &[Symbol],
        mut exponent: BigUint,
        budget: &Budget,
    ) -> Result<()> {
        let pairs = base.iter().zip(base.iter().rev()).take(base.len() / 2);
        let outer = pairs
            .take_while(|&(first, last)| self.inverses[first.index()] == *last)
            .count();
        let mut core = base[outer..base.len() - outer].to_vec();
        if let [only] = core[..] {
            if let Some(inner) = self.power(only) {
                (core, exponent) = (inner.base.clone(), exponent * &inner.exponent);
            } else if let Some(order) = self.evident_order(only) {
                exponent %= order;
            }
        }
        budget.tick(base.len() + 40 + exponent.bits() as usize / 16)?;
        self.append(word, &base[..outer]);
        match exponent.to_usize().filter(|&count| {
            count <= 1 || count.saturating_mul(core.len()) <= LONGEST_WRITTEN_POWER
        }) {
            _ if core.is_empty() => {}
            Some(count) => (0..count).for_each(|_| self.append(word, &core)),
            None => {
                let symbol = self.power_symbol(Power {
                    base: core,
                    exponent,
                });
                self.push(word, symbol);
            }
        }
        self.append(word, &base[base.len() - outer..]);
        Ok(())
    }

    /// The order of a symbol, if its powers are all symbols.
    fn evident_order(&self, symbol: Symbol) -> Option<usize> {
        let next = |&power: &Symbol| {
            (power != Symbol::ONE && power != Symbol::NONE).then(|| self.product(power, symbol))
        };
        let mut powers = std::iter::successors(Some(symbol), next).take(self.paired + 2);
        powers
            .position(|power| power == Symbol::ONE)
            .map(|place| place + 1)
    }

    /// A symbol as a power of the symbol that stands for it and its inverse.
    fn root(&self, symbol: Symbol) -> (Symbol, bool) {
        let letter = match self.power(symbol).map(|power| &power.base[..]) {
            Some(&[only]) => only,
            _ => symbol,
        };
        let root = letter.min(self.inverses[letter.index()]);
        (root, root != letter)
    }

    /// Joins neighbouring powers of one symbol, and turns long runs into powers.
    pub(super) fn gather_runs(&mut self, word: &mut Vec<Symbol>, budget: &Budget) -> Result<()> {
        let is_plain = |run: &[Symbol]| {
            run.len() == 1
                || (run.len() <= LONGEST_WRITTEN_POWER
                    && run.iter().all(|&symbol| self.power(symbol).is_none()))
        };
        let runs = || word.chunk_by(|&a, &b| self.root(a).0 == self.root(b).0);
        budget.tick(word.len())?;
        if runs().all(is_plain) {
            return Ok(());
        }
        let total = |run: &[Symbol]| -> BigInt {
            let single = |symbol| self.power(symbol).filter(|power| power.base.len() == 1);
            let size = |symbol| {
                single(symbol)
                    .map_or_else(|| 1.into(), |power| BigInt::from(power.exponent.clone()))
            };
            run.iter()
                .map(|&symbol| {
                    if self.root(symbol).1 {
                        -size(symbol)
                    } else {
                        size(symbol)
                    }
                })
                .sum()
        };
        let runs: Vec<_> = runs()
            .map(|run| {
                (
                    run.len(),
                    (!is_plain(run)).then(|| (self.root(run[0]).0, total(run))),
                )
            })
            .collect();
        let old = std::mem::take(word);
        let mut start = 0;
        for (length, power) in runs {
            match power {
                None => self.append(word, &old[start..start + length]),
                Some((root, total)) => {
                    let letter = if total.is_negative() {
                        self.inverses[root.index()]
                    } else {
                        root
                    };
                    self.append_power(word, &[letter], total.into_parts().1, budget)?;
                }
            }
            start += length;
        }
        Ok(())
    }

    /// Works out the steps of the powers in `word`, and first of those in their bases.
    pub(super) fn prepare_powers(&mut self, word: &[Symbol], budget: &Budget) -> Result<()> {
        if self.powers.is_empty() {
            return Ok(());
        }
        // The last step is set last, so a symbol that a spent budget cut short is still pending.
        let is_pending = |system: &Self, symbol: Symbol| {
            system.steps[(symbol.index() + 1) * system.degree - 1].image == Letter::NONE
        };
        let mut pending: Vec<Symbol> = word
            .iter()
            .copied()
            .filter(|&symbol| is_pending(self, symbol))
            .collect();
        while let Some(symbol) = pending.pop() {
            let Some(power) = self
                .power(symbol)
                .filter(|_| is_pending(self, symbol))
                .cloned()
            else {
                continue;
            };
            let inner: Vec<Symbol> = power
                .base
                .iter()
                .copied()
                .filter(|&inner| is_pending(self, inner))
                .collect();
            if inner.is_empty() {
                self.work_out(symbol, &power, budget)?;
            } else {
                pending.push(symbol);
                pending.extend(inner);
            }
        }
        Ok(())
    }

    fn work_out(&mut self, symbol: Symbol, power: &Power, budget: &Budget) -> Result<()> {
        let mut row = Vec::with_capacity(self.degree);
        for letter in Letter::all(self.degree) {
            let mut section = Vec::new();
            row.push((
                self.read(&power.base, letter, &mut section, budget)?,
                section,
            ));
        }
        let most = power.exponent.to_usize().unwrap_or(usize::MAX);
        let mut visit = vec![(Letter::NONE, 0); self.degree];
        for letter in Letter::all(self.degree) {
            // The letters that the copies of the base read, until one comes again.
            let (mut path, mut at) = (Vec::new(), letter);
            while visit[at.index()].0 != letter && path.len() < most {
                visit[at.index()] = (letter, path.len());
                path.push(at);
                at = row[at.index()].0;
            }
            let product = |system: &Self, word: &mut Vec<Symbol>, letters: &[Letter]| {
                letters.iter().try_for_each(|letter| {
                    system.append(word, &row[letter.index()].1);
                    Limit::WORD_LENGTH.check(word.len())?;
                    budget.tick(row[letter.index()].1.len() + 1)
                })
            };
            let (tail, cycle) = path.split_at(if path.len() == most {
                most
            } else {
                visit[at.index()].1
            });
            let mut section = Vec::new();
            product(self, &mut section, tail)?;
            if !cycle.is_empty() {
                let (rounds, rest) = (&power.exponent - tail.len()).div_rem(&cycle.len().into());
                let rest = rest.to_usize().unwrap_or_default();
                let mut round = Vec::new();
                product(self, &mut round, cycle)?;
                self.gather_runs(&mut round, budget)?;
                self.append_power(&mut section, &round, rounds, budget)?;
                product(self, &mut section, &cycle[..rest])?;
                at = cycle[rest];
            }
            self.gather_runs(&mut section, budget)?;
            self.set_step(symbol, letter, at, &section)?;
        }
        Ok(())
    }

    pub(super) fn spell_power(
        &self,
        symbol: Symbol,
        nesting: usize,
        budget: &Budget,
    ) -> Result<Word> {
        let Some(power) = self.power(symbol) else {
            return Ok(Word::default());
        };
        self.spell(&power.base, NESTING.check(nesting + 1)?, budget)?
            .power(&power.exponent.clone().into(), budget)
    }

    /// How often each letter of the machine occurs in `word`.
    pub fn letter_counts(
        &self,
        word: &[Symbol],
        budget: &Budget,
    ) -> Result<Vec<(Syllable, BigUint)>> {
        let mut counts = BTreeMap::<Symbol, BigUint>::new();
        let add = |counts: &mut BTreeMap<_, BigUint>, symbols: &[Symbol], times: BigUint| {
            symbols.iter().try_for_each(|&symbol| {
                *counts.entry(symbol).or_default() += &times;
                budget.tick(4)
            })
        };
        add(&mut counts, word, 1u8.into())?;
        // A base holds only earlier symbols.
        while let Some(power) = counts.keys().next_back().and_then(|&last| self.power(last)) {
            let times = counts
                .pop_last()
                .map(|(_, count)| count)
                .unwrap_or_default();
            add(&mut counts, &power.base, times * &power.exponent)?;
        }
        Ok(counts
            .into_iter()
            .map(|(symbol, count)| (self.spellings[symbol.index()], count))
            .collect())
    }
}
