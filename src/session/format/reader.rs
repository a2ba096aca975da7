//! What reading has built so far, and ways to walk JSON without holding it.
//!
//! serde's errors carry only a line and a column. A fault in what the JSON says is kept here
//! instead, and gets its way, "machine 2: row 3: ", as the error passes up through the callers.

use std::fmt::{self, Display};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::check::Checked;
use super::scope::{Loaded, ObjectScope, Recipe};
use super::tables::Tables;
use crate::core::{self, Budget};
use crate::lang::dialect::Surroundings;
use crate::lang::value::{Record, Sort, Structure};
use crate::lang::{Globals, Template};

pub struct SessionReader<'a> {
    pub globals: &'a Globals,
    pub budget: &'a Budget,
    /// If not, the file is only being checked, and values are dropped as they are read.
    pub keeps: bool,
    pub version: u64,
    pub tables: Tables,
    pub scope: ObjectScope,
    /// The names of components, each held once.
    pub names: FxHashSet<Rc<str>>,
    /// Functions by their text and the names that they capture.
    pub templates: FxHashMap<(String, Vec<Rc<str>>), Template>,
    pub surroundings: Surroundings,
    pub losses: Vec<String>,
    pub fault: Option<String>,
    pub stop: Option<core::Error>,
}

impl SessionReader<'_> {
    pub fn checked<T, E: de::Error>(&mut self, outcome: Checked<T>) -> Result<T, E> {
        outcome.map_err(|cause| {
            self.fault = Some(cause);
            E::custom("")
        })
    }

    pub fn refuse<T, E: de::Error>(&mut self, cause: impl Into<String>) -> Result<T, E> {
        self.checked(Err(cause.into()))
    }

    /// A file that is only being checked has empty lists and no objects, of which nothing can be made.
    pub fn made<E: de::Error>(&mut self, recipe: Recipe, parts: Vec<Loaded>) -> Result<Loaded, E> {
        if !self.keeps {
            return Ok(Loaded::Value(Record::default().into()));
        }
        // A product has far more points than its factors, so it asks the budget.
        if let Recipe::Structure(sort @ (Sort::DirectProduct | Sort::WreathProduct)) = recipe
            && let Some(factors) = self.scope.all_known(&parts)
            && let Some(product) = self.afford(Structure::product(sort, factors, self.budget))?
        {
            return Ok(Loaded::Value(product));
        }
        let made = self.scope.made(recipe, parts);
        self.checked(made)
    }

    /// Notes a spent budget, which then ends the reading.
    pub fn afford<T, E: de::Error>(&mut self, outcome: core::Result<T>) -> Result<T, E> {
        match outcome {
            Ok(done) => Ok(done),
            Err(stop @ core::Error::Undecided(_)) => {
                self.stop = Some(stop);
                Err(E::custom(""))
            }
            Err(refusal) => self.refuse(refusal.to_string()),
        }
    }

    /// Puts the place before a fault that has just been found.
    pub fn within<T, E>(&mut self, place: impl Display, outcome: Result<T, E>) -> Result<T, E> {
        if let (Err(_), Some(fault)) = (&outcome, &mut self.fault) {
            *fault = format!("{place}: {fault}");
        }
        outcome
    }

    /// Makes room for more items. A large vector grows by little, since the budget counts what is unused too.
    pub fn make_room<T, E: de::Error>(&mut self, items: &mut Vec<T>, more: usize) -> Result<(), E> {
        if items.capacity() - items.len() < more {
            let doubling = items.len().clamp(2, 1 << 16);
            let more = more.max(doubling).max(items.len() / 16);
            self.afford(self.budget.reserve::<T>(more))?;
            items.reserve_exact(more);
        }
        Ok(())
    }
}

/// Reads one piece of JSON with the help of the [`SessionReader`].
pub trait Piece: Copy {
    type Output;

    fn read<'de, D: Deserializer<'de>>(
        self,
        reader: &mut SessionReader,
        json: D,
    ) -> Result<Self::Output, D::Error>;
}

/// A [`Piece`] as serde wants it.
pub struct Seed<'r, 'a, P>(pub &'r mut SessionReader<'a>, pub P);

impl<'de, P: Piece> DeserializeSeed<'de> for Seed<'_, '_, P> {
    type Value = P::Output;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<P::Output, D::Error> {
        self.1.read(self.0, json)
    }
}

/// A small piece, which serde reads whole.
pub struct Whole<T>(std::marker::PhantomData<T>);

pub fn whole<T>() -> Whole<T> {
    Whole(std::marker::PhantomData)
}

impl<T> Clone for Whole<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Whole<T> {}

impl<T: de::DeserializeOwned> Piece for Whole<T> {
    type Output = T;

    fn read<'de, D: Deserializer<'de>>(
        self,
        _: &mut SessionReader,
        json: D,
    ) -> Result<T, D::Error> {
        T::deserialize(json)
    }
}

/// An array, whose items are handed to `take` one by one. A fault is placed by the noun and the number.
pub struct Each<'r, 'a, P, F> {
    pub reader: &'r mut SessionReader<'a>,
    pub noun: &'static str,
    pub piece: P,
    pub take: F,
}

impl<'r, 'a, P: Piece, F: FnMut(&mut SessionReader, P::Output) -> Checked<()>> Each<'r, 'a, P, F> {
    pub fn new(reader: &'r mut SessionReader<'a>, noun: &'static str, piece: P, take: F) -> Self {
        Self {
            reader,
            noun,
            piece,
            take,
        }
    }
}

impl<'de, P: Piece, F: FnMut(&mut SessionReader, P::Output) -> Checked<()>> Visitor<'de>
    for Each<'_, '_, P, F>
{
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        for number in 1_usize.. {
            let outcome = match items.next_element_seed(Seed(self.reader, self.piece)) {
                Ok(None) => break,
                Ok(Some(item)) => {
                    let taken = (self.take)(self.reader, item);
                    self.reader.checked(taken)
                }
                Err(error) => Err(error),
            };
            if self.noun.is_empty() {
                outcome?
            } else {
                self.reader
                    .within(format_args!("{} {number}", self.noun), outcome)?
            }
        }
        Ok(())
    }
}

impl<'de, P: Piece, F: FnMut(&mut SessionReader, P::Output) -> Checked<()>> DeserializeSeed<'de>
    for Each<'_, '_, P, F>
{
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<(), D::Error> {
        json.deserialize_seq(self)
    }
}

/// A piece that is a JSON object.
pub trait Keyed: Copy {
    type Built;
    const EXPECTED: &str;

    fn read_keys<'de, A: MapAccess<'de>>(
        self,
        reader: &mut SessionReader,
        keys: A,
    ) -> Result<Self::Built, A::Error>;
}

struct KeyedVisitor<'r, 'a, K>(&'r mut SessionReader<'a>, K);

impl<'de, K: Keyed> Visitor<'de> for KeyedVisitor<'_, '_, K> {
    type Value = K::Built;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(K::EXPECTED)
    }

    fn visit_map<A: MapAccess<'de>>(self, keys: A) -> Result<K::Built, A::Error> {
        self.1.read_keys(self.0, keys)
    }
}

impl<K: Keyed> Piece for K {
    type Output = K::Built;

    fn read<'de, D: Deserializer<'de>>(
        self,
        reader: &mut SessionReader,
        json: D,
    ) -> Result<K::Built, D::Error> {
        json.deserialize_map(KeyedVisitor(reader, self))
    }
}

/// The keys that an object may have. Each may come once, in any order.
pub struct KeyList {
    allowed: &'static [&'static str],
    seen: u32,
}

impl KeyList {
    pub fn of(allowed: &'static [&'static str]) -> Self {
        Self { allowed, seen: 0 }
    }

    pub fn next<'de, A: MapAccess<'de>>(
        &mut self,
        keys: &mut A,
    ) -> Result<Option<&'static str>, A::Error> {
        let Some(key) = keys.next_key::<String>()? else {
            return Ok(None);
        };
        let Some(index) = self.allowed.iter().position(|allowed| *allowed == key) else {
            return Err(de::Error::unknown_field(&key, self.allowed));
        };
        if self.seen >> index & 1 == 1 {
            return Err(de::Error::duplicate_field(self.allowed[index]));
        }
        self.seen |= 1 << index;
        Ok(Some(self.allowed[index]))
    }
}

pub fn required<T, E: de::Error>(key: &'static str, value: Option<T>) -> Result<T, E> {
    value.ok_or_else(|| E::missing_field(key))
}
