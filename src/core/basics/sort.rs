//! A merge sort whose comparisons may fail, or contradict one another, without harm.

use std::cmp::Ordering;

/// Sorts stably. After an error the items are as they were.
pub fn stable_sort<T: Copy, E>(
    items: &mut [T],
    mut compare: impl FnMut(&T, &T) -> Result<Ordering, E>,
) -> Result<(), E> {
    if items.len() < 2 {
        return Ok(());
    }
    let (mut scratch, mut sorted) = (items.to_vec(), items.to_vec());
    sort_into(&mut scratch, &mut sorted, &mut compare)?;
    items.copy_from_slice(&sorted);
    Ok(())
}

/// Both start with the same items. Each half is finished before the next is begun, so what it refers to stays in the cache.
fn sort_into<T: Copy, E>(
    scratch: &mut [T],
    sorted: &mut [T],
    compare: &mut impl FnMut(&T, &T) -> Result<Ordering, E>,
) -> Result<(), E> {
    if sorted.len() < 2 {
        return Ok(());
    }
    let (left, right) = scratch.split_at_mut(sorted.len() / 2);
    let (low, high) = sorted.split_at_mut(left.len());
    sort_into(low, left, compare)?;
    sort_into(high, right, compare)?;
    let (mut i, mut j) = (0, 0);
    while i < left.len() && j < right.len() {
        let takes_right = compare(&left[i], &right[j])?.is_gt();
        sorted[i + j] = if takes_right { right[j] } else { left[i] };
        i += usize::from(!takes_right);
        j += usize::from(takes_right);
    }
    let rest = if i < left.len() {
        &left[i..]
    } else {
        &right[j..]
    };
    sorted[i + j..].copy_from_slice(rest);
    Ok(())
}
