//! The line parser and the formatter of the `.auto` language.

pub mod ast;
mod buffer;
mod chars;
mod error;
mod format;
mod function;
mod habits;
mod limits;
mod line;
mod lines;
mod mistakes;
mod parser;
mod plain;
mod scanner;
pub mod spelling;
mod vocabulary;
mod wording;

pub use buffer::Buffer;
pub use error::{Expected, Fix, Habit, HabitKind, SyntaxError, SyntaxErrorKind};
pub use format::format;
pub use function::{Function, FunctionKind, operator_named};
pub use limits::{MAX_CLASS_SIZE, MAX_NESTING, MAX_REPETITION};
pub use line::{Line, parse_word};
pub use lines::Lines;
pub use nerode_base::Position;
pub use plain::PlainTransition;
