//! Expressions and systems of equations as `.auto` text.

mod equations;
pub(crate) mod pattern;
#[cfg(test)]
mod tests;
mod text;
mod tokens;

use std::io::Write;

use nerode_automata::{Alphabet, Automaton, Budget, Regex, expression::to_regex};
use nerode_base::{Message, Result, message};
use nerode_grammar::{Line, slashed};

use crate::output::Output;
use crate::write::has_no_bits;
use crate::{Format, Reader};
pub use equations::equations_named;
pub use nerode_automata::expression::System;
pub use text::regex_text;
pub use tokens::{Token, tokens};

/// What a node of an expression, or a range of a class, takes to print, at a guess.
const BYTES_PER_NODE: usize = 32;

pub static REGEX: Format = Format {
    reader: Reader::Expression,
    takes_classes: has_no_bits,
    new_file_extension: "txt",
    ..Format::new(
        "regex",
        ["Regular expression", "Expression régulière"],
        &["regex"],
        |automaton, output| write(&REGEX, automaton, output),
    )
};

pub static PATTERN: Format = Format {
    name: "pattern",
    titles: ["Pattern, for programmers", "Motif, pour la programmation"],
    extensions: &["pattern"],
    new_file_extension: "pattern",
    is_checked_in_folders: true,
    write: Some(|automaton, output| write(&PATTERN, automaton, output)),
    ..REGEX
};

/// A line of `format`, which is one of these two, and a warning if it is too long or deep to read back.
pub fn text_in(
    format: &Format,
    regex: &Regex,
    alphabet: &Alphabet,
    budget: &Budget,
) -> Result<(String, Vec<Message>)> {
    // A class may be thousands of bytes each time.
    let mut bytes = regex.size().saturating_mul(BYTES_PER_NODE);
    budget.check_bytes(bytes)?;
    for token in if alphabet.has_classes() { tokens(regex) } else { Vec::new() } {
        if let Token::Letter(symbols) = token {
            bytes += alphabet.ranges(symbols).len() * BYTES_PER_NODE;
            budget.check_bytes(bytes).and_then(|()| budget.check_cancelled())?;
        }
    }
    let text = if *format == PATTERN {
        pattern::text(regex, alphabet)?
    } else {
        regex_text(regex, alphabet)
    };
    let again =
        Line::parse_expression(&if *format == PATTERN { slashed(&text) } else { text.clone() });
    let warning = again.error().map(|error| {
        message!(
            |lang| "Nerode will not read this back: {why}",
            "Nerode ne pourra pas relire ce texte : {why}",
            why = error.message.text(lang)
        )
    });
    Ok((text + "\n", Vec::from_iter(warning)))
}

fn write(format: &Format, automaton: &Automaton, output: &mut Output) -> Result<()> {
    let regex = to_regex(&automaton.nfa, output.budget)?;
    let (text, warnings) = text_in(format, &regex, &automaton.alphabet, output.budget)?;
    output.warnings.extend(warnings);
    Ok(output.out.write_all(text.as_bytes())?)
}
