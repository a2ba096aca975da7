//! Finite automata as flat tables: the form in which finite-state elements are computed with.
//!
//! The automaton *of an element* is minimal and numbered breadth first from the element, which is
//! state 0. So two elements are equal exactly when their automata are.
//!
//! Import order: hopcroft, self, growth, minimize, numbering, rank, derived, germs, all.

mod all;
mod derived;
mod germs;
mod growth;
mod hopcroft;
mod minimize;
mod numbering;
mod rank;

pub use all::Demands;
pub use growth::Growth;
pub use minimize::{Partition, mix};
pub use rank::Ranks;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Budget, Components, Letter, Limit, Result, StateId, map};

/// Pairs of states are numbered in an array up to this many, and in a hash map beyond.
const MOST_DENSE_PAIRS: usize = 1 << 24;
const MOST_PAIR_CELLS_AHEAD: usize = (1 << 19) - 1;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    degree: usize,
    images: Vec<Letter>,
    targets: Vec<StateId>,
}

impl Automaton {
    pub const ROOT: StateId = StateId(0);

    pub fn new(degree: usize) -> Self {
        Self::from_cells(degree, Vec::new(), Vec::new())
    }

    pub fn from_cells(degree: usize, images: Vec<Letter>, targets: Vec<StateId>) -> Self {
        Self {
            degree,
            images,
            targets,
        }
    }

    pub fn identity(degree: usize) -> Self {
        Self::from_cells(
            degree,
            Letter::all(degree).collect(),
            vec![Self::ROOT; degree],
        )
    }

    /// Adds the next cell, row by row.
    #[inline]
    pub fn push(&mut self, image: Letter, target: StateId) {
        self.images.push(image);
        self.targets.push(target);
    }

    /// Adds the states of another automaton, and returns the number that its first state gets.
    pub fn append(&mut self, other: &Self) -> StateId {
        let offset = self.len() as u32;
        self.images.extend_from_slice(&other.images);
        self.targets.extend(
            other
                .targets
                .iter()
                .map(|target| StateId(target.0 + offset)),
        );
        StateId(offset)
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn len(&self) -> usize {
        self.images.len() / self.degree
    }

    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        StateId::all(self.len())
    }

    #[inline]
    pub fn output(&self, state: StateId) -> &[Letter] {
        &self.images[state.index() * self.degree..][..self.degree]
    }

    #[inline]
    pub fn children(&self, state: StateId) -> &[StateId] {
        &self.targets[state.index() * self.degree..][..self.degree]
    }

    /// Each letter, with the state that it leads to.
    pub fn edges(&self, state: StateId) -> impl Iterator<Item = (Letter, StateId)> + Clone {
        Letter::all(self.degree).zip(self.children(state).iter().copied())
    }

    /// The edges whose letter the state fixes.
    pub fn fixed_edges(&self, state: StateId) -> impl Iterator<Item = (Letter, StateId)> + Clone {
        self.edges(state)
            .filter(move |&(letter, _)| self.output(state)[letter.index()] == letter)
    }

    /// In a minimal automaton, whether the state is the identity.
    pub fn is_trivial(&self, state: StateId) -> bool {
        map::is_identity(self.output(state))
            && self.children(state).iter().all(|&child| child == state)
    }

    pub fn is_invertible(&self) -> bool {
        self.images.chunks(self.degree).all(map::is_bijection)
    }

    /// Whether each letter permutes the states.
    pub fn is_reversible(&self) -> bool {
        let mut hit = vec![false; self.targets.len()];
        let mut cells = self.states().flat_map(|state| self.edges(state));
        cells.all(|(letter, target)| {
            !std::mem::replace(
                &mut hit[target.index() * self.degree + letter.index()],
                true,
            )
        })
    }

    pub fn is_bireversible(&self) -> bool {
        self.is_invertible() && self.is_reversible() && self.inverse().is_reversible()
    }

    /// Input and output swapped on each edge. The automaton must be invertible.
    pub fn inverse(&self) -> Self {
        let mut inverse = self.clone();
        for (cell, (image, &target)) in self.images.iter().zip(&self.targets).enumerate() {
            let letter = cell % self.degree;
            inverse.images[cell - letter + image.index()] = Letter::from_index(letter);
            inverse.targets[cell - letter + image.index()] = target;
        }
        inverse
    }

    /// States and letters swapped. There must be at least one state.
    pub fn dual(&self) -> Self {
        let mut dual = Self::new(self.len());
        for letter in 0..self.degree {
            for state in self.states() {
                dual.push(
                    Letter(self.children(state)[letter].0),
                    StateId(self.output(state)[letter].0),
                );
            }
        }
        dual
    }

    pub fn components(&self, budget: &Budget) -> Result<Components> {
        let successors = |state| {
            self.children(StateId::from_index(state))
                .iter()
                .map(|child| child.index())
        };
        Components::new(self.len(), successors, budget)
    }

    /// The states that a cycle reaches: those that occur at every depth below some state.
    pub fn limit_states(&self, budget: &Budget) -> Result<Vec<StateId>> {
        let components = self.components(budget)?;
        let on_cycles: Vec<StateId> = self
            .states()
            .filter(|state| components.is_on_cycle(state.index()))
            .collect();
        Ok(self.reachable(&on_cycles, budget)?.1)
    }

    /// The part that `roots` reach, numbered breadth first, and the old number of each of its states.
    pub fn reachable(&self, roots: &[StateId], budget: &Budget) -> Result<(Self, Vec<StateId>)> {
        let mut numbering = Numbering::new(self.len());
        let mut order = Vec::new();
        let mut number = |state: StateId, order: &mut Vec<StateId>| {
            numbering.number(state.index(), state, order)
        };
        for &root in roots {
            number(root, &mut order);
        }
        let mut part = Self::new(self.degree);
        let mut head = 0;
        while let Some(&state) = order.get(head) {
            budget.tick(2 * self.degree)?;
            for (&image, &child) in self.output(state).iter().zip(self.children(state)) {
                part.push(image, number(child, &mut order));
            }
            head += 1;
        }
        Ok((part, order))
    }

    /// The automaton of the product of two elements, from theirs.
    pub fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.pairs(other, [(Self::ROOT, Self::ROOT)], budget)?
            .minimized(budget)
            .map(|(minimal, _)| minimal)
    }

    pub fn power(&self, exponent: &BigUint, budget: &Budget) -> Result<Self> {
        map::power_by_squaring(
            Self::identity(self.degree),
            self,
            exponent,
            |left, right| left.times(right, budget),
        )
    }

    /// The pairs of states that `roots` reach, each acting as the product of its two.
    pub fn pairs(
        &self,
        other: &Self,
        roots: impl IntoIterator<Item = (StateId, StateId)>,
        budget: &Budget,
    ) -> Result<Self> {
        let width = other.len();
        let mut numbering = Numbering::new(self.len().saturating_mul(width));
        // Room that is never used costs nothing, while a table that grows is copied into fresh pages.
        let expected = self
            .len()
            .saturating_mul(width)
            .min(MOST_PAIR_CELLS_AHEAD / self.degree);
        let mut order = Vec::with_capacity(expected);
        let mut number = |pair: (StateId, StateId), order: &mut Vec<_>| {
            numbering.number(pair.0.index() * width + pair.1.index(), pair, order)
        };
        for root in roots {
            budget.tick(2)?;
            number(root, &mut order);
        }
        let mut product = Self::new(self.degree);
        product.images.reserve(expected * self.degree);
        product.targets.reserve(expected * self.degree);
        let batch = 512_usize.div_ceil(self.degree).next_power_of_two();
        let mut head = 0;
        while let Some(&(left, right)) = order.get(head) {
            if head & (batch - 1) == 0 {
                budget.report(order.len(), "states");
                budget.tick(2 * self.degree * batch.min(order.len()))?;
                Limit::STATES.check(product.images.len())?;
            }
            let (images, children) = (other.output(right), other.children(right));
            for (middle, &child) in self.output(left).iter().zip(self.children(left)) {
                product.push(
                    images[middle.index()],
                    number((child, children[middle.index()]), &mut order),
                );
            }
            head += 1;
        }
        product.images.shrink_to_fit();
        product.targets.shrink_to_fit();
        Ok(product)
    }

    /// A set of states that holds their children too, in the order of `<`. The automaton must be minimal.
    pub fn sorted(&self, closed: &[StateId], budget: &Budget) -> Result<Vec<StateId>> {
        let (part, old_numbers) = self.reachable(closed, budget)?;
        Ok(part
            .sorted_states(budget)?
            .into_iter()
            .map(|state| old_numbers[state.index()])
            .collect())
    }

    /// States that agree above some depth first differ in the first of their children that differ
    /// one level higher. So sorting each block by the places of its states' children refines the
    /// order by one level or more at a time.
    fn sorted_states(&self, budget: &Budget) -> Result<Vec<StateId>> {
        let mut order: Vec<StateId> = self.states().collect();
        let mut place = vec![0; self.len()];
        let mut blocks = vec![0..self.len(); 1];
        let mut keys: Vec<u32> = self.images.iter().map(|image| image.0).collect();
        while !blocks.is_empty() {
            let key = |state: &StateId| &keys[state.index() * self.degree..][..self.degree];
            for block in std::mem::take(&mut blocks) {
                let mut start = block.start;
                super::sort::stable_sort(&mut order[block.clone()], |a, b| {
                    budget.tick(2).map(|()| key(a).cmp(key(b)))
                })?;
                for run in order[block].chunk_by(|a, b| key(a) == key(b)) {
                    run.iter()
                        .for_each(|state| place[state.index()] = start as u32);
                    blocks.extend((run.len() > 1).then_some(start..start + run.len()));
                    start += run.len();
                }
            }
            for &state in blocks.iter().flat_map(|block| &order[block.clone()]) {
                for (letter, child) in self.edges(state) {
                    keys[state.index() * self.degree + letter.index()] = place[child.index()];
                }
            }
        }
        Ok(order)
    }
}

/// Gives consecutive numbers to keys below a bound, in order of first appearance.
enum Numbering {
    /// Holds the number plus one, so that untouched pages stay unmapped.
    Dense(Vec<u32>),
    Sparse(FxHashMap<usize, u32>),
}

impl Numbering {
    fn new(bound: usize) -> Self {
        if bound <= MOST_DENSE_PAIRS {
            Self::Dense(vec![0; bound])
        } else {
            Self::Sparse(FxHashMap::default())
        }
    }

    /// The number of `key`. If it is new, `item` joins `order`.
    #[inline]
    fn number<T>(&mut self, key: usize, item: T, order: &mut Vec<T>) -> StateId {
        let slot = match self {
            Self::Dense(slots) => &mut slots[key],
            Self::Sparse(slots) => slots.entry(key).or_default(),
        };
        if *slot == 0 {
            order.push(item);
            *slot = order.len() as u32;
        }
        StateId(*slot - 1)
    }
}
