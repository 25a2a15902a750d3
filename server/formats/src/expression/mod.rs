//! Expressions and systems of equations as `.auto` text.

mod equations;
#[cfg(test)]
mod tests;
mod text;
mod tokens;

use std::io::Write;

use nerode_automata::{Automaton, expression::to_regex};
use nerode_base::Result;

use crate::write::Output;
use crate::{Format, Reader};
pub use equations::equations_named;
pub use nerode_automata::expression::System;
pub use text::regex_text;
pub use tokens::{Token, tokens};

pub static REGEX: Format = Format {
    reader: Reader::Expression,
    new_file_extension: "txt",
    ..Format::new("regex", ["Regular expression", "Expression régulière"], &["regex"], write)
};

fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    let regex = to_regex(&automaton.nfa, output.budget)?;
    Ok(writeln!(output.out, "{}", regex_text(&regex, &automaton.alphabet))?)
}
