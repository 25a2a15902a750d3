//! Editor features, as plain data.
//!
//! Each takes an `Analysis`, works in a half-typed file, and knows nothing of the protocol.

pub mod actions;
pub mod commands;
pub mod convert;
pub mod diagram;
mod edit;
pub mod explain;
pub mod hover;
mod markup;
mod refusal;
pub mod run;
mod subject;
mod summary;
mod tokens;
mod wording;

pub use edit::TextEdit;
pub use markup::Style;
pub use refusal::{Reason, Refusal};
pub use subject::{Subject, Target, View};
