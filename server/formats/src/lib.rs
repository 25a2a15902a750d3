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
mod wording;
mod write;

pub use encoding::{DecodeError, Decoded, EncodeError, Encoding, decode};
pub use format::Format;
pub use read::{Imported, Labels, Note, Place, ReadError, ReadOptions, Severity, read};
pub use write::{WriteError, WriteOptions, WriteWarning, write};
