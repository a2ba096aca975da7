//! Pictures: shapes and labels in the plane, which a terminal, SVG and TikZ all draw.
//!
//! Import order: shapes, stress, schreier, arrange, diagram, moore, chart, raster, figure.

mod arrange;
mod chart;
mod diagram;
mod figure;
mod moore;
mod raster;
mod schreier;
mod shapes;
mod stress;
#[cfg(test)]
mod tests;

pub use figure::{Drawing, Figure, Sheet};
pub use moore::Focus;
pub use raster::{Raster, Viewport, plain_dots};
pub use schreier::{generator_names, vertex_name};
pub use shapes::{Anchor, Curve, INKS, Ink, Label, Look, Picture, Point};
