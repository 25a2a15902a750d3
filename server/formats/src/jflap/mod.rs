//! JFLAP's `.jff` files, versions 4 to 8: finite automata and regular expressions.

mod expression;
mod parts;
mod read;
#[cfg(test)]
pub(crate) mod tests;
mod version8;
mod write;
mod xml;

use crate::{Format, Reader};

pub(crate) static JFLAP: Format = Format {
    is_checked_in_folders: true,
    reader: Reader::Foreign(read::read),
    recognises: |line, _| ["<?xml", "<!", "<structure"].iter().any(|tag| line.starts_with(tag)),
    ..Format::new("jff", ["JFLAP"; 2], &["jff", "jflap"], write::write)
};
