//! Between the protocol's types and the plain data of `nerode_ide`. No fact is found here.

mod actions;
pub(crate) mod commands;
mod custom;
pub(crate) mod decorations;
pub(crate) mod edits;
pub(crate) mod navigation;
pub(crate) mod structure;
mod target;
pub(crate) mod typing;
