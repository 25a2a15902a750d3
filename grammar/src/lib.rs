//! The line parser and the formatter of the `.auto` language.

pub mod ast;
mod function;

pub use function::{Function, FunctionKind};
