//! The header and the lines of an exercise.

use chumsky::prelude::*;
use nerode_base::{Diagnostic, message};

use super::assertion::{property, state_count};
use super::expression::{defined_name, expression};
use super::token::*;
use crate::Expected;
use crate::TokenKind::{self, Number, Punctuation, Text};
use crate::ast::{Clause, Expr, ExprKind, Feedback, Name, Points, Requirement, WorkForm};
use crate::scanner::Scanner;

const MOST_POINTS: u64 = 1_000_000;

pub(super) fn header<'a>() -> impl Rule<'a, Name> {
    keyword(Expected::Statement, "exercise")
        .ignore_then(name(Expected::Name, |it| TokenKind::Declaration(it.clone()), defined_name))
        .then_ignore(sign(Expected::OpenBrace, Punctuation, '{'))
}

pub(super) fn answer<'a>() -> impl Rule<'a, Clause> {
    keyword(Expected::Statement, "answer").ignore_then(expression()).map(Clause::Answer)
}

pub(super) fn clause<'a>() -> impl Rule<'a, Clause> {
    let start = |word| keyword(Expected::Statement, word);
    let text = name(Expected::Text, |_| Text, Scanner::quoted);
    let given = name(Expected::Name, |it| TokenKind::Name(it.clone()), defined_name)
        .map(|Name { text, span }| Expr { kind: ExprKind::Name(text), span });
    let feedback = token(
        Expected::Feedback,
        |_| TokenKind::Property,
        |scanner| scanner.keyword(&Feedback::ALL, Feedback::keyword),
    );
    let form = token(
        Expected::WorkForm,
        |_| TokenKind::Property,
        |scanner| scanner.keyword(&WorkForm::ALL, WorkForm::keyword),
    );
    let requirement = choice((
        form.map(|(form, _)| Requirement::Form(form)),
        state_count().map(|(bound, (count, _))| Requirement::States(bound, count)),
        property().map(Requirement::Property),
    ));
    choice((
        start("ask").ignore_then(text.clone()).map(Clause::Ask),
        start("given").ignore_then(separated(1, Punctuation, given)).map(Clause::Given),
        start("require").ignore_then(separated(1, Punctuation, requirement)).map(Clause::Require),
        start("points")
            .ignore_then(token(Expected::Number, |_| Number, points))
            .map(|it| Clause::Points(it.0)),
        start("feedback").ignore_then(feedback).map(|it| Clause::Feedback(it.0)),
        start("sealed").ignore_then(text).map(Clause::Sealed),
    ))
}

/// `4`, `2.5` or `2,5`.
fn points(scanner: &mut Scanner) -> Option<Points> {
    let (start, whole) = (scanner.at, scanner.number()?);
    let decimals = scanner.attempt(|scanner| {
        scanner.eat_one_of(&[".", ","])?;
        scanner.eat_while(|c| c.is_ascii_digit())
    });
    let decimals = format!("{:0<2}", decimals.unwrap_or_default());
    if whole > MOST_POINTS || decimals.len() > 2 {
        let message = message!(
            "points have at most two decimals, and go up to {MOST_POINTS}",
            "les points ont au plus deux décimales, et vont jusqu'à {MOST_POINTS}"
        );
        scanner.report(Diagnostic::syntax(scanner.since(start), message));
        return Some(Points(0));
    }
    Some(Points(100 * whole + decimals.parse::<u64>().ok()?))
}
