//! Finite-state elements as the states of one growing minimal automaton.
//!
//! As in a BDD package, equal elements share an id, and products are remembered. A state off every
//! cycle is found by its row. A new strongly connected set either folds into the last stored one
//! that it leads to, or once minimised is a copy of a stored one, or is new. Children never have
//! larger ids than the last state of their parent's strongly connected set.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::core::automaton::mix;
use crate::core::{Automaton, Budget, Components, Interner, Letter, Limit, Result, StateId};

/// Products are taken by plain descent down to this depth, where a cycle has become likely.
const DEEPEST_DESCENT: usize = 24;

pub struct ElementStore<'a> {
    budget: &'a Budget,
    automaton: Automaton,
    /// Each state's images and children.
    rows: Interner<u32>,
    /// For each state on a cycle, the ids of its strongly connected set. Empty for the others.
    cycles: Vec<Range<u32>>,
    /// The states of stored sets that look rarest from nearby, by a hash of that look and of the set.
    anchors: FxHashMap<u64, Vec<StateId>>,
    products: FxHashMap<(StateId, StateId), StateId>,
    /// The rows being built by [`ElementStore::descend`].
    scratch: Vec<u32>,
}

/// States that are not stored yet. A target from `base` on is one of them, counted from there.
struct PendingProducts {
    base: u32,
    rows: Automaton,
}

impl PendingProducts {
    fn own(&self, target: StateId) -> Option<StateId> {
        target.0.checked_sub(self.base).map(StateId)
    }

    fn target(&self, own: usize) -> StateId {
        StateId(self.base + own as u32)
    }

    /// The row with its targets mapped, as the store keeps rows.
    fn write_row(&self, state: StateId, own_target: impl Fn(StateId) -> u32, row: &mut Vec<u32>) {
        row.clear();
        for (image, &child) in self
            .rows
            .output(state)
            .iter()
            .zip(self.rows.children(state))
        {
            row.extend([image.0, self.own(child).map_or(child.0, &own_target)]);
        }
    }
}

impl<'a> ElementStore<'a> {
    pub const IDENTITY: StateId = StateId(0);

    pub fn new(degree: usize, budget: &'a Budget) -> Result<Self> {
        let mut store = Self {
            budget,
            automaton: Automaton::new(degree),
            rows: Interner::default(),
            cycles: Vec::new(),
            anchors: FxHashMap::default(),
            products: FxHashMap::default(),
            scratch: Vec::new(),
        };
        store.import(&Automaton::identity(degree))?;
        Ok(store)
    }

    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The strongly connected set of a state on a cycle, or an empty range.
    pub fn cycle_of(&self, state: StateId) -> Range<u32> {
        self.cycles[state.index()].clone()
    }

    fn draft(&self) -> PendingProducts {
        PendingProducts {
            base: self.cycles.len() as u32,
            rows: Automaton::new(self.automaton.degree()),
        }
    }

    /// The id of each state of an automaton.
    pub fn import(&mut self, automaton: &Automaton) -> Result<Vec<StateId>> {
        let mut draft = self.draft();
        for state in automaton.states() {
            for (&image, child) in automaton
                .output(state)
                .iter()
                .zip(automaton.children(state))
            {
                draft.rows.push(image, draft.target(child.index()));
            }
        }
        self.intern(&draft)
    }

    pub fn multiply(&mut self, left: StateId, right: StateId) -> Result<StateId> {
        self.scratch.clear();
        self.descend(left, right, 0)
    }

    fn known_product(&self, left: StateId, right: StateId) -> Option<StateId> {
        match (left, right) {
            (Self::IDENTITY, other) | (other, Self::IDENTITY) => Some(other),
            pair => self.products.get(&pair).copied(),
        }
    }

    /// The image of `letter` under a product, and the factors of the state below it.
    fn product_step(
        &self,
        left: StateId,
        right: StateId,
        letter: Letter,
    ) -> (Letter, StateId, StateId) {
        let middle = self.automaton.output(left)[letter.index()].index();
        (
            self.automaton.output(right)[middle],
            self.automaton.children(left)[letter.index()],
            self.automaton.children(right)[middle],
        )
    }

    fn descend(&mut self, left: StateId, right: StateId, depth: usize) -> Result<StateId> {
        self.budget.tick(8)?;
        if let Some(known) = self.known_product(left, right) {
            return Ok(known);
        }
        if depth == DEEPEST_DESCENT {
            return self.multiply_with_cycles(left, right);
        }
        let start = self.scratch.len();
        for letter in Letter::all(self.automaton.degree()) {
            let (image, left, right) = self.product_step(left, right, letter);
            let child = self.descend(left, right, depth + 1)?;
            self.scratch.extend([image.0, child.0]);
        }
        let scratch = std::mem::take(&mut self.scratch);
        let product = self.add_row(&scratch[start..], 0..0)?;
        self.scratch = scratch;
        self.scratch.truncate(start);
        self.products.insert((left, right), product);
        Ok(product)
    }

    fn multiply_with_cycles(&mut self, left: StateId, right: StateId) -> Result<StateId> {
        let mut draft = self.draft();
        let mut pairs = Interner::default();
        pairs.intern(&[left, right]);
        while let Some(&[left, right]) =
            (draft.rows.len() < pairs.len()).then(|| pairs.get(draft.rows.len()))
        {
            self.budget.tick(16 * self.automaton.degree())?;
            for letter in Letter::all(self.automaton.degree()) {
                let (image, left, right) = self.product_step(left, right, letter);
                let child = self
                    .known_product(left, right)
                    .unwrap_or_else(|| draft.target(pairs.intern(&[left, right]).0));
                draft.rows.push(image, child);
            }
        }
        let products = self.intern(&draft)?;
        for (index, &product) in products.iter().enumerate() {
            self.budget.tick(8)?;
            self.products
                .insert((pairs.get(index)[0], pairs.get(index)[1]), product);
        }
        Ok(products[0])
    }

    fn add_row(&mut self, row: &[u32], cycle: Range<u32>) -> Result<StateId> {
        let (index, is_new) = self.rows.intern(row);
        if is_new {
            Limit::STATES.check(index * self.automaton.degree())?;
            row.chunks_exact(2)
                .for_each(|cell| self.automaton.push(Letter(cell[0]), StateId(cell[1])));
            self.cycles.push(cycle);
        }
        Ok(StateId::from_index(index))
    }

    /// Stores a draft, children first, and returns the id of each of its states.
    fn intern(&mut self, draft: &PendingProducts) -> Result<Vec<StateId>> {
        let successors = |state| {
            draft
                .rows
                .children(StateId::from_index(state))
                .iter()
                .filter_map(|&child| Some(draft.own(child)?.index()))
        };
        let components = Components::new(draft.rows.len(), successors, self.budget)?;
        let mut ids = vec![StateId::NONE; draft.rows.len()];
        let mut row = Vec::new();
        for component in 0..components.len() {
            // For now the members are numbered as in a draft of their own.
            let mut part = self.draft();
            components
                .members(component)
                .enumerate()
                .for_each(|(place, member)| ids[member] = part.target(place));
            for member in components.members(component) {
                self.budget.tick(8 * self.automaton.degree())?;
                draft.write_row(
                    StateId::from_index(member),
                    |own| ids[own.index()].0,
                    &mut row,
                );
                if components.is_cyclic(component) {
                    row.chunks_exact(2)
                        .for_each(|cell| part.rows.push(Letter(cell[0]), StateId(cell[1])));
                } else {
                    ids[member] = self.add_row(&row, 0..0)?;
                }
            }
            if components.is_cyclic(component) {
                components
                    .members(component)
                    .zip(self.intern_cycle(&part)?)
                    .for_each(|(member, id)| ids[member] = id);
            }
        }
        Ok(ids)
    }

    /// Stores a strongly connected draft that was begun at the present size of the store.
    fn intern_cycle(&mut self, draft: &PendingProducts) -> Result<Vec<StateId>> {
        if let Some(ids) = self.fold_into_exit(draft)? {
            return Ok(ids);
        }
        let mut row = Vec::new();
        let mut looks = Interner::default();
        let mut inner = Automaton::new(draft.rows.degree());
        let mut colours = Vec::with_capacity(draft.rows.len());
        for state in draft.rows.states() {
            self.budget.tick(8 * row.len())?;
            draft.write_row(state, |_| u32::MAX, &mut row);
            colours.push(looks.intern(&row).0 as u64);
            draft
                .rows
                .edges(state)
                .for_each(|(letter, child)| inner.push(letter, draft.own(child).unwrap_or(state)));
        }
        let classes = inner.classes_within(&colours, self.budget)?;
        let first_of = |class| StateId::from_index(classes.first_member(class));

        // Hashes of each class's surroundings, which do not depend on how the states are numbered.
        let look = |class| {
            looks
                .get(colours[first_of(class).index()] as usize)
                .iter()
                .fold(0, |hash, &cell| mix(hash, cell.into()))
        };
        let mut hashes: Vec<u64> = (0..classes.count()).map(look).collect();
        for _ in 0..classes.count().ilog2().min(4) {
            self.budget.tick(hashes.len() * inner.degree())?;
            let deeper = |class| {
                inner
                    .children(first_of(class))
                    .iter()
                    .fold(hashes[class], |hash, child| {
                        mix(hash, hashes[classes.class_of(child.index())])
                    })
            };
            hashes = (0..classes.count()).map(deeper).collect();
        }
        let mut frequency = FxHashMap::<u64, usize>::default();
        hashes
            .iter()
            .for_each(|&hash| *frequency.entry(hash).or_default() += 1);
        let anchor = (0..hashes.len())
            .min_by_key(|&class| (frequency[&hashes[class]], hashes[class]))
            .unwrap_or_default();
        let key = mix(
            hashes.iter().fold(0, |sum, &hash| sum.wrapping_add(hash)),
            hashes[anchor],
        );
        for &stored in self.anchors.get(&key).into_iter().flatten() {
            if let Some(ids) = self.match_from(draft, first_of(anchor), stored)? {
                return Ok(ids);
            }
        }

        // No budget is checked from here on: a set that is stored in part would break the store.
        Limit::STATES.check((draft.base as usize + classes.count()) * inner.degree())?;
        let id_of = |state: StateId| draft.target(classes.class_of(state.index()));
        for class in 0..classes.count() {
            draft.write_row(first_of(class), |own| id_of(own).0, &mut row);
            self.add_row(&row, draft.base..draft.target(classes.count()).0)?;
        }
        let alike = (0..hashes.len()).filter(|&class| hashes[class] == hashes[anchor]);
        self.anchors
            .entry(key)
            .or_default()
            .extend(alike.map(|class| draft.target(class)));
        Ok(draft.rows.states().map(id_of).collect())
    }

    /// If the draft equals stored states and leads into their set, that set holds its last exit.
    fn fold_into_exit(&self, draft: &PendingProducts) -> Result<Option<Vec<StateId>>> {
        let edges = draft.rows.states().flat_map(|state| {
            draft
                .rows
                .edges(state)
                .map(move |(letter, child)| (child, letter, state))
        });
        let Some((exit, letter, state)) = edges
            .filter(|&(child, ..)| draft.own(child).is_none())
            .max()
        else {
            return Ok(None);
        };
        self.budget.tick(self.cycle_of(exit).len())?;
        for stored in self
            .cycle_of(exit)
            .map(StateId)
            .filter(|&stored| self.automaton.children(stored)[letter.index()] == exit)
        {
            if let Some(ids) = self.match_from(draft, state, stored)? {
                return Ok(Some(ids));
            }
        }
        Ok(None)
    }

    /// The stored state that each state of the draft equals, if `start` equals `stored`.
    fn match_from(
        &self,
        draft: &PendingProducts,
        start: StateId,
        stored: StateId,
    ) -> Result<Option<Vec<StateId>>> {
        let mut ids = FxHashMap::from_iter([(start, stored)]);
        let mut pending = std::collections::VecDeque::from([(start, stored)]);
        while let Some((state, stored)) = pending.pop_front() {
            self.budget.tick(8 * draft.rows.degree())?;
            if draft.rows.output(state) != self.automaton.output(stored) {
                return Ok(None);
            }
            for (&child, &stored_child) in draft
                .rows
                .children(state)
                .iter()
                .zip(self.automaton.children(stored))
            {
                let matched = draft.own(child).map_or(child, |own| {
                    *ids.entry(own).or_insert_with(|| {
                        pending.push_back((own, stored_child));
                        stored_child
                    })
                });
                if matched != stored_child {
                    return Ok(None);
                }
            }
        }
        Ok(Some(draft.rows.states().map(|state| ids[&state]).collect()))
    }
}
