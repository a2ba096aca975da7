//! Eventually periodic sequences.

/// Shortens a preperiod and period as far as possible without changing the sequence.
pub fn compress<T: PartialEq>(preperiod: &mut Vec<T>, period: &mut Vec<T>) {
    if period.is_empty() {
        return;
    }
    let length = period.len();
    let shortest = (1..length)
        .find(|&step| length.is_multiple_of(step) && period[step..] == period[..length - step]);
    period.truncate(shortest.unwrap_or(length));
    let shared = preperiod
        .iter()
        .rev()
        .zip(period.iter().rev().cycle())
        .take_while(|(a, b)| a == b)
        .count();
    preperiod.truncate(preperiod.len() - shared);
    let turn = shared % period.len();
    period.rotate_right(turn);
}

/// Where the least rotation starts, in linear time: two candidates race, and the loser skips
/// every start that the comparison has ruled out.
pub fn least_rotation<T: Copy + Ord>(word: &[T]) -> usize {
    let at = |place: usize| {
        word[if place < word.len() {
            place
        } else {
            place - word.len()
        }]
    };
    let (mut first, mut second, mut matched) = (0, 1, 0);
    while first.max(second).max(matched) < word.len() {
        let loser = match at(first + matched).cmp(&at(second + matched)) {
            std::cmp::Ordering::Equal => {
                matched += 1;
                continue;
            }
            std::cmp::Ordering::Greater => &mut first,
            std::cmp::Ordering::Less => &mut second,
        };
        *loser += std::mem::take(&mut matched) + 1;
        second += usize::from(first == second);
    }
    first.min(second)
}

/// An infinite path down the tree: the preperiod, then the period for ever.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ray {
    pub preperiod: Vec<crate::core::Letter>,
    pub period: Vec<crate::core::Letter>,
}
