//! Letters and states, and the words, rays and maps made of them.
//!
//! Import order: ids, ray, map, word.

pub(super) mod ids;
pub mod map;
pub mod ray;
pub(super) mod word;
