//! The steps, which do the usual cases of instructions: small integers, floats, plain lists and
//! records, loops, and calls of one function from another.
//!
//! A step that meets any other case has changed nothing. It leaves the case to a step of [`work`], or
//! pauses for its instruction to be done in general. Each handler comes in a version for each place
//! that its operands can be in, so that it takes few machine instructions.
//!
//! Three facts make them sound. No code runs while a list or a record is being changed. [`link`] gives
//! a handler only the kinds of [`Locator`](crate::lang::code::Locator) that it reads, made from
//! registers that the compiler has counted. And a step runs only with the frame of its own code,
//! which is also the stack's running one.
//!
//! Import order: operands, flow, work, call + inline + operators + reach, link.

mod call;
mod flow;
mod inline;
mod link;
mod operands;
mod operators;
mod reach;
mod work;

pub use flow::put_then;
