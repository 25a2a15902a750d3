//! Pictures of automata. The same diagram always gives the same bytes.

mod diagram;
mod geometry;
pub mod latex;
mod layout;
mod mermaid;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tikz;

pub use diagram::{Arrow, Diagram, DiagramState};
pub use layout::{Effort, positions};
pub use mermaid::mermaid;
pub use svg::{Drawing, SVG, drawing, svg, svg_with};
pub use tikz::tikz;
pub(crate) use {geometry::PIXELS_PER_CM, mermaid::MERMAID};
