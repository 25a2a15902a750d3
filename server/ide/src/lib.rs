//! Editor features, as plain data.

pub mod actions;
mod edit;

pub use edit::TextEdit;
