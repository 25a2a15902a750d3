//! The line parser and the formatter of the `.auto` language.

pub mod ast;
mod chars;
mod function;
mod limits;
pub mod spelling;

pub use function::{Function, FunctionKind};
pub use limits::{MAX_CLASS_SIZE, MAX_NESTING, MAX_REPETITION};
