//! The inverses of the long permutations that were last inverted. Loops invert the same few again and again.

use std::rc::{Rc, Weak};

use crate::core::PointMap;

const KEPT: usize = 16;
/// What is kept takes a few megabytes at most.
const MOST_POINTS_KEPT: usize = 1 << 16;

/// Each is beside its permutation, whose address is not used again while that is here.
#[derive(Default)]
pub struct Inverses {
    known: [Option<(Weak<PointMap>, Rc<PointMap>)>; KEPT],
    oldest: usize,
}

impl Inverses {
    /// `None` unless it is known.
    pub fn get(&self, perm: &Rc<PointMap>) -> Option<&Rc<PointMap>> {
        let mut known = self.known.iter().flatten();
        let found = known.find(|pair| pair.0.as_ptr() == Rc::as_ptr(perm))?;
        Some(&found.1)
    }

    pub fn invert(&mut self, perm: &Rc<PointMap>) -> Rc<PointMap> {
        let inverse = Rc::new(perm.inverse());
        if perm.degree() <= MOST_POINTS_KEPT {
            self.known[self.oldest] = Some((Rc::downgrade(perm), inverse.clone()));
            self.oldest = (self.oldest + 1) % KEPT;
        }
        inverse
    }
}
