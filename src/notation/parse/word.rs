//! Words in named states. A word stays as it was typed: nothing in it is cancelled.

use std::cell::OnceCell;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::Parsed;
use super::scanner::{Scanner, is_name_character};
use super::split::splits;
use crate::core::machine::plain_name;
use crate::core::{self, Budget, Kind, StateId, StateSet, Syllable, Word};

pub const IDENTITY_NAMES: [&str; 3] = ["1", "e", "id"];
const DEEPEST_NESTING: usize = 200;

/// The names of states, ready for reading many words.
pub struct Names {
    states: StateSet,
    /// Of two states with one name it has the later. Default names need no table.
    by_name: HashTable<StateId>,
    /// The lengths in bytes of the names that are not identifiers, longest first.
    odd_lengths: Vec<usize>,
    /// The lengths of all names, found when some are first written side by side.
    lengths: OnceCell<Vec<usize>>,
}

impl Names {
    /// Names that are read wherever they stand, whatever signs they hold.
    pub fn of(states: &StateSet) -> Self {
        let names = states.given_names().unwrap_or_default();
        let odd_names = names
            .iter()
            .filter(|name| !name.chars().all(is_name_character));
        let mut odd_lengths: Vec<_> = odd_names.map(String::len).collect();
        odd_lengths.sort_unstable_by(|a, b| b.cmp(a));
        odd_lengths.dedup();
        Self {
            odd_lengths,
            ..Self::exact(states)
        }
    }

    /// Names of which only the identifiers are read without quotes, so that no text has two readings.
    pub fn exact(states: &StateSet) -> Self {
        let names = states.given_names().unwrap_or_default();
        let hash = |state: &StateId| FxBuildHasher.hash_one(names[state.index()].as_str());
        let mut by_name = HashTable::with_capacity(names.len());
        for state in StateId::all(names.len()) {
            let is_namesake = |other: &StateId| names[other.index()] == names[state.index()];
            by_name.entry(hash(&state), is_namesake, hash).insert(state);
        }
        Self {
            states: states.clone(),
            by_name,
            odd_lengths: Vec::new(),
            lengths: OnceCell::new(),
        }
    }

    pub(super) fn new(names: Vec<String>) -> Self {
        Self::of(&StateSet::named(Kind::Group, names))
    }

    pub fn get(&self, name: &str) -> Option<StateId> {
        let Some(names) = self.states.given_names() else {
            return self.states.find(name);
        };
        self.by_name
            .find(FxBuildHasher.hash_one(name), |state| {
                names[state.index()] == name
            })
            .copied()
    }

    /// As [`Names::get`], where `a_14` also finds `a_{14}`.
    fn get_respelt(&self, name: &str) -> Option<StateId> {
        let mut odd_names = self
            .states
            .given_names()
            .filter(|_| !self.odd_lengths.is_empty())?
            .iter();
        odd_names
            .position(|given| plain_name(given) == name)
            .map(StateId::from_index)
    }

    /// Reads all but the last of some names that are written side by side. An exponent belongs to the last.
    fn leading_names(&self, scanner: &mut Scanner) -> Parsed<Word> {
        let text = scanner.identifier();
        let is_whole =
            || self.next_state(&mut scanner.clone()).is_some() || IDENTITY_NAMES.contains(&text);
        if !scanner.liberties.is_compact
            || text.is_empty()
            || is_whole()
            || scanner.rest().starts_with("Comm(")
        {
            return Ok(Word::default());
        }
        let lengths = self.lengths.get_or_init(|| {
            let lengths =
                StateId::all(self.states.len()).map(|state| self.states.name(state).len());
            std::collections::BTreeSet::from_iter(lengths.filter(|&length| length > 0))
                .into_iter()
                .collect()
        });
        let mut word = Word::default();
        match &splits(text, lengths, |name| self.get(name))[..] {
            [only] => {
                for &(state, length) in &only[..only.len() - 1] {
                    extend(&mut word, &state.into(), scanner)?;
                    scanner.advance(length);
                }
            }
            [one, other] => {
                let spelt = |split: &[(StateId, usize)]| {
                    split
                        .iter()
                        .map(|name| self.states.name(name.0))
                        .collect::<Vec<_>>()
                        .join("*")
                };
                return Err(scanner.error(format!(
                    "{text} is unclear: it could be {} or {}",
                    spelt(one),
                    spelt(other)
                )));
            }
            _ => {}
        }
        Ok(word)
    }

    /// Reads a text that is one word.
    pub fn parse_word(&self, text: &str) -> Parsed<Word> {
        let mut scanner = Scanner::new(text);
        let word = self.word(&mut scanner)?;
        scanner.expect_end()?;
        Ok(word)
    }

    pub(super) fn word(&self, scanner: &mut Scanner) -> Parsed<Word> {
        self.product(scanner, 0)
    }

    /// The longest name that comes next, and its length.
    pub(super) fn next_state(&self, scanner: &mut Scanner) -> Option<(StateId, usize)> {
        let (rest, identifier) = (scanner.rest(), scanner.identifier());
        let ends_a_name = |name: &&str| {
            !(name.ends_with(is_name_character)
                && rest[name.len()..].starts_with(is_name_character))
        };
        let odd = self
            .odd_lengths
            .iter()
            .filter_map(|&length| rest.get(..length))
            .filter(ends_a_name);
        odd.chain([identifier])
            .filter(|name| !name.is_empty())
            .find_map(|name| Some((self.get(name)?, name.len())))
            .or_else(|| {
                let respelt = (scanner.liberties.is_compact && !identifier.is_empty())
                    .then(|| self.get_respelt(identifier));
                Some((respelt??, identifier.len()))
            })
    }

    fn product(&self, scanner: &mut Scanner, depth: usize) -> Parsed<Word> {
        let mut word = Word::default();
        let mut is_first = true;
        loop {
            let divides = !is_first && scanner.eat("/");
            let has_sign =
                divides || (!is_first && ["*", "·", "⋅"].into_iter().any(|sign| scanner.eat(sign)));
            let (place, written) = (scanner.place(), scanner.identifier());
            let leading = self.leading_names(scanner)?;
            if divides && !leading.is_empty() {
                let first = self.states.name(leading[0].state);
                let rest = &written[first.len()..];
                return Err(scanner.error_at(
                    place,
                    format!("/{written} is unclear: it could be /({written}) or /{first}*{rest}"),
                ));
            }
            extend(&mut word, &leading, scanner)?;
            match self.factor(scanner, depth)? {
                Some(factor) => extend(
                    &mut word,
                    &if divides { factor.inverse() } else { factor },
                    scanner,
                )?,
                None if has_sign => return Err(scanner.expected("a state")),
                None => return Ok(word),
            }
            is_first = false;
        }
    }

    fn factor(&self, scanner: &mut Scanner, depth: usize) -> Parsed<Option<Word>> {
        let Some(mut word) = self.atom(scanner, depth)? else {
            return Ok(None);
        };
        loop {
            if let Some(exponent) = scanner.exponent()? {
                word = power(&word, exponent, scanner)?;
            } else if scanner.eat("^") {
                let by = self
                    .atom(scanner, depth)?
                    .ok_or_else(|| scanner.expected("an exponent"))?;
                word = spelt_out(&[&by.inverse(), &word, &by], scanner)?;
            } else {
                return Ok(Some(word));
            }
        }
    }

    fn atom(&self, scanner: &mut Scanner, depth: usize) -> Parsed<Option<Word>> {
        if depth > DEEPEST_NESTING {
            return Err(scanner.error(format!(
                "past the limit of {DEEPEST_NESTING} brackets inside one another"
            )));
        }
        let place = scanner.place();
        if let Some((state, length)) = self.next_state(scanner) {
            scanner.advance(length);
            return Ok(Some(state.into()));
        }
        if let Some(name) = scanner.quoted()? {
            let state = self
                .get(&name)
                .ok_or_else(|| scanner.error_at(place, self.undefined(&name)))?;
            return Ok(Some(state.into()));
        }
        if scanner.eat_identifier(&IDENTITY_NAMES)
            || scanner.eat("<id>")
            || scanner.eat("<identity ...>")
        {
            return Ok(Some(Word::default()));
        }
        if let Some((_, close)) = [("[", "]"), ("Comm(", ")")]
            .into_iter()
            .find(|brackets| scanner.eat(brackets.0))
        {
            let left = self.product(scanner, depth + 1)?;
            scanner.expect(",")?;
            let right = self.product(scanner, depth + 1)?;
            scanner.expect(close)?;
            return spelt_out(&[&left.inverse(), &right.inverse(), &left, &right], scanner)
                .map(Some);
        }
        if let Some((_, close)) = [("(", ")"), ("{", "}")]
            .into_iter()
            .find(|brackets| scanner.eat(brackets.0))
        {
            let word = self.product(scanner, depth + 1)?;
            return scanner.expect(close).map(|()| Some(word));
        }
        match scanner.identifier() {
            "" => Ok(None),
            name => Err(scanner.error(self.undefined(name))),
        }
    }

    fn undefined(&self, name: &str) -> String {
        let letters: Vec<String> = name.chars().map(String::from).collect();
        if letters.len() > 1 && letters.iter().all(|letter| self.get(letter).is_some()) {
            format!(
                "there is no state {name}; for a product, write {}",
                letters.join("*")
            )
        } else {
            format!("there is no state {name}")
        }
    }
}

fn placed<T>(outcome: core::Result<T>, scanner: &Scanner) -> Parsed<T> {
    outcome.map_err(|error| scanner.error(error.to_string()))
}

fn power(word: &Word, exponent: i64, scanner: &mut Scanner) -> Parsed<Word> {
    match **word {
        [Syllable { state, exponent: 1 }] if exponent != 0 => {
            return Ok(Syllable { state, exponent }.into());
        }
        [] | [_] => {}
        _ => scanner.expand(word.len().saturating_mul(exponent.unsigned_abs() as usize))?,
    }
    placed(word.power(&exponent.into(), &Budget::default()), scanner)
}

fn extend(word: &mut Word, factor: &Word, scanner: &Scanner) -> Parsed<()> {
    placed(
        factor.iter().try_for_each(|&syllable| word.push(syllable)),
        scanner,
    )
}

/// The product that a conjugate or a commutator stands for.
fn spelt_out(factors: &[&Word], scanner: &mut Scanner) -> Parsed<Word> {
    let mut word = Word::default();
    for factor in factors {
        scanner.expand(factor.len())?;
        placed(word.append_signed(factor, false), scanner)?;
    }
    Ok(word)
}
