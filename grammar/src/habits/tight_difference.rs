//! `0-9` and `a\d`, which are differences.

use nerode_base::{Edit, message};

use super::finder::Finder;
use crate::ast::{Expr, ExprKind, Span, SumOperator};
use crate::{chars, mistakes, spelling};

pub(super) fn find(finder: &mut Finder) {
    for (left, operator, right) in finder.parts.iter().flat_map(|part| part.sum_operators()) {
        if operator == SumOperator::Difference {
            between(finder, left, right);
        }
    }
}

fn between(finder: &mut Finder, left: &Expr, right: &Expr) {
    let gap = Span { start: left.span.end, end: right.span.start };
    let Some(operator) = spelling::only_char(finder.text(gap)) else { return };
    if operator != '\\' {
        ranges(finder, gap);
    } else if let Some((last, last_span)) = first_letter(right) {
        let Some(meant) = mistakes::regex_escape(last) else { return };
        let span = gap.to(last_span);
        let message = mistakes::regex_escape_message(finder.text(span), &meant);
        finder.report(span, message, [Edit::replace(span, meant), Edit::replace(gap, " \\ ")]);
    }
}

/// `a-z`, and the ranges that touch it, as in `a-zA-Z0-9`.
fn ranges(finder: &mut Finder, gap: Span) {
    let is_range = |text: &str| match Vec::from_iter(text.chars())[..] {
        [first, dash, last] => {
            let is_alike = |test: fn(char) -> bool| test(first) && test(last);
            chars::is_dash(dash)
                && first < last
                && [char::is_numeric, char::is_lowercase, char::is_uppercase]
                    .into_iter()
                    .any(is_alike)
        }
        _ => false,
    };
    let line = finder.line;
    let back =
        |at: usize, count: usize| line[..at].char_indices().nth_back(count - 1).map(|(at, _)| at);
    let forth =
        |at: usize| line[at..].char_indices().nth(2).map(|(last, c)| at + last + c.len_utf8());
    let Some(mut start) = back(gap.start as usize, 1) else { return };
    let Some(mut end) = forth(start).filter(|&end| is_range(&line[start..end])) else { return };
    // `A-B` is a difference of two names. A range before this one has had the message.
    let follows_range = back(start, 3).is_some_and(|before| {
        is_range(&line[before..start]) && !line[before..].starts_with(char::is_uppercase)
    });
    if follows_range
        || (line[start..].starts_with(char::is_uppercase) && &line[start..end] != "A-Z")
    {
        return;
    }
    start = back(start, 3).filter(|&before| is_range(&line[before..start])).unwrap_or(start);
    while let Some(next) = forth(end).filter(|&next| is_range(&line[end..next])) {
        end = next;
    }
    let (span, range) = (Span::new(start, end), &line[start..end]);
    let message = message!(
        "`{range}` is a difference here; the range of symbols is `[{range}]`",
        "`{range}` est ici une différence ; l'intervalle de symboles s'écrit `[{range}]`"
    );
    finder.report(
        span,
        message,
        [
            Edit::replace(span, format!("[{range}]")),
            Edit::replace(gap, format!(" {} ", finder.text(gap))),
        ],
    );
}

/// The bare symbol that `expr` starts with.
fn first_letter(expr: &Expr) -> Option<(char, Span)> {
    match &expr.kind {
        ExprKind::Symbol { text, quoted: false } => Some((spelling::only_char(text)?, expr.span)),
        ExprKind::Concat(parts) | ExprKind::Intersection(parts) => first_letter(parts.first()?),
        ExprKind::Repeat(inner, _) => first_letter(inner),
        _ => None,
    }
}
