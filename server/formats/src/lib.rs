//! Text decoding, readers, writers and drawings. Nothing here opens a file.

mod att;
pub mod auto;
mod ba;
mod dot;
pub mod draw;
mod encoding;
pub mod expression;
mod format;
mod jflap;
mod json;
mod label;
mod list;
mod mata;
mod numeric;
mod output;
pub mod page;
mod read;
mod sort;
mod table;
#[cfg(test)]
mod tests;
mod tikz;
mod write;

pub use auto::AUTO;
pub use encoding::{Decoded, Encoding, decode};
pub use expression::{PATTERN, REGEX};
pub use format::{Format, Reader};
pub use output::WriteOptions;
pub use read::{Imported, Labels, ReadOptions, read};
pub use tikz::TIKZ;
pub use write::write;
