//! Assertions and their words.

use chumsky::prelude::*;

use super::expression::expression;
use super::token::*;
use crate::Expected;
use crate::TokenKind::{self, Keyword, Number, Punctuation};
use crate::ast::{
    Assertion, Bound, Likeness, Piece, PieceKind, Predicate, Property, PropertyClaim, Span, Word,
};
use crate::scanner::Scanner;
use crate::vocabulary::Verb;

pub(super) fn assertion<'a>() -> impl Rule<'a, Assertion> {
    let expression = expression();
    let subject_starts = lookahead(None, |scanner| {
        scanner.verbs_from = scanner.at + 1;
        true
    });
    let relation = token(
        Expected::Relation,
        |_| Punctuation,
        |scanner| scanner.relation().inspect(|_| scanner.verbs_from = usize::MAX),
    );
    let verb = |verb: Verb| keyword(Expected::Verb, verb.keyword());
    let words = separated(1, Punctuation, word());
    let is_like = token(None, |_| TokenKind::Property, likeness)
        .then(expression.clone())
        .map(|(((not, likeness), _), other)| Predicate::IsLike(not, likeness, other));
    // Else a mistake after `not isomorphic to` would have `not` read again, and lose its tokens.
    let is = lookahead(None, |it| likeness(&mut Scanner::new(it.line, it.at)).is_none())
        .ignore_then(separated(1, Punctuation, property()).map(Predicate::Is));
    let predicate = choice((
        relation
            .then(expression.clone())
            .map(|((relation, verb), right)| (verb, Predicate::Compare(relation, right))),
        verb(Verb::Accepts).then(words.clone().map(Predicate::Accepts)),
        verb(Verb::Rejects).then(words.map(Predicate::Rejects)),
        verb(Verb::Is).then(is_like.or(is)),
        verb(Verb::Has).then(
            state_count().map(|(bound, (count, span))| Predicate::HasStates(bound, count, span)),
        ),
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

/// With whether it is negated.
fn likeness(scanner: &mut Scanner) -> Option<(bool, Likeness)> {
    let is_negated = scanner.spelled(&["not"]).is_some();
    let likeness =
        Likeness::ALL.into_iter().find(|it| scanner.spelled(&[it.keyword()]).is_some())?;
    scanner.verbs_from = usize::MAX;
    Some((is_negated, likeness))
}

pub(super) fn word<'a>() -> impl Rule<'a, Word> {
    let piece =
        token(Expected::Word, |piece: &PieceKind| TokenKind::Piece(piece.clone()), Scanner::piece);
    collected(piece.map(|(kind, span)| Piece { kind, span }).repeated().at_least(1)).map(|pieces| {
        let span = pieces.iter().map(|piece| piece.span).reduce(Span::to).unwrap_or_default();
        Word { pieces, span }
    })
}

pub(super) fn property<'a>() -> impl Rule<'a, PropertyClaim> {
    let not = mark(None, TokenKind::Property, |s| s.keyword(&["not"], |word| word).is_some());
    let property = token(
        Expected::Property,
        |_| TokenKind::Property,
        |scanner| scanner.keyword(&Property::ALL, Property::keyword),
    );
    not.or_not().then(property).map(|(not, (property, span))| PropertyClaim {
        negated: not.is_some(),
        property,
        span: not.unwrap_or(span).to(span),
    })
}

/// `3 states` or `at most 3 states`.
pub(super) fn state_count<'a>() -> impl Rule<'a, (Bound, (u64, Span))> {
    let states = mark(Expected::StatesNoun, Keyword, |scanner| {
        scanner.keyword(&["states", "state"], |noun| noun).is_some()
    });
    let count = token(Expected::Number, |_| Number, Scanner::number).then_ignore(states);
    let bound = token(
        None,
        |_| Keyword,
        |scanner| {
            scanner.keyword(&["at"], |word| word)?;
            scanner.skip_space();
            scanner.keyword(&[(Bound::AtMost, "most"), (Bound::AtLeast, "least")], |(_, word)| word)
        },
    );
    let bound = bound.or_not().map(|found| found.map_or(Bound::Exactly, |((bound, _), _)| bound));
    bound.then(count)
}
