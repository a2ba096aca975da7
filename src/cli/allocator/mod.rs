//! The allocator, which counts the bytes in use. Small blocks come from slabs, and others from the system.
//!
//! Import order: gauge, slabs, stock, self.

mod gauge;
mod slabs;
mod stock;

use std::alloc::{GlobalAlloc, Layout, System};

use super::pages;
pub use gauge::bytes_in_use;

const LARGE_BLOCK: usize = 1 << 21;
/// About what the system allocator adds to each block.
const OVERHEAD: isize = 16;

pub struct CountingAllocator;

/// The size of the block that a slab has for this layout, if one has.
#[inline(always)]
fn small_size(layout: Layout) -> Option<usize> {
    let is_small = layout.size() <= slabs::LARGEST && layout.align() <= slabs::ALIGNMENT;
    let mask = (layout.align() - 1) | (slabs::STEP - 1);
    is_small.then(|| (layout.size() + mask) & !mask)
}

#[inline]
fn counted(block: *mut u8, change: isize) -> *mut u8 {
    gauge::count(if block.is_null() { 0 } else { change });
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

/// # Safety
/// As for [`GlobalAlloc::alloc`].
#[inline(never)]
unsafe fn take_from_system(layout: Layout) -> *mut u8 {
    let block = advised(unsafe { System.alloc(layout) }, layout.size());
    counted(block, OVERHEAD.wrapping_add_unsigned(layout.size()))
}

/// # Safety
/// As for [`GlobalAlloc::dealloc`].
#[inline(never)]
unsafe fn give_to_system(block: *mut u8, layout: Layout) {
    gauge::count(-OVERHEAD - layout.size() as isize);
    unsafe { System.dealloc(block, layout) }
}

// SAFETY: the layout alone decides where a block comes from, so each returns to its source. A small
// block is at least as large and as aligned as its layout. Nothing here allocates or unwinds.
unsafe impl GlobalAlloc for CountingAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match small_size(layout) {
            Some(size) => stock::take(size),
            None => unsafe { take_from_system(layout) },
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let Some(size) = small_size(layout) else {
            let block = unsafe { System.alloc_zeroed(layout) };
            return counted(block, OVERHEAD.wrapping_add_unsigned(layout.size()));
        };
        let block = stock::take(size);
        if !block.is_null() {
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the new size suits the alignment.
        let new_layout = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (small_size(layout), small_size(new_layout)) {
            (None, None) => counted(
                advised(unsafe { System.realloc(block, layout, size) }, size),
                size as isize - layout.size() as isize,
            ),
            (old, new) if old == new => block,
            _ => unsafe {
                let moved = self.alloc(new_layout);
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                    self.dealloc(block, layout);
                }
                moved
            },
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match small_size(layout) {
            Some(size) => unsafe { stock::give_back(block, size) },
            None => unsafe { give_to_system(block, layout) },
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    /// A block that is filled with one byte.
    struct Marked(*mut u8, Layout, u8);

    // SAFETY: it owns its block.
    unsafe impl Send for Marked {}

    impl Marked {
        fn new(random: &mut fastrand::Rng) -> Self {
            let layout = Layout::from_size_align(random.usize(1..600), 1 << random.u8(..6));
            let layout = layout.unwrap();
            let block = Self(unsafe { CountingAllocator.alloc_zeroed(layout) }, layout, 0);
            block.marked_again(layout.size(), random)
        }

        fn marked_again(mut self, intact: usize, random: &mut fastrand::Rng) -> Self {
            assert!(self.0.addr().is_multiple_of(self.1.align()));
            let bytes = unsafe { std::slice::from_raw_parts(self.0, intact) };
            assert!(bytes.iter().all(|&byte| byte == self.2));
            self.2 = random.u8(..);
            unsafe { self.0.write_bytes(self.2, self.1.size()) };
            self
        }

        fn resized(mut self, random: &mut fastrand::Rng) -> Self {
            let (old, new) = (self.1.size(), random.usize(1..600));
            self.0 = unsafe { CountingAllocator.realloc(self.0, self.1, new) };
            self.1 = Layout::from_size_align(new, self.1.align()).unwrap();
            self.marked_again(old.min(new), random)
        }
    }

    impl Drop for Marked {
        fn drop(&mut self) {
            unsafe { CountingAllocator.dealloc(self.0, self.1) };
        }
    }

    #[test]
    fn blocks_that_threads_pass_around_stay_apart_and_are_all_counted() {
        let shared = Mutex::new(Vec::<Marked>::new());
        let churn = |seed| {
            let mut random = fastrand::Rng::with_seed(seed);
            for _ in 0..30_000 {
                let new = [(); 2].map(|()| Marked::new(&mut random));
                let mut blocks = shared.lock().unwrap();
                blocks.extend(new);
                let at = random.usize(..blocks.len());
                let old = blocks.swap_remove(at);
                drop(blocks);
                drop(old.resized(&mut random));
            }
        };
        // Only a join waits for what a thread does as it ends.
        std::thread::scope(|scope| {
            let threads = [1, 2, 3].map(|seed| scope.spawn(move || churn(seed)));
            threads.into_iter().for_each(|it| it.join().unwrap());
        });
        let blocks = shared.into_inner().unwrap();
        let asked: usize = blocks.iter().map(|block| block.1.size()).sum();
        assert!((asked..asked + asked / 8).contains(&bytes_in_use()));
        std::thread::spawn(|| drop(blocks)).join().unwrap();
        assert_eq!(bytes_in_use(), 0);
    }
}
