//! The line parser and the formatter of the `.auto` language.
//!
//! Parsing never fails: every [`Line`] has a kind and [`Token`]s, and either a statement or an
//! error. Nothing else in Nerode cuts `.auto` text into tokens.

pub mod ast;
mod buffer;
mod chars;
mod expected;
mod fix;
mod foreign;
mod format;
mod habits;
pub mod latex;
mod limits;
mod line;
mod line_kind;
mod lines;
mod memory;
mod mistakes;
mod parser;
mod pattern;
mod plain;
mod scanner;
pub mod spelling;
mod token;
mod vocabulary;
pub mod walk;

pub use buffer::Buffer;
pub use chars::lookalike;
pub use expected::{Expected, ExpectedSet};
pub use fix::{difference, item_span};
pub use foreign::{Machine, is_corner_word, passage};
pub use format::format;
pub use habits::is_operator_word;
pub use limits::{MAX_NESTING, MAX_REPETITION};
pub use line::{Cursor, Line};
pub use line_kind::LineKind;
pub use lines::Lines;
pub use memory::{check_expression_memory, check_memory};
pub use mistakes::parse_word;
pub use parser::{parse_labels, parse_state, parse_states, parse_symbol};
pub use pattern::slashed;
pub use token::{Token, TokenKind};
pub use vocabulary::operator_named;
