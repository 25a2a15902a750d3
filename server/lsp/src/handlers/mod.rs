//! Between the protocol's types and the plain data of `nerode_ide`. No fact is found here.

mod actions;
pub(crate) mod commands;
mod custom;
mod edits;
mod target;
pub(crate) mod typing;
