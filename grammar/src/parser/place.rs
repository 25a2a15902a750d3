//! `place p (0, 0), q (2.5, -1)`

use chumsky::prelude::*;
use nerode_base::{Coordinates, Diagnostic, code, message};

use super::automaton::{list, state};
use super::token::*;
use crate::TokenKind::{Number, Punctuation};
use crate::ast::{List, Placement};
use crate::scanner::Scanner;
use crate::{Expected, chars};

pub(super) fn places<'a>() -> impl Rule<'a, List<Placement>> {
    let number = || token(Expected::Number, |_| Number, hundredths).map(|(value, _)| value);
    let placement = state()
        .then(sign(Expected::OpenParenthesis, Punctuation, '('))
        .then(number().then_ignore(sign(Expected::Comma, Punctuation, ',')).then(number()))
        .then(sign(Expected::CloseParenthesis, Punctuation, ')'))
        .map(|(((state, open), (x, y)), close)| Placement {
            state,
            at: Coordinates { x, y },
            span: open.to(close),
        });
    list("place", placement.boxed())
}

fn hundredths(scanner: &mut Scanner) -> Option<i32> {
    let start = scanner.at;
    let sign = if scanner.eat_if(chars::is_dash).is_some() { -100.0 } else { 100.0 };
    let size: f64 = scanner.eat_while(|c| c.is_ascii_digit() || c == '.')?.parse().ok()?;
    if size > Coordinates::FARTHEST_CM {
        let message = message!(
            "{found} is too far: a place is in centimetres, and the limit is {most} each way",
            "{found} est trop loin : une place est en centimètres, et la limite est de {most} dans chaque sens",
            found = code(&scanner.line[start..scanner.at]),
            most = Coordinates::FARTHEST_CM
        );
        scanner.report(Diagnostic::syntax(scanner.since(start), message));
    }
    Some((sign * size).round() as i32)
}
