//! `L / a / b`, which is `L`, a pattern with two spaces in it, and `b`.

use nerode_base::{Edit, code, message};

use super::finder::Finder;
use crate::ast::ExprKind;
use crate::pattern;

pub(super) fn find(finder: &mut Finder) {
    for part in finder.parts.iter().filter(|it| matches!(it.kind, ExprKind::Pattern(_))) {
        if pattern::likely_len(finder.line, part.span.range().start).is_none() {
            let text = finder.text(part.span);
            let message = message!(
                "{found} is read as a pattern; a quotient is `@left_quotient` or `@right_quotient`",
                "{found} est lu comme un motif ; un quotient s'écrit `@left_quotient` ou `@right_quotient`",
                found = code(text)
            );
            finder.report(part.span, message, [Edit::replace(part.span, format!("({text})"))]);
        }
    }
}
