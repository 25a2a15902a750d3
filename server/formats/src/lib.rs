//! Text decoding, readers, writers and drawings.

pub mod draw;
pub mod expression;
