//! The evaluator: a loop over instructions, which calls itself only through builtins and unusual calls.
//!
//! An instruction handles small integers, plain lists and records in line, and hands all else to
//! [`ops`](super::ops). Loops and calls tick the budget by the length of their code, so that even a
//! huge body is interrupted soon.
//!
//! Import order: frame, descent, fault, inline, reach, place, operate, call + deed + run, callback.

mod call;
mod callback;
mod deed;
mod descent;
mod fault;
mod frame;
mod inline;
mod operate;
mod place;
mod reach;
mod run;
