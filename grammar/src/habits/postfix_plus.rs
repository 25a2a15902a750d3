//! `(a|b)+c`, `[a-z]+[0-9]` and `a+ b`, where `+` is a union and not "one or more".

use nerode_base::{Edit, message};

use super::finder::Finder;
use crate::ast::{Expr, ExprKind, Span, SumOperator};
use crate::{chars, fix};

pub(super) fn find(finder: &mut Finder) {
    if !finder.parts.is_empty() && finder.line.contains('+') {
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
            unions.map(|(left, _, right)| {
                (Span { start: left.span.end, end: right.span.start }, left)
            }),
        );
    });
    gaps.sort_by_key(|(gap, _)| *gap);
    let has = |sign: fn(char) -> bool| gaps.iter().any(|&(gap, _)| finder.text(gap).contains(sign));
    let (has_bar, has_cup) = (has(chars::is_bar), has(|c| c == '∪'));
    let is_doubtful = |&&(gap, left): &&(Span, &Expr)| {
        let last = if let ExprKind::Concat(factors) = &left.kind {
            &factors[factors.len() - 1]
        } else {
            left
        };
        let is_repeated = matches!(last.kind, ExprKind::Repeat(..) | ExprKind::Epsilon);
        match finder.text(gap) {
            text if has_bar => text.contains('+'),
            "+" => {
                (has_cup && !is_repeated) || matches!(last.kind, ExprKind::Class(_) | ExprKind::Any)
            }
            text => {
                text.strip_prefix('+').is_some_and(|it| it.starts_with(chars::is_space))
                    && !is_repeated
            }
        }
    };
    let plus_in = |&(gap, _): &(Span, &Expr)| {
        let at = gap.start as usize + finder.text(gap).find('+')?;
        Some(Span::new(at, at + 1))
    };
    let pluses: Vec<Span> = gaps.iter().filter(is_doubtful).filter_map(plus_in).collect();
    let Some(&first) = pluses.first() else { return };
    let every =
        |sign| fix::merge(finder.line, pluses.iter().map(|&plus| Edit::replace(plus, sign)));
    let union = if has_bar {
        "|"
    } else if has_cup {
        "∪"
    } else {
        " + "
    };
    let mut fixes = Vec::from_iter(["^+", union].into_iter().filter_map(every));
    if finder.line[..first.start as usize].ends_with(chars::is_space) {
        fixes.reverse();
    }
    let message = message!(
        "`+` between two expressions is always a union; one or more, as in a regex, is `^+`",
        "entre deux expressions, `+` est toujours l'union ; « une fois ou plus », comme dans une regex, s'écrit `^+`"
    );
    finder.report(first, message, fixes);
}
