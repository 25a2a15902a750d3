//! Definitions and expressions.

use chumsky::prelude::*;
use compact_str::CompactString;

use super::token::*;
use crate::ast::{Argument, Call, Definition, Expr, ExprKind, Name, Repetition, Span, SumOperator};
use crate::error::{Expected, SyntaxError, SyntaxErrorKind};
use crate::limits::MAX_NESTING;
use crate::scanner::Scanner;
use crate::{chars, spelling};

pub(super) fn definition<'a>() -> impl Rule<'a, Definition> {
    name(Expected::Name, defined_name)
        .then_ignore(sign(Expected::Equals, '='))
        .then(expression())
        .map(|(name, expr)| Definition { name, expr })
}

fn defined_name(scanner: &mut Scanner) -> Option<CompactString> {
    let start = scanner.at;
    let text = scanner.run()?;
    if spelling::is_name(&text) {
        return Some(text);
    }
    let (first, rest) = text.split_at(text.chars().next()?.len_utf8());
    let capitalized = first.to_uppercase() + rest;
    let error = SyntaxError::new(scanner.since(start), SyntaxErrorKind::BadName(text.to_string()));
    scanner.refuse(if spelling::is_name(&capitalized) {
        error.replace_with(capitalized)
    } else {
        error
    })
}

/// `(e)`
pub(super) fn group<'a>() -> impl Rule<'a, Expr> {
    parenthesized(expression())
}

pub(super) fn expression<'a>() -> impl Rule<'a, Expr> {
    recursive(|expression| {
        let factor = factor(atom(expression)).boxed();
        let juxtaposition = mark(None, |scanner| match scanner.eat_if(chars::is_dot) {
            None if scanner.at_verb() => None,
            _ => Some(()),
        });
        let product = chain(factor, juxtaposition, ExprKind::Concat);
        let and = mark(Expected::Operator, |scanner| scanner.eat_if(|c| "&∩⋂".contains(c)));
        let term = chain(product, and, ExprKind::Intersection).boxed();
        let more = token(Expected::Operator, sum_operator)
            .map(|(operator, _)| operator)
            .then(term.clone());
        term.then(more.repeated().collect::<Vec<_>>()).map(|(first, rest)| match rest.last() {
            None => first,
            Some((_, last)) => {
                Expr { span: first.span.to(last.span), kind: ExprKind::Sum(Box::new(first), rest) }
            }
        })
    })
}

fn sum_operator(scanner: &mut Scanner) -> Option<SumOperator> {
    match scanner.eat_if(|_| true)? {
        c if "+∪⋃".contains(c) || chars::is_bar(c) => Some(SumOperator::Union),
        c => ("\\∖".contains(c) || chars::is_dash(c)).then_some(SumOperator::Difference),
    }
}

/// One operand, or several under `join`.
fn chain<'a>(
    operand: impl Rule<'a, Expr>,
    operator: impl Rule<'a, Span>,
    join: fn(Vec<Expr>) -> ExprKind,
) -> impl Rule<'a, Expr> {
    let rest = operator.ignore_then(operand.clone()).repeated().collect::<Vec<_>>();
    operand.then(rest).map(move |(first, mut rest)| {
        let Some(last) = rest.last() else { return first };
        let span = first.span.to(last.span);
        rest.insert(0, first);
        Expr { kind: join(rest), span }
    })
}

fn atom<'a>(expression: impl Rule<'a, Expr>) -> impl Rule<'a, Expr> {
    let leaf = token(Expected::Expression, Scanner::leaf).map(|(kind, span)| Expr { kind, span });
    let braces = between('{', any_number(expression.clone()))
        .map(|(terms, span)| Expr { kind: ExprKind::Braces(terms), span });
    let argument = name(None, Scanner::bound_symbol)
        .then_ignore(sign(None, '='))
        .or_not()
        .then(expression.clone())
        .map(|(symbol, value)| Argument { symbol, value });
    let call = sign(None, '@')
        .then(name(Expected::Function, Scanner::function))
        .then(between('(', any_number(argument)).or(missing(Expected::OpenParenthesis)))
        .map(|((at, name), (arguments, parentheses))| {
            let function = Name { span: at.to(name.span), ..name };
            Expr { kind: ExprKind::Call(Call { function, arguments }), span: at.to(parentheses) }
        });
    choice((leaf, parenthesized(expression), braces, call))
}

fn parenthesized<'a>(expression: impl Rule<'a, Expr>) -> impl Rule<'a, Expr> {
    between('(', expression)
        .map(|(inner, span)| Expr { kind: ExprKind::Group(Box::new(inner)), span })
}

/// An atom with its complements and its repetitions.
fn factor<'a>(atom: impl Rule<'a, Expr>) -> impl Rule<'a, Expr> {
    let complements = mark(None, |scanner| scanner.eat_if(|c| "~¬∼˜".contains(c))).repeated();
    let operators = complements
        .collect::<Vec<_>>()
        .then(atom)
        .then(repetition().repeated().collect::<Vec<_>>());
    operators.map_with(|((complements, mut expr), repetitions), extra| {
        let stacked = complements.len().saturating_sub(1) + repetitions.len().saturating_sub(1);
        let scanner: &mut Scanner = &mut extra.state().0;
        // Checked before the tree is built, since even dropping a tree recurses on its depth.
        if stacked > 0 && scanner.depth + stacked + nesting(&expr) > MAX_NESTING {
            let first = complements.first().copied().unwrap_or(expr.span);
            let last = repetitions.last().map_or(expr.span, |&(_, span)| span);
            scanner.refuse::<()>(SyntaxError::new(first.to(last), SyntaxErrorKind::TooDeep));
            return expr;
        }
        for (repetition, last) in repetitions {
            expr = Expr {
                span: expr.span.to(last),
                kind: ExprKind::Repeat(Box::new(expr), repetition),
            };
        }
        for first in complements.into_iter().rev() {
            expr = Expr { span: first.to(expr.span), kind: ExprKind::Complement(Box::new(expr)) };
        }
        expr
    })
}

/// The levels that count towards [`MAX_NESTING`].
fn nesting(expr: &Expr) -> usize {
    let is_level = match &expr.kind {
        ExprKind::Group(_) | ExprKind::Braces(_) | ExprKind::Call(_) => true,
        ExprKind::Repeat(inner, _) => matches!(inner.kind, ExprKind::Repeat(..)),
        ExprKind::Complement(inner) => matches!(inner.kind, ExprKind::Complement(_)),
        _ => false,
    };
    let mut deepest = 0;
    for child in expr.children() {
        deepest = deepest.max(nesting(child));
    }
    deepest + usize::from(is_level)
}

fn repetition<'a>() -> impl Rule<'a, (Repetition, Span)> {
    let count = token(Expected::Number, Scanner::repetition_count).map(|(count, _)| count);
    let bounds = count.clone().then(comma().ignore_then(count.or_not()).or_not());
    let braces = between('{', bounds).map_with(|((min, max), span), extra| {
        let max = max.unwrap_or(Some(min));
        if max.is_some_and(|max| max < min) {
            let scanner: &mut Scanner = &mut extra.state().0;
            let kind = SyntaxErrorKind::Backwards(scanner.line[span.range()].into());
            scanner.refuse::<()>(SyntaxError::new(span, kind));
        }
        (Repetition::Count { min, max }, span)
    });
    let exponent = mark(None, |scanner| scanner.eat_if(chars::is_caret))
        .ignore_then(token(Expected::Number, Scanner::exponent).or(braces));
    token(Expected::Operator, Scanner::repetition).or(exponent)
}
