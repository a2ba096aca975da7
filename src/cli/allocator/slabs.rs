//! Slabs, each cut into small blocks of one size. A thread takes batches of blocks from the slabs of
//! its own arena, so that busy threads share neither locks nor cache lines. Any thread may give one
//! back. A slab goes back to the system as soon as none of its blocks is out.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, UnsafeCell};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

/// The sizes of blocks are the multiples of this, up to [`LARGEST`].
pub const STEP: usize = 8;
pub const LARGEST: usize = 512;
pub const SIZES: usize = LARGEST / STEP;
/// A block is aligned to this if its size is a multiple of it.
pub const ALIGNMENT: usize = 16;

/// Threads are dealt to so many arenas in turn.
const ARENAS: usize = 128;

const SLAB_ALIGNMENT: usize = 1 << 15;
/// With room for the system's own header, slabs can follow one another without a gap.
const SLAB: Layout = match Layout::from_size_align(SLAB_ALIGNMENT - 16, SLAB_ALIGNMENT) {
    Ok(layout) => layout,
    Err(_) => panic!("the alignment is a power of two"),
};

/// A block that is not in use.
pub struct FreeBlock {
    pub next: *mut FreeBlock,
}

/// The head of a slab. The number of its arena follows, which is read without a lock, and then its blocks.
#[repr(align(64))]
struct Slab {
    free: *mut FreeBlock,
    /// Where the part that has never been handed out begins.
    uncut: usize,
    blocks_out: usize,
    previous: *mut Slab,
    next: *mut Slab,
}

fn slab_of(block: *mut FreeBlock) -> *mut Slab {
    block.map_addr(|at| at & !(SLAB_ALIGNMENT - 1)).cast()
}

fn arena_cell(slab: *mut Slab) -> *mut usize {
    slab.wrapping_add(1).cast()
}

fn own_arena() -> usize {
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    thread_local! {
        static ARENA: Cell<Option<usize>> = const { Cell::new(None) };
    }
    let arena = ARENA
        .get()
        .unwrap_or_else(|| THREADS.fetch_add(1, Ordering::Relaxed) % ARENAS);
    ARENA.set(Some(arena));
    arena
}

impl Slab {
    fn has_spare(&self, size: usize) -> bool {
        !self.free.is_null() || self.uncut + size <= SLAB.size()
    }
}

/// The slabs of one size that have a block to spare, as a doubly linked list.
struct Spare(*mut Slab);

impl Spare {
    /// # Safety
    /// The slab must be alive, and not on the list.
    unsafe fn link(&mut self, slab: *mut Slab) {
        // SAFETY: the slabs on the list are alive too, and only the holder of the list touches heads.
        unsafe {
            ((*slab).previous, (*slab).next) = (null_mut(), self.0);
            if let Some(first) = self.0.as_mut() {
                first.previous = slab;
            }
        }
        self.0 = slab;
    }

    /// # Safety
    /// The slab must be on the list.
    unsafe fn unlink(&mut self, slab: *mut Slab) {
        // SAFETY: as for `link`.
        unsafe {
            let Slab { previous, next, .. } = *slab;
            match previous.as_mut() {
                Some(previous) => previous.next = next,
                None => self.0 = next,
            }
            if let Some(next) = next.as_mut() {
                next.previous = previous;
            }
        }
    }

    /// A block of the first slab, or null if there is no slab.
    ///
    /// # Safety
    /// The size must be that of this list.
    #[inline]
    unsafe fn take(&mut self, size: usize) -> *mut FreeBlock {
        let start = self.0;
        // SAFETY: a slab on the list is alive, and has a free block or room to cut one.
        unsafe {
            let Some(slab) = start.as_mut() else {
                return null_mut();
            };
            let mut block = slab.free;
            if block.is_null() {
                block = start.byte_add(slab.uncut).cast();
                slab.uncut += size;
            } else {
                slab.free = (*block).next;
            }
            slab.blocks_out += 1;
            if !slab.has_spare(size) {
                self.unlink(start);
            }
            block
        }
    }

    /// # Safety
    /// The block must have come from [`Spare::take`] on this list, and be out of use.
    #[inline]
    unsafe fn give_back(&mut self, block: *mut FreeBlock, size: usize) {
        let slab = slab_of(block);
        // SAFETY: the block lies in this slab, which lives as long as one of its blocks is out.
        unsafe {
            if !(*slab).has_spare(size) {
                self.link(slab);
            }
            (*block).next = std::mem::replace(&mut (*slab).free, block);
            (*slab).blocks_out -= 1;
            if (*slab).blocks_out == 0 {
                self.unlink(slab);
                System.dealloc(slab.cast(), SLAB);
            }
        }
    }

    /// Adds a slab, unless the system has no memory.
    #[cold]
    fn grow(&mut self, arena: usize) {
        // SAFETY: the layout is not empty, and has room and alignment for a head and its arena.
        unsafe {
            let slab: *mut Slab = System.alloc(SLAB).cast();
            if !slab.is_null() {
                slab.write(Slab {
                    free: null_mut(),
                    uncut: size_of::<Slab>() + ALIGNMENT,
                    blocks_out: 0,
                    previous: null_mut(),
                    next: null_mut(),
                });
                arena_cell(slab).write(arena);
                self.link(slab);
            }
        }
    }
}

/// The lock is not a `Mutex`, since on some systems that allocates.
#[repr(align(64))]
struct Depot {
    is_locked: AtomicBool,
    spare: UnsafeCell<Spare>,
}

// SAFETY: the list is reached only under the lock.
unsafe impl Sync for Depot {}

static DEPOTS: [Depot; ARENAS * SIZES] = [const {
    Depot {
        is_locked: AtomicBool::new(false),
        spare: UnsafeCell::new(Spare(null_mut())),
    }
}; ARENAS * SIZES];

#[inline]
fn with_slabs<T>(arena: usize, size: usize, work: impl FnOnce(&mut Spare) -> T) -> T {
    let depot = &DEPOTS[arena * SIZES + size / STEP - 1];
    while depot.is_locked.swap(true, Ordering::Acquire) {
        std::thread::yield_now();
    }
    // SAFETY: this thread has the lock.
    let outcome = work(unsafe { &mut *depot.spare.get() });
    depot.is_locked.store(false, Ordering::Release);
    outcome
}

/// A chain of blocks, and their number. There are fewer than `wanted` only if memory has run out.
pub fn take(size: usize, wanted: usize) -> (*mut FreeBlock, usize) {
    let (mut first, mut count) = (null_mut(), 0);
    let mut end = &raw mut first;
    let arena = own_arena();
    with_slabs(arena, size, |slabs| {
        while count < wanted {
            if slabs.0.is_null() {
                slabs.grow(arena);
            }
            // SAFETY: the list is that of this size. `end` is `first`, or lies in a block just taken.
            unsafe {
                let block = slabs.take(size);
                if block.is_null() {
                    break;
                }
                *end = block;
                end = &raw mut (*block).next;
            }
            count += 1;
        }
    });
    // SAFETY: as above.
    unsafe { *end = null_mut() };
    (first, count)
}

/// Takes back at most `most` blocks of a chain. Gives the rest of it, and how many were taken.
///
/// # Safety
/// The blocks must have come from [`take`] with this size, and be out of use.
pub unsafe fn give_back(
    size: usize,
    mut chain: *mut FreeBlock,
    most: usize,
) -> (*mut FreeBlock, usize) {
    // SAFETY: a block that is out keeps its slab alive, and the arena of a slab never changes.
    let arena_of = |block| unsafe { arena_cell(slab_of(block)).read() };
    let mut count = 0;
    while count < most && !chain.is_null() {
        let arena = arena_of(chain);
        with_slabs(arena, size, |slabs| {
            while count < most && !chain.is_null() && arena_of(chain) == arena {
                // SAFETY: the caller answers for the blocks, and the link is read before its block goes.
                unsafe {
                    let next = (*chain).next;
                    slabs.give_back(std::mem::replace(&mut chain, next), size);
                }
                count += 1;
            }
        });
    }
    (chain, count)
}
