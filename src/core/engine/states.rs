//! The lists of states that the manual defines, in its orders.
//!
//! A search decides only which states are distinct. Each is then spelt as the table spells it at
//! the first vertex where it occurs, so the lists do not depend on how the search went.

use rustc_hash::FxHashSet;

use super::{Engine, FiniteState, Searcher, finite_state};
use crate::core::rewrite::{ClassId, Distinct, Unfolding};
use crate::core::{
    Automaton, Budget, Element, Kind, Letter, Machine, Result, StateId, StateSet, Word,
};

/// Where a state was first met: below a letter of an earlier entry in a list that starts with the roots.
type FirstSeen = (usize, Letter);

/// All states of some elements: a minimal automaton, and an element for each of its states.
pub struct StateTable {
    /// Numbered breadth first from the roots.
    pub automaton: Automaton,
    pub elements: Vec<Element>,
    pub roots: Vec<StateId>,
}

impl Engine {
    /// There must be at least one element.
    pub(in crate::core) fn state_table(&mut self, elements: &[Element]) -> Result<StateTable> {
        let found = self
            .finite_state(&elements.iter().collect::<Vec<_>>())?
            .required()?;
        self.spell_states(elements, found)
    }

    pub(in crate::core) fn spell_states(
        &self,
        elements: &[Element],
        (automaton, roots): (Automaton, Vec<StateId>),
    ) -> Result<StateTable> {
        self.budget.reserve::<[Element; 2]>(automaton.len())?;
        let (automaton, old_numbers) = automaton.reachable(&roots, &self.budget)?;
        let mut number_of =
            vec![StateId::NONE; old_numbers.iter().max().map_or(0, |last| last.index() + 1)];
        automaton
            .states()
            .zip(old_numbers)
            .for_each(|(state, old)| number_of[old.index()] = state);
        let roots: Vec<StateId> = roots
            .into_iter()
            .map(|root| number_of[root.index()])
            .collect();
        if elements
            .iter()
            .all(|element| element.machine().has_anonymous_states())
        {
            return Ok(StateTable {
                elements: Machine::from_automaton(&automaton).generators(),
                automaton,
                roots,
            });
        }
        let mut spelt: Vec<Element> = Vec::with_capacity(automaton.len());
        for (root, element) in roots.iter().zip(elements) {
            spelt.extend((root.index() == spelt.len()).then(|| element.clone()));
        }
        for state in automaton.states() {
            for (letter, child) in automaton.edges(state) {
                if child.index() == spelt.len() {
                    spelt.push(spelt[state.index()].state(&[letter], &self.budget)?);
                }
            }
        }
        Ok(StateTable {
            automaton,
            elements: spelt,
            roots,
        })
    }

    /// The elements themselves, repeats and all, and then their other states breadth first.
    pub fn states(&mut self, elements: &[Element]) -> Result<Vec<Element>> {
        if elements.is_empty() {
            return Ok(Vec::new());
        }
        let table = self.state_table(elements)?;
        let distinct_roots = table.roots.iter().max().map_or(0, |last| last.index() + 1);
        Ok(elements
            .iter()
            .cloned()
            .chain(table.elements.into_iter().skip(distinct_roots))
            .collect())
    }

    /// The states that occur at every depth, in ascending order.
    pub fn limit_states(&mut self, elements: &[Element]) -> Result<Vec<Element>> {
        if elements.is_empty() {
            return Ok(Vec::new());
        }
        let table = self.state_table(elements)?;
        let limit = table.automaton.limit_states(&self.budget)?;
        Ok(table
            .automaton
            .sorted(&limit, &self.budget)?
            .into_iter()
            .map(|state| table.elements[state.index()].clone())
            .collect())
    }

    /// The Mealy machine on the distinct elements and, after them, their other states.
    pub fn mealy_machine(&mut self, elements: &[Element]) -> Result<Machine> {
        let (automaton, roots) = self
            .finite_state(&elements.iter().collect::<Vec<_>>())?
            .required()?;
        Ok(Machine::from_automaton(
            &automaton.reachable(&roots, &self.budget)?.0,
        ))
    }

    /// As [`Engine::mealy_machine`], with each state named by a word for it. Where words cannot tell the
    /// states apart, as those of FR's nameless Mealy machines, the names are `q1`, `q2` and so on.
    pub fn machine_of_words(&mut self, elements: &[Element]) -> Result<Machine> {
        const LONGEST_NAME: usize = 1000;
        let table = self.state_table(elements)?;
        let name = |element: &Element| {
            let has_name =
                !element.machine().has_anonymous_states() && element.word().len() <= LONGEST_NAME;
            has_name.then(|| element.to_string())
        };
        let words: Option<Vec<_>> = table.elements.iter().map(name).collect();
        let by_words = words
            .map(|names| StateSet::named(Kind::Mealy, names))
            .filter(StateSet::has_distinct_names);
        let by_numbers = || {
            StateSet::named(
                Kind::Mealy,
                (1..=table.elements.len())
                    .map(|number| format!("q{number}"))
                    .collect(),
            )
        };
        Ok(Machine::from_automaton_on(
            by_words.unwrap_or_else(by_numbers),
            &table.automaton,
        ))
    }

    /// The states at fixed vertices below the root, breadth first. There may be finitely many of
    /// these where there are infinitely many states.
    pub fn fixed_states(&mut self, elements: &[Element]) -> Result<Vec<Element>> {
        if elements.is_empty() {
            return Ok(Vec::new());
        }
        let origins =
            self.on_elements(&elements.iter().collect::<Vec<_>>(), |context, words| {
                let budget = context.budget;
                budget.escalate(1 << 14, |steps| {
                    if let Some(origins) =
                        budget.attempt(steps, || fixed_by_equality(context, words))?
                    {
                        return Ok(Some(origins));
                    }
                    match budget.attempt(steps, || finite_state::search(context, words))? {
                        Some(FiniteState::Yes(automaton, roots)) => {
                            let child = |state: usize, letter: Letter| {
                                let state = StateId::from_index(state);
                                Ok((automaton.output(state)[letter.index()] == letter)
                                    .then(|| automaton.children(state)[letter.index()].index()))
                            };
                            fixed_origins(
                                roots.iter().map(|root| root.index()).collect(),
                                automaton.degree(),
                                child,
                                budget,
                            )
                            .map(Some)
                        }
                        _ => Ok(None),
                    }
                })
            })?;
        let mut spelt = elements.to_vec();
        for (parent, letter) in origins {
            spelt.push(spelt[parent].state(&[letter], &self.budget)?);
        }
        Ok(spelt.split_off(elements.len()))
    }
}

fn fixed_by_equality(context: &mut Searcher, roots: &[&Word]) -> Result<Vec<FirstSeen>> {
    let degree = context.system.degree();
    let mut words = Unfolding::new(context.system, context.budget);
    let mut distinct = Distinct::default();
    let roots = roots
        .iter()
        .map(|root| {
            Ok(distinct
                .classify(words.add_spelt(root)?, &mut words)?
                .index())
        })
        .collect::<Result<_>>()?;
    let child = |state, letter| {
        let (image, child) =
            words.step(distinct.representative(ClassId::from_index(state)), letter)?;
        (image == letter)
            .then(|| Ok(distinct.classify(child, &mut words)?.index()))
            .transpose()
    };
    fixed_origins(roots, degree, child, context.budget)
}

/// Breadth-first search, where `fixed_child` gives the state below a letter if the letter is fixed.
fn fixed_origins(
    mut queue: Vec<usize>,
    degree: usize,
    mut fixed_child: impl FnMut(usize, Letter) -> Result<Option<usize>>,
    budget: &Budget,
) -> Result<Vec<FirstSeen>> {
    let (mut origins, mut listed) = (Vec::new(), FxHashSet::default());
    let mut head = 0;
    while let Some(&state) = queue.get(head) {
        budget.report(origins.len(), "states at fixed vertices");
        budget.tick(2 * degree)?;
        for letter in Letter::all(degree) {
            if let Some(child) = fixed_child(state, letter)?.filter(|&child| listed.insert(child)) {
                queue.push(child);
                origins.push((head, letter));
            }
        }
        head += 1;
    }
    Ok(origins)
}

impl Engine {
    /// The elements as states of one Mealy machine, whose states are named by their words.
    pub fn as_named_mealy(&mut self, elements: &[Element]) -> Result<Vec<Element>> {
        let table = self.state_table(elements)?;
        let name = |state: &Element| {
            if state.word().is_empty() {
                "id".into()
            } else {
                state.brief()
            }
        };
        let names =
            crate::core::machine::distinct_names(vec![table.elements.iter().map(name).collect()]);
        let machine = Machine::from_automaton_on(
            crate::core::StateSet::named(crate::core::Kind::Mealy, names),
            &table.automaton,
        );
        Ok(table
            .roots
            .iter()
            .map(|&root| machine.element(root))
            .collect())
    }
}
