//! Editor features, as plain data.
//!
//! Each takes an `Analysis`, works in a half-typed file, and knows nothing of the protocol.

pub mod actions;
pub mod commands;
pub mod completion;
pub mod convert;
pub mod diagram;
mod edit;
pub mod explain;
#[cfg(test)]
mod fixture;
pub mod folding;
pub mod formatting;
pub mod highlighting;
pub mod hints;
pub mod hover;
pub mod lenses;
mod markup;
pub mod navigation;
mod refusal;
pub mod rename;
pub mod run;
pub mod selection;
pub mod signature;
mod subject;
mod summary;
pub mod symbols;
#[cfg(test)]
mod tests;
mod tokens;
mod wording;

pub use edit::TextEdit;
pub use markup::Style;
pub use refusal::{Reason, Refusal};
pub use subject::{Subject, Target, View};
