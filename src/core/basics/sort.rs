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
    let mut source = items.to_vec();
    let mut target = Vec::with_capacity(items.len());
    let mut width = 1;
    while width < items.len() {
        for runs in source.chunks(2 * width) {
            let (mut left, mut right) = runs.split_at(width.min(runs.len()));
            while let (Some(first), Some(second)) = (left.first(), right.first()) {
                let run = if compare(first, second)?.is_gt() {
                    &mut right
                } else {
                    &mut left
                };
                target.extend(run.split_off_first());
            }
            target.extend_from_slice(left);
            target.extend_from_slice(right);
        }
        std::mem::swap(&mut source, &mut target);
        target.clear();
        width *= 2;
    }
    items.copy_from_slice(&source);
    Ok(())
}
