//! The small blocks that a thread keeps at hand, so that it seldom takes a lock.
//!
//! A block may be freed by any thread, and then joins that thread's stock. The gauge counts a block
//! from when it leaves its slab until it returns there.

use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::OnceLock;

use super::gauge;
use super::slabs::{self, FreeBlock, SIZES, STEP};

/// Blocks come and go by about this many bytes. A thread keeps at most two batches of each size.
const BATCH_BYTES: usize = 1 << 12;

struct Bin {
    first: Cell<*mut FreeBlock>,
    /// How many more blocks it takes.
    room: Cell<usize>,
}

thread_local! {
    static BINS: [Bin; SIZES] = const {
        [const { Bin { first: Cell::new(null_mut()), room: Cell::new(0) } }; SIZES]
    };
    static IS_ENROLLED: Cell<bool> = const { Cell::new(false) };
}

#[inline(always)]
fn with_bin<T>(size: usize, work: impl FnOnce(&Bin) -> T) -> T {
    BINS.with(|bins| work(&bins[(size / STEP).wrapping_sub(1) % SIZES]))
}

/// A block of a size that slabs have, or null if there is no memory.
pub fn take(size: usize) -> *mut u8 {
    with_bin(size, |bin| {
        let mut block = bin.first.get();
        if block.is_null() {
            block = bin.refill(size);
            if block.is_null() {
                return null_mut();
            }
        }
        // SAFETY: a block in a bin is free, and holds the link to the next.
        bin.first.set(unsafe { (*block).next });
        bin.room.set(bin.room.get() + 1);
        block.cast()
    })
}

/// # Safety
/// The block must have come from [`take`] with this size, and be out of use.
pub unsafe fn give_back(block: *mut u8, size: usize) {
    with_bin(size, |bin| {
        if bin.room.get() == 0 {
            bin.make_room(size);
        }
        let block: *mut FreeBlock = block.cast();
        // SAFETY: every block has room and alignment for a link.
        unsafe { (*block).next = bin.first.replace(block) };
        bin.room.set(bin.room.get() - 1);
    });
}

impl Bin {
    #[cold]
    #[inline(never)]
    fn refill(&self, size: usize) -> *mut FreeBlock {
        enrol();
        let (chain, count) = slabs::take(size, BATCH_BYTES / size);
        self.room.set(count);
        gauge::count((count * size) as isize);
        chain
    }

    #[cold]
    #[inline(never)]
    fn make_room(&self, size: usize) {
        enrol();
        self.shed(size, BATCH_BYTES / size);
        self.room.set(BATCH_BYTES / size);
    }

    fn shed(&self, size: usize, most: usize) {
        // SAFETY: a bin holds only free blocks of its size.
        let (rest, count) = unsafe { slabs::give_back(size, self.first.get(), most) };
        self.first.set(rest);
        gauge::count(-((count * size) as isize));
    }
}

/// Has the stock given back when the thread ends. A destructor of Rust's own may allocate when it is registered.
fn enrol() {
    static KEY: OnceLock<Option<libc::pthread_key_t>> = OnceLock::new();
    if IS_ENROLLED.replace(true) {
        return;
    }
    let new_key = || {
        let mut key = 0;
        // SAFETY: the pointer is valid, and the destructor ignores its argument.
        (unsafe { libc::pthread_key_create(&mut key, Some(close)) } == 0).then_some(key)
    };
    if let Some(key) = *KEY.get_or_init(new_key) {
        // SAFETY: the key exists. The value is never read, and only has to differ from null.
        unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) };
    }
}

/// It leaves no room, so a block that is freed later enrols the thread again, and this runs once more.
extern "C" fn close(_: *mut libc::c_void) {
    for size in (1..=SIZES).map(|steps| steps * STEP) {
        with_bin(size, |bin| {
            bin.shed(size, usize::MAX);
            bin.room.set(0);
        });
    }
    IS_ENROLLED.set(false);
    gauge::pass_on();
}
