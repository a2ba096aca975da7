//! Checks on the small things that a file says.

use std::fmt::Display;

use crate::core::{Kind, Letter, Limit};

/// An error is the place and the cause.
pub type Checked<T> = Result<T, String>;

/// Converts each item, and places a fault by the noun and the item's number.
pub fn each<T, U>(
    noun: &str,
    items: Vec<T>,
    mut convert: impl FnMut(T) -> Checked<U>,
) -> Checked<Vec<U>> {
    let placed = |(item, number): (T, usize)| {
        convert(item).map_err(|cause| format!("{noun} {number}: {cause}"))
    };
    items.into_iter().zip(1..).map(placed).collect()
}

pub fn plain<T>(outcome: Result<T, impl Display>) -> Checked<T> {
    outcome.map_err(|error| error.to_string())
}

/// The position of the entry with this number in a list of `count`.
pub fn position(noun: &str, number: usize, count: usize) -> Checked<usize> {
    match number.checked_sub(1) {
        Some(position) if position < count => Ok(position),
        Some(_) => Err(format!(
            "there is no {noun} {number}, as there are only {count}"
        )),
        None => Err(format!("there is no {noun} 0, as they are counted from 1")),
    }
}

pub fn letters(numbers: &[usize], degree: usize) -> Checked<Vec<Letter>> {
    numbers
        .iter()
        .map(|&number| position("letter", number, degree).map(Letter::from_index))
        .collect()
}

pub fn degree(letters: usize) -> Checked<usize> {
    if letters == 0 {
        Err("an alphabet needs at least one letter".into())
    } else {
        plain(Limit::LETTERS.check(letters))
    }
}

pub fn kind(name: &str) -> Checked<Kind> {
    Kind::from_name(name)
        .ok_or_else(|| format!("the kind \"{name}\" is not group, monoid, semigroup or mealy"))
}
