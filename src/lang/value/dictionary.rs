//! Dictionaries: a sorted list of keys, and a list of values beside it.

use std::rc::Rc;

use super::List;

#[derive(Debug)]
pub struct Dictionary {
    pub keys: Rc<List>,
    pub values: Rc<List>,
}

impl Dictionary {
    /// `None` unless there is a value for each key.
    pub fn of(keys: &Rc<List>, values: &Rc<List>) -> Option<Self> {
        (keys.len() == values.len()).then(|| Self {
            keys: keys.clone(),
            values: values.clone(),
        })
    }
}
