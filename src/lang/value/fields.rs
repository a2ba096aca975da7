//! The components of a record, in the order of their names. Most records have few, and many are made.

use std::collections::BTreeMap;
use std::rc::Rc;

const MOST_IN_A_VECTOR: usize = 32;

#[derive(Clone)]
pub enum Fields<T> {
    Few(Vec<(Rc<str>, T)>),
    Many(BTreeMap<Rc<str>, T>),
}

impl<T> Default for Fields<T> {
    fn default() -> Self {
        Self::Few(Vec::new())
    }
}

impl<T> Fields<T> {
    pub fn with_capacity(count: usize) -> Self {
        Self::Few(Vec::with_capacity(count.min(MOST_IN_A_VECTOR)))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Few(few) => few.len(),
            Self::Many(many) => many.len(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        match self {
            Self::Few(few) => few
                .iter()
                .find(|(own, _)| **own == *name)
                .map(|(_, value)| value),
            Self::Many(many) => many.get(name),
        }
    }

    /// Gives the old value.
    pub fn insert(&mut self, name: Rc<str>, value: T) -> Option<T> {
        match self {
            Self::Many(many) => many.insert(name, value),
            Self::Few(few) if few.len() == MOST_IN_A_VECTOR => {
                *self = Self::Many(std::mem::take(few).into_iter().collect());
                self.insert(name, value)
            }
            Self::Few(few) => match few.binary_search_by(|(own, _)| own.cmp(&name)) {
                Ok(place) => Some(std::mem::replace(&mut few[place].1, value)),
                Err(place) => {
                    // However it was built, a record takes the same room. So it loads in the budget that made it.
                    few.reserve_exact(1);
                    few.insert(place, (name, value));
                    None
                }
            },
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<T> {
        match self {
            Self::Few(few) => few
                .iter()
                .position(|(own, _)| **own == *name)
                .map(|place| few.remove(place).1),
            Self::Many(many) => many.remove(name),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Rc<str>, &T)> {
        let (few, many) = match self {
            Self::Few(few) => (&few[..], None),
            Self::Many(many) => (&[][..], Some(many)),
        };
        few.iter()
            .map(|(name, value)| (name, value))
            .chain(many.into_iter().flatten())
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.iter().map(|(_, value)| value)
    }

    pub fn into_values(self) -> Vec<T> {
        match self {
            Self::Few(few) => few.into_iter().map(|(_, value)| value).collect(),
            Self::Many(many) => many.into_values().collect(),
        }
    }
}
