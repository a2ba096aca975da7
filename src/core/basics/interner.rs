//! Numbers distinct slices in order of first appearance.
//!
//! All slices share one allocation, so that a search holding millions of words is dropped at once
//! when it is cancelled.

use std::hash::{BuildHasher, Hash};

use hashbrown::{HashTable, hash_table::Entry};
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy)]
struct Bucket {
    /// Kept so that growing the table reads no slices.
    hash: u32,
    index: u32,
}

fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

pub struct Interner<T> {
    pool: Vec<T>,
    bounds: Vec<usize>,
    table: HashTable<Bucket>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self {
            pool: Vec::new(),
            bounds: vec![0],
            table: HashTable::new(),
        }
    }
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[T] {
        &self.pool[self.bounds[index]..self.bounds[index + 1]]
    }

    /// The slice's number, and whether it is new.
    #[inline]
    pub fn intern(&mut self, slice: &[T]) -> (usize, bool) {
        let hash = FxBuildHasher.hash_one(slice) as u32;
        let Self {
            pool,
            bounds,
            table,
        } = self;
        let same = |slot: &Bucket| {
            let index = slot.index as usize;
            slot.hash == hash && &pool[bounds[index]..bounds[index + 1]] == slice
        };
        match table.entry(spread(hash), same, |slot| spread(slot.hash)) {
            Entry::Occupied(entry) => (entry.get().index as usize, false),
            Entry::Vacant(entry) => {
                let index = bounds.len() - 1;
                entry.insert(Bucket {
                    hash,
                    index: index as u32,
                });
                pool.extend_from_slice(slice);
                bounds.push(pool.len());
                (index, true)
            }
        }
    }
}
