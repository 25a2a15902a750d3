//! Text decoding, readers, writers and drawings.
