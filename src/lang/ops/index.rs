//! Finding values again by equality, for orbits and dictionaries.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use smallvec::SmallVec;

use crate::lang::value::Shape;
use crate::lang::{Interpreter, Result, Value};

/// An FR element is hashed by its action on the deepest level with at most so many vertices.
const HASHED_VERTICES: usize = 256;

/// Distinct values in the order in which they came.
#[derive(Debug, Default)]
pub struct ValueIndex {
    pub values: Vec<Value>,
    buckets: FxHashMap<u64, SmallVec<[u32; 2]>>,
}

impl ValueIndex {
    pub fn position(&self, it: &mut Interpreter, value: &Value) -> Result<Option<usize>> {
        let hash = it.hash(value)?;
        self.find(it, hash, value)
    }

    fn find(&self, it: &mut Interpreter, hash: u64, value: &Value) -> Result<Option<usize>> {
        for &at in self.buckets.get(&hash).into_iter().flatten() {
            if it.equal(&self.values[at as usize], value)? {
                return Ok(Some(at as usize));
            }
        }
        Ok(None)
    }

    /// The position of the value, and whether it is new.
    pub fn insert(&mut self, it: &mut Interpreter, value: Value) -> Result<(usize, bool)> {
        let hash = it.hash(&value)?;
        if let Some(at) = self.find(it, hash, &value)? {
            return Ok((at, false));
        }
        crate::lang::value::List::make_room(&mut self.values, 1, it.budget())?;
        self.buckets
            .entry(hash)
            .or_default()
            .push(self.values.len() as u32);
        self.values.push(value);
        Ok((self.values.len() - 1, true))
    }
}

impl Interpreter {
    /// Equal values of one type have equal hashes.
    pub fn hash(&mut self, value: &Value) -> Result<u64> {
        self.budget()
            .tick(2 + value.as_map().map_or(0, |map| map.degree() / 2))?;
        let mut hasher = FxHasher::default();
        match value {
            Value::Int(small) => small.hash(&mut hasher),
            Value::Big(big) => big.hash(&mut hasher),
            Value::Fraction(fraction) => fraction.numer().hash(&mut hasher),
            Value::Char(character) => character.byte().hash(&mut hasher),
            Value::Perm(map) | Value::Transformation(map) => map.hash(&mut hasher),
            Value::Word(word) => word.word.hash(&mut hasher),
            Value::List(list) => {
                for (_, entry) in list.entries() {
                    self.inside(|it| it.hash(&entry))?.hash(&mut hasher);
                }
            }
            Value::Record(record) => {
                for (_, component) in record.fields() {
                    self.inside(|it| it.hash(&component))?.hash(&mut hasher);
                }
            }
            // Equal rays may be cut in different places, but they begin alike.
            Value::Periodic(list) => {
                for entry in (0..64).map_while(|index| list.get(index)) {
                    self.inside(|it| it.hash(entry))?.hash(&mut hasher);
                }
            }
            Value::Element(element) => {
                let level = HASHED_VERTICES.ilog(element.degree().max(2)).max(1);
                self.engine
                    .activity(element, level as usize)?
                    .hash(&mut hasher);
            }
            Value::Machine(machine) => {
                self.budget().tick(machine.size())?;
                for state in machine.states() {
                    machine.row(state).for_each(|cell| cell.hash(&mut hasher));
                }
            }
            Value::Structure(structure) => match &structure.shape {
                Shape::Group(group) => group.moved_points(self.budget())?.hash(&mut hasher),
                Shape::Coset(group, perm) => {
                    group.least_in_coset(perm, self.budget())?.hash(&mut hasher)
                }
                _ => {}
            },
            _ => {}
        }
        Ok(hasher.finish())
    }
}
