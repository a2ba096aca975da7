//! Dictionaries: a list of keys, a list of values beside it, and a hash table of their positions.
//!
//! Sessions, undo and edits see only the lists. Whatever else changes the keys leaves the table
//! stale, and it is built again at the next look-up.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::set::ListOrder;
use super::{List, Shape, Sort, Structure, Value};

/// The positions of the values with each hash.
pub type Buckets = FxHashMap<u64, SmallVec<[u32; 2]>>;

#[derive(Default)]
pub struct Dictionary(Cell<Option<Box<Buckets>>>);

impl Dictionary {
    /// `None` unless there is a value for each key.
    pub fn of(keys: &Rc<List>, values: &Rc<List>) -> Option<Self> {
        keys.arrangement.set(ListOrder::Unknown);
        (keys.len() == values.len()).then(Self::default)
    }
}

impl std::fmt::Debug for Dictionary {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Dictionary")
    }
}

#[derive(Clone, Copy)]
pub struct DictionaryParts<'a> {
    pub keys: &'a Rc<List>,
    pub values: &'a Rc<List>,
    table: &'a Dictionary,
}

impl DictionaryParts<'_> {
    /// Takes the table out, unless it is stale. So work that fails halfway leaves none.
    pub fn take_table(self) -> Option<Box<Buckets>> {
        let is_right = self.keys.arrangement.get() == ListOrder::Indexed;
        self.table.0.take().filter(|_| is_right)
    }

    /// The table must be that of the keys as they are now.
    pub fn put_table(self, table: Box<Buckets>) {
        self.keys.settled();
        self.keys.arrangement.set(ListOrder::Indexed);
        self.table.0.set(Some(table));
    }
}

impl Value {
    /// The lists must have one length, and no other holder.
    pub fn dictionary(keys: Self, values: Self) -> Self {
        Structure::assemble(Sort::Dictionary, vec![keys, values]).into()
    }

    pub fn as_dictionary(&self) -> Option<DictionaryParts<'_>> {
        let Self::Structure(structure) = self else {
            return None;
        };
        match (&structure.shape, &structure.held[..]) {
            (Shape::Dictionary(table), [Self::List(keys), Self::List(values)]) => {
                Some(DictionaryParts {
                    keys,
                    values,
                    table,
                })
            }
            _ => None,
        }
    }
}
