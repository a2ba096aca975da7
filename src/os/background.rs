//! Keeps long work from delaying a key. The hints are for Linux, and do nothing elsewhere.

use std::sync::LazyLock;

/// The cores that this process may use. Finding out reads files, so it is done once.
pub fn cores() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// Marks this thread, and those that it starts, as ones that interrupt no other and that any may interrupt.
///
/// The second part needs Linux 6.12, where a waking thread with a shorter time slice runs at once.
/// Unlike `nice`, this gives up no share of a busy server.
pub fn give_way() {
    #[cfg(target_os = "linux")]
    {
        const SLICE_NANOSECONDS: u64 = 10_000_000;
        // SAFETY: `sched_attr` is plain integers, the kernel is told its size, and thread 0 is the caller.
        unsafe {
            let mut attributes: libc::sched_attr = std::mem::zeroed();
            let size = size_of_val(&attributes);
            let is_known =
                libc::syscall(libc::SYS_sched_getattr, 0, &raw mut attributes, size, 0) == 0;
            if is_known && attributes.sched_policy == libc::SCHED_OTHER as u32 {
                (attributes.sched_policy, attributes.sched_runtime) =
                    (libc::SCHED_BATCH as u32, SLICE_NANOSECONDS);
                libc::syscall(libc::SYS_sched_setattr, 0, &raw const attributes, 0);
            }
        }
    }
}

/// Has glibc merge small blocks as they are freed. Left to itself it merges all of a large value's at
/// once, for some 30 ms, under a lock that the drawing thread may need.
pub fn free_gradually() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: this only tunes the allocator.
    unsafe {
        libc::mallopt(libc::M_MXFAST, 0);
    }
}
