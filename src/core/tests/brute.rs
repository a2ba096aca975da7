//! The definitions, with no cleverness. This shares nothing with the engine but the table.

use std::cmp::Ordering;

use crate::core::{Element, Machine, Syllable};

/// The images of the vertices of a level, in lexicographic order.
pub type Action = Vec<usize>;

pub fn compose(first: &[usize], second: &[usize]) -> Action {
    first.iter().map(|&point| second[point]).collect()
}

pub fn is_identity(action: &[usize]) -> bool {
    action.iter().copied().eq(0..action.len())
}

fn of_word(states: &[Action], word: &[Syllable], size: usize) -> Action {
    let mut action: Action = (0..size).collect();
    for syllable in word {
        let mut step = states[{ syllable.state }.index()].clone();
        if syllable.is_inverse() {
            step.clone()
                .into_iter()
                .enumerate()
                .for_each(|(point, image)| step[image] = point);
        }
        (0..syllable.count()).for_each(|_| action = compose(&action, &step));
    }
    action
}

fn of_states(machine: &Machine, level: usize) -> Vec<Action> {
    if level == 0 {
        return vec![vec![0]; machine.state_count()];
    }
    let (above, size) = (
        of_states(machine, level - 1),
        machine.degree().pow(level as u32 - 1),
    );
    let of_state = |state| {
        let cells = machine
            .row(state)
            .map(|(word, image)| (of_word(&above, word, size), image.index()));
        cells
            .flat_map(|(below, image)| below.into_iter().map(move |point| image * size + point))
            .collect()
    };
    machine.states().map(of_state).collect()
}

pub fn action(element: &Element, level: usize) -> Action {
    of_word(
        &of_states(element.machine(), level),
        element.word(),
        element.degree().pow(level as u32),
    )
}

/// The manual's order, as far as these levels show it. Where two actions first differ on a level,
/// they differ in the last letter of the first vertex whose outputs differ.
pub fn compare(left: &Element, right: &Element, deepest: usize) -> Ordering {
    let mut levels = (1..=deepest).map(|level| action(left, level).cmp(&action(right, level)));
    levels
        .find(|ordering| ordering.is_ne())
        .unwrap_or(Ordering::Equal)
}

/// The order of a permutation.
pub fn order(action: &[usize]) -> u128 {
    let length = |start| {
        1 + std::iter::successors(Some(action[start]), |&point| Some(action[point]))
            .take_while(|&point| point != start)
            .count()
    };
    (0..action.len()).fold(1, |order, start| {
        num_integer::lcm(order, length(start) as u128)
    })
}

/// Whether the actions together have one orbit.
pub fn is_transitive(actions: &[Action]) -> bool {
    let mut orbit = std::collections::BTreeSet::from([0]);
    let mut pending = vec![0];
    while let Some(point) = pending.pop() {
        pending.extend(
            actions
                .iter()
                .map(|action| action[point])
                .filter(|&image| orbit.insert(image)),
        );
    }
    orbit.len() == actions[0].len()
}
