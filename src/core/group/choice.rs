//! Which states of a machine become the generators. Each of GAP's constructors has its own rule.

use super::Semigroup;
use crate::core::machine::StateClasses;
use crate::core::{Budget, Element, Engine, Kind, Machine, Result, Syllable};

/// The steps for telling the states of a word machine apart, for each cell. Past them, states
/// count as equal only if their rows are.
const STEPS_FOR_EACH_CELL: u64 = 1 << 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeping {
    All,
    /// All but those whose rows show them to be trivial. In a semigroup the first of these leads.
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

/// As `state_numbers`, but only idle states share a number, 0. A state is idle if it fixes each
/// letter, with a transition that is itself, its inverse or nothing, once idle states are left out.
fn idle_numbers(machine: &Machine, budget: &Budget) -> Result<Vec<[usize; 2]>> {
    let mut numbers = Vec::from_iter((1..=machine.state_count()).map(|number| [number; 2]));
    loop {
        budget.tick(machine.size())?;
        let mut has_changed = false;
        for state in machine.states() {
            let is_idle =
                machine
                    .row(state)
                    .zip(machine.letters())
                    .all(|((transition, image), letter)| {
                        let mut active = transition
                            .iter()
                            .filter(|run| numbers[{ run.state }.index()][0] > 0);
                        let is_own = |run: &Syllable| { run.state } == state && run.count() == 1;
                        image == letter
                            && active.next().is_none_or(is_own)
                            && active.next().is_none()
                    });
            if is_idle && numbers[state.index()][0] > 0 {
                (numbers[state.index()], has_changed) = ([0; 2], true);
            }
        }
        if !has_changed {
            return Ok(numbers);
        }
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
        let (identity, numbers) = match keeping {
            Keeping::NotTrivial => (0, idle_numbers(machine, self.budget())?),
            _ => self.state_numbers(machine)?,
        };
        let mut taken = rustc_hash::FxHashSet::default();
        let mut kept = Vec::new();
        for (state, [own, inverse]) in group.generators.drain(..).zip(numbers) {
            let is_new = taken.insert(own);
            taken.extend((keeping == Keeping::UpToInverses).then_some(inverse));
            match keeping {
                _ if !is_new => {}
                Keeping::IdentityFirst if own == identity => kept.insert(0, state),
                Keeping::NotTrivial if own == identity && kind == Kind::Semigroup => {
                    kept.insert(0, state)
                }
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
