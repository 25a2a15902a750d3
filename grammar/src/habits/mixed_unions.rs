//! `(a|b)+c`, where `+` is a union too.

use nerode_base::{Edit, message};

use super::Finder;
use crate::ast::{Expr, Span, SumOperator};
use crate::{chars, fix};

pub(super) fn find(finder: &mut Finder) {
    if !finder.parts.is_empty() && finder.line.contains(chars::is_bar) {
        finder.statement.expressions().into_iter().for_each(|expr| in_expression(finder, expr));
    }
}

fn in_expression(finder: &mut Finder, whole: &Expr) {
    // Each gap between two terms holds one operator.
    let mut gaps = Vec::new();
    whole.walk(&mut |expr| {
        let unions =
            expr.sum_operators().filter(|(_, operator, _)| *operator == SumOperator::Union);
        gaps.extend(
            unions.map(|(left, _, right)| Span { start: left.span.end, end: right.span.start }),
        );
    });
    if !gaps.iter().any(|&gap| finder.text(gap).contains(chars::is_bar)) {
        return;
    }
    gaps.sort();
    let plus_in = |&gap: &Span| {
        let at = gap.start as usize + finder.text(gap).find('+')?;
        Some(Span::new(at, at + 1))
    };
    let pluses: Vec<Span> = gaps.iter().filter_map(plus_in).collect();
    let Some(&first) = pluses.first() else { return };
    let every =
        |sign| fix::merge(finder.line, pluses.iter().map(|&plus| Edit::replace(plus, sign)));
    let mut fixes = Vec::from_iter(["^+", "|"].into_iter().filter_map(every));
    if finder.line[..first.start as usize].ends_with(chars::is_space) {
        fixes.reverse();
    }
    let message = message!(
        "`+` is union here, just like `|`; one or more, as in a regex, is `^+`",
        "`+` est ici l'union, tout comme `|` ; « une fois ou plus », comme dans une regex, s'écrit `^+`"
    );
    finder.report(first, message, fixes);
}
