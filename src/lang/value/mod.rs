//! Values. They are reference counted and stay on the interpreter's thread.
//!
//! Import order: bits, blocks, fields, float, inverses, sliding, access + convert + cycles + dictionary +
//! function + items + journal + key + list + list_edit + moves + packed + range + record + release + set +
//! slot + structure + sublist + values + self.

mod access;
mod bits;
mod blocks;
mod convert;
pub(super) mod cycles;
mod dictionary;
mod fields;
mod float;
mod function;
mod inverses;
mod items;
pub(super) mod journal;
mod key;
mod list;
mod list_edit;
mod moves;
mod packed;
mod range;
mod record;
mod release;
mod set;
mod sliding;
mod slot;
mod structure;
mod sublist;
mod values;

use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;

use access::Access;
pub use bits::Bits;
pub use convert::{from_core, to_core};
pub use dictionary::{Buckets, Dictionary, DictionaryParts};
pub use fields::interned;
pub use float::Float;
pub use function::{Closure, Storage, Variable};
pub use inverses::Inverses;
pub use items::Items;
pub use key::SortKey;
pub use list::{CHUNK, List};
use moves::exchange;
pub use packed::{SHORTEST_PACKED, unpacked};
pub use range::Range;
pub use record::{Record, RecordFields};
pub use slot::ValueSlot;
pub use structure::{GroupMap, MapSource, Shape, Sort, Structure};
pub use values::Values;

use super::Builtin;
use crate::core::{Element, Kind, Machine, PointMap, Semigroup, StateSet, Word};

/// Every payload is one machine word, so that a value travels in two registers. The kinds that own
/// nothing come first, and then the containers, so that one comparison tells each.
#[derive(Clone, Debug, Default)]
pub enum Value {
    /// A hole in a list, an unbound variable, or the result of a procedure. It is never an argument.
    #[default]
    Nothing,
    Int(i64),
    True,
    False,
    Fail,
    Infinity,
    MinusInfinity,
    Char(Char),
    Float(Float),
    Builtin(&'static Builtin),
    /// Strings and ranges are lists too.
    List(Rc<List>),
    Record(Rc<Record>),
    Closure(Rc<Closure>),
    Periodic(Rc<Periodic>),
    Structure(Rc<Structure>),
    /// Never small enough for `Int`. Make one with `Value::from`.
    Big(Rc<IBig>),
    Perm(Rc<PointMap>),
    Transformation(Rc<PointMap>),
    /// A free group, monoid or semigroup.
    Free(StateSet),
    Word(Rc<FreeWord>),
    Homomorphism(Rc<Homomorphism>),
    Machine(Machine),
    Element(Rc<Element>),
    Semigroup(Rc<Semigroup>),
    Family(Rc<Family>),
    /// In lowest terms, and not an integer.
    Fraction(Rc<RBig>),
}

const _: () = assert!(size_of::<Value>() <= 16 && size_of::<super::Result<Value>>() <= 16);

/// As in GAP, a character is a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Char(u64);

impl Char {
    pub fn new(byte: u8) -> Self {
        Self(byte.into())
    }

    pub fn byte(self) -> u8 {
        self.0 as u8
    }
}

/// The preperiod, then the period for ever. With an empty period it is a finite list.
#[derive(Clone, Debug)]
pub struct Periodic {
    pub preperiod: Vec<Value>,
    pub period: Vec<Value>,
}

impl Periodic {
    /// The entry at a position counted from 0.
    pub fn get(&self, index: usize) -> Option<&Value> {
        match index.checked_sub(self.preperiod.len()) {
            None => self.preperiod.get(index),
            Some(rest) => self.period.get(rest.checked_rem(self.period.len())?),
        }
    }
}

impl Drop for Periodic {
    fn drop(&mut self) {
        release::release(std::mem::take(&mut self.preperiod));
        release::release(std::mem::take(&mut self.period));
    }
}

/// A word of a free group, monoid or semigroup.
#[derive(Clone, Debug)]
pub struct FreeWord {
    pub free: StateSet,
    pub word: Word,
}

impl FreeWord {
    /// Refuses a word that is not in the same generators.
    pub fn check_same_free(&self, other: &Self) -> super::Result<()> {
        if self.free.address() != other.free.address() {
            super::bail!(
                "the words belong to different free {}s",
                self.free.kind().name()
            );
        }
        Ok(())
    }
}

/// A homomorphism of free structures, with one image for each generator of the source.
#[derive(Clone, Debug)]
pub struct Homomorphism {
    pub source: StateSet,
    pub target: StateSet,
    pub images: Vec<Word>,
}

/// All machines, or all elements, over an alphabet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Family {
    pub of_elements: bool,
    pub degree: usize,
}

impl Value {
    #[inline(always)]
    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::Nothing)
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Self::Builtin(_) | Self::Closure(_))
    }

    /// Whether it is of a kind that holds other values.
    #[inline(always)]
    pub fn is_container(&self) -> bool {
        matches!(
            self,
            Self::List(_)
                | Self::Record(_)
                | Self::Closure(_)
                | Self::Periodic(_)
                | Self::Structure(_)
        )
    }

    #[inline(always)]
    pub(super) fn owns_nothing(&self) -> bool {
        matches!(
            self,
            Self::Nothing
                | Self::Int(_)
                | Self::True
                | Self::False
                | Self::Fail
                | Self::Infinity
                | Self::MinusInfinity
                | Self::Char(_)
                | Self::Float(_)
                | Self::Builtin(_)
        )
    }

    /// What sort of thing it is, with its article, for messages: "a permutation".
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Nothing => "no value",
            Self::Int(_) | Self::Big(_) => "an integer",
            Self::True | Self::False => "a boolean",
            Self::Fail => "fail",
            Self::Infinity => "infinity",
            Self::MinusInfinity => "-infinity",
            Self::Char(_) => "a character",
            Self::List(list) if list.is_text() => "a string",
            Self::List(_) => "a list",
            Self::Record(_) => "a record",
            Self::Builtin(_) | Self::Closure(_) => "a function",
            Self::Perm(_) => "a permutation",
            Self::Transformation(_) => "a transformation",
            Self::Periodic(_) => "a periodic list",
            Self::Free(free) => match free.kind() {
                Kind::Group => "a free group",
                Kind::Monoid => "a free monoid",
                _ => "a free semigroup",
            },
            Self::Word(_) => "a word",
            Self::Homomorphism(_) => "a homomorphism",
            Self::Machine(_) => "a machine",
            Self::Element(_) => "an FR element",
            Self::Semigroup(group) => match group.kind {
                Kind::Group => "a group",
                Kind::Monoid => "a monoid",
                _ => "a semigroup",
            },
            Self::Family(_) => "a family",
            Self::Float(_) => "a float",
            Self::Fraction(_) => "a fraction",
            Self::Structure(structure) => structure.type_name(),
        }
    }

    /// Small integers as themselves, anything else by its type. For "must be ..., not ...".
    pub fn describe(&self) -> String {
        match self {
            Self::Int(small) => small.to_string(),
            Self::Big(_) => "an integer of this size".into(),
            _ => self.type_name().into(),
        }
    }

    /// Tells a shared object from all others that are alive. Immediate values have none.
    pub fn address(&self) -> Option<usize> {
        Some(match self {
            Self::Builtin(builtin) => builtin.main_name().as_ptr().addr(),
            Self::Big(shared) => Rc::as_ptr(shared).addr(),
            Self::List(shared) => Rc::as_ptr(shared).addr(),
            Self::Record(shared) => Rc::as_ptr(shared).addr(),
            Self::Closure(shared) => Rc::as_ptr(shared).addr(),
            Self::Perm(shared) | Self::Transformation(shared) => Rc::as_ptr(shared).addr(),
            Self::Periodic(shared) => Rc::as_ptr(shared).addr(),
            Self::Free(free) => free.address(),
            Self::Word(shared) => Rc::as_ptr(shared).addr(),
            Self::Homomorphism(shared) => Rc::as_ptr(shared).addr(),
            // The state set lies inside the machine's shared table.
            Self::Machine(machine) => std::ptr::from_ref(machine.state_set()).addr(),
            Self::Element(shared) => Rc::as_ptr(shared).addr(),
            Self::Semigroup(shared) => Rc::as_ptr(shared).addr(),
            Self::Family(shared) => Rc::as_ptr(shared).addr(),
            Self::Fraction(shared) => Rc::as_ptr(shared).addr(),
            Self::Structure(shared) => Rc::as_ptr(shared).addr(),
            _ => return None,
        })
    }

    /// How many references there are to it. Zero for a value that is not counted.
    #[inline(always)]
    pub fn holders(&self) -> usize {
        match self {
            Self::Big(shared) => Rc::strong_count(shared),
            Self::List(shared) => Rc::strong_count(shared),
            Self::Record(shared) => Rc::strong_count(shared),
            Self::Closure(shared) => Rc::strong_count(shared),
            Self::Perm(shared) | Self::Transformation(shared) => Rc::strong_count(shared),
            Self::Periodic(shared) => Rc::strong_count(shared),
            Self::Word(shared) => Rc::strong_count(shared),
            Self::Homomorphism(shared) => Rc::strong_count(shared),
            Self::Element(shared) => Rc::strong_count(shared),
            Self::Semigroup(shared) => Rc::strong_count(shared),
            Self::Family(shared) => Rc::strong_count(shared),
            Self::Fraction(shared) => Rc::strong_count(shared),
            Self::Structure(shared) => Rc::strong_count(shared),
            _ => 0,
        }
    }

    /// GAP's `IsIdenticalObj`.
    pub fn is_identical(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => left == right,
            (Self::Char(left), Self::Char(right)) => left == right,
            (Self::Float(left), Self::Float(right)) => left == right,
            _ => {
                std::mem::discriminant(self) == std::mem::discriminant(other)
                    && self.address() == other.address()
            }
        }
    }

    /// [`Value::is_identical`] for lists, records, permutations and elements, and false for all else.
    #[inline(always)]
    pub(super) fn is_same_object(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Perm(a), Self::Perm(b)) => Rc::ptr_eq(a, b),
            (Self::List(a), Self::List(b)) => Rc::ptr_eq(a, b),
            (Self::Record(a), Self::Record(b)) => Rc::ptr_eq(a, b),
            (Self::Element(a), Self::Element(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}
