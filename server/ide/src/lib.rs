//! Editor features, as plain data.
//!
//! Each takes an `Analysis`, works in a half-typed file, and knows nothing of the protocol.

pub mod actions;
pub mod commands;
pub mod completion;
pub mod convert;
pub mod diagram;
pub mod edit;
pub mod exercises;
pub mod explain;
pub mod fix_all;
#[cfg(test)]
mod fixture;
pub mod folding;
pub mod formatting;
pub mod gesture;
pub mod highlighting;
pub mod hints;
pub mod hover;
mod keywords;
pub mod lenses;
mod markup;
pub mod navigation;
pub mod rename;
pub mod run;
pub mod selection;
pub mod signature;
mod subject;
mod summary;
pub mod symbols;
#[cfg(test)]
mod tests;

pub use markup::Style;
pub use subject::{Subject, Target, View};
