//! `/\<a\>/` and `/a++/`, which other languages read in another way.

use super::finder::Finder;
use crate::ast::ExprKind;
use crate::pattern::other_dialects;

pub(super) fn find(finder: &mut Finder) {
    for part in finder.parts {
        let ExprKind::Pattern(pattern) = &part.kind else { continue };
        for (span, message, fixes) in other_dialects(finder.line, part.span, pattern.flags) {
            finder.report(span, message, fixes);
        }
    }
}
