//! `alphabet 0, 1, #`: a comment that is only `#`, or that goes on as the list would.

use nerode_base::Edit;

use super::finder::Finder;
use crate::ast::{Span, Statement};
use crate::{chars, mistakes};

pub(super) fn find(finder: &mut Finder) {
    let Some(comment) = finder.comment else { return };
    let Some(rest) = finder.text(comment).strip_prefix('#') else { return };
    let rest = rest.trim_start_matches(chars::is_space);
    let is_symbol = match finder.statement {
        Statement::Alphabet(_) => rest.is_empty() || rest.starts_with([',', '}']),
        Statement::TableHeader(_) => rest.starts_with('|'),
        _ => false,
    };
    if is_symbol {
        let hash = Span { end: comment.start + 1, ..comment };
        finder.report(hash, mistakes::hash_symbol_message(), [Edit::replace(hash, "\"#\"")]);
    }
}
