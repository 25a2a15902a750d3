//! Nerode's own JSON: the name, the five parts of an automaton, and `null` for ε.

mod keys;
mod read;
mod repair;
#[cfg(test)]
mod tests;
mod value;
mod write;

use crate::{Format, Reader};

pub(crate) static JSON: Format = Format {
    lists_initial_states: true,
    reader: Reader::Foreign(read::read),
    recognises: |line, _| line == "{" || (line.starts_with('{') && line.contains("\":")),
    ..Format::new("json", ["JSON"; 2], &["json"], write::write)
};
