//! Definitions and expressions.

use chumsky::prelude::*;
use compact_str::CompactString;
use nerode_base::{Diagnostic, code, message};

use super::automaton::state;
use super::set::{Expression, set};
use super::token::{Input, *};
use crate::TokenKind::{self, Number, Operator, Punctuation};
use crate::ast::{Argument, Call, Definition, Expr, ExprKind, Name, Repetition, Span, SumOperator};
use crate::limits::{self, MAX_NESTING};
use crate::scanner::{Ending, Scanner, backwards};
use crate::{Expected, chars, spelling};

pub(super) fn definition<'a>() -> impl Rule<'a, Definition> {
    name(Expected::Name, |name| TokenKind::Declaration(name.clone()), defined_name)
        .then_ignore(sign(Expected::Equals, Punctuation, '='))
        .then(expression())
        .map(|(name, expr)| Definition { name, expr })
}

pub(super) fn defined_name(scanner: &mut Scanner) -> Option<CompactString> {
    let start = scanner.at;
    let text = scanner.run()?;
    if !spelling::is_name(&text) {
        let message = message!(
            "{found} cannot be defined: a name starts with a capital, goes on with letters, digits, `_` and `'`, and has no `Σ`, `Ø`, `ε`, `λ` or superscript",
            "{found} ne peut pas être défini : un nom commence par une majuscule, continue par des lettres, des chiffres, `_` et `'`, et ne contient ni `Σ`, ni `Ø`, ni `ε`, ni `λ`, ni exposant",
            found = code(&text)
        );
        let error = Diagnostic::syntax(scanner.since(start), message);
        scanner.report(error.suggest(spelling::capitalized_name(&text)));
    }
    Some(text)
}

/// `(e)`
pub(super) fn group<'a>() -> impl Rule<'a, Expr> {
    parenthesized(expression())
}

/// `{e, f}`
pub(super) fn union_in_braces<'a>() -> impl Rule<'a, Expr> {
    braces(expression())
}

pub(super) fn expression<'a>() -> impl Rule<'a, Expr> {
    recursive(|expression| {
        let factor = factor(atom(expression)).boxed();
        let juxtaposition = mark(None, Operator, |scanner| {
            scanner.eat_if(chars::is_dot).is_some() || !scanner.at_verb()
        });
        let product = chain(factor, juxtaposition, ExprKind::Concat).boxed();
        let and = mark(Expected::Operator, Operator, |s| s.eat_if(|c| "&∩⋂".contains(c)).is_some());
        let term = chain(product, and, ExprKind::Intersection).boxed();
        let more = token(Expected::Operator, |_| Operator, sum_operator)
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
        c if chars::is_bar(c) && scanner.ending == Some((scanner.depth, Ending::Bar)) => None,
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

fn atom<'a>(expression: Expression<'a>) -> impl Rule<'a, Expr> {
    let leaf = token(Expected::Expression, TokenKind::of_leaf, Scanner::leaf)
        .map(|(kind, span)| Expr { kind, span });
    let argument = name(None, |name| TokenKind::Symbol(name.clone()), Scanner::bound_symbol)
        .then_ignore(sign(None, Operator, '='))
        .or_not()
        .then(expression.clone())
        .map(|(symbol, value)| Argument { symbol, value });
    let function = sign(None, Operator, '@')
        .then(name(Expected::Function, |_| Operator, Scanner::function))
        .map_with(|(at, Name { text, span }), extra| {
            merge_tokens(&mut extra.state().0, at.to(span), || TokenKind::Function(text.clone()));
            Name { text, span: at.to(span) }
        });
    let arguments = between('(', Operator, separated(0, Operator, argument));
    let (arguments, first) = (arguments.or(missing(Expected::OpenParenthesis)), expression.clone());
    let call = custom(move |input: &mut Input<'a, '_>| {
        let function = input.parse(&function)?;
        let ((arguments, constants), parentheses) = match Constant::after(&function.text) {
            Some(constant) => input.parse(with_constants(first.clone(), constant))?,
            None => input.parse(&arguments).map(|(list, span)| ((list, Vec::new()), span))?,
        };
        Ok(Expr {
            span: function.span.to(parentheses),
            kind: ExprKind::Call(Call { function, arguments, constants }),
        })
    });
    choice((
        leaf,
        parenthesized(expression.clone()),
        set(expression.clone()),
        braces(expression),
        call,
    ))
}

/// What a few functions take after their first argument, in the place of expressions.
#[derive(Clone, Copy)]
enum Constant {
    State,
    Number,
}

impl Constant {
    fn after(function: &str) -> Option<Constant> {
        match &*function.to_ascii_lowercase() {
            "from" | "to" | "between" => Some(Constant::State),
            "hamming" | "levenshtein" => Some(Constant::Number),
            _ => None,
        }
    }
}

fn with_constants<'a>(
    expression: Expression<'a>,
    constant: Constant,
) -> impl Rule<'a, ((Vec<Argument>, Vec<Name>), Span)> {
    let inside = custom(move |input: &mut Input<'a, '_>| {
        let (value, mut constants) = (input.parse(&expression)?, Vec::new());
        let owner = if let ExprKind::Name(name) = &value.kind { name.clone() } else { "".into() };
        while input.parse(sign(Expected::Comma, Operator, ',').or_not())?.is_some() {
            let digits =
                |scanner: &mut Scanner| scanner.repetition_count().map(|it| it.to_string().into());
            constants.push(match constant {
                Constant::Number => input.parse(name(Expected::Number, |_| Number, digits))?,
                Constant::State => {
                    let state = input.parse(state())?;
                    let kind = || TokenKind::StateOf(owner.clone(), state.text.clone());
                    merge_tokens(&mut input.state().0, state.span, kind);
                    state
                }
            });
        }
        Ok((vec![Argument { symbol: None, value }], constants))
    });
    between('(', Operator, inside).or(missing(Expected::OpenParenthesis))
}

fn braces<'a>(expression: impl Rule<'a, Expr>) -> impl Rule<'a, Expr> {
    // A set that has an error must not be tried again as a union.
    lookahead(None, |scanner| !super::set::is_set(scanner))
        .ignore_then(between('{', Operator, separated(0, Operator, expression)))
        .map(|(terms, span)| Expr { kind: ExprKind::Braces(terms), span })
}

fn parenthesized<'a>(expression: impl Rule<'a, Expr>) -> impl Rule<'a, Expr> {
    between('(', Operator, expression)
        .map(|(inner, span)| Expr { kind: ExprKind::Group(Box::new(inner)), span })
}

/// An atom with its complements and its repetitions.
fn factor<'a>(atom: impl Rule<'a, Expr>) -> impl Rule<'a, Expr> {
    let complements =
        mark(None, Operator, |s| s.eat_if(|c| "~¬∼˜".contains(c)).is_some()).repeated();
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
            scanner.report(limits::too_deep(first.to(last)));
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
        ExprKind::Group(_) | ExprKind::Braces(_) | ExprKind::Set(_) | ExprKind::Call(_) => true,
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
    let kind = |repetition: &Repetition| match repetition {
        Repetition::Count { .. } => Number,
        _ => Operator,
    };
    let count = token(Expected::Number, |_| Number, Scanner::repetition_count).map(|(n, _)| n);
    let comma = sign(Expected::Comma, Operator, ',');
    let bounds = count.clone().then(comma.ignore_then(count.or_not()).or_not());
    let braces = between('{', Operator, bounds).map_with(|((min, max), span), extra| {
        let max = max.unwrap_or(Some(min));
        if max.is_some_and(|max| max < min) {
            let scanner: &mut Scanner = &mut extra.state().0;
            scanner.report(backwards(scanner.line, span));
        }
        (Repetition::Count { min, max }, span)
    });
    let exponent = mark(None, Operator, |scanner| scanner.eat_if(chars::is_caret).is_some())
        .ignore_then(token(Expected::Number, kind, Scanner::exponent).or(braces));
    token(Expected::Operator, kind, Scanner::repetition).or(exponent)
}
