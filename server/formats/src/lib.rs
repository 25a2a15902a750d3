//! Text decoding, readers, writers and drawings.

pub mod draw;
