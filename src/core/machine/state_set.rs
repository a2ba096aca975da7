//! The kind of a machine and the names of its states.

use std::borrow::Cow;
use std::fmt::Write;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::{StateId, Syllable};

/// What the transitions of a machine may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Words in the states and their inverses. Every output is a permutation.
    Group,
    /// Words in the states, possibly empty.
    Monoid,
    /// Non-empty words in the states.
    Semigroup,
    /// Single states.
    Mealy,
}

impl Kind {
    pub(crate) const ALL: [Self; 4] = [Self::Group, Self::Monoid, Self::Semigroup, Self::Mealy];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Group => "group",
            Self::Monoid => "monoid",
            Self::Semigroup => "semigroup",
            Self::Mealy => "Mealy",
        }
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|kind| kind.name().eq_ignore_ascii_case(name))
    }
}

/// The free group, monoid or semigroup on a machine's states, or the states of a Mealy machine.
/// As in GAP, two of these are the same only if they are one object.
#[derive(Clone, Debug)]
pub struct StateSet(Arc<Generators>);

#[derive(Debug)]
struct Generators {
    kind: Kind,
    count: usize,
    names: Option<Vec<String>>,
    has_distinct_names: OnceLock<bool>,
}

impl StateSet {
    pub fn named(kind: Kind, names: Vec<String>) -> Self {
        Self(Arc::new(Generators {
            kind,
            count: names.len(),
            names: Some(names),
            has_distinct_names: OnceLock::new(),
        }))
    }

    /// States with FR's default names.
    pub fn numbered(kind: Kind, count: usize) -> Self {
        Self(Arc::new(Generators {
            kind,
            count,
            names: None,
            has_distinct_names: OnceLock::new(),
        }))
    }

    pub fn kind(&self) -> Kind {
        self.0.kind
    }

    pub fn len(&self) -> usize {
        self.0.count
    }

    /// The names, unless they are the defaults.
    pub fn given_names(&self) -> Option<&[String]> {
        self.0.names.as_deref()
    }

    pub fn names(&self) -> Vec<String> {
        StateId::all(self.len())
            .map(|state| self.name(state).into_owned())
            .collect()
    }

    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        let number = state.index() + 1;
        match (self.given_names(), self.kind()) {
            (Some(names), _) => Cow::Borrowed(&names[state.index()]),
            (None, Kind::Group) => format!("f{number}").into(),
            (None, Kind::Monoid) => format!("m{number}").into(),
            (None, Kind::Semigroup) => format!("s{number}").into(),
            (None, Kind::Mealy) => mealy_name(number).into(),
        }
    }

    /// A name in LaTeX finds its [plain](plain_name) form too, and the other way round.
    pub fn find(&self, name: &str) -> Option<StateId> {
        if let Some(names) = self.given_names() {
            let is_respelt = |given: &String| plain_name(given) == plain_name(name);
            let exact = names.iter().position(|given| given == name);
            return exact
                .or_else(|| names.iter().position(is_respelt))
                .map(StateId::from_index);
        }
        let number: usize = match self.kind() {
            Kind::Mealy => mealy_number(name)?,
            _ => name.get(1..)?.parse().ok()?,
        };
        let state = StateId::from_index(number.checked_sub(1).filter(|&index| index < self.len())?);
        (self.name(state) == name).then_some(state)
    }

    /// Only a free structure can have two generators of one name.
    pub fn has_distinct_names(&self) -> bool {
        *self.0.has_distinct_names.get_or_init(|| {
            let mut seen = FxHashSet::default();
            self.given_names()
                .into_iter()
                .flatten()
                .all(|name| seen.insert(name))
        })
    }

    /// Tells this object from all others that are alive.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    /// The word as `a^2*b^-1`, with `identity` for the empty word.
    pub fn spell(&self, word: &[Syllable], identity: &str) -> String {
        let mut text = String::from(if word.is_empty() { identity } else { "" });
        for (place, &Syllable { state, exponent }) in word.iter().enumerate() {
            text.push_str(if place == 0 { "" } else { "*" });
            text.push_str(&self.name(state));
            if exponent != 1 {
                _ = write!(text, "^{exponent}");
            }
        }
        text
    }

    /// Like [`StateSet::spell`], but cut short with `...` after `most` syllables.
    pub fn spell_briefly(&self, word: &[Syllable], identity: &str, most: usize) -> String {
        self.spell(&word[..most.min(word.len())], identity)
            + if word.len() > most { "*..." } else { "" }
    }
}

/// A name that is written in LaTeX, as a variable can have it: `a_14` for `a_{14}`, `tau` for `\tau`.
pub fn plain_name(name: &str) -> Cow<'_, str> {
    let is_latex = name.contains("_{")
        || name
            .strip_prefix('\\')
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    if is_latex {
        name.replace(['\\', '{', '}'], "").into()
    } else {
        name.into()
    }
}

fn mealy_number(name: &str) -> Option<usize> {
    name.bytes().try_fold(0_usize, |number, letter| {
        let digit = letter.checked_sub(b'a')? + 1;
        number.checked_mul(8)?.checked_add(digit.into())
    })
}

/// FR counts Mealy states `a` to `h`, then `aa`, `ab` and so on.
fn mealy_name(mut number: usize) -> String {
    let mut letters = Vec::new();
    while number > 0 {
        letters.push(char::from(b'a' + ((number - 1) % 8) as u8));
        number = (number - 1) / 8;
    }
    letters.into_iter().rev().collect()
}

/// Joins lists of names. One that is used twice gets the number of its list: `a.1`, `a.2`.
pub fn distinct_names(lists: Vec<Vec<String>>) -> Vec<String> {
    let mut uses = FxHashMap::<String, usize>::default();
    lists
        .iter()
        .flatten()
        .for_each(|name| *uses.entry(name.clone()).or_default() += 1);
    let mut given = FxHashSet::default();
    let mut names = Vec::new();
    for (number, list) in (1..).zip(lists) {
        for mut name in list {
            if uses[&name] > 1 {
                while uses.contains_key(&name) || given.contains(&name) {
                    name = format!("{name}.{number}");
                }
                given.insert(name.clone());
            }
            names.push(name);
        }
    }
    names
}
