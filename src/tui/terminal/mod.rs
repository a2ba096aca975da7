//! The terminal: bytes in, and frames out. Nothing here knows what the explorer shows.
//!
//! Import order: glyphs, keys, sequences, input, canvas, wire, screen, listener.

pub mod canvas;
pub mod glyphs;
pub mod input;
pub mod keys;
pub mod listener;
pub mod screen;
mod sequences;
mod wire;
