//! Finding values again by their hashes, for orbits and dictionaries.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use crate::lang::value::{Buckets, DictionaryParts, Items, List, Shape};
use crate::lang::{Interpreter, Result, Value, bail};

/// An FR element is hashed by its action on the deepest level with at most so many vertices.
const HASHED_VERTICES: usize = 256;
/// This bit of a hash says that many values may share it. A dictionary keeps such keys in order.
const COARSE: u64 = 1 << 20;

/// Distinct values in the order in which they came.
#[derive(Debug, Default)]
pub struct ValueIndex {
    pub values: Vec<Value>,
    buckets: Buckets,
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
        List::make_room(&mut self.values, 1, it.budget())?;
        self.buckets
            .entry(hash)
            .or_default()
            .push(self.values.len() as u32);
        self.values.push(value);
        Ok((self.values.len() - 1, true))
    }
}

#[derive(Default)]
struct Digest {
    hasher: FxHasher,
    is_coarse: bool,
}

impl Interpreter {
    /// Equal values of one type have equal hashes.
    pub fn hash(&mut self, value: &Value) -> Result<u64> {
        let mut digest = Digest::default();
        self.digest(value, &mut digest)?;
        Ok(digest.hasher.finish() & !COARSE | if digest.is_coarse { COARSE } else { 0 })
    }

    #[inline]
    fn digest(&mut self, value: &Value, digest: &mut Digest) -> Result<()> {
        match value {
            Value::Int(small) => small.hash(&mut digest.hasher),
            Value::Char(character) => character.byte().hash(&mut digest.hasher),
            _ => return self.digest_other(value, digest),
        }
        Ok(())
    }

    fn digest_other(&mut self, value: &Value, digest: &mut Digest) -> Result<()> {
        self.budget()
            .tick(2 + value.as_map().map_or(0, |map| map.degree() / 2))?;
        let hasher = &mut digest.hasher;
        match value {
            Value::Big(big) => big.hash(hasher),
            Value::Fraction(fraction) => fraction.hash(hasher),
            Value::Float(float) => (float.get() + 0.0).to_bits().hash(hasher),
            Value::Perm(map) | Value::Transformation(map) => map.hash(hasher),
            Value::Word(word) => {
                self.budget().tick(word.word.len())?;
                word.word.hash(hasher);
            }
            Value::List(list) => self.inside(|it| it.digest_list(list, digest))?,
            Value::Record(record) => {
                for (name, component) in record.components().iter() {
                    name.hash(&mut digest.hasher);
                    self.inside(|it| it.digest(component, digest))?;
                }
            }
            Value::Periodic(list) if list.period.is_empty() => {
                self.digest_other(&Value::list(list.preperiod.clone()), digest)?;
            }
            // Equal rays may be cut in different places, but they begin alike.
            Value::Periodic(list) => {
                digest.is_coarse = true;
                for entry in (0..64).map_while(|index| list.get(index)) {
                    self.inside(|it| it.digest(entry, digest))?;
                }
            }
            Value::Element(element) => {
                digest.is_coarse = true;
                let level = HASHED_VERTICES.ilog(element.degree().max(2)).max(1);
                self.engine.activity(element, level as usize)?.hash(hasher);
            }
            Value::Machine(machine) => {
                self.budget().tick(machine.size())?;
                for state in machine.states() {
                    machine.row(state).for_each(|cell| cell.hash(hasher));
                }
            }
            Value::Structure(structure) => match &structure.shape {
                Shape::Group(group) => {
                    digest.is_coarse = true;
                    group.moved_points(self.budget())?.hash(hasher);
                }
                Shape::Coset(group, perm) => {
                    group.least_in_coset(perm, self.budget())?.hash(hasher)
                }
                _ => {}
            },
            Value::Closure(_) => value.address().hash(hasher),
            _ => std::mem::discriminant(value).hash(hasher),
        }
        Ok(())
    }

    fn digest_list(&mut self, list: &List, digest: &mut Digest) -> Result<()> {
        let items = list.items();
        items.len().hash(&mut digest.hasher);
        if let Items::Text(bytes) = &*items {
            bytes.iter().for_each(|byte| byte.hash(&mut digest.hasher));
            return Ok(self.budget().tick(bytes.len() / 2)?);
        }
        for index in 0..items.len() {
            self.budget().tick(1)?;
            let entry = items.get(index).unwrap_or_default();
            self.digest(&entry, digest)?;
            entry.discard();
        }
        Ok(())
    }

    /// Where in its bucket a key is, or else where it belongs.
    fn search_bucket(
        &mut self,
        keys: &List,
        (hash, bucket): (u64, &[u32]),
        key: &Value,
    ) -> Result<std::result::Result<usize, usize>> {
        let (mut low, mut high) = (0, bucket.len());
        while low < high {
            let is_ordered = hash & COARSE != 0;
            let middle = if is_ordered { (low + high) / 2 } else { low };
            let known = keys.get(bucket[middle] as usize).unwrap_or_default();
            let order = match is_ordered {
                true => self.compare(&known, key)?,
                false => self.equal(&known, key)?.cmp(&true),
            };
            match order {
                Ordering::Less => low = middle + 1,
                Ordering::Greater => high = middle,
                Ordering::Equal => return Ok(Ok(middle)),
            }
        }
        Ok(Err(low))
    }

    /// Lends out the table, which is built first if need be. `work` must leave it right, even if it fails.
    #[inline]
    fn with_table<T>(
        &mut self,
        dictionary: DictionaryParts,
        work: impl FnOnce(&mut Self, &mut Buckets) -> Result<T>,
    ) -> Result<T> {
        let mut table = match dictionary.take_table() {
            Some(table) => table,
            None => self.table_of(dictionary)?,
        };
        let outcome = work(self, &mut table);
        dictionary.put_table(table);
        outcome
    }

    /// An edit of a machine can make two keys equal. Then the earlier one is found.
    #[cold]
    fn table_of(&mut self, dictionary: DictionaryParts) -> Result<Box<Buckets>> {
        let DictionaryParts { keys, values, .. } = dictionary;
        if keys.has_holes() || values.has_holes() || keys.len() != values.len() {
            bail!("the dictionary does not have a value for each key");
        }
        keys.make_plain(self.budget())?;
        values.make_plain(self.budget())?;
        self.budget().reserve::<[u64; 8]>(keys.len())?;
        let mut table = Box::<Buckets>::default();
        for (at, key) in keys.entries() {
            let hash = self.hash(&key)?;
            let bucket = table.entry(hash).or_default();
            let place = match self.search_bucket(keys, (hash, bucket), &key)? {
                Ok(equal) => equal + 1,
                Err(place) => place,
            };
            bucket.insert(place, at as u32);
        }
        Ok(table)
    }

    pub fn look_up(&mut self, dictionary: DictionaryParts, key: &Value) -> Result<Option<Value>> {
        let hash = self.hash(key)?;
        self.with_table(dictionary, |it, table| {
            let Some(bucket) = table.get(&hash) else {
                return Ok(None);
            };
            let place = it.search_bucket(dictionary.keys, (hash, bucket), key)?.ok();
            Ok(place.and_then(|place| dictionary.values.get(bucket[place] as usize)))
        })
    }

    pub fn enter_key(
        &mut self,
        dictionary: DictionaryParts,
        key: &Value,
        value: Value,
    ) -> Result<()> {
        let (hash, DictionaryParts { keys, values, .. }) = (self.hash(key)?, dictionary);
        self.with_table(dictionary, |it, table| {
            if table.len() == table.capacity() {
                it.budget().reserve::<[u64; 10]>(table.len())?;
            }
            let bucket = table.entry(hash).or_default();
            let place = match it.search_bucket(keys, (hash, bucket), key)? {
                Ok(place) => return values.set(bucket[place] as usize, value, it.budget()),
                Err(place) => place,
            };
            let (key, at) = (it.immutable(key)?, keys.len());
            values.push(value, it.budget())?;
            keys.push(key, it.budget())
                .inspect_err(|_| _ = values.remove(at, it.budget()))?;
            bucket.insert(place, at as u32);
            Ok(())
        })
    }

    /// The last key takes the place of the one that goes.
    pub fn remove_key(&mut self, dictionary: DictionaryParts, key: &Value) -> Result<()> {
        let (hash, DictionaryParts { keys, values, .. }) = (self.hash(key)?, dictionary);
        self.with_table(dictionary, |it, table| {
            let bucket = table.get(&hash).map_or(&[][..], |bucket| bucket);
            let Ok(place) = it.search_bucket(keys, (hash, bucket), key)? else {
                return Ok(());
            };
            let (at, last) = (bucket[place], keys.len() - 1);
            let last_hash = it.hash(&keys.get(last).unwrap_or_default())?;
            for list in [keys, values] {
                let moved = list.remove(last, it.budget())?;
                if at as usize != last {
                    list.set(at as usize, moved, it.budget())?;
                }
            }
            let bucket = table.entry(hash).or_default();
            bucket.remove(place);
            if bucket.is_empty() {
                table.remove(&hash);
            }
            let mut others = table.get_mut(&last_hash).into_iter().flatten();
            if let Some(moved) = others.find(|other| **other as usize == last) {
                *moved = at;
            }
            Ok(())
        })
    }
}
