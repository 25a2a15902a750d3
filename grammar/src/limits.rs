//! What a line may hold. Each is far above real use, and going past it is a syntax error.

/// Levels of brackets. A `~` or a repetition applied directly to another one is a level too.
pub const MAX_NESTING: usize = 200;
/// The largest exponent.
pub const MAX_REPETITION: u32 = 1_000_000;
/// Characters in one class.
pub const MAX_CLASS_SIZE: usize = 65_536;
