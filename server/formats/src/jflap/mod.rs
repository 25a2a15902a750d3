//! JFLAP's `.jff` files, versions 4 to 7.1: finite automata and regular expressions.

mod expression;
mod read;
mod write;
mod xml;

pub(crate) use read::read;
pub(crate) use write::write;
