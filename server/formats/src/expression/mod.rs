//! Expressions and systems of equations as `.auto` text.

mod equations;
#[cfg(test)]
mod tests;
mod text;
mod tokens;

pub use equations::{equations, equations_named};
pub use nerode_automata::expression::System;
pub use text::regex_text;
pub use tokens::{Token, tokens};
