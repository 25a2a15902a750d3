//! The space within one statement.

use std::borrow::Cow;

use crate::ast::{Expr, ExprKind, Label, LabelKind, Name, Predicate, Span, Statement, Step};
use crate::chars;
use crate::line::Line;

/// A stretch of the line, and the text that takes its place.
pub(super) type Item<'a> = (Span, Cow<'a, str>);

/// Without its indentation and its comment.
pub(super) fn statement(line: &Line, statement: &Statement) -> String {
    let text = line.text();
    let mut items: Vec<Item> = Vec::new();
    match statement {
        Statement::Alphabet(list) => {
            items.push(verbatim(text, list.keyword));
            items.extend(labels(text, &list.items));
        }
        Statement::States(list) | Statement::Initial(list) | Statement::Final(list) => {
            items.extend(names(text, &list.items));
        }
        Statement::Transition(transition) => {
            items.push(verbatim(text, transition.source.span));
            for step in &transition.steps {
                items.push(arrow(text, step));
                items.extend(names(text, &step.targets));
            }
        }
        Statement::Definition(definition) => {
            items
                .extend([verbatim(text, definition.name.span), expression(text, &definition.expr)]);
        }
        Statement::Assertion(assertion) => {
            items.extend([expression(text, &assertion.subject), verbatim(text, assertion.verb)]);
            match &assertion.predicate {
                Predicate::Compare(_, right) => items.push(expression(text, right)),
                Predicate::Accepts(words) | Predicate::Rejects(words) => {
                    items.extend(words.iter().map(|word| {
                        collapsed(text, word.span, word.pieces.iter().map(|piece| piece.span))
                    }))
                }
                Predicate::Is(_) | Predicate::HasStates(..) => {}
            }
        }
        _ => {}
    }
    spaced(text, code(line), items)
}

/// The line without its comment.
pub(super) fn code(line: &Line) -> Span {
    Span::new(0, line.comment().map_or(line.text().len(), |comment| comment.range().start))
}

/// `items`, and the words and signs of `whole` around them, one space apart: `final: {p, q}`.
pub(super) fn spaced<'a>(
    text: &'a str,
    whole: Span,
    items: impl IntoIterator<Item = Item<'a>>,
) -> String {
    let is_sign = |c| matches!(c, ',' | ':' | '{' | '}');
    let mut out = String::new();
    let mut push = |token: &str| {
        if !(out.is_empty() || out.ends_with('{') || matches!(token, "," | ":" | "}")) {
            out.push(' ');
        }
        out.push_str(token);
    };
    let mut at = whole.start;
    for (span, item) in items.into_iter().chain([(Span { start: whole.end, ..whole }, "".into())]) {
        let mut gap =
            text[Span { start: at, end: span.start }.range()].trim_start_matches(chars::is_space);
        while !gap.is_empty() {
            let len = chars::prefix_len(gap, |c| !is_sign(c) && !chars::is_space(c)).max(1);
            push(&gap[..len]);
            gap = gap[len..].trim_start_matches(chars::is_space);
        }
        if !item.is_empty() {
            push(&item);
        }
        at = span.end;
    }
    out
}

pub(super) fn names<'a>(text: &'a str, names: &'a [Name]) -> impl Iterator<Item = Item<'a>> {
    names.iter().map(|name| verbatim(text, name.span))
}

pub(super) fn labels<'a>(text: &'a str, labels: &'a [Label]) -> impl Iterator<Item = Item<'a>> {
    labels.iter().map(|label| match &label.kind {
        LabelKind::Expression(expr) => expression(text, expr),
        _ => verbatim(text, label.span),
    })
}

fn verbatim(text: &str, span: Span) -> Item<'_> {
    (span, text[span.range()].into())
}

/// `-a,b->`
fn arrow<'a>(text: &'a str, step: &'a Step) -> Item<'a> {
    let mut out = String::new();
    let mut at = step.arrow.start as usize;
    for (span, label) in labels(text, &step.labels) {
        out.extend(text[at..span.start as usize].split(chars::is_space));
        out.push_str(&label);
        at = span.end as usize;
    }
    out.extend(text[at..step.arrow.end as usize].split(chars::is_space));
    (step.arrow, out.into())
}

/// Where the author put space it stays, since it groups (`ab + ba`) and can matter (`X1 b`).
fn expression<'a>(text: &'a str, whole: &Expr) -> Item<'a> {
    let mut leaves = Vec::new();
    whole.walk(&mut |expr| match &expr.kind {
        ExprKind::Symbol { .. } | ExprKind::Epsilon | ExprKind::Class(_) => leaves.push(expr.span),
        ExprKind::Call(call) => {
            leaves.extend(
                call.arguments.iter().filter_map(|argument| Some(argument.symbol.as_ref()?.span)),
            );
        }
        _ => {}
    });
    leaves.sort();
    collapsed(text, whole.span, leaves)
}

/// `whole` with each stretch of space outside `kept` made one space, or none inside a bracket.
fn collapsed(text: &str, whole: Span, kept: impl IntoIterator<Item = Span>) -> Item<'_> {
    let mut out = String::new();
    let mut at = whole.start as usize;
    for span in kept.into_iter().chain([Span { start: whole.end, ..whole }]) {
        for c in text[at..span.start as usize].chars() {
            if matches!(c, ')' | '}' | ',') && out.ends_with(' ') {
                out.pop();
            }
            if !chars::is_space(c) {
                out.push(c);
            } else if !out.ends_with([' ', '(', '{']) {
                out.push(' ');
            }
        }
        out.push_str(&text[span.range()]);
        at = span.end as usize;
    }
    (whole, out.into())
}
