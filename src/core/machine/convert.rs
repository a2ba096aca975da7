//! Rewrites a machine as one of another kind, or with fewer states.

use super::{Kind, Machine, StateClasses, StateSet, Table};
use crate::core::{Budget, Element, Result, StateId, Syllable, Word};

/// A new machine, and the word in it for each letter of an old one.
#[derive(Clone, Debug)]
pub struct Translation {
    pub machine: Machine,
    /// Indexed by [`Syllable::signed_index`].
    images: Vec<Word>,
}

/// Whether a converted machine keeps its states' names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    Kept,
    Default,
}

impl Translation {
    /// `image` gives the word for each of `count` states.
    pub fn new(machine: Machine, count: usize, image: impl Fn(StateId) -> Word) -> Self {
        let images = StateId::all(count)
            .map(image)
            .flat_map(|word| [word.inverse(), word].into_iter().rev());
        Self {
            machine,
            images: images.collect(),
        }
    }

    pub fn identity(machine: &Machine) -> Self {
        Self::new(machine.clone(), machine.state_count(), Word::from)
    }

    pub fn image(&self, letter: Syllable) -> &Word {
        &self.images[letter.signed_index()]
    }

    pub fn apply(&self, word: &[Syllable], budget: &Budget) -> Result<Element> {
        let word = Word::substitute(word, |letter| self.image(letter), budget)?;
        let is_missing = word.is_empty() && self.machine.kind() == Kind::Semigroup;
        let identity = is_missing.then(|| {
            self.machine
                .states()
                .find(|&state| self.machine.is_plainly_trivial(state))
        });
        Ok(self
            .machine
            .element(identity.flatten().map_or(word, Word::from)))
    }

    pub fn then(&self, next: &Self, budget: &Budget) -> Result<Self> {
        let images = self
            .images
            .iter()
            .map(|word| Word::substitute(word, |letter| next.image(letter), budget));
        Ok(Self {
            machine: next.machine.clone(),
            images: images.collect::<Result<_>>()?,
        })
    }
}

impl Kind {
    /// Every group is a monoid, and every monoid a semigroup.
    pub(crate) fn is_also(self, wanted: Self) -> bool {
        self == wanted
            || matches!(
                (self, wanted),
                (Self::Group, _) | (Self::Monoid, Self::Semigroup)
            )
    }
}

impl Machine {
    /// As [`Machine::converted`], but equal states of a Mealy machine stay apart. FR drops only the
    /// trivial ones, and in a group machine those that are the inverse of an earlier one.
    pub(crate) fn converted_as_in_fr(&self, kind: Kind, budget: &Budget) -> Result<Self> {
        let translation = match (self.kind(), kind) {
            (Kind::Mealy, Kind::Group | Kind::Monoid) => {
                self.thinned(kind, Naming::Default, false, budget)
            }
            _ => self.converted(kind, Naming::Default, budget),
        };
        Ok(translation?.machine)
    }

    /// The machine as a group, monoid or semigroup machine. A group machine takes only the
    /// invertible states, and the others have no meaningful image.
    pub(crate) fn converted(
        &self,
        kind: Kind,
        naming: Naming,
        budget: &Budget,
    ) -> Result<Translation> {
        let positive = self.states().map(Syllable::of);
        match (self.kind(), kind) {
            (from, to) if from == to => Ok(Translation::identity(self)),
            (Kind::Mealy, Kind::Group | Kind::Monoid) => self.merged(kind, naming, budget),
            (_, Kind::Group) => {
                let letters = positive.filter(|letter| self.is_invertible_state(letter.state));
                self.on_letters(kind, naming, letters.map(Some).collect(), budget)
            }
            (from, _) => {
                // FR lists the letters in one order when it names them after the old, and in another when not.
                let mut letters: Vec<_> = match (from, naming) {
                    (Kind::Group, Naming::Kept) => positive
                        .flat_map(|letter| [letter.inverse(), letter])
                        .map(Some)
                        .collect(),
                    (Kind::Group, _) => positive
                        .clone()
                        .chain(positive.map(Syllable::inverse))
                        .map(Some)
                        .collect(),
                    _ => positive.map(Some).collect(),
                };
                if kind == Kind::Semigroup && from != Kind::Mealy {
                    letters.insert(
                        if naming == Naming::Kept {
                            0
                        } else {
                            letters.len()
                        },
                        None,
                    );
                }
                self.on_letters(kind, naming, letters, budget)
            }
        }
    }

    /// The machine whose states are these letters, `None` being the identity.
    fn on_letters(
        &self,
        kind: Kind,
        naming: Naming,
        letters: Vec<Option<Syllable>>,
        budget: &Budget,
    ) -> Result<Translation> {
        let mut images = vec![Word::default(); 2 * self.state_count()];
        for (state, letter) in StateId::all(letters.len()).zip(&letters) {
            let Some(letter) = letter else { continue };
            images[letter.signed_index()] = state.into();
            if kind == Kind::Group {
                images[letter.signed_index() ^ 1] = Word::from(state).inverse();
            }
        }
        self.rebuilt(kind, naming, &letters, images, budget)
    }

    /// The machine with one state for each class of equal states, the trivial class dropped where
    /// the kind allows, and in a group machine one state for a class and its inverse.
    pub(crate) fn merged(
        &self,
        kind: Kind,
        naming: Naming,
        budget: &Budget,
    ) -> Result<Translation> {
        self.thinned(kind, naming, true, budget)
    }

    fn thinned(
        &self,
        kind: Kind,
        naming: Naming,
        merges_equal: bool,
        budget: &Budget,
    ) -> Result<Translation> {
        let classes = StateClasses::new(self, budget)?;
        let mut word_of: Vec<Option<Word>> = vec![None; classes.count()];
        if matches!(kind, Kind::Group | Kind::Monoid) {
            word_of[classes.identity()] = Some(Word::default());
        }
        let (mut letters, mut images) = (Vec::new(), Vec::new());
        for letter in self.states().map(Syllable::of) {
            let known = word_of[classes.of(letter)].clone();
            let is_kept =
                known.is_none() && (kind != Kind::Group || self.is_invertible_state(letter.state));
            let mut word = known.unwrap_or_default();
            if is_kept {
                word = StateId::from_index(letters.len()).into();
                if kind == Kind::Group {
                    word_of[classes.of(letter.inverse())].get_or_insert(word.inverse());
                }
                if merges_equal {
                    word_of[classes.of(letter)] = Some(word.clone());
                }
                letters.push(Some(letter));
            }
            images.extend([word.clone(), word.inverse()]);
        }
        if merges_equal {
            let signed = (0..images.len()).map(Syllable::from_signed_index);
            images = signed
                .map(|letter| word_of[classes.of(letter)].clone().unwrap_or_default())
                .collect();
        }
        self.rebuilt(kind, naming, &letters, images, budget)
    }

    fn rebuilt(
        &self,
        kind: Kind,
        naming: Naming,
        letters: &[Option<Syllable>],
        images: Vec<Word>,
        budget: &Budget,
    ) -> Result<Translation> {
        let identity = letters
            .iter()
            .position(Option::is_none)
            .map(|at| Word::from(StateId::from_index(at)));
        let mut table = Table::new(self.degree());
        for letter in letters {
            let Some(letter) = *letter else {
                table.push_idle_row(identity.as_deref().unwrap_or_default());
                continue;
            };
            for (transition, image) in self.signed_row(letter) {
                let word =
                    Word::substitute(&transition, |letter| &images[letter.signed_index()], budget)?;
                table.push(
                    identity
                        .as_ref()
                        .filter(|_| word.is_empty())
                        .unwrap_or(&word),
                    image,
                );
            }
        }
        let states = match naming {
            Naming::Default => StateSet::numbered(kind, letters.len()),
            Naming::Kept => {
                let names = letters
                    .iter()
                    .map(|letter| self.state_set().spell(letter.as_slice(), "<id>"));
                StateSet::named(
                    kind,
                    super::state_set::distinct_names(vec![names.collect()]),
                )
            }
        };
        Ok(Translation {
            machine: Self::trusted(states, table),
            images,
        })
    }

    /// For a Mealy machine, one that also has a state for the identity and for each inverse.
    pub(crate) fn with_inverse_states(&self, budget: &Budget) -> Result<Translation> {
        let machine = Self::from_automaton(&self.signed_automaton(budget)?);
        Ok(Translation {
            machine,
            images: StateId::all(2 * self.state_count())
                .map(Word::from)
                .collect(),
        })
    }
}
