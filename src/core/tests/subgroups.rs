//! Verdicts on random groups, each put to the checker or to brute force on a level.

use super::checker::{confirms, groups};
use super::*;
use crate::core::group::all_hold;
use crate::core::group::verdicts::Conjugacy;
use crate::core::perm::PermGroup;
use crate::core::{Ambient, Filter, FullGroup, Group};

fn random_group(random: &mut Rng) -> (Machine, Group) {
    let degree = random.usize(2..=3);
    let machine = random_machine(random, Kind::Group, degree, 1);
    (machine.clone(), Group::new(machine.generators()).unwrap())
}

fn random_subgroup(random: &mut Rng, machine: &Machine) -> Group {
    let generators = (0..random.usize(1..=3)).map(|_| random_element(random, machine, 3));
    Group::new(generators.collect()).unwrap()
}

#[test]
fn verdicts_on_membership_pass_the_checker() {
    for_seeds(120, 90, |random| {
        let (machine, _) = random_group(random);
        let (group, element) = (
            random_subgroup(random, &machine),
            random_element(random, &machine, 5),
        );
        let spells = random.bool();
        let verdicts = decided(&mut engine(), |engine| {
            engine.memberships(&group, std::slice::from_ref(&element), spells)
        });
        verdicts
            .is_some_and(|verdicts| confirms(groups::membership(&group, &element, &verdicts[0].1)))
    });
}

#[test]
fn long_products_are_spelt_again() {
    for_seeds(60, 45, |random| {
        let (machine, _) = random_group(random);
        let (group, mut engine) = (random_subgroup(random, &machine), engine());
        let word = random_word(random, group.generators.len(), 25, true);
        let element = engine.evaluate(&word, &group.generators).unwrap();
        let Some(found) = decided(&mut engine, |engine| engine.word_in(&group, &element)) else {
            return false;
        };
        let product = engine
            .evaluate(&found.expect("a member"), &group.generators)
            .unwrap();
        assert_eq!(
            brute::action(&product, test_level(group.degree)),
            brute::action(&element, test_level(group.degree))
        );
        true
    });
}

#[test]
fn stabilisers_have_the_right_quotients() {
    for_seeds(40, 30, |random| {
        let ((_, group), mut engine, budget) = (random_group(random), engine(), Budget::default());
        let vertex: Vec<Letter> = (0..2)
            .map(|_| Letter::from_index(random.usize(..group.degree)))
            .collect();
        let both = |engine: &mut Engine| {
            Ok([
                engine.vertex_stabiliser(&group, &vertex)?,
                engine.level_stabiliser(&group, 4 - group.degree)?,
            ])
        };
        let Some([of_vertex, of_level]) = engine.attempt(30 * STEPS, both).unwrap() else {
            return false;
        };
        let mut order = |group: &Group, level| {
            engine
                .level_quotient(group, level)
                .unwrap()
                .order(&budget)
                .unwrap()
        };
        let (deep, shallow) = (test_level(group.degree) - 1, 4 - group.degree);
        assert_eq!(
            order(&of_level, deep) * order(&group, shallow),
            order(&group, deep)
        );
        assert_eq!(order(&of_level, shallow), 1u8.into());
        let (whole, part) = (order(&group, deep), order(&of_vertex, deep));
        let point = Letter::from_index(vertex[0].index() * group.degree + vertex[1].index());
        let quotient = engine.level_quotient(&group, 2).unwrap();
        let fixing = quotient.tuple_stabiliser(&[point], &budget).unwrap();
        assert_eq!(whole / part, quotient.index(&fixing, &budget).unwrap());
        // The index is proved again from the generators alone.
        let bare = Group::new(of_vertex.generators.clone()).unwrap();
        decided(&mut engine, |engine| engine.cosets(&group, &bare))
            .inspect(|verdict| _ = confirms(groups::cosets(&group, &bare, verdict)));
        true
    });
}

#[test]
fn normal_closures_agree_with_those_on_a_level() {
    for_seeds(60, 25, |random| {
        let ((machine, group), mut engine, budget) =
            (random_group(random), engine(), Budget::default());
        let seeds = random_subgroup(random, &machine);
        let Some(closure) = decided(&mut engine, |engine| engine.normal_closure(&group, &seeds))
        else {
            return false;
        };
        let [whole, part, found] = [&group, &seeds, &closure].map(|group| {
            engine
                .level_quotient(group, test_level(machine.degree()))
                .unwrap()
        });
        assert!(
            whole
                .normal_closure(&part, &budget)
                .unwrap()
                .equals(&found, &budget)
                .unwrap()
        );
        assert!(
            decided(&mut engine, |engine| engine.normality(&group, &closure))
                .is_none_or(|verdicts| all_hold(&verdicts))
        );
        true
    });
}

#[test]
fn verdicts_on_conjugacy_pass_the_checker() {
    for_seeds(150, 90, |random| {
        let ((machine, group), mut engine) = (random_group(random), engine());
        let (from, to) = (
            random_element(random, &machine, 2),
            random_element(random, &machine, 2),
        );
        let points = Letter::all(group.degree).collect();
        let vertex_group = if random.bool() {
            PermGroup::symmetric(points)
        } else {
            PermGroup::new(engine.vertex_actions(&group).unwrap())
        };
        let full = FullGroup {
            degree: group.degree,
            vertex_group,
            depth: None,
            filter: Filter::Any,
        };
        let within = if random.bool() {
            Ambient::Full(full.clone())
        } else {
            Ambient::Generated(group.clone())
        };
        let Some(verdict) = decided(&mut engine, |engine| {
            engine.conjugacy(&within, &from, &to, false)
        }) else {
            return false;
        };
        let acting = match (&within, &verdict) {
            (Ambient::Full(_), &Conjugacy::NotOnLevel(level)) => {
                engine.full_group_to(&full, level).unwrap()
            }
            (_, Conjugacy::By(by)) => {
                let level = test_level(group.degree) - 1;
                let ambient = if let Ambient::Full(_) = within {
                    engine.full_group_to(&full, level).unwrap()
                } else {
                    group.clone()
                };
                let action = engine.action_on(by, level).unwrap();
                assert!(
                    engine
                        .level_quotient(&ambient, level)
                        .unwrap()
                        .contains(&action, &Budget::default())
                        .unwrap()
                );
                let [from, to, by] = [&from, &to, by].map(|element| brute::action(element, level));
                assert_eq!(brute::compose(&from, &by), brute::compose(&by, &to));
                group
            }
            _ => group,
        };
        confirms(groups::conjugacy(&acting, [&from, &to], &verdict))
    });
}

#[test]
fn dimensions_give_the_orders_on_deeper_levels() {
    for_seeds(12, 6, |random| {
        // A cycle of three letters, and a state with its powers below the first two.
        let exponents = [random.i8(1..=2), random.i8(0..=2)]
            .map(|exponent| ["1", "a", "a^-1"][exponent as usize]);
        let machine = parsed(&format!("a=(1,2,3), t=<{},t>", exponents.join(",")));
        let (group, mut engine) = (Group::new(machine.generators()).unwrap(), engine());
        let Some(Some(crate::core::Dimension::Layers {
            level,
            degree,
            layer,
            ..
        })) = engine
            .attempt(10 * STEPS, |engine| engine.hausdorff_dimension(&group))
            .ok()
        else {
            return false;
        };
        let [above, below] = [2, 3].map(|more| {
            engine
                .level_quotient(&group, level + more)
                .unwrap()
                .factored_order(&Budget::default())
                .unwrap()
        });
        for (prime, exponent) in below {
            assert_eq!(
                exponent - above[&prime],
                degree * degree * layer.get(&prime).unwrap_or(&0)
            );
        }
        true
    });
}
