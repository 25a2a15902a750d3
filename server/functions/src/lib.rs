//! The `@functions` of expressions, and the names that derived states get.

pub mod forms;
mod function;
pub mod labels;
mod library;

pub use self::library::textbook;
use crate::function::PATTERN;
pub use function::{Arguments, BINDINGS, Function, Gives};
