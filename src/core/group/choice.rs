//! Which states of a machine become the generators. Each of GAP's constructors has its own rule.

use super::Semigroup;
use crate::core::machine::StateClasses;
use crate::core::{Element, Engine, Kind, Machine, Result, Syllable};

/// The steps for telling the states of a word machine apart, for each cell. Past them, states
/// count as equal only if their rows are.
const STEPS_FOR_EACH_CELL: u64 = 1 << 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeping {
    All,
    NotTrivial,
    /// The first of equal states, the identity included.
    Distinct,
    DistinctNotTrivial,
    /// As `DistinctNotTrivial`, without the inverses of earlier ones.
    UpToInverses,
    /// As `Distinct`, with the identity in front.
    IdentityFirst,
}

impl Keeping {
    /// With the names that they have in sessions.
    pub const ALL: [(Self, &'static str); 6] = [
        (Self::All, "all"),
        (Self::NotTrivial, "not_trivial"),
        (Self::Distinct, "distinct"),
        (Self::DistinctNotTrivial, "distinct_not_trivial"),
        (Self::UpToInverses, "up_to_inverses"),
        (Self::IdentityFirst, "identity_first"),
    ];
}

impl Semigroup {
    /// The generators as GAP lists them. Where a rule kept none, the identity only stands in.
    pub fn listed_generators(&self) -> &[Element] {
        let stands_in = self.keeping.is_some() && self.generators[0].word().is_empty();
        &self.generators[usize::from(stands_in)..]
    }
}

impl Engine {
    /// Numbers for the identity, and for each state and its inverse, that are equal if those are.
    fn state_numbers(&mut self, machine: &Machine) -> Result<(usize, Vec<[usize; 2]>)> {
        if machine.kind() != Kind::Mealy && machine.state_count() > 0 {
            let search = |engine: &mut Self| {
                engine.pooled([&machine.generators()], |pool, [states]| {
                    let mut both = |state| {
                        Ok([
                            state,
                            if machine.is_invertible() {
                                pool.inverse(state)?
                            } else {
                                state
                            },
                        ]
                        .map(crate::core::rewrite::ClassId::index))
                    };
                    states.into_iter().map(&mut both).collect()
                })
            };
            if let Some(numbers) =
                self.attempt(STEPS_FOR_EACH_CELL * machine.size() as u64, search)?
            {
                return Ok((0, numbers));
            }
        }
        let classes = StateClasses::new(machine, self.budget())?;
        let both = |state| {
            [Syllable::of(state), Syllable::of(state).inverse()].map(|letter| classes.of(letter))
        };
        Ok((classes.identity(), machine.states().map(both).collect()))
    }

    /// What the states generate.
    pub(crate) fn group_of_states(
        &mut self,
        machine: &Machine,
        kind: Kind,
        keeping: Keeping,
    ) -> Result<Semigroup> {
        let mut group = Semigroup {
            state_closed: true,
            keeping: Some(keeping),
            ..Semigroup::new(kind, machine.generators())?
        };
        if keeping == Keeping::All {
            return Ok(group);
        }
        let (identity, numbers) = self.state_numbers(machine)?;
        let mut taken = rustc_hash::FxHashSet::default();
        let mut kept = Vec::new();
        for (state, [own, inverse]) in group.generators.drain(..).zip(numbers) {
            let is_new = taken.insert(own) || keeping == Keeping::NotTrivial;
            taken.extend((keeping == Keeping::UpToInverses).then_some(inverse));
            match keeping {
                _ if !is_new => {}
                Keeping::IdentityFirst if own == identity => kept.insert(0, state),
                _ if own != identity || keeping == Keeping::Distinct => kept.push(state),
                _ => {}
            }
        }
        if kept.is_empty() {
            kept.push(self.one(&machine.element(crate::core::StateId(0)))?);
        }
        Ok(Semigroup {
            generators: kept,
            ..group
        })
    }
}
