//! Puts the states of several machines on one.

use rustc_hash::FxHashMap;

use super::state_set::distinct_names;
use super::{Kind, Machine, Naming, StateClasses, StateSet, Table, Translation};
use crate::core::{Budget, Limit, Result, StateId, Syllable, Word};

/// Two translations onto the same machine.
#[derive(Clone, Debug)]
pub struct Alignment {
    pub left: Translation,
    pub right: Translation,
}

impl Machine {
    /// The rows of all `parts`, one machine after another, under the given states.
    /// There must be at least one part.
    pub(crate) fn stacked(
        parts: &[&Self],
        states: impl FnOnce(usize) -> StateSet,
        budget: &Budget,
    ) -> Result<Self> {
        let size = Limit::STATES.check(parts.iter().map(|part| part.size()).sum())?;
        budget.reserve::<[Syllable; 2]>(size)?;
        let mut table = Table::new(parts[0].degree());
        for part in parts {
            parts[0].check_degree(part)?;
            budget.tick(part.size())?;
            table.push_machine(part, table.rows());
        }
        Ok(Self::trusted(states(table.rows()), table))
    }

    /// The translation of this machine into a stack of machines where its rows follow `offset` others.
    fn shifted_into(&self, stack: &Self, offset: usize) -> Translation {
        Translation::new(stack.clone(), self.state_count(), |state| {
            StateId::from_index(state.index() + offset).into()
        })
    }

    /// For each state of `part`, a state here that equals it, or an inverse of one, or the identity.
    pub(crate) fn embedding_of(&self, part: &Self, budget: &Budget) -> Result<Option<Translation>> {
        if self.has_same_table(part) {
            return Ok(Some(part.shifted_into(self, 0)));
        }
        let both = Self::stacked(
            &[self, part],
            |count| StateSet::numbered(Kind::Monoid, count),
            budget,
        )?;
        let classes = StateClasses::new(&both, budget)?;
        let mut word_of = FxHashMap::default();
        if matches!(self.kind(), Kind::Group | Kind::Monoid) {
            word_of.insert(classes.identity(), Word::default());
        }
        let positive = self.states().map(Syllable::of);
        let negative = positive
            .clone()
            .filter(|_| self.kind() == Kind::Group)
            .map(Syllable::inverse);
        for letter in positive.chain(negative) {
            word_of
                .entry(classes.of(letter))
                .or_insert_with(|| letter.into());
        }
        let words = both
            .states()
            .skip(self.state_count())
            .map(|state| word_of.get(&classes.of(Syllable::of(state))));
        let words: Option<Vec<&Word>> = words.collect();
        Ok(words.map(|words| {
            Translation::new(self.clone(), words.len(), |state| {
                words[state.index()].clone()
            })
        }))
    }

    /// FR's product of two machines that are not both Mealy: the states of both, side by side.
    pub(crate) fn free_product(&self, other: &Self, budget: &Budget) -> Result<Alignment> {
        let Alignment { left, right } = self.of_common_kind(other, budget)?;
        let (first, second) = (&left.machine, &right.machine);
        let states = |count| match first.kind() {
            Kind::Mealy => StateSet::numbered(Kind::Mealy, count),
            kind => StateSet::named(
                kind,
                distinct_names(vec![first.state_set().names(), second.state_set().names()]),
            ),
        };
        let sum = Self::stacked(&[first, second], states, budget)?;
        Ok(Alignment {
            left: left.then(&first.shifted_into(&sum, 0), budget)?,
            right: right.then(&second.shifted_into(&sum, first.state_count()), budget)?,
        })
    }

    /// The machine on which a product lives: this one if it holds the other, else the other if it
    /// holds this one, else their product.
    pub(crate) fn align(&self, other: &Self, budget: &Budget) -> Result<Alignment> {
        self.check_degree(other)?;
        let Alignment { left, right } = self.of_common_kind(other, budget)?;
        if let Some(embedding) = left.machine.embedding_of(&right.machine, budget)? {
            return Ok(Alignment {
                left,
                right: right.then(&embedding, budget)?,
            });
        }
        if let Some(embedding) = right.machine.embedding_of(&left.machine, budget)? {
            return Ok(Alignment {
                left: left.then(&embedding, budget)?,
                right,
            });
        }
        self.free_product(other, budget)
    }

    /// The richest kind that can hold them all.
    pub(super) fn common_kind(parts: &[Self]) -> Kind {
        let any = |kind| parts.iter().any(|part| part.kind() == kind);
        if parts.iter().all(|part| part.kind() == parts[0].kind()) {
            parts[0].kind()
        } else if any(Kind::Semigroup) {
            Kind::Semigroup
        } else if any(Kind::Monoid) || !parts.iter().all(Self::is_invertible) {
            Kind::Monoid
        } else {
            Kind::Group
        }
    }

    /// Both machines converted to their common kind. They stay separate.
    fn of_common_kind(&self, other: &Self, budget: &Budget) -> Result<Alignment> {
        let kind = Self::common_kind(&[self.clone(), other.clone()]);
        Ok(Alignment {
            left: self.converted_whole(kind, budget)?,
            right: other.converted_whole(kind, budget)?,
        })
    }

    /// Like [`Machine::converted`], but every word has an image: Mealy words may hold inverses or be empty.
    pub(crate) fn converted_whole(&self, kind: Kind, budget: &Budget) -> Result<Translation> {
        let naming = if self.has_anonymous_states() {
            Naming::Default
        } else {
            Naming::Kept
        };
        if self.kind() != Kind::Mealy || matches!(kind, Kind::Mealy | Kind::Group) {
            return self.converted(kind, naming, budget);
        }
        let signed = self.with_inverse_states(budget)?;
        signed.then(
            &signed.machine.merged(kind, Naming::Default, budget)?,
            budget,
        )
    }

    /// Whether this is a Mealy machine whose states go by number, as all of FR's do.
    pub(crate) fn has_anonymous_states(&self) -> bool {
        self.kind() == Kind::Mealy && self.state_set().given_names().is_none()
    }
}
