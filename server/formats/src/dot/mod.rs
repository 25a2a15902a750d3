//! Graphviz's DOT. Reading goes from tokens to statements, to the graph that Graphviz would
//! draw, and last to the automaton that a person would see in that drawing.

mod graph;
mod lexer;
mod parser;
mod read;
mod roles;
mod text;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
