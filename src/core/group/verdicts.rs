//! Reasons for verdicts on groups, as data that can be checked without trusting the search.
//!
//! `docs/proofs.md` gives the argument behind each kind. The letters of a word are positions among
//! the generators of the group in question.

use std::sync::Arc;

use num_bigint::BigUint;

use super::{Group, Semigroup};
use crate::core::automaton::Growth;
use crate::core::witness::{DualOrder, InfiniteOrder, NotContracting};
use crate::core::{Element, Letter, Vertex, Word};

/// Why an element lies in a group, or does not.
#[derive(Clone, Debug)]
pub enum Membership {
    Word(Word),
    /// These relators fold the element's word into a product of the generators.
    Enumerated(Arc<[Element]>),
    /// The group holds the stabiliser of a level in a parent, the element lies in the parent, and
    /// on that level it acts as some member does.
    ByParent(Box<Membership>),
    /// The group branches over the stabiliser of this level. Each state of the element acts on the
    /// next level as a member does, and its limit states are members.
    ByPatterns(usize),
    /// It has another alphabet, or lacks an inverse.
    OtherSort,
    NotOnLevel(usize),
    /// The group has just so many elements, and it is none of them.
    NotListed(usize),
    /// Its state at the vertex acts on the level as no product of the generators' states does.
    StateOutside(Vertex, usize),
    /// The states of the generators have a nucleus, and this limit state is not in it.
    OutsideNucleus(Element),
    /// The states of the generators are finitely many, and its own are not.
    NotFiniteState,
    /// The only generator has infinite order. Its power with the second exponent is the element's
    /// power with the first, which does not divide the second.
    Root(i64, i64),
    /// The only generator has infinite order, and the element is this power of it, which takes an
    /// inverse or the identity that the semigroup lacks.
    LowPower(i64),
}

impl Membership {
    pub fn holds(&self) -> bool {
        matches!(
            self,
            Self::Word(_) | Self::Enumerated(_) | Self::ByParent(_) | Self::ByPatterns(_)
        )
    }
}

/// Elements, each with its verdict.
pub type Verdicts = Vec<(Element, Membership)>;

pub fn all_hold(verdicts: &Verdicts) -> bool {
    verdicts.iter().all(|(_, verdict)| verdict.holds())
}

/// Why an element is not in a full group.
#[derive(Clone, Copy, Debug)]
pub enum Cut {
    /// It has another alphabet, or lacks an inverse.
    OtherSort,
    /// One of its states permutes the letters as the vertex group does not.
    VertexAction,
    NotFiniteState,
    TooActive(Growth),
}

/// Why one collection lies in another, or does not.
pub enum Inclusion {
    /// The verdicts, in this semigroup, on elements that generate the other or lie in it.
    Members(Semigroup, Verdicts),
    /// The first generator that is not in the full group, if there is one.
    Cuts(Option<(Element, Cut)>),
    /// Both are full groups, whose bounds were compared.
    Bounds(bool),
    Uncountable,
}

impl Inclusion {
    pub fn holds(&self) -> bool {
        match self {
            Self::Members(_, verdicts) => all_hold(verdicts),
            Self::Cuts(cut) => cut.is_none(),
            Self::Bounds(holds) => *holds,
            Self::Uncountable => false,
        }
    }
}

/// Why each member is the state, at any letter, of a member that fixes that letter; or is not.
pub enum Replication {
    NotClosed(Verdicts),
    Intransitive,
    /// The image of a letter's stabiliser in the group that the generators generate, and the
    /// verdicts on the generators in it. For a monoid that is no group, one of them fails.
    InImage(Group, Verdicts),
    /// For each letter and generator, a member that fixes the letter with the generator as its state.
    Lifts(Vec<(Letter, Element, Element)>),
    /// The members have finitely many states at the letter, and those that fix it lack the generator.
    NoLift(Letter, Element),
}

impl Replication {
    pub fn holds(&self) -> bool {
        match self {
            Self::InImage(_, verdicts) => all_hold(verdicts),
            other => matches!(other, Self::Lifts(_)),
        }
    }
}

/// The fastest growth of activity in a semigroup, or one that is fast enough to settle a question.
pub enum Activity {
    /// That of the generators, which no product passes.
    Generators(Growth),
    Member(Element, Growth),
    /// The fastest among all its elements, which are so many.
    Listed(usize, Growth),
}

impl Activity {
    pub fn growth(&self) -> Growth {
        let (Self::Generators(growth) | Self::Member(_, growth) | Self::Listed(_, growth)) = self;
        *growth
    }
}

/// Why a group is amenable.
pub enum Amenability {
    Abelian,
    Bounded,
    Finite(Size),
}

/// Why there are so many elements.
#[derive(Clone, Debug)]
pub enum Size {
    Listed(usize),
    /// The stabiliser of the level is trivial, and the quotient there has this order.
    Faithful(usize, BigUint),
    HoldsInfiniteOrder(Box<InfiniteOrder>),
    /// Let H be the image of the stabiliser of the first vertex. H moves the second, and the image
    /// of the stabiliser of that in H holds H.
    HoldsItself(Vertex, Vertex),
    /// It is state-closed, so it would be contracting if it were finite.
    NotContracting(Box<NotContracting>),
    /// It is state-closed, so its dual would be finite if it were.
    InfiniteDual(Box<DualOrder>),
}

impl Size {
    pub fn finite(&self) -> Option<BigUint> {
        match self {
            Self::Listed(count) => Some((*count).into()),
            Self::Faithful(_, order) => Some(order.clone()),
            _ => None,
        }
    }
}

/// Why a group has one orbit on every level, or has not. Each level that is named is one orbit,
/// and H(n) is the image of the stabiliser of the first vertex of level n.
#[derive(Clone, Debug)]
pub enum Orbits {
    /// The first level with more than one orbit.
    FailsOnLevel(usize),
    /// H(n) holds this element, which is level-transitive.
    Element(usize, Element),
    /// H of the second level holds H of the first.
    Repeats(usize, usize),
    /// H(n) is state-closed on a prime number of letters, and this element of it has orbits whose
    /// lengths are multiples of ever higher powers of the prime.
    PrimePowers(usize, Box<InfiniteOrder>),
    /// It is infinite and state-closed, on two letters.
    InfiniteBinary(Size),
}

/// Why a subgroup has so many cosets.
#[derive(Clone, Debug)]
pub enum Cosets {
    /// The level shows so many, and the subgroup holds the preimage of its action there.
    OnLevel(usize, BigUint),
    /// The sizes of the group and of the subgroup, which is finite.
    Sizes(Size, Size),
    /// The group is infinite cyclic, and this power of its generator generates the subgroup.
    Cyclic(u64),
}

/// Why two elements are conjugate, or are not.
#[derive(Clone, Debug)]
pub enum Conjugacy {
    By(Element),
    /// Both are level-transitive, in the group of all automorphisms.
    BothTransitive,
    NotOnLevel(usize),
    /// The conjugates of one are just so many, and the other is none of them.
    NotListed(usize),
}

/// A branching subgroup of finite index in a recurrent group: the normal closure of the seeds.
#[derive(Clone, Debug)]
pub struct Branching {
    /// Each seed, and the member of the closure that acts as it below the first letter alone.
    pub seeds: Vec<(Element, Element)>,
    /// With the seeds, they present a finite group.
    pub relators: Vec<Element>,
    /// The action of each generator on that finite group, whose order bounds the index.
    pub table: Vec<Vec<usize>>,
}

/// Why a group is branched, or is not.
#[derive(Clone, Debug)]
pub enum Branched {
    Over(Branching),
    /// The trivial subgroup will do.
    Finite(Size),
    InfiniteAbelian(Size),
}

/// A subgroup that was made as a preimage: it lies in the parent, and holds its stabiliser of the level.
#[derive(Debug)]
pub struct Lineage {
    pub parent: Semigroup,
    pub level: usize,
    /// Those of the subgroup. It says nothing of a group with others.
    pub generators: Vec<Element>,
}
