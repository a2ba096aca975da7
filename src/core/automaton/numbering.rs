//! The order in which FR lists the states of a minimised machine, which scripts index.
//!
//! It is the order in which Hopcroft's refinement makes the classes, with these choices: the
//! classes of outputs start in order of size, all but the last wait in a queue, the classes are
//! split in order, and the smaller half goes to the end. Of equal halves, the one that leads into
//! the splitter stays.

use std::collections::VecDeque;
use std::ops::Range;

use super::Automaton;
use crate::core::{Budget, Letter, Result, StateId};

struct SplitClasses {
    /// The members of each class lie together.
    members: Vec<usize>,
    places: Vec<usize>,
    class_of: Vec<usize>,
    ranges: Vec<Range<usize>>,
}

impl SplitClasses {
    /// Splits off these members of a class, and tells whether that made a new one.
    fn split(&mut self, class: usize, marked: &[(usize, usize)]) -> bool {
        let Range { start, end } = self.ranges[class];
        let middle = start + marked.len();
        for (place, &(_, state)) in (start..).zip(marked) {
            let (from, other) = (self.places[state], self.members[place]);
            self.members.swap(place, from);
            self.places.swap(state, other);
        }
        if middle < end {
            let [kept, new] = if middle - start >= end - middle {
                [start..middle, middle..end]
            } else {
                [middle..end, start..middle]
            };
            self.members[new.clone()]
                .iter()
                .for_each(|&state| self.class_of[state] = self.ranges.len());
            self.ranges[class] = kept;
            self.ranges.push(new);
        }
        middle < end
    }
}

impl Automaton {
    /// The minimal automaton as FR numbers it, and the new number of each old state.
    pub fn minimized_as_in_fr(&self, budget: &Budget) -> Result<(Self, Vec<usize>)> {
        budget.reserve::<[usize; 6]>(self.len() * (self.degree() + 2))?;
        let mut by_output: rustc_hash::FxHashMap<&[Letter], Vec<usize>> = Default::default();
        let mut sources = vec![Vec::new(); self.len() * self.degree()];
        for state in self.states() {
            budget.tick(4 * self.degree())?;
            by_output
                .entry(self.output(state))
                .or_default()
                .push(state.index());
            self.edges(state).for_each(|(letter, child)| {
                sources[child.index() * self.degree() + letter.index()].push(state.index())
            });
        }
        let mut initial: Vec<Vec<usize>> = by_output.into_values().collect();
        initial.sort_by_key(|class| (class.len(), class[0]));
        let mut classes = SplitClasses {
            members: initial.concat(),
            places: vec![0; self.len()],
            class_of: vec![0; self.len()],
            ranges: Vec::new(),
        };
        for (class, members) in initial.iter().enumerate() {
            let start = classes.ranges.last().map_or(0, |range| range.end);
            members.iter().zip(start..).for_each(|(&state, place)| {
                (classes.places[state], classes.class_of[state]) = (place, class)
            });
            classes.ranges.push(start..start + members.len());
        }
        let mut waiting: VecDeque<usize> = (0..initial.len().saturating_sub(1)).collect();
        while let Some(splitter) = waiting.pop_front() {
            for letter in 0..self.degree() {
                let members = &classes.members[classes.ranges[splitter].clone()];
                let marked = members
                    .iter()
                    .flat_map(|&state| &sources[state * self.degree() + letter]);
                let mut marked: Vec<(usize, usize)> = marked
                    .map(|&state| (classes.class_of[state], state))
                    .collect();
                budget.tick(members.len() + 4 * marked.len())?;
                marked.sort_unstable();
                for part in marked.chunk_by(|one, other| one.0 == other.0) {
                    waiting.extend(
                        classes
                            .split(part[0].0, part)
                            .then(|| classes.ranges.len() - 1),
                    );
                }
            }
        }
        let firsts: Vec<StateId> = classes
            .ranges
            .iter()
            .map(|range| StateId::from_index(classes.members[range.start]))
            .collect();
        Ok((self.quotient(&firsts, &classes.class_of), classes.class_of))
    }

    /// The minimal automaton with its states in ascending order. Two automata get the same one
    /// exactly if they have the same set of elements.
    pub fn canonical(&self, budget: &Budget) -> Result<Self> {
        let (minimal, _) = self.clone().minimized(budget)?;
        let sorted = minimal.sorted(&minimal.states().collect::<Vec<_>>(), budget)?;
        let mut numbers = vec![0; sorted.len()];
        sorted
            .iter()
            .enumerate()
            .for_each(|(number, state)| numbers[state.index()] = number);
        Ok(minimal.quotient(&sorted, &numbers))
    }

    /// The rows of some states, with each target under its new number.
    pub fn quotient(&self, states: &[StateId], numbers: &[usize]) -> Self {
        let mut automaton = Self::new(self.degree());
        for &state in states {
            for (&image, child) in self.output(state).iter().zip(self.children(state)) {
                automaton.push(image, StateId::from_index(numbers[child.index()]));
            }
        }
        automaton
    }
}
