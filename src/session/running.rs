//! An interpreter's work as it stands, also in the middle of a statement.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use super::{Entry, Printed};
use crate::lang::dialect::Surroundings;
use crate::lang::{Globals, Interpreter, Location};
use crate::os::sync::lock;

#[derive(Clone)]
pub struct Live {
    pub globals: Globals,
    pub surroundings: Rc<RefCell<Surroundings>>,
    statement: Rc<RefCell<Option<Location>>>,
    /// What the running statement has printed. The interpreter's owner fills it, and empties it.
    pub printed: Arc<Mutex<Printed>>,
}

impl Live {
    pub fn of(interpreter: &Interpreter, printed: Arc<Mutex<Printed>>) -> Self {
        Self {
            globals: interpreter.globals.clone(),
            surroundings: interpreter.surroundings(),
            statement: interpreter.statement.clone(),
            printed,
        }
    }

    /// The entry for the running statement, if there is one.
    pub fn unfinished(&self) -> Option<Entry> {
        let statement = self.statement.borrow();
        statement
            .as_ref()
            .map(|statement| Entry::unfinished(statement, &lock(&self.printed)))
    }

    pub fn take_printed(&self) -> Printed {
        std::mem::take(&mut lock(&self.printed))
    }
}
