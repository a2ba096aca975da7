//! The components of a record. Most records have few, and many are made.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

const MOST_IN_A_VECTOR: usize = 32;

/// The one copy of a name that is written in a script. Such names are told equal by their address.
pub fn interned(name: &str) -> Rc<str> {
    thread_local! {
        static NAMES: RefCell<FxHashSet<Rc<str>>> = RefCell::default();
    }
    NAMES.with_borrow_mut(|names| {
        let name = names.get(name).cloned().unwrap_or_else(|| name.into());
        names.insert(name.clone());
        name
    })
}

/// A name that is made a key only if the component is new.
pub trait Name: AsRef<str> + Into<Rc<str>> {}

impl<T: AsRef<str> + Into<Rc<str>>> Name for T {}

/// Names are short and mostly differ at once, so a call to compare them would cost more.
#[inline(always)]
fn order(one: &str, other: &str) -> Ordering {
    one.bytes().cmp(other.bytes())
}

#[inline(always)]
fn place_of<T>(few: &[(Rc<str>, T)], name: &str) -> Option<usize> {
    let is_it =
        |own: &str| std::ptr::eq(own, name) || own.len() == name.len() && order(own, name).is_eq();
    few.iter().position(|(own, _)| is_it(own))
}

#[derive(Clone)]
pub enum Fields<T> {
    /// In the order of their names.
    Few(Vec<(Rc<str>, T)>),
    Many(Box<FxHashMap<Rc<str>, T>>),
}

impl<T> Default for Fields<T> {
    fn default() -> Self {
        Self::Few(Vec::new())
    }
}

impl<T> Fields<T> {
    /// The names must ascend strictly.
    #[inline]
    pub fn of_sorted(components: Vec<(Rc<str>, T)>) -> Self {
        if components.len() > MOST_IN_A_VECTOR {
            return Self::Many(Box::new(components.into_iter().collect()));
        }
        Self::Few(components)
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Few(few) => few.len(),
            Self::Many(many) => many.len(),
        }
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        match self {
            Self::Few(few) => place_of(few, name).map(|place| &few[place].1),
            Self::Many(many) => many.get(name),
        }
    }

    /// [`Fields::get`], if this very copy of the name is where the hint says.
    #[inline(always)]
    pub fn near(&self, name: &Rc<str>, hint: &Cell<u32>) -> Option<&T> {
        let Self::Few(few) = self else { return None };
        let (own, value) = few.get(hint.get() as usize)?;
        Rc::ptr_eq(own, name).then_some(value)
    }

    #[inline(always)]
    pub fn near_mut(&mut self, name: &Rc<str>, hint: &Cell<u32>) -> Option<&mut T> {
        let Self::Few(few) = self else { return None };
        let (own, value) = few.get_mut(hint.get() as usize)?;
        Rc::ptr_eq(own, name).then_some(value)
    }

    /// [`Fields::get`], which also tells the hint where the name is.
    #[inline]
    pub fn search(&self, name: &str, hint: &Cell<u32>) -> Option<&T> {
        let Self::Few(few) = self else {
            return self.get(name);
        };
        let place = place_of(few, name)?;
        hint.set(place as u32);
        Some(&few[place].1)
    }

    /// Gives the old value.
    pub fn insert(&mut self, name: impl Name, value: T) -> Option<T> {
        let few = match self {
            Self::Few(few) => few,
            Self::Many(many) => {
                return match many.get_mut(name.as_ref()) {
                    Some(old) => Some(std::mem::replace(old, value)),
                    None => many.insert(name.into(), value),
                };
            }
        };
        match few.binary_search_by(|(own, _)| order(own, name.as_ref())) {
            Ok(place) => Some(std::mem::replace(&mut few[place].1, value)),
            Err(place) => {
                // However it was built, a record takes the same room. So it loads in the budget that made it.
                few.reserve_exact(1);
                few.insert(place, (name.into(), value));
                if few.len() > MOST_IN_A_VECTOR {
                    *self = Self::of_sorted(std::mem::take(few));
                }
                None
            }
        }
    }

    pub fn remove(&mut self, name: &str) -> Option<T> {
        match self {
            Self::Few(few) => place_of(few, name).map(|place| few.remove(place).1),
            Self::Many(many) => many.remove(name),
        }
    }

    /// The values of both in pairs, if they have the same copies of a few names.
    #[inline]
    pub fn side_by_side<'a>(&'a self, other: &'a Self) -> Option<impl Iterator<Item = [&'a T; 2]>> {
        let (Self::Few(ours), Self::Few(theirs)) = (self, other) else {
            return None;
        };
        let pairs = ours.iter().zip(theirs);
        let are_alike =
            ours.len() == theirs.len() && pairs.clone().all(|(a, b)| Rc::ptr_eq(&a.0, &b.0));
        are_alike.then(|| pairs.map(|(a, b)| [&a.1, &b.1]))
    }

    /// In the order of the names.
    pub fn iter(&self) -> impl Iterator<Item = (&Rc<str>, &T)> {
        let (few, mut many) = match self {
            Self::Few(few) => (&few[..], Vec::new()),
            Self::Many(many) => (&[][..], many.iter().collect()),
        };
        many.sort_unstable_by_key(|&(name, _)| name);
        few.iter().map(|(name, value)| (name, value)).chain(many)
    }

    /// In the order of the names.
    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.iter().map(|(_, value)| value)
    }

    /// In any order.
    pub(super) fn unsorted_values(&self) -> impl Iterator<Item = &T> {
        let (few, many) = match self {
            Self::Few(few) => (&few[..], None),
            Self::Many(many) => (&[][..], Some(many.values())),
        };
        let few = few.iter().map(|(_, value)| value);
        few.chain(many.into_iter().flatten())
    }
}
