//! Words against automata.

use std::collections::BTreeSet;

use super::*;
use crate::core::automaton::Growth;
use crate::core::engine::{FiniteState, multiply_out};

/// A machine whose last state fixes letter 1 and has a power of itself there. Chance makes few of these.
fn with_recurring_power(random: &mut Rng, degree: usize) -> Machine {
    let base = random_machine(random, Kind::Group, degree, 1);
    let (mut table, count) = (Table::new(degree), base.state_count());
    table.push_machine(&base, 0);
    table.push(
        &[Syllable {
            state: StateId::from_index(count),
            exponent: [2, -2, 3, 100][random.usize(..4)],
        }],
        Letter(0),
    );
    base.letters()
        .skip(1)
        .for_each(|letter| table.push(&random_word(random, count, 2, true), letter));
    Machine::new(StateSet::numbered(Kind::Group, count + 1), table).unwrap()
}

#[test]
fn automata_act_as_their_words_and_infinite_ones_have_a_witness() {
    let mut infinite = 0;
    for_seeds(600, 400, |random| {
        let (degree, mut engine) = (random.usize(2..=3), engine());
        let machine = if random.u8(..5) == 0 {
            with_recurring_power(random, degree)
        } else {
            any_machine(random, degree)
        };
        let element = random_element(random, &machine, 4);
        let automaton = match decided(&mut engine, |engine| engine.finite_state(&[&element])) {
            None => return false,
            Some(FiniteState::Yes(automaton, _)) => automaton,
            Some(FiniteState::No(proof)) => {
                checker::confirms(checker::elements::not_finite_state(&proof));
                infinite += 1;
                return true;
            }
        };
        let mealy = Machine::from_automaton(&automaton);
        let level = test_level(degree) - 2;
        assert_eq!(
            brute::action(&mealy.element(StateId(0)), level),
            brute::action(&element, level)
        );
        assert_eq!(
            automaton
                .reachable(&[StateId(0)], engine.budget())
                .unwrap()
                .0,
            automaton
        );
        assert_eq!(
            automaton.classes(engine.budget()).unwrap().count(),
            automaton.len()
        );
        if !machine.is_growing() {
            assert_eq!(
                multiply_out(&machine, element.word(), engine.budget()).unwrap(),
                automaton
            );
        }
        true
    });
    assert!(infinite > 5);
}

#[test]
fn lists_of_states_are_those_of_the_definitions() {
    for_seeds(200, 150, |random| {
        let (machine, mut engine) = (any_machine(random, 2), engine());
        let elements = [random_element(random, &machine, 2)];
        if machine.is_growing() {
            return false;
        }
        let key = |element: &Element| brute::action(element, 8);
        let budget = Budget::default();
        // Breadth first, by fingerprints, along all letters or along the fixed ones.
        let closure = |starts: Vec<Element>, only_fixed: bool| {
            let (mut queue, mut listed) = (std::collections::VecDeque::from(starts), Vec::new());
            while let Some(state) = queue.pop_front() {
                for letter in Letter::all(2).filter(|letter| {
                    !only_fixed || brute::action(&state, 1)[letter.index()] == letter.index()
                }) {
                    let child = state.state(&[letter], &budget).unwrap();
                    if listed.iter().all(|known| key(known) != key(&child)) {
                        listed.push(child.clone());
                        queue.push_back(child);
                    }
                }
            }
            listed
        };
        let keys = |list: &[Element]| list.iter().map(key).collect::<Vec<_>>();
        let below = closure(elements.to_vec(), false);
        let all: Vec<_> = keys(&elements)
            .into_iter()
            .chain(
                keys(&below)
                    .into_iter()
                    .filter(|other| *other != key(&elements[0])),
            )
            .collect();
        assert_eq!(keys(&engine.states(&elements).unwrap()), all);
        assert_eq!(
            keys(&engine.fixed_states(&elements).unwrap()),
            keys(&closure(elements.to_vec(), true))
        );
        let mut limit = (0..all.len()).fold(below, |states, _| closure(states, false));
        limit.sort_by(|left, right| brute::compare(left, right, 8));
        assert_eq!(keys(&engine.limit_states(&elements).unwrap()), keys(&limit));
        BTreeSet::from_iter(&all).len() == all.len()
    });
}

#[test]
fn growth_counts_the_cycles_on_a_path() {
    let machine = parsed("s=(1,2), f=<s,1>, t=<1,t>(1,2), p=<t,p>, x=<x,x>(1,2), e=<e,e>");
    let growth: Vec<Growth> = machine
        .generators()
        .iter()
        .map(|state| engine().growth(state).unwrap())
        .collect();
    let (finitary, polynomial) = (
        |depth| Growth::Finitary { depth },
        |degree| Growth::Polynomial { degree },
    );
    assert_eq!(
        growth,
        [
            finitary(1),
            finitary(2),
            polynomial(1),
            polynomial(2),
            Growth::Exponential,
            finitary(0)
        ]
    );
}

#[test]
fn fixed_states_can_be_few_where_states_are_not() {
    let machine = parsed("h=<g,g>(1,2), k=<h,1>, g=<g^2,t>, t=<1,t>(1,2)");
    let k = [machine.word("k").unwrap()];
    assert!(!engine().is_finite_state(&k).unwrap());
    assert_eq!(
        engine()
            .fixed_states(&k)
            .unwrap()
            .iter()
            .map(Element::to_string)
            .collect::<Vec<_>>(),
        ["h", "<id>"]
    );
}
