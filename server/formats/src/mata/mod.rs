//! The Mata library's `@NFA-explicit`, and the `@NFA` of the VTF format before it.

mod read;
mod statement;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
