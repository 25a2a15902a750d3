//! Assertions and their words.

use chumsky::prelude::*;

use super::expression::expression;
use super::token::*;
use crate::ast::{Assertion, Piece, Predicate, Property, PropertyClaim, Span, Word};
use crate::error::Expected;
use crate::scanner::Scanner;
use crate::vocabulary::Verb;

pub(super) fn assertion<'a>() -> impl Rule<'a, Assertion> {
    let expression = expression();
    let subject_starts = mark(None, |scanner| {
        scanner.verbs_from = scanner.at + 1;
        Some(())
    });
    let relation = token(Expected::Relation, |scanner| {
        scanner.relation().inspect(|_| scanner.verbs_from = usize::MAX)
    });
    let verb = |verb: Verb| keyword(Expected::Verb, verb.keyword());
    let states =
        mark(Expected::StatesNoun, |scanner| scanner.keyword(&["states", "state"], |noun| noun));
    let count = token(Expected::Number, Scanner::number).then_ignore(states);
    let predicate = choice((
        relation
            .then(expression.clone())
            .map(|((relation, verb), right)| (verb, Predicate::Compare(relation, right))),
        verb(Verb::Accepts).then(some(word()).map(Predicate::Accepts)),
        verb(Verb::Rejects).then(some(word()).map(Predicate::Rejects)),
        verb(Verb::Is).then(some(property()).map(Predicate::Is)),
        verb(Verb::Has).then(count.map(|(count, span)| Predicate::HasStates(count, span))),
    ));
    keyword(Expected::Statement, "assert")
        .then_ignore(subject_starts)
        .then(expression)
        .then(predicate)
        .map(|((keyword, subject), (verb, predicate))| Assertion {
            keyword,
            subject,
            verb,
            predicate,
        })
}

pub(super) fn word<'a>() -> impl Rule<'a, Word> {
    let piece = token(Expected::Word, Scanner::piece).map(|(kind, span)| Piece { kind, span });
    piece.repeated().at_least(1).collect().map(|pieces: Vec<Piece>| {
        let span = pieces.iter().map(|piece| piece.span).reduce(Span::to).unwrap_or_default();
        Word { pieces, span }
    })
}

fn property<'a>() -> impl Rule<'a, PropertyClaim> {
    let property =
        token(Expected::Property, |scanner| scanner.keyword(&Property::ALL, Property::keyword));
    keyword(None, "not").or_not().then(property).map(|(not, (property, span))| PropertyClaim {
        negated: not.is_some(),
        property,
        span: not.unwrap_or(span).to(span),
    })
}
