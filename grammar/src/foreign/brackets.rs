//! `[(a+b)c]*`, where square brackets make a class and do not group.

use nerode_base::{Diagnostic, message};

use super::text::{outside_sets, rewritten};
use crate::{LineKind, chars, fix, parser};

pub(super) fn find(line: &str, kind: LineKind) -> Option<Diagnostic> {
    if !line.contains('[') || !kind.has_expression() {
        return None;
    }
    let (mut fixed, mut open, mut parses) =
        (line.to_owned(), Vec::new(), fix::affordable_parses(line));
    for (at, c) in outside_sets(line).filter(|&(at, _)| !line[..at].ends_with('\\')) {
        if c == '[' {
            open.push(at);
        } else if let Some(start) = open.pop_if(|_| c == ']' && parses > 0)
            && looks_like_group(&fixed[start + 1..at])
        {
            parses -= 1;
            if parser::parse(LineKind::Expression, &fixed[start + 1..at]).is_ok() {
                fixed.replace_range(start..=start, "(");
                fixed.replace_range(at..=at, ")");
            }
        }
    }
    let message = message!(
        "square brackets make a class, which is any one of the characters in it; to group, write parentheses",
        "des crochets forment une classe, c'est-à-dire l'un des caractères qu'ils contiennent ; pour grouper, écrivez des parenthèses"
    );
    (fixed != line).then(|| rewritten(line, &fixed, message))
}

/// A class with a range, such as `[a-z*]`, is one whatever signs it has.
fn looks_like_group(inside: &str) -> bool {
    let is_operator = |c| "+∪∩&^·".contains(c) || chars::is_star(c) || chars::is_bar(c);
    let is_range = |(at, _): (usize, &str)| {
        inside[..at].ends_with(char::is_alphanumeric)
            && inside[at + 1..].starts_with(char::is_alphanumeric)
    };
    let has_operator = inside.contains(is_operator) && !inside.match_indices('-').any(is_range);
    !inside.contains('\\') && (has_operator || inside.contains(['(', '[']))
}
