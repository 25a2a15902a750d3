//! Text decoding, readers, writers and drawings. Nothing here opens a file.

mod att;
pub mod auto;
mod dot;
pub mod draw;
mod encoding;
pub mod expression;
mod format;
mod jflap;
mod json;
mod label;
mod mata;
mod read;
mod sort;
#[cfg(test)]
mod tests;
mod write;

pub use auto::AUTO;
pub use encoding::{Decoded, Encoding, decode};
pub use expression::REGEX;
pub use format::{Format, Reader};
pub use read::{Imported, Labels, ReadOptions, read};
pub use write::{WriteOptions, write};
