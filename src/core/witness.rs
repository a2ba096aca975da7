//! Reasons for verdicts, as data that can be checked without trusting the search.
//!
//! `docs/proofs.md` gives the argument behind each kind.

use std::collections::BTreeSet;

use super::automaton::Ranks;
use super::{Element, Letter};

/// One level down: `from^orbit` fixes `letter`, and its state there is `conjugator * to * conjugator^-1`.
/// So the order of `from` is a multiple of `orbit` times the order of `to`.
#[derive(Clone, Debug)]
pub struct Descent {
    pub from: Element,
    pub letter: Letter,
    pub orbit: usize,
    pub conjugator: Element,
    pub to: Element,
}

/// Why the powers of an element are all different.
#[derive(Clone, Debug)]
pub struct InfiniteOrder {
    pub element: Element,
    /// The element is `conjugator * start * conjugator^-1`.
    pub conjugator: Element,
    pub start: Element,
    /// Leads from `start` to the one that `ending` is about.
    pub descents: Vec<Descent>,
    pub ending: Ending,
}

#[derive(Clone, Debug)]
pub enum Ending {
    /// The last descent arrives where the one at this place started, and an orbit between them is longer than 1.
    Loop(usize),
    /// All outputs are powers of one long cycle, and their sum over each level generates it.
    LevelTransitive,
    /// In every sink of the automaton, one of the two ranks is the greater.
    Unbalanced,
    /// Some ray enters a set of tails that is never left.
    Trap(Trap),
    /// It is affine, and a power of its linear part has a trace that is not constant.
    Affine(Trace),
    /// It has no inverse. The last step arrives where the one at this place started, and one
    /// between them has a tail or an orbit longer than 1.
    Lags(Vec<Lag>, usize),
}

/// One level down for the sequence `prefix * base^k`. The image of `letter` under the prefix takes
/// `tail` steps of the base to reach a cycle of length `orbit`.
#[derive(Clone, Debug)]
pub struct Lag {
    pub prefix: Element,
    pub base: Element,
    pub letter: Letter,
    pub tail: usize,
    pub orbit: usize,
}

impl InfiniteOrder {
    /// The element that the descents end at.
    pub fn last(&self) -> &Element {
        self.descents
            .last()
            .map_or(&self.start, |descent| &descent.to)
    }
}

/// An element of infinite order that fixes `vertex` and has its own power `exponent` as its state there.
#[derive(Clone, Debug)]
pub struct Recurrence {
    pub order: InfiniteOrder,
    pub vertex: Vec<Letter>,
    pub exponent: i64,
}

/// Why no finite set holds the deep states of all elements.
#[derive(Clone, Debug)]
pub enum NotContracting {
    /// The exponent is 1.
    OwnState(Recurrence),
    /// A state of a generator recurs with an exponent beyond 1 and -1.
    NotFiniteState(Recurrence),
    /// The automaton of this state is a sink with different ranks.
    Unbalanced(Element, Ranks),
}

/// A period, as short as it can be and in its least rotation.
pub type Tail = Vec<Letter>;

#[derive(Clone, Debug)]
pub struct Trap {
    /// Whether it is the inverse that never leaves the trap.
    pub of_inverse: bool,
    pub tails: BTreeSet<Tail>,
    /// The tail of a ray that enters it.
    pub entry: Tail,
}

/// The trace of this `power` of the matrix has a term of this `degree`.
#[derive(Clone, Copy, Debug)]
pub struct Trace {
    /// The matrix is that of the state this far down the leftmost ray, which recurs after `size` more letters.
    pub depth: usize,
    pub size: usize,
    pub power: usize,
    pub degree: usize,
}

pub enum Contraction {
    /// In ascending order.
    Nucleus(Vec<Element>),
    None(NotContracting),
}
