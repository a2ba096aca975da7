//! A panic on a worker costs no work.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Turns a panic into a message.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        format!("internal error: {}", text.unwrap_or("unknown cause"))
    })
}
