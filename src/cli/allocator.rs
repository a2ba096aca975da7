//! The gauge behind `--memory`: the system allocator, with a count of the bytes in use.
//!
//! Each thread adds up its own changes and passes them on in batches, so that most allocations touch
//! no shared memory. The gauge is off by less than one batch for each thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering};

use super::pages;

const LARGE_BLOCK: usize = 1 << 21;
const BATCH: isize = 1 << 15;
/// About what the system allocator adds to each block.
const OVERHEAD: isize = 16;

static IN_USE: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static PENDING: Cell<isize> = const { Cell::new(0) };
}

pub struct CountingAllocator;

pub fn bytes_in_use() -> usize {
    IN_USE.load(Ordering::Relaxed).max(0).unsigned_abs()
}

#[inline]
fn count(change: isize) {
    let mut pending = PENDING.get().wrapping_add(change);
    if !(-BATCH..BATCH).contains(&pending) {
        pass_on(std::mem::take(&mut pending));
    }
    PENDING.set(pending);
}

#[cold]
fn pass_on(change: isize) {
    IN_USE.fetch_add(change, Ordering::Relaxed);
    pages::advise_growth();
    if change > 0 {
        pages::return_holes(change.unsigned_abs(), bytes_in_use());
    }
}

#[inline]
fn counted(block: *mut u8, change: isize) -> *mut u8 {
    count(if block.is_null() { 0 } else { change });
    block
}

/// Asks for huge pages behind a large block.
#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE_BLOCK && !block.is_null() {
        pages::advise(block, size);
    }
    block
}

// SAFETY: every request goes to the system allocator unchanged, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for CountingAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        counted(
            advised(unsafe { System.alloc(layout) }, layout.size()),
            OVERHEAD.wrapping_add_unsigned(layout.size()),
        )
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        counted(
            unsafe { System.alloc_zeroed(layout) },
            OVERHEAD.wrapping_add_unsigned(layout.size()),
        )
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        counted(
            advised(unsafe { System.realloc(block, layout, size) }, size),
            size as isize - layout.size() as isize,
        )
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-OVERHEAD - layout.size() as isize);
        unsafe { System.dealloc(block, layout) }
    }
}
