//! Sets of states in the orders in which AutomGrp lists them, since scripts index those lists.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Group;
use super::pool::{IDENTITY, Pool};
use crate::core::rewrite::ClassId;
use crate::core::{Automaton, Element, Engine, Kind, Result, StateId};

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

/// The identity, the generators, their inverses, and then products in the order in which they come,
/// each with the states below it, and after those their inverses.
fn generating_set(
    pool: &mut Pool,
    generators: &[ClassId],
    nucleus: &[ClassId],
) -> Result<Vec<ClassId>> {
    let (mut listed, mut seen) = (Vec::new(), FxHashSet::default());
    let mut add =
        |listed: &mut Vec<ClassId>, class| listed.extend(seen.insert(class).then_some(class));
    let inverses = generators
        .iter()
        .map(|&class| pool.inverse(class))
        .collect::<Result<Vec<_>>>()?;
    [&[IDENTITY], generators, &inverses]
        .concat()
        .into_iter()
        .for_each(|class| add(&mut listed, class));
    let mut missing: FxHashSet<ClassId> = nucleus
        .iter()
        .copied()
        .filter(|class| !listed.contains(class))
        .collect();
    let mut left = 0;
    while left < listed.len() && !missing.is_empty() {
        for right in 0.. {
            let Some(&factor) = listed.get(right) else {
                break;
            };
            let (start, mut pending) = (listed.len(), vec![pool.product(&[listed[left], factor])?]);
            while let Some(class) = pending.pop() {
                if missing.remove(&class) {
                    add(&mut listed, class);
                    pending.extend(pool.row(class)?.into_iter().rev().map(|(_, state)| state));
                }
            }
            for at in start..listed.len() {
                let inverse = pool.inverse(listed[at])?;
                missing.remove(&inverse);
                add(&mut listed, inverse);
            }
        }
        left += 1;
    }
    nucleus.iter().for_each(|&class| add(&mut listed, class));
    Ok(listed)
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
        Ok(states
            .map(|state| table.elements[state.index()].clone())
            .collect())
    }

    /// The nucleus, with the states on cycles first, and a generating set that holds it.
    pub(crate) fn nucleus_as_in_automgrp(
        &mut self,
        group: &Group,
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
                let places: FxHashMap<ClassId, usize> = nucleus.iter().copied().zip(0..).collect();
                let rows = nucleus
                    .iter()
                    .map(|&class| pool.row(class))
                    .collect::<Result<Vec<_>>>()?;
                let components = crate::core::Components::new(
                    rows.len(),
                    |at| rows[at].iter().map(|(_, state)| places[state]),
                    pool.budget(),
                )?;
                let mut ordered: Vec<ClassId> = all
                    .iter()
                    .copied()
                    .filter(|class| places.contains_key(class))
                    .collect();
                ordered.sort_by_key(|class| !components.is_on_cycle(places[class]));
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
