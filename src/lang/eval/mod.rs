//! The evaluator. It calls itself only through builtins and unusual calls.
//!
//! The steps of [`quick`] do the usual cases of instructions, and hand all else to
//! [`ops`](super::ops). Loops and calls tick the budget by the length of their code, so that even a
//! huge body is interrupted soon.
//!
//! Import order: store, fault, place, operate, call + deed, quick, run, callback.

mod call;
mod callback;
mod deed;
mod fault;
mod operate;
mod place;
mod quick;
mod run;
mod store;
