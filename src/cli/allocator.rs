//! The gauge behind `--memory`: the system allocator, with a count of the bytes in use.
//!
//! Each thread adds up its own changes and passes them on in batches, so that most allocations touch
//! no shared memory. The gauge is off by less than one batch for each thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicIsize, Ordering};

const LARGE_BLOCK: usize = 1 << 21;
const BATCH: isize = 1 << 15;
/// About what the system allocator adds to each block.
const OVERHEAD: isize = 16;

static IN_USE: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static PENDING: Cell<isize> = const { Cell::new(0) };
}

pub struct CountingAllocator;

/// One heap for all threads, in huge pages. Faults on small pages are half the time of many scripts.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap {
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    const STEP: i32 = 8 << 20;
    /// Below this a script is short, and clearing a huge page would be much of its time.
    const SMALL_START: usize = 1 << 20;

    /// Where huge pages begin, or 0 for nowhere.
    static START: AtomicUsize = AtomicUsize::new(0);
    static ADVISED_END: AtomicUsize = AtomicUsize::new(0);

    fn end() -> usize {
        // SAFETY: with 0 this only reads the end of the heap.
        unsafe { libc::sbrk(0) }.addr()
    }

    pub fn share() {
        // SAFETY: these only set parameters of the allocator, under its lock.
        unsafe {
            libc::mallopt(libc::M_ARENA_MAX, 1);
            libc::mallopt(libc::M_TOP_PAD, STEP);
            libc::mallopt(libc::M_MMAP_THRESHOLD, 2 * STEP);
            libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * STEP);
        }
        let start = (end() + SMALL_START).next_multiple_of(rustix::param::page_size());
        START.store(start, Relaxed);
    }

    pub fn advise_growth() {
        let start = START.load(Relaxed);
        if start == 0 {
            return;
        }
        let end = end();
        if end > start && ADVISED_END.swap(end, Relaxed) != end {
            super::advise(std::ptr::without_provenance_mut(start), end - start);
        }
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
mod heap {
    pub fn share() {}
    pub fn advise_growth() {}
}

/// This must come before any thread starts.
pub use heap::share as share_one_heap;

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
    heap::advise_growth();
}

#[inline]
fn counted(block: *mut u8, change: isize) -> *mut u8 {
    count(if block.is_null() { 0 } else { change });
    block
}

/// Asks for huge pages behind a large block. Faulting in small ones is a quarter of the time of
/// scripts that build long lists.
#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE_BLOCK && !block.is_null() {
        advise(block, size);
    }
    block
}

#[cfg(target_os = "linux")]
#[cold]
fn advise(start: *mut u8, size: usize) {
    use rustix::mm::{Advice, madvise};
    let slack = start.addr() % rustix::param::page_size();
    let first_page = start.wrapping_sub(slack).cast();
    // SAFETY: this advice changes neither the contents of pages nor their rights.
    _ = unsafe { madvise(first_page, size + slack, Advice::LinuxHugepage) };
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *mut u8, _: usize) {}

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
