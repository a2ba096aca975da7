//! Orders, transitivity and ranks.

use super::*;
use crate::core::group::verdicts::Orbits;
use crate::core::witness::{Ending, InfiniteOrder};

fn sink_ranks(element: &Element) -> Vec<crate::core::automaton::Ranks> {
    let ranks = checker::elements::sink_ranks(&checker::plain::of(element)).unwrap();
    ranks
        .into_iter()
        .map(|[input, output]| crate::core::automaton::Ranks { input, output })
        .collect()
}

/// A proof that ends in a trap.
pub fn trapped() -> InfiniteOrder {
    let mut proofs = (0..2000).filter_map(|seed| {
        let element =
            random_machine(&mut Rng::with_seed(seed), Kind::Mealy, 3, 1).element(StateId(0));
        engine()
            .attempt(STEPS / 4, |engine| engine.proved_order(&element))
            .ok()??
            .err()
    });
    proofs
        .find(|proof| matches!(proof.ending, Ending::Trap(_)))
        .expect("some machine has a trap")
}

#[test]
fn orders_are_exact_or_have_a_witness() {
    let mut endings = std::collections::HashSet::new();
    for_seeds(600, 430, |random| {
        let (degree, mut engine) = (random.usize(2..=3), engine());
        let machine = any_machine(random, degree);
        let element = random_element(random, &machine, 3);
        if !element.is_invertible() {
            return engine.order(&element).is_err();
        }
        match decided(&mut engine, |engine| engine.proved_order(&element)) {
            None => return false,
            Some(Ok(order)) => {
                let order = u128::try_from(order).unwrap();
                let mut levels = (1..=test_level(degree) + 3)
                    .map(|level| brute::order(&brute::action(&element, level)));
                assert!(levels.any(|on_level| on_level == order));
                let power = engine.power(&element, &order.into()).unwrap().unwrap();
                assert_ne!(
                    decided(&mut engine, |engine| engine.is_one(&power)),
                    Some(false)
                );
            }
            Some(Err(proof)) => {
                checker::confirms(checker::elements::infinite_order(&proof));
                endings.insert(std::mem::discriminant(&proof.ending));
            }
        }
        true
    });
    assert!(endings.len() >= 4, "{endings:?}");
}

#[test]
fn transitivity_of_elements_and_groups_agrees_with_brute_force() {
    for_seeds(400, 330, |random| {
        let (degree, mut engine) = (random.usize(2..=3), engine());
        let longest = random.usize(1..=2);
        let machine = random_machine(random, Kind::Group, degree, longest);
        let generators: Vec<Element> = (0..random.usize(1..=2))
            .map(|_| random_element(random, &machine, 3))
            .collect();
        let group = crate::core::Group::new(generators).unwrap();
        let on_level = |level| {
            brute::is_transitive(
                &group
                    .generators
                    .iter()
                    .map(|one| brute::action(one, level))
                    .collect::<Vec<_>>(),
            )
        };
        match decided(&mut engine, |engine| engine.group_transitivity(&group)) {
            None => return false,
            Some(Orbits::FailsOnLevel(level)) => assert!(on_level(level - 1) && !on_level(level)),
            Some(verdict) => {
                assert!(on_level(test_level(degree) + 1));
                checker::confirms(checker::groups::orbits(&group, &verdict));
            }
        }
        true
    });
}

#[test]
fn the_ratio_of_ranks_multiplies() {
    for_seeds(1000, 60, |random| {
        let degree = random.usize(2..=3);
        let [g, h] =
            [(); 2].map(|()| random_machine(random, Kind::Mealy, degree, 1).element(StateId(0)));
        if !g.is_invertible() || !h.is_invertible() {
            return false;
        }
        let product = engine().multiply(&g, &h).unwrap();
        let (&[first], &[second]) = (&sink_ranks(&g)[..], &sink_ranks(&h)[..]) else {
            return false;
        };
        let sinks = engine()
            .automaton(&product)
            .unwrap()
            .sinks(&Budget::default())
            .unwrap();
        let mut found: Vec<_> = sinks.iter().map(|sink| sink.ranks.unwrap()).collect();
        let mut expected = sink_ranks(&product);
        for list in [&mut found, &mut expected] {
            list.sort_by_key(|ranks| (ranks.input, ranks.output));
        }
        assert_eq!(found, expected);
        assert!(
            found
                .iter()
                .all(|ranks| ranks.input * first.output * second.output
                    == ranks.output * first.input * second.input)
        );
        first.input != first.output || second.input != second.output
    });
}

#[test]
fn the_lamplighter_generators_have_infinite_order_at_once() {
    for generator in parsed("a=(a,b)(1,2), b=(a,b)").generators() {
        let proof = engine()
            .attempt(20_000, |engine| engine.proved_order(&generator))
            .unwrap();
        assert!(checker::confirms(checker::elements::infinite_order(
            &proof.expect("decided").expect_err("infinite")
        )));
    }
}
