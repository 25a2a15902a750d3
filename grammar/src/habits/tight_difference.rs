//! `0-9` and `a\d`, which are differences.

use nerode_base::{Edit, message};

use super::Finder;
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
    let Some((last, last_span)) = outer_letter(right, <[Expr]>::first) else { return };
    let spaced = Edit::replace(gap, format!(" {operator} "));
    if operator == '\\' {
        let Some(meant) = mistakes::regex_escape(last) else { return };
        let span = gap.to(last_span);
        let message = mistakes::regex_escape_message(finder.text(span), &meant);
        finder.report(span, message, [Edit::replace(span, meant), spaced]);
    } else if let Some((first, first_span)) = outer_letter(left, <[Expr]>::last)
        && first_span.end == gap.start
        && chars::is_dash(operator)
        && first < last
        && first.is_numeric() == last.is_numeric()
    {
        let (span, range) = (first_span.to(last_span), format!("{first}-{last}"));
        let message = message!(
            "`{range}` is a difference here; the range of symbols is `[{range}]`",
            "`{range}` est ici une différence ; l'intervalle de symboles s'écrit `[{range}]`"
        );
        finder.report(span, message, [Edit::replace(span, format!("[{range}]")), spaced]);
    }
}

/// The bare symbol at the end of `expr` that `side` picks.
fn outer_letter(expr: &Expr, side: fn(&[Expr]) -> Option<&Expr>) -> Option<(char, Span)> {
    match &expr.kind {
        ExprKind::Symbol { text, quoted: false } => Some((spelling::only_char(text)?, expr.span)),
        ExprKind::Concat(parts) | ExprKind::Intersection(parts) => outer_letter(side(parts)?, side),
        ExprKind::Repeat(inner, _) => outer_letter(inner, side),
        _ => None,
    }
}
