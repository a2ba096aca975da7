//! Machines made from machines: inverses, changes of basis, and sums and products of alphabets.

use super::{Kind, Machine, StateSet, Table};
use crate::core::{Budget, Letter, Limit, PointMap, Result, StateId, Syllable, Word, invalid};

impl Machine {
    /// The machine with these cells.
    fn tabulated(
        states: StateSet,
        degree: usize,
        budget: &Budget,
        mut cell: impl FnMut(StateId, Letter) -> Result<(Word, usize)>,
    ) -> Result<Self> {
        budget.reserve::<[Syllable; 2]>(
            Limit::STATES.check(Limit::LETTERS.check(degree)?.saturating_mul(states.len()))?,
        )?;
        let mut table = Table::new(degree);
        for state in StateId::all(states.len()) {
            for letter in Letter::all(degree) {
                let (word, image) = cell(state, letter)?;
                budget.tick(word.len() + 4)?;
                table.push(&word, Letter::from_index(image));
            }
        }
        Self::new(states, table)
    }

    /// Each state is the inverse of the one with its name here. `None` if there is none.
    pub(crate) fn inverse(&self, budget: &Budget) -> Result<Option<Self>> {
        let cell = |state, letter| {
            let source = self
                .output(state)
                .iter()
                .position(|&image| image == letter)
                .unwrap_or(0);
            let backwards: Vec<Syllable> = self
                .transition(state, Letter::from_index(source))
                .iter()
                .rev()
                .copied()
                .collect();
            budget.tick(self.degree())?;
            Ok((Word::from(&backwards[..]), source))
        };
        self.is_invertible()
            .then(|| Self::tabulated(self.state_set().clone(), self.degree(), budget, cell))
            .transpose()
    }

    fn check_states(&self, other: &Self) -> Result<()> {
        if (self.kind(), self.state_count()) != (other.kind(), other.state_count()) {
            invalid!("the machines must have the same states");
        }
        Ok(())
    }

    /// The same states, on the letters of both one after the other.
    pub(crate) fn tensor_sum(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.check_states(other)?;
        Self::tabulated(
            self.state_set().clone(),
            self.degree() + other.degree(),
            budget,
            |state, letter| {
                let (machine, offset) = if letter.index() < self.degree() {
                    (self, 0)
                } else {
                    (other, self.degree())
                };
                let own = letter.index() - offset;
                Ok((
                    machine.transition(state, Letter::from_index(own)).into(),
                    machine.output(state)[own].index() + offset,
                ))
            },
        )
    }

    /// The same states, on pairs of letters: the other reads the second with the state that the first leaves.
    pub(crate) fn tensor_product(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.check_states(other)?;
        let width = other.degree();
        Self::tabulated(
            self.state_set().clone(),
            self.degree() * width,
            budget,
            |state, pair| {
                let [first, second] =
                    [pair.index() / width, pair.index() % width].map(Letter::from_index);
                let (word, image) = match *self.transition(state, first) {
                    // A trivial state stays a state.
                    [Syllable { state, exponent: 1 }] => (
                        other.transition(state, second).into(),
                        other.output(state)[second.index()],
                    ),
                    ref word => other.section(word, second, budget)?,
                };
                Ok((
                    word,
                    self.output(state)[first.index()].index() * width + image.index(),
                ))
            },
        )
    }

    /// All as the richest kind that can hold them.
    fn of_one_kind(parts: &[Self], budget: &Budget) -> Result<Vec<Self>> {
        let kind = Self::common_kind(parts);
        let convert = |part: &Self| Ok(part.converted_whole(kind, budget)?.machine);
        parts.iter().map(convert).collect()
    }

    /// FR's tree-wreath product, on pairs of letters. The states are a directed copy of these, the
    /// other's, a plain copy of these, and the identity where the kind needs a state for it.
    pub(crate) fn tree_wreath_product(
        &self,
        other: &Self,
        [x0, y0]: [Letter; 2],
        budget: &Budget,
    ) -> Result<Self> {
        let parts = Self::of_one_kind(&[self.clone(), other.clone(), self.clone()], budget)?;
        let (mut states, owners) = Self::joined_states(&parts);
        let mut identity = Word::default();
        if matches!(states.kind(), Kind::Mealy | Kind::Semigroup) {
            identity = StateId::from_index(states.len()).into();
            states = StateSet::numbered(states.kind(), states.len() + 1);
        }
        let (width, plain) = (other.degree(), owners.len() - parts[0].state_count());
        Self::tabulated(
            states,
            self.degree().saturating_mul(width),
            budget,
            |state, letter| {
                let (x, y) = (letter.index() / width, letter.index() % width);
                Ok(match owners.get(state.index()) {
                    Some(&(1, offset)) => {
                        let (word, image) = parts[1].shifted_cell(state, offset, y);
                        (
                            if x == x0.index() {
                                word
                            } else {
                                identity.clone()
                            },
                            x * width + image,
                        )
                    }
                    Some(&(0, _)) if y == y0.index() => {
                        let next = state.index() + if x == x0.index() { 0 } else { plain };
                        (StateId::from_index(next).into(), letter.index())
                    }
                    Some(&(_, offset)) if y == y0.index() => {
                        let (word, image) = parts[2].shifted_cell(state, offset, x);
                        (word, image * width + y)
                    }
                    _ => (identity.clone(), letter.index()),
                })
            },
        )
    }

    /// The states of all, with names that tell them apart, and the part that each state is from.
    fn joined_states(parts: &[Self]) -> (StateSet, Vec<(usize, usize)>) {
        let kind = parts[0].kind();
        let mut owners = Vec::new();
        for (number, part) in parts.iter().enumerate() {
            owners.extend(std::iter::repeat_n(
                (number, owners.len()),
                part.state_count(),
            ));
        }
        let names = || {
            super::state_set::distinct_names(
                parts.iter().map(|part| part.state_set().names()).collect(),
            )
        };
        (
            if kind == Kind::Mealy {
                StateSet::numbered(kind, owners.len())
            } else {
                StateSet::named(kind, names())
            },
            owners,
        )
    }

    /// The cell of one of the joined states, on a letter of its own machine.
    fn shifted_cell(&self, state: StateId, offset: usize, letter: usize) -> (Word, usize) {
        let own = StateId::from_index(state.index() - offset);
        let word = Word::renumbered(self.transition(own, Letter::from_index(letter)), |next| {
            StateId::from_index(next.index() + offset)
        });
        (word, self.output(own)[letter].index())
    }

    /// The states of all on the letters of all. A state passes over the letters of the others.
    pub(crate) fn direct_sum(parts: &[Self], budget: &Budget) -> Result<Self> {
        let parts = &Self::of_one_kind(parts, budget)?;
        let (states, owners) = Self::joined_states(parts);
        let before = |number: usize| parts[..number].iter().map(Self::degree).sum::<usize>();
        Self::tabulated(states, before(parts.len()), budget, |state, letter| {
            let (number, offset) = owners[state.index()];
            let own = letter
                .index()
                .checked_sub(before(number))
                .filter(|&own| own < parts[number].degree());
            let cell = own.map(|own| parts[number].shifted_cell(state, offset, own));
            Ok(
                cell.map_or((state.into(), letter.index()), |(word, image)| {
                    (word, image + before(number))
                }),
            )
        })
    }

    /// On tuples of letters. The states are those of all, or for Mealy machines their tuples.
    pub(crate) fn direct_product(parts: &[Self], budget: &Budget) -> Result<Self> {
        let parts = &Self::of_one_kind(parts, budget)?;
        let (states, owners) = Self::joined_states(parts);
        let product = |from: usize, size: fn(&Self) -> usize| {
            parts[from..]
                .iter()
                .map(size)
                .fold(1, usize::saturating_mul)
        };
        let digit = |tuple: usize, number: usize, size: fn(&Self) -> usize| {
            tuple / product(number + 1, size) % size(&parts[number])
        };
        if states.kind() == Kind::Mealy {
            let tuples = StateSet::numbered(
                Kind::Mealy,
                Limit::STATES.check(product(0, Self::state_count))?,
            );
            return Self::tabulated(tuples, product(0, Self::degree), budget, |state, letter| {
                let (next, image) =
                    parts
                        .iter()
                        .enumerate()
                        .fold((0, 0), |(next, image), (number, part)| {
                            let own = StateId::from_index(digit(
                                state.index(),
                                number,
                                Self::state_count,
                            ));
                            let (word, own_image) = part.shifted_cell(
                                own,
                                0,
                                digit(letter.index(), number, Self::degree),
                            );
                            (
                                next * part.state_count() + { word[0].state }.index(),
                                image * part.degree() + own_image,
                            )
                        });
                Ok((StateId::from_index(next).into(), image))
            });
        }
        Self::tabulated(states, product(0, Self::degree), budget, |state, letter| {
            let (number, offset) = owners[state.index()];
            let (own, weight) = (
                digit(letter.index(), number, Self::degree),
                product(number + 1, Self::degree),
            );
            let (word, image) = parts[number].shifted_cell(state, offset, own);
            Ok((word, letter.index() - own * weight + image * weight))
        })
    }

    /// The transition from `x` to `y` is conjugated to `basis[x]^-1 w basis[y]`, and then the letters are renamed.
    pub(crate) fn with_basis(
        &self,
        basis: &[Word],
        renaming: &PointMap,
        budget: &Budget,
    ) -> Result<Self> {
        if basis.len() != self.degree() || renaming.degree() > self.degree() {
            invalid!(
                "a basis has one word for each letter, and a permutation must keep to the letters"
            );
        }
        let back = renaming.inverse();
        Self::tabulated(
            self.state_set().clone(),
            self.degree(),
            budget,
            |state, new| {
                let (old, image) = (back.image(new), self.output(state)[back.image(new).index()]);
                let word = basis[old.index()]
                    .inverse()
                    .times(&self.transition(state, old).into(), budget)?
                    .times(&basis[image.index()], budget)?;
                Ok((word.into_reduced()?, renaming.image(image).index()))
            },
        )
    }
}
