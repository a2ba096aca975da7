//! Sets of states in the orders in which AutomGrp lists them, since scripts index those lists.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pool::{IDENTITY, Pool};
use super::{Group, Keeping, Semigroup};
use crate::core::machine::StateClasses;
use crate::core::rewrite::ClassId;
use crate::core::{
    Automaton, Element, Engine, Kind, Limit, Machine, Result, StateId, StateSet, Syllable, Word,
    checked_level,
};

/// The states below a root that are not yet seen, depth first.
fn preorder(automaton: &Automaton, root: StateId, seen: &mut FxHashSet<StateId>) -> Vec<StateId> {
    let (mut found, mut pending) = (Vec::new(), vec![root]);
    while let Some(state) = pending.pop() {
        if seen.insert(state) {
            found.push(state);
            pending.extend(automaton.children(state).iter().rev());
        }
    }
    found
}

/// Walks depth first from `root`, and lists the members of each cycle as it closes. It ends early
/// once `is_last` accepts the node at which one closes.
fn cycles_below<T: Copy + Eq + Hash>(
    root: T,
    mut children: impl FnMut(T) -> Result<Vec<T>>,
    is_last: impl Fn(T) -> bool,
) -> Result<Vec<T>> {
    let (mut found, mut depths) = (Vec::new(), FxHashMap::default());
    // The path, with the children that are left, and those of its nodes that are not yet listed.
    let (mut path, mut unlisted) = (vec![(root, children(root)?.into_iter())], vec![(0, root)]);
    depths.insert(root, Some(0));
    while let Some((node, rest)) = path.last_mut() {
        let Some(child) = rest.next() else {
            depths.insert(*node, None);
            unlisted.pop_if(|last| last.1 == *node);
            path.pop();
            continue;
        };
        match depths.get(&child) {
            Some(&Some(depth)) => {
                let start = unlisted.partition_point(|&(own, _)| own < depth);
                found.extend(unlisted.drain(start..).map(|(_, member)| member));
                if is_last(child) {
                    break;
                }
            }
            Some(None) => {}
            None => {
                depths.insert(child, Some(path.len()));
                unlisted.push((path.len(), child));
                path.push((child, children(child)?.into_iter()));
            }
        }
    }
    Ok(found)
}

/// Classes in the order in which they first came.
#[derive(Default)]
struct Roll {
    order: Vec<ClassId>,
    members: FxHashSet<ClassId>,
}

impl Roll {
    fn extend(&mut self, classes: impl IntoIterator<Item = ClassId>) {
        let is_new = |class: &ClassId| self.members.insert(*class);
        self.order.extend(classes.into_iter().filter(is_new));
    }

    /// Adds all that lies below the classes from this place on, breadth first.
    fn close(&mut self, mut place: usize, pool: &mut Pool) -> Result<()> {
        while let Some(&class) = self.order.get(place) {
            self.extend(states(pool, class)?);
            place += 1;
        }
        Ok(())
    }
}

fn states(pool: &mut Pool, class: ClassId) -> Result<Vec<ClassId>> {
    pool.budget().tick(4 * pool.degree())?;
    Ok(pool.row(class)?.into_iter().map(|cell| cell.1).collect())
}

/// The products on the cycles of pairs below this one, as far as they are not known.
fn new_limit_states(pool: &mut Pool, pair: [ClassId; 2], known: &Roll) -> Result<Vec<ClassId>> {
    let children = |[left, right]: [ClassId; 2]| {
        pool.budget().tick(8 * pool.degree())?;
        if known.members.contains(&pool.product(&[left, right])?) {
            return Ok(Vec::new());
        }
        let row = pool.row(left)?;
        let below = |(letter, state)| Ok([state, pool.step(right, letter)?.1]);
        row.into_iter().map(below).collect()
    };
    let pairs = cycles_below(pair, children, |_| false)?;
    pairs.iter().map(|pair| pool.product(pair)).collect()
}

/// The identity, the generators and their inverses. Then, for the first pair of these whose product
/// has new limit states, those and their inverses, and so on.
fn generating_set(
    pool: &mut Pool,
    generators: &[ClassId],
    nucleus: &[ClassId],
) -> Result<Vec<ClassId>> {
    let mut listed = Roll::default();
    listed.extend([IDENTITY].into_iter().chain(generators.iter().copied()));
    for &generator in generators {
        listed.extend([pool.inverse(generator)?]);
    }
    let mut missing: FxHashSet<ClassId> = nucleus.iter().copied().collect();
    missing.retain(|class| !listed.members.contains(class));
    // For each left factor, how many right ones have been tried.
    let (mut tried, mut left) = (Vec::new(), 0);
    while left < listed.order.len() && !missing.is_empty() {
        pool.budget().tick(1)?;
        tried.resize(listed.order.len(), 0);
        let Some(&right) = listed.order.get(tried[left]) else {
            left += 1;
            continue;
        };
        tried[left] += 1;
        let start = listed.order.len();
        listed.extend(new_limit_states(
            pool,
            [listed.order[left], right],
            &listed,
        )?);
        listed.close(start, pool)?;
        for at in start..listed.order.len() {
            listed.extend([pool.inverse(listed.order[at])?]);
            left = 0;
        }
        for class in &listed.order[start..] {
            missing.remove(class);
        }
    }
    listed.extend(nucleus.iter().copied());
    Ok(listed.order)
}

/// The cycles that each element of a generating set leads to, and then what lies below them.
fn nucleus_in(
    pool: &mut Pool,
    generating_set: &[ClassId],
    nucleus: &[ClassId],
) -> Result<Vec<ClassId>> {
    let mut listed = Roll::default();
    for &root in generating_set {
        if !listed.members.contains(&root) {
            listed.extend(cycles_below(
                root,
                |class| states(pool, class),
                |class| class == root,
            )?);
        }
    }
    listed.close(0, pool)?;
    listed.extend(nucleus.iter().copied());
    Ok(listed.order)
}

impl Engine {
    pub(crate) fn states_depth_first(&mut self, elements: &[Element]) -> Result<Vec<Element>> {
        if elements.is_empty() {
            return Ok(Vec::new());
        }
        let (table, mut seen) = (self.state_table(elements)?, FxHashSet::default());
        let states = table
            .roots
            .iter()
            .flat_map(|&root| preorder(&table.automaton, root, &mut seen));
        let states = states.map(|state| table.elements[state.index()].clone());
        self.respelt_as_in_automgrp(states.collect())
    }

    /// The same elements, with each state of their machine spelt as the first that its table shows
    /// to be equal, and without the trivial ones.
    pub(crate) fn respelt_as_in_automgrp(
        &mut self,
        elements: Vec<Element>,
    ) -> Result<Vec<Element>> {
        let Some(machine) = elements.first().map(Element::machine) else {
            return Ok(elements);
        };
        let is_shared = |element: &Element| element.machine().id() == machine.id();
        if matches!(machine.kind(), Kind::Semigroup | Kind::Mealy)
            || !elements.iter().all(is_shared)
        {
            return Ok(elements);
        }
        let classes = StateClasses::new(machine, self.budget())?;
        let mut firsts = FxHashMap::default();
        for state in machine.states().rev() {
            firsts.insert(classes.of(Syllable::of(state)), state);
        }
        let respelt = |element: &Element| {
            self.budget().tick(4 * element.word().len() + 4)?;
            let mut word = Word::default();
            for &syllable in element.word().iter() {
                let class = classes.of(Syllable::of(syllable.state));
                let state = firsts[&class];
                word.append(
                    (class != classes.identity()).then_some(Syllable { state, ..syllable }),
                )?;
            }
            Ok(machine.element(word))
        };
        elements.iter().map(respelt).collect()
    }

    /// The group of all states of a finite-state group's generators, on a machine where they are
    /// `a1`, `a2` and so on, depth first. The second is the given group on that machine.
    pub(crate) fn on_own_automaton(&mut self, group: &Group) -> Result<(Group, Group)> {
        let (automaton, roots) = self
            .finite_state(&group.generators.iter().collect::<Vec<_>>())?
            .required()?;
        let mut seen = FxHashSet::default();
        let states: Vec<_> = roots
            .iter()
            .flat_map(|&root| preorder(&automaton, root, &mut seen))
            .collect();
        let mut numbers = vec![0; automaton.len()];
        (0..)
            .zip(&states)
            .for_each(|(number, state)| numbers[state.index()] = number);
        let names = (1..=states.len())
            .map(|number| format!("a{number}"))
            .collect();
        let machine = Machine::from_automaton_on(
            StateSet::named(Kind::Group, names),
            &automaton.quotient(&states, &numbers),
        );
        let whole = self.group_of_states(&machine, Kind::Group, Keeping::DistinctNotTrivial)?;
        let same = roots
            .iter()
            .map(|root| machine.element(StateId::from_index(numbers[root.index()])));
        Ok((whole.hull()?, Group::new(same.collect())?))
    }

    /// The states on a level, as the table spells them.
    pub(crate) fn states_on_level(
        &mut self,
        element: &Element,
        level: usize,
    ) -> Result<Vec<Element>> {
        let count = checked_level(element.degree(), level, Limit::GRAPH)?;
        self.budget().reserve::<[Element; 4]>(count)?;
        let mut states = vec![element.clone()];
        for _ in 0..level {
            for above in std::mem::take(&mut states) {
                if matches!(above.kind(), Kind::Semigroup | Kind::Mealy) {
                    states.extend(self.short_states(&above)?);
                    continue;
                }
                for letter in above.machine().letters() {
                    self.budget().tick(8)?;
                    states.push(above.state(&[letter], self.budget())?);
                }
            }
        }
        self.respelt_as_in_automgrp(states)
    }

    /// The nucleus, and a generating set that holds it.
    pub(in crate::core) fn nucleus_as_in_automgrp(
        &mut self,
        group: &Semigroup,
    ) -> Result<Option<[Vec<Element>; 2]>> {
        let Some(nucleus) = self.nucleus(group)? else {
            return Ok(None);
        };
        if group.kind != Kind::Group {
            return Ok(Some([nucleus.clone(), nucleus]));
        }
        self.pooled(
            [&group.generators, &nucleus],
            |pool, [generators, nucleus]| {
                let all = generating_set(pool, &generators, &nucleus)?;
                let ordered = nucleus_in(pool, &all, &nucleus)?;
                Ok(Some([pool.elements(&ordered)?, pool.elements(&all)?]))
            },
        )
    }

    /// The least ray that the element fixes, as a preperiod and a period.
    pub(crate) fn fixed_ray(&mut self, element: &Element) -> Result<Option<crate::core::Ray>> {
        let automaton = self.automaton(element)?;
        let successors = |state| {
            automaton
                .fixed_edges(StateId::from_index(state))
                .map(|(_, child)| child.index())
        };
        let components = crate::core::Components::new(automaton.len(), successors, self.budget())?;
        let mut goes_on = vec![false; components.len()];
        for component in 0..components.len() {
            goes_on[component] = components.is_cyclic(component)
                || components
                    .members(component)
                    .flat_map(successors)
                    .any(|child| goes_on[components.of(child)]);
        }
        let (mut preperiod, mut visits, mut state) =
            (Vec::new(), FxHashMap::default(), Automaton::ROOT);
        while let std::collections::hash_map::Entry::Vacant(visit) = visits.entry(state) {
            visit.insert(preperiod.len());
            let Some((letter, child)) = automaton
                .fixed_edges(state)
                .find(|(_, child)| goes_on[components.of(child.index())])
            else {
                return Ok(None);
            };
            preperiod.push(letter);
            state = child;
        }
        let mut period = preperiod.split_off(visits[&state]);
        crate::core::ray::compress(&mut preperiod, &mut period);
        Ok(Some(crate::core::Ray { preperiod, period }))
    }
}
