//! Verifies witnesses. It uses products, plain states and equality, and none of the searches that made them.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::core::automaton::Ranks;
use crate::core::witness::{Ending, InfiniteOrder, NotContracting, Recurrence};
use crate::core::witness::{Trace, Trap};
use crate::core::{Automaton, Ray};

fn power(element: &Element, exponent: i64) -> Element {
    engine().power(element, &exponent.into()).unwrap().unwrap()
}

/// Checks that `element * conjugator = conjugator * other`.
fn assert_conjugate(element: &Element, conjugator: &Element, other: &Element) {
    let mut engine = engine();
    assert!(conjugator.is_invertible());
    let (left, right) = (
        engine.multiply(element, conjugator).unwrap(),
        engine.multiply(conjugator, other).unwrap(),
    );
    assert!(
        engine.equal(&left, &right).unwrap(),
        "{element} is not {other} conjugated by {conjugator}"
    );
}

pub fn infinite_order(proof: &InfiniteOrder) {
    assert_conjugate(&proof.element, &proof.conjugator, &proof.start);
    let mut current = &proof.start;
    for descent in &proof.descents {
        assert!(engine().equal(current, &descent.from).unwrap());
        let (output, letter) = (brute::action(current, 1), descent.letter.index());
        let mut orbit = std::iter::successors(Some(output[letter]), |&letter| Some(output[letter]))
            .take(output.len());
        assert_eq!(
            orbit.position(|image| image == letter),
            Some(descent.orbit - 1)
        );
        let state = power(current, descent.orbit as i64)
            .state(&[descent.letter], &Budget::default())
            .unwrap();
        assert_conjugate(&state, &descent.conjugator, &descent.to);
        current = &descent.to;
    }
    match &proof.ending {
        &Ending::Loop(start) => {
            assert!(
                engine()
                    .equal(current, &proof.descents[start].from)
                    .unwrap()
            );
            assert!(
                proof.descents[start..]
                    .iter()
                    .any(|descent| descent.orbit > 1)
            );
        }
        Ending::LevelTransitive => transitive_by_sums(current),
        Ending::Trap(found) => trap(
            &power(current, if found.of_inverse { -1 } else { 1 }),
            found,
        ),
        Ending::Affine(found) => trace(current, *found),
        Ending::Unbalanced => {
            let sides: BTreeSet<_> = sink_ranks(current)
                .iter()
                .map(|ranks| ranks.input.cmp(&ranks.output))
                .collect();
            assert!(sides.len() == 1 && !sides.contains(&std::cmp::Ordering::Equal));
        }
    }
}

fn trap(element: &Element, trap: &Trap) {
    let mut engine = engine();
    let states = engine.states(std::slice::from_ref(element)).unwrap();
    let mut lands_inside = |state: &Element, period: &Vec<Letter>| {
        let image = engine
            .ray_image(
                state,
                &Ray {
                    preperiod: Vec::new(),
                    period: period.clone(),
                },
            )
            .unwrap()
            .period;
        (0..image.len()).any(|turn| {
            trap.tails
                .contains(&[&image[turn..], &image[..turn]].concat())
        })
    };
    assert!(
        states
            .iter()
            .all(|state| trap.tails.iter().all(|tail| lands_inside(state, tail)))
    );
    assert!(states.iter().any(|state| lands_inside(state, &trap.entry)));
    assert!(!lands_inside(&power(element, 0), &trap.entry));
}

fn trace(element: &Element, trace: Trace) {
    let (mut engine, prime) = (engine(), element.degree());
    assert!((2..prime).all(|factor| prime % factor != 0));
    // Affine: on all pairs of inputs, the four states stay within a finite set and agree at each step.
    let automaton = engine.automaton(element).unwrap();
    let (mut seen, mut pending) = (BTreeSet::new(), vec![[StateId(0); 4]]);
    while let Some(states) = pending.pop() {
        for inputs in (0..prime * prime)
            .map(|pair| [0, pair / prime, pair % prime, (pair / prime + pair) % prime])
        {
            let [zero, x, y, sum] =
                [0, 1, 2, 3].map(|run| automaton.output(states[run])[inputs[run]].index());
            assert_eq!((x + y) % prime, (sum + zero) % prime);
            pending.extend(
                Some([0, 1, 2, 3].map(|run| automaton.children(states[run])[inputs[run]]))
                    .filter(|next| seen.insert(*next)),
            );
        }
    }
    let down = |depth| {
        element
            .state(&vec![Letter(0); depth], &Budget::default())
            .unwrap()
    };
    assert!(
        engine
            .equal(&down(trace.depth), &down(trace.depth + trace.size))
            .unwrap()
    );
    let (map, zeros) = (
        power(&down(trace.depth), trace.power as i64),
        vec![Letter(0); (trace.degree + 1) * trace.size],
    );
    let diagonal = |place: usize| {
        let mut unit = zeros.clone();
        unit[place] = Letter(1);
        let [image, offset] = [&unit, &zeros].map(|input| {
            engine.image(&map, input).unwrap()[trace.degree * trace.size + place].index()
        });
        image + prime - offset
    };
    assert!(trace.degree > 0 && (0..trace.size).map(diagonal).sum::<usize>() % prime != 0);
}

/// Follows the signed counts of the states on each level, modulo the degree, until they repeat.
fn transitive_by_sums(element: &Element) {
    let (machine, degree) = (element.machine(), element.degree() as i64);
    let cycle = brute::action(element, 1);
    assert!(degree > 1 && brute::is_transitive(std::slice::from_ref(&cycle)));
    let powers: Vec<_> = std::iter::successors(Some(cycle.clone()), |last| {
        Some(brute::compose(last, &cycle))
    })
    .take(cycle.len())
    .collect();
    let shift = |state| {
        1 + powers
            .iter()
            .position(|power| *power == brute::action(&machine.element(state), 1))
            .expect("a power of the cycle") as i64
    };
    // States whose count is 0 stay in the map, so that their outputs are checked too.
    let tally = |words: Vec<(&[Syllable], i64)>| {
        let mut counts = BTreeMap::<StateId, i64>::new();
        for (&Syllable { state, exponent }, times) in words
            .into_iter()
            .flat_map(|(word, times)| word.iter().map(move |run| (run, times)))
        {
            counts.insert(
                state,
                (counts.get(&state).unwrap_or(&0) + exponent % degree * times).rem_euclid(degree),
            );
        }
        counts
    };
    let (mut counts, mut seen) = (tally(vec![(element.word(), 1)]), BTreeSet::new());
    while seen.insert(counts.clone()) {
        assert_eq!(
            num_integer::gcd(
                counts
                    .iter()
                    .map(|(&state, count)| shift(state) * count)
                    .sum::<i64>(),
                degree
            ),
            1
        );
        counts = tally(
            counts
                .iter()
                .flat_map(|(&state, &count)| machine.row(state).map(move |(word, _)| (word, count)))
                .collect(),
        );
    }
}

/// The ranks of each sink of the element's automaton, by trying every set of states that a word can leave.
pub fn sink_ranks(element: &Element) -> Vec<Ranks> {
    let automaton = engine().automaton(element).unwrap();
    let reach =
        |state| BTreeSet::from_iter(automaton.reachable(&[state], &Budget::default()).unwrap().1);
    let reached: Vec<BTreeSet<StateId>> = automaton.states().map(reach).collect();
    let sinks: BTreeSet<_> = reached
        .iter()
        .filter(|set| set.iter().all(|state| reached[state.index()] == **set))
        .collect();
    let rank = |automaton: &Automaton, sink: &BTreeSet<StateId>| {
        let (mut seen, mut pending) = (BTreeSet::from([sink.clone()]), vec![sink.clone()]);
        while let Some(set) = pending.pop() {
            let images = (0..automaton.degree()).map(|letter| {
                set.iter()
                    .map(|&state| automaton.children(state)[letter])
                    .collect::<BTreeSet<_>>()
            });
            pending.extend(images.filter(|image| seen.insert(image.clone())));
        }
        seen.iter().map(BTreeSet::len).min().unwrap()
    };
    sinks
        .into_iter()
        .map(|sink| Ranks {
            input: rank(&automaton, sink),
            output: rank(&automaton.inverse(), sink),
        })
        .collect()
}

pub fn recurrence(proof: &Recurrence) {
    infinite_order(&proof.order);
    let (element, mut engine) = (&proof.order.element, engine());
    assert!(!proof.vertex.is_empty());
    assert_eq!(engine.image(element, &proof.vertex).unwrap(), proof.vertex);
    let state = element.state(&proof.vertex, engine.budget()).unwrap();
    assert!(
        engine
            .equal(&state, &power(element, proof.exponent))
            .unwrap()
    );
}

pub fn not_contracting(proof: &NotContracting) {
    match proof {
        NotContracting::OwnState(own) => {
            assert_eq!(own.exponent, 1);
            recurrence(own);
        }
        NotContracting::NotFiniteState(growing) => {
            assert!(growing.exponent.abs() > 1);
            recurrence(growing);
        }
        NotContracting::Unbalanced(element, ranks) => {
            assert_eq!(sink_ranks(element), [*ranks]);
            assert_ne!(ranks.input, ranks.output);
        }
    }
}

#[test]
#[should_panic(expected = "is not")]
fn a_false_witness_is_rejected() {
    let basilica = parsed("a=<1,b>(1,2), b=<1,a>");
    let mut proof = engine()
        .proved_order(&basilica.word("a").unwrap())
        .unwrap()
        .unwrap_err();
    proof.descents[0].to = basilica.word("a").unwrap();
    infinite_order(&proof);
}
