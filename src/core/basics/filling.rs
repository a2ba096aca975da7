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

/// The slice stays in registers meanwhile. A vector would be written to memory in words, and copied
/// from there in larger pieces, which stalls.
#[inline(always)]
pub fn table<T>(count: usize, mut make: impl FnMut(usize) -> T) -> Box<[T]> {
    let mut entries = Box::new_uninit_slice(count);
    for index in 0..count {
        entries[index].write(make(index));
    }
    // SAFETY: all places have just been written.
    unsafe { entries.assume_init() }
}

#[inline(always)]
pub fn filled<T>(count: usize, make: impl FnMut(usize) -> T) -> Vec<T> {
    table(count, make).into_vec()
}
