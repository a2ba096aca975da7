//! Which variable a name means.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Capture, ExprKind};

/// The variables of a function that is being parsed.
#[derive(Default)]
pub struct Scope {
    slots: FxHashMap<Rc<str>, usize>,
    pub captures: Vec<Capture>,
    /// The slots that inner functions capture.
    pub shared: BTreeSet<usize>,
}

impl Scope {
    /// Gives the name the next slot. False if it has one.
    pub fn declare(&mut self, name: Rc<str>) -> bool {
        let slot = self.slots.len();
        self.slots.insert(name, slot).is_none()
    }

    pub fn slots(&self) -> usize {
        self.slots.len()
    }
}

/// Looks in the innermost scope and then outwards, capturing the variable in each scope between.
/// `None` for a global.
pub fn resolve(scopes: &mut [Scope], name: &str) -> Option<ExprKind> {
    let owner = scopes
        .iter()
        .rposition(|scope| scope.slots.contains_key(name))?;
    let (name, &slot) = scopes[owner].slots.get_key_value(name)?;
    let (name, mut index, mut is_local) = (name.clone(), slot, true);
    if owner + 1 < scopes.len() {
        scopes[owner].shared.insert(slot);
    }
    for scope in &mut scopes[owner + 1..] {
        let known = scope
            .captures
            .iter()
            .position(|capture| capture.name == name);
        index = known.unwrap_or_else(|| {
            scope.captures.push(Capture {
                name: name.clone(),
                is_local,
                index,
            });
            scope.captures.len() - 1
        });
        is_local = false;
    }
    Some(if is_local {
        ExprKind::Local(index, name)
    } else {
        ExprKind::Captured(index, name)
    })
}
