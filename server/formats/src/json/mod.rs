//! Nerode's own JSON: the name, the five parts of an automaton, and `null` for ε.

mod read;
mod tidy;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
