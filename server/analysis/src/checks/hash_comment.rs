//! `0* #1*`, where `#` is a symbol.

use nerode_base::{Span, message};
use nerode_grammar::LineKind;

use super::check::{Check, Run};
use super::context::LineContext;

pub(super) const CHECK: Check = Check::ambiguous("L = \"#\" #1*", Run::Line(run));

fn run(context: &mut LineContext) {
    let Some(comment) = context.line.line.comment() else { return };
    let Some(rest) = context.line.text(comment).strip_prefix('#') else { return };
    let is_prose = rest.starts_with(char::is_whitespace) && !rest.trim().is_empty();
    let is_label = matches!(context.line.line.kind(), LineKind::Transition | LineKind::TableHeader);
    if context.alphabet.find("#").is_some() && !is_prose && !is_label {
        let message = message!(
            "this `#` starts a comment; for the symbol, write `\"#\"`",
            "ce `#` ouvre un commentaire ; pour le symbole, écrivez `\"#\"`"
        );
        let hash = Span { end: comment.start + 1, ..comment };
        context.warn(hash, message, vec!["\"#\"".into(), "//".into()]);
    }
}
