//! Homomorphisms to abelian groups. Each kills every relator, so its kernel confines their vectors.

use std::collections::BTreeSet;
use std::mem::discriminant;
use std::sync::Arc;

use super::ascent::Ascent;
use crate::core::basics::counts::multiplicity;
use crate::core::group::lattice::{Lattice, Vector, add_multiple};
use crate::core::group::spelt::{Spelt, letter_by_letter};
use crate::core::group::verdicts::{Abelianised, Ground};
use crate::core::{Budget, Engine, Result, StateId, Syllable, Word};

/// The sums over orbits are taken on levels with at most so many vertices.
const MOST_VERTICES: usize = 1 << 12;

/// For each vertex of a level, its image and the vector of the state there.
type OnLevel = Vec<(usize, Vector)>;

impl Abelianised {
    /// A ground that says nothing new is not kept, and a deeper level stands for those above.
    pub(super) fn confine(
        &mut self,
        ground: Ground,
        kernel: &Lattice,
        budget: &Budget,
    ) -> Result<()> {
        let bound = self.bound.intersection(kernel, budget)?;
        if bound != self.bound {
            self.bound = bound;
            self.grounds
                .retain(|own| discriminant(own) != discriminant(&ground));
            self.grounds.push(ground);
        }
        Ok(())
    }

    /// Adds the relators that follow if the derived subgroup is branching.
    pub fn lift_relators(&mut self, budget: &Budget) -> Result<()> {
        if let Some(ascent) = Ascent::new(self, budget)? {
            let closure = ascent.closure(&self.known, budget)?;
            if closure != self.known {
                self.lifted_from = Some(std::mem::replace(&mut self.known, closure));
            }
        }
        Ok(())
    }

    fn basis_words(&self) -> impl Iterator<Item = &Spelt> {
        self.basis.iter().map(|&at| &self.generators[at])
    }
}

/// The action of a word on a level, from those of the signed letters.
fn run(letters: &[OnLevel], word: &[usize], budget: &Budget) -> Result<OnLevel> {
    let width = letters[0][0].1.len();
    let from = |mut vertex: usize| {
        budget.tick(1 + word.len() * (1 + width / 4))?;
        let mut sum = vec![0; width];
        for &letter in word {
            let (image, state) = &letters[letter][vertex];
            add_multiple(&mut sum, 1, state)?;
            vertex = *image;
        }
        Ok((vertex, sum))
    };
    (0..letters[0].len()).map(from).collect()
}

impl Engine {
    /// Uses the grounds that the cover itself gives.
    pub(in crate::core) fn tighten(&mut self, own: &mut Abelianised, steps: u64) -> Result<()> {
        if !own.is_exact() && own.cover.contraction.is_some() {
            self.seek(8 * steps, |engine| engine.by_contraction(own).map(Some))?;
        }
        if !own.is_exact() && own.known.corank() > 0 {
            self.seek(steps, |engine| engine.by_ratios(own).map(Some))?;
        }
        // A finite quotient cannot make up for a missing rank.
        if own.bound.corank() == own.known.corank() {
            self.by_levels(own, steps)?;
        }
        Ok(())
    }

    fn by_contraction(&mut self, own: &mut Abelianised) -> Result<()> {
        let budget = self.budget();
        if let Some(ascent) = Ascent::new(own, budget)?
            && (own.is_action || ascent.is_forced)
        {
            own.is_action = true;
            own.confine(
                Ground::Contraction,
                &ascent.closure(&own.known, budget)?,
                budget,
            )?;
        }
        Ok(())
    }

    pub(super) fn by_levels(&mut self, own: &mut Abelianised, steps: u64) -> Result<()> {
        let search = |engine: &mut Self| {
            let mut level = 0;
            while !own.is_exact() {
                level += 1;
                let kernel = engine.fixing_level(own, level)?;
                own.confine(Ground::Level(level), &kernel, engine.budget())?;
            }
            Ok(Some(()))
        };
        self.seek(2 * steps, search).map(drop)
    }

    fn by_ratios(&mut self, own: &mut Abelianised) -> Result<()> {
        let mut ratios = Vec::new();
        for generator in &own.cover.group.generators {
            let sinks = self.automaton(generator)?.sinks(self.budget())?;
            let ranks: Option<Vec<_>> = sinks.iter().map(|sink| sink.ranks).collect();
            let Some([first, others @ ..]) = ranks.as_deref() else {
                return Ok(());
            };
            if others
                .iter()
                .any(|other| other.input * first.output != other.output * first.input)
            {
                return Ok(());
            }
            ratios.push(*first);
        }
        let ranks = ratios.iter().flat_map(|ranks| [ranks.input, ranks.output]);
        let primes =
            (2..=ranks.max().unwrap_or(1)).filter(|&n| crate::core::basics::counts::is_prime(n));
        let primes = BTreeSet::from_iter(primes);
        let exponent = |word: &Spelt, prime| {
            let of_letter = |&letter: &usize| {
                let ranks = ratios[letter / 2];
                let times_in = |rank: usize| multiplicity(&rank, prime) as i128;
                let exponent = times_in(ranks.input) - times_in(ranks.output);
                if letter % 2 == 0 { exponent } else { -exponent }
            };
            word.iter().map(of_letter).sum()
        };
        let vector = |word| primes.iter().map(|&prime| exponent(word, prime)).collect();
        let images = Vec::from_iter(own.basis_words().map(vector));
        let kernel = Lattice::zero(primes.len()).preimage(&images, self.budget())?;
        own.confine(Ground::Ratios, &kernel, self.budget())
    }

    /// The group lies in a state-closed one, in which `words` are its generators. Over an orbit,
    /// the sum of the vectors of the states is a homomorphism.
    pub(super) fn by_transfers(
        &mut self,
        own: &mut Abelianised,
        whole: &Arc<Abelianised>,
        words: &[Spelt],
    ) -> Result<()> {
        let budget = self.budget();
        let Some(recursion) = &whole.cover.recursion else {
            return Ok(());
        };
        let mut letters = Vec::from_iter(whole.labels.iter().map(|label| vec![(0, label.clone())]));
        for level in 0.. {
            let size = letters[0].len();
            let generators = words.iter().map(|word| run(&letters, word, budget));
            let generators = generators.collect::<Result<Vec<_>>>()?;
            for orbit in orbits(&generators) {
                let sum = |&at: &usize| {
                    let mut sum = vec![0; whole.width()];
                    for &vertex in &orbit {
                        add_multiple(&mut sum, 1, &generators[at][vertex].1)?;
                    }
                    Ok(sum)
                };
                let images = own.basis.iter().map(sum).collect::<Result<Vec<_>>>()?;
                let kernel = whole.bound.preimage(&images, budget)?;
                own.confine(Ground::Transfers(level, whole.clone()), &kernel, budget)?;
            }
            if own.is_exact() || size * recursion[0].len().max(2) > MOST_VERTICES || level > 12 {
                break;
            }
            let deeper = |row: &Vec<(usize, Spelt)>| {
                let mut cells = OnLevel::new();
                for (image, state) in row {
                    let below = run(&letters, state, budget)?.into_iter();
                    cells.extend(below.map(|(vertex, sum)| (image * size + vertex, sum)));
                }
                Ok(cells)
            };
            letters = recursion.iter().map(deeper).collect::<Result<_>>()?;
        }
        Ok(())
    }

    /// In an abelian group of rank one at most, an element of infinite order shows that no relator
    /// has a vector of infinite order.
    pub(super) fn by_infinite_order(&mut self, own: &mut Abelianised) -> Result<()> {
        if own.known.corank() != 1 || own.bound.corank() == 1 {
            return Ok(());
        }
        for generator in &own.cover.clone().group.generators {
            if let Err(order) = self.proved_order(generator)? {
                let torsion = own.known.saturation(self.budget())?;
                return own.confine(Ground::InfiniteOrder(order.into()), &torsion, self.budget());
            }
        }
        Ok(())
    }

    /// In an abelian group a vector is an element, so those of the bound can be tried as relators.
    pub(super) fn try_bound(&mut self, own: &mut Abelianised) -> Result<()> {
        for row in own.bound.clone().basis() {
            let mut word = Word::default();
            for (&at, &exponent) in own.basis.iter().zip(row).filter(|(_, entry)| **entry != 0) {
                word.push(Syllable {
                    state: StateId::from_index(at),
                    exponent: i64::try_from(exponent)
                        .map_err(|_| crate::core::Limit::EXPONENT.exceeded())?,
                })?;
            }
            let element = self.evaluate(&word, &own.cover.group.generators)?;
            if self.is_one(&element)? {
                own.relators.push(letter_by_letter(&word, self.budget())?);
                own.known = own.known.clone().with([row.clone()], self.budget())?;
            }
        }
        Ok(())
    }
}

fn orbits(generators: &[OnLevel]) -> Vec<Vec<usize>> {
    let size = generators[0].len();
    let (mut orbits, mut is_seen) = (Vec::new(), vec![false; size]);
    for first in 0..size {
        if std::mem::replace(&mut is_seen[first], true) {
            continue;
        }
        let (mut orbit, mut next) = (vec![first], 0);
        while let Some(&vertex) = orbit.get(next) {
            next += 1;
            let images = generators.iter().map(|cells| cells[vertex].0);
            orbit.extend(images.filter(|&image| !std::mem::replace(&mut is_seen[image], true)));
        }
        orbits.push(orbit);
    }
    orbits
}
