//! What a line may hold. Each is far above real use, and going past it is a syntax error.

use nerode_base::{Detail, Diagnostic, Message, Span, message};

/// Levels of brackets. A `~` or a repetition applied directly to another one is a level too.
pub const MAX_NESTING: usize = 200;
/// The largest exponent.
pub const MAX_REPETITION: u32 = 1_000_000;
/// Characters between the slashes of a pattern, of which two can stand for a thousand ranges.
pub(crate) const MAX_PATTERN_LENGTH: usize = 20_000;

pub(crate) fn too_deep(span: Span) -> Diagnostic {
    let message = message!(
        "this is nested too deeply: the limit is {MAX_NESTING} levels; give an inner part a name of its own",
        "l'imbrication est trop profonde : la limite est de {MAX_NESTING} niveaux ; donnez un nom à une partie intérieure"
    );
    past_limit(span, message)
}

pub(crate) fn repetition_too_large(span: Span) -> Diagnostic {
    let message = message!(
        "this repetition count is too large: the limit is {MAX_REPETITION}",
        "ce nombre de répétitions est trop grand : la limite est de {MAX_REPETITION}"
    );
    past_limit(span, message)
}

pub(crate) fn pattern_too_long(span: Span) -> Diagnostic {
    let message = message!(
        "this pattern is too long: the limit is {MAX_PATTERN_LENGTH} characters; write it as several, with `+` between them",
        "ce motif est trop long : la limite est de {MAX_PATTERN_LENGTH} caractères ; écrivez-en plusieurs, avec `+` entre eux"
    );
    past_limit(span, message)
}

fn past_limit(span: Span, message: Message) -> Diagnostic {
    Diagnostic::syntax(span, message).with_detail(Detail::PastLimit)
}
