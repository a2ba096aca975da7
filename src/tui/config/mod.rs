//! What the user has chosen or typed before, kept between runs.
//!
//! Import order: json, theme, settings, history.

pub mod history;
mod json;
pub mod settings;
pub mod theme;
