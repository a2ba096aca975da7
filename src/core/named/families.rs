//! Families of groups with a parameter, with their states in FR's order.

use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::catalogue::Named;
use crate::core::perm::PermGroup;
use crate::core::{Budget, Letter, Limit, Result, invalid};

const CAYLEY: Limit = Limit::new(2000, "elements for a Cayley machine");
const KNEADING: Limit = Limit::new(1 << 16, "states of a kneading automaton");

fn numbered(count: usize) -> Vec<String> {
    (0..count)
        .map(|number| {
            if number == 0 {
                "e".into()
            } else {
                format!("a{number}")
            }
        })
        .collect()
}

/// State `i` is the next one's state at `letters[i]`, and the last is that of state `back`. Only
/// the first is active. The identity comes first or last.
fn kneading(letters: &[usize], back: usize, is_identity_first: bool) -> Named {
    let (count, shift) = (letters.len(), usize::from(is_identity_first));
    let identity = if is_identity_first { 0 } else { count };
    let mut names = numbered(count + 1);
    names.rotate_left(1 - shift);
    Named::of_cells(
        names,
        2,
        (shift..count + shift).collect(),
        |state, letter| {
            if state == identity {
                return (identity, letter);
            }
            let own = state - shift;
            let sources = own
                .checked_sub(1)
                .into_iter()
                .chain((own == back).then_some(count - 1));
            let next = sources
                .into_iter()
                .find(|&source| letters[source] == letter);
            (
                next.map_or(identity, |next| next + shift),
                letter ^ usize::from(own == 0),
            )
        },
    )
    .presented_on((0..count).map(|at| match at.checked_sub(back) {
        Some(place) => format!("a{}", place + 1),
        None => format!("b{}", at + 1),
    }))
}

/// The group of the quadratic polynomial with this external angle.
pub fn kneading_of_angle(numerator: &BigInt, denominator: &BigInt) -> Result<Named> {
    let angle = numerator.mod_floor(denominator);
    let (mut seen, mut letters, mut at) = (FxHashMap::default(), Vec::new(), angle.clone());
    while !seen.contains_key(&at) {
        seen.insert(at.clone(), KNEADING.check(letters.len())?);
        let doubled: BigInt = at * 2;
        letters.push(usize::from(
            doubled >= angle && doubled < &angle + denominator,
        ));
        at = doubled % denominator;
    }
    Ok(kneading(&letters, seen[&at], true))
}

/// The group of a kneading sequence of zeros and ones: periodic with a star, or else preperiodic.
pub fn kneading_of_sequence(first: &[usize], period: Option<&[usize]>) -> Result<Named> {
    KNEADING.check(first.len() + period.map_or(0, <[_]>::len))?;
    match period {
        None => Ok(kneading(&[first, &[1]].concat(), 0, false)),
        Some(period) if first.is_empty() || period.is_empty() || first.last() == period.last() => {
            invalid!("the two words must end in different digits")
        }
        Some(period) => Ok(kneading(&[first, period].concat(), first.len(), false)),
    }
}

/// Each term, from 1 to 3, says which of c, b and d is idle on its level.
pub fn grigorchuk_of_sequence(preperiod: &[usize], period: &[usize]) -> Named {
    let terms = [preperiod, period].concat();
    let directed = (0..3 * terms.len()).map(|at| {
        format!(
            "{}{}",
            ["b", "c", "d"][at % 3],
            if at < 3 {
                String::new()
            } else {
                (at / 3).to_string()
            }
        )
    });
    let names = ["e".into(), "a".into()]
        .into_iter()
        .chain(directed)
        .collect();
    Named::of_cells(names, 2, vec![1, 2, 3, 4], |state, letter| {
        let Some((level, which)) = state.checked_sub(2).map(|at| (at / 3, at % 3)) else {
            return (0, letter ^ state);
        };
        let below = if level + 1 < terms.len() {
            level + 1
        } else {
            preperiod.len()
        };
        (
            if letter == 1 {
                2 + 3 * below + which
            } else {
                usize::from([1, 0, 2][terms[level] - 1] != which)
            },
            letter,
        )
    })
}

/// There must be three states or more.
pub fn aleshin_with(states: usize) -> Named {
    let names = (1..=states).map(|number| format!("a{number}")).collect();
    Named::of_cells(
        names,
        2,
        (0..states).collect(),
        |state, letter| match state {
            0 | 1 => (2 - (state ^ letter), 1 - letter),
            _ => ((state + 1) % states, letter),
        },
    )
}

/// A cycle `a` of the letters, and a state with `a` below the first letter and itself below the last.
pub fn fabrykowski_gupta_on(degree: usize) -> Named {
    Named::of_cells(
        ["e", "a", "r"].map(String::from).into(),
        degree,
        vec![1, 2],
        |state, letter| match state {
            1 => (0, (letter + 1) % degree),
            2 if letter + 1 == degree => (2, letter),
            _ => (usize::from(state == 2 && letter == 0), letter),
        },
    )
    .presented_on(["a", "r"])
}

/// A cycle `a` of the letters, and `t = <a, a^2, ..., t>`.
pub fn generalised_gupta_sidki(degree: usize) -> Named {
    let mut names = numbered(degree);
    names[1] = "a".into();
    names.push("t".into());
    Named::of_cells(names, degree, vec![1, degree], |state, letter| {
        if state == degree {
            (letter + 1, letter)
        } else {
            (0, (letter + state) % degree)
        }
    })
    .presented_on_conjugates()
}

/// States and letters are the elements of a finite group, in ascending order. On the letter `x`,
/// the state `s` writes `x/s` and becomes `x`.
pub fn cayley(group: &PermGroup, budget: &Budget) -> Result<Named> {
    CAYLEY.check(group.order(budget)?.try_into().unwrap_or(usize::MAX))?;
    let elements = group.elements(budget)?;
    let mut quotients = Vec::new();
    for state in &elements {
        let inverse = state.inverse();
        for letter in &elements {
            budget.tick(letter.degree() + 16)?;
            let quotient = letter.then(&inverse);
            quotients.push(elements.partition_point(|element| *element < quotient));
        }
    }
    let size = elements.len();
    let names = (1..=size).map(|number| format!("a{number}")).collect();
    let cell = |state, letter| (letter, quotients[state * size + letter]);
    Ok(Named::of_cells(names, size, (0..size).collect(), cell))
}

/// For each generator of a permutation group, a rooted state `a` and a directed state `<a, 1, ..., 1, itself>`.
pub fn neumann(group: &PermGroup, budget: &Budget) -> Result<Named> {
    let (perms, degree) = (group.generators(budget)?, group.degree(budget)?);
    let distinct: FxHashSet<_> = perms.iter().filter(|perm| !perm.is_identity()).collect();
    if perms.is_empty() || distinct.len() < perms.len() {
        invalid!("the group must have generators that are distinct and not trivial");
    }
    let count = perms.len();
    budget.reserve::<[u64; 8]>(Limit::STATES.check(degree.saturating_mul(2 * count + 1))?)?;
    let mut names = numbered(count + 1);
    names.extend((1..=count).map(|number| format!("b{number}")));
    let cell = |state: usize, letter: usize| match state {
        0 => (0, letter),
        _ if state <= count => {
            let image = perms[state - 1].image(Letter::from_index(letter));
            (0, image.index())
        }
        _ if letter + 1 == degree => (state, letter),
        _ if letter == 0 => (state - count, letter),
        _ => (0, letter),
    };
    Ok(Named::of_cells(
        names,
        degree,
        (1..=2 * count).collect(),
        cell,
    ))
}
