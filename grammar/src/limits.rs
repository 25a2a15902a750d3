//! What a line may hold. Each is far above real use, and going past it is a syntax error.

use nerode_base::{Detail, Diagnostic, Message, Span, message};

/// Levels of brackets. A `~` or a repetition applied directly to another one is a level too.
pub const MAX_NESTING: usize = 200;
/// The largest exponent.
pub const MAX_REPETITION: u32 = 1_000_000;
/// Characters in one class.
pub const MAX_CLASS_SIZE: usize = 65_536;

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

pub(crate) fn class_too_large(span: Span) -> Diagnostic {
    let message = message!(
        "this class is too large: the limit is {MAX_CLASS_SIZE} characters; `Σ` and `[^…]` need no list",
        "cette classe est trop grande : la limite est de {MAX_CLASS_SIZE} caractères ; `Σ` et `[^…]` se passent de liste"
    );
    past_limit(span, message)
}

fn past_limit(span: Span, message: Message) -> Diagnostic {
    Diagnostic::syntax(span, message).with_detail(Detail::PastLimit)
}
