//! Filling vectors by a loop that is sure to be in line, which that of `collect` is not.

/// Adds so many entries, which are made from their numbers.
#[inline(always)]
pub fn fill<T>(entries: &mut Vec<T>, count: usize, mut make: impl FnMut(usize) -> T) {
    entries.reserve(count);
    for (index, place) in entries.spare_capacity_mut()[..count].iter_mut().enumerate() {
        place.write(make(index));
    }
    // SAFETY: so many places have just been written.
    unsafe { entries.set_len(entries.len() + count) };
}

#[inline(always)]
pub fn filled<T>(count: usize, make: impl FnMut(usize) -> T) -> Vec<T> {
    let mut entries = Vec::with_capacity(count);
    fill(&mut entries, count, make);
    entries
}
