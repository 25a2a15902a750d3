//! Graphviz's DOT. Reading goes from tokens to statements, to the graph that Graphviz would
//! draw, and last to the automaton that a person would see in that drawing.

mod dialect;
mod graph;
mod lexer;
mod parser;
mod read;
mod roles;
#[cfg(test)]
mod tests;
mod text;
mod write;

use crate::{Format, Reader};

pub(crate) static DOT: Format = Format {
    reader: Reader::Foreign(read::read),
    recognises,
    takes_classes: crate::write::has_no_bits,
    ..Format::new("dot", ["Graphviz DOT"; 2], &["dot", "gv"], write::write)
};

fn recognises(line: &str, _: &str) -> bool {
    let mut fields = line.split_whitespace();
    let (first, second) = (fields.next().unwrap_or(""), fields.next().unwrap_or(""));
    let keyword = first.split(['{', '"']).next().unwrap_or("");
    line.starts_with("/*")
        // `digraph -a-> q` is a transition.
        || (keyword.eq_ignore_ascii_case("digraph") && !second.starts_with('-'))
        || (first.eq_ignore_ascii_case("strict") && second.eq_ignore_ascii_case("digraph"))
}
