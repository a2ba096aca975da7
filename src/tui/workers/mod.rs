//! The threads that compute, so that the drawing thread never has to.

pub mod evaluator;
pub mod facts;
mod latest;
mod results;
pub mod rows;

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Turns a panic into a message, so that a fault in one search costs no work.
fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        format!("internal error: {}", text.unwrap_or("unknown cause"))
    })
}
