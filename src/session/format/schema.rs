//! The small parts of a session's JSON, which are read whole. Whatever refers to an entry of a list counts from 1.

use std::fmt;

use serde::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::core::{self, Limit, StateId, Syllable};

pub const FORMAT: &str = "frex session";
pub const VERSION: u64 = 3;
/// Starts the line on which an autosave says what it is.
pub const ORIGIN_KEY: &str = "  \"autosave\": ";

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a set of states")]
pub struct StateSet {
    pub kind: String,
    pub names: Option<Vec<String>>,
    pub count: Option<usize>,
}

pub enum Word {
    Spelt(String),
    State(u64),
    /// From numbers of states with their exponents, for where two states have one name or the word is long.
    Powers(core::Word),
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Constant {
    Fail,
    Infinity,
    #[serde(rename = "-infinity")]
    MinusInfinity,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an element")]
pub struct Element {
    pub machine: usize,
    pub word: Word,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a group")]
pub struct Group {
    pub kind: String,
    pub generators: Vec<Element>,
    #[serde(default)]
    pub state_closed: bool,
    pub keeping: Option<String>,
    pub name: Option<String>,
    pub parent: Option<usize>,
    #[serde(default)]
    pub cover: Vec<CoverLetter>,
    pub made_as: Option<Box<Ancestry>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a letter and its image")]
pub struct CoverLetter {
    pub letter: String,
    pub image: Element,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "the parent of a group, a level and a seal"
)]
pub struct Ancestry {
    pub parent: Group,
    pub level: usize,
    pub seal: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a witness")]
pub struct Witness {
    pub element: Element,
    pub vertex: Vec<usize>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "a view")]
pub struct View {
    pub selected: Option<String>,
    pub pane: u8,
    /// Version 1 had two views, and this flag for them.
    #[serde(skip_serializing)]
    pub portrait: bool,
    pub shown_as: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub level: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sizes: Option<[Option<u8>; 3]>,
    pub labels: String,
    pub cursor: Vec<usize>,
    pub roots: Vec<Vec<usize>>,
    pub unfolded: Vec<Unfolded>,
    pub folded: Vec<Vec<usize>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a vertex and a number of levels")]
pub struct Unfolded {
    pub vertex: Vec<usize>,
    pub levels: usize,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tag {
    Object,
    Constant,
    Integer,
    Character,
    Bytes,
    Pieces,
    Range,
    ReadOnly,
    Record,
    Builtin,
    Function,
    Variable,
    Permutation,
    Transformation,
    Periodic,
    Free,
    Word,
    Homomorphism,
    Machine,
    Element,
    Group,
    Family,
    Fraction,
    Float,
    Structure,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a range")]
pub struct Range {
    pub first: i64,
    pub step: i64,
    pub length: usize,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a word of a free structure")]
pub struct FreeWord {
    pub state_set: usize,
    pub word: Word,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a homomorphism")]
pub struct Homomorphism {
    pub source: usize,
    pub target: usize,
    pub images: Vec<Word>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a family")]
pub struct Family {
    pub of_elements: bool,
    pub letters: usize,
}

/// What kind of thing the result in an entry of the log is.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Meaning {
    States,
    GroupNucleus,
    MonoidNucleus,
    SemigroupNucleus,
    Growth,
}

// Derived untagged enums would buffer their input and lose the place of a fault.

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(WordVisitor)
    }
}

struct WordVisitor;

impl<'de> Visitor<'de> for WordVisitor {
    type Value = Word;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a word such as \"a*b^-1\", or the number of a state")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Word, E> {
        Ok(Word::Spelt(text.into()))
    }

    fn visit_u64<E: Error>(self, state: u64) -> Result<Word, E> {
        Ok(Word::State(state))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, powers: A) -> Result<Word, A::Error> {
        Powers(0).visit_seq(powers).map(Word::Powers)
    }

    /// A long word says how long it is, so that it needs no room to grow in.
    fn visit_map<A: MapAccess<'de>>(self, mut keys: A) -> Result<Word, A::Error> {
        let (mut length, mut word) = (0, None);
        while let Some(key) = keys.next_key::<String>()? {
            match key.as_str() {
                "length" => length = keys.next_value()?,
                "powers" => word = Some(keys.next_value_seed(Powers(length))?),
                _ => return Err(A::Error::unknown_field(&key, &["length", "powers"])),
            }
        }
        word.map(Word::Powers)
            .ok_or_else(|| A::Error::missing_field("powers"))
    }
}

/// With the number of them to expect.
struct Powers(usize);

impl<'de> DeserializeSeed<'de> for Powers {
    type Value = core::Word;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<core::Word, D::Error> {
        json.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for Powers {
    type Value = core::Word;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array of states with their exponents")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut powers: A) -> Result<core::Word, A::Error> {
        let length = Limit::WORD_LENGTH.check(self.0).map_err(A::Error::custom)?;
        let mut word = core::Word::with_capacity(length);
        while let Some((number, exponent)) = powers.next_element::<(usize, i64)>()? {
            if number == 0 || Limit::STATES.check(number).is_err() {
                return Err(A::Error::custom(format!("there is no state {number}")));
            }
            if exponent == 0 || exponent == i64::MIN {
                return Err(A::Error::custom(format!(
                    "{exponent} cannot be an exponent"
                )));
            }
            let state = StateId::from_index(number - 1);
            word.push(Syllable { state, exponent })
                .map_err(A::Error::custom)?;
        }
        Ok(word)
    }
}
