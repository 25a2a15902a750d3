//! `{w : condition}` and `{a^n b^m : condition}`.
//!
//! What a token means here depends on the variables that are in scope, so these rules are methods
//! that call one another. They take their tokens as every other rule does.

mod condition;
mod extent;
mod number;
mod pattern;

use chumsky::prelude::*;
use chumsky::recursive::{Direct, Recursive};
use nerode_base::{Diagnostic, Message};

pub(super) use self::extent::is_set;
pub(crate) use self::extent::{is_union_in_braces, set_len, sets};
use super::token::{Input, *};
use crate::TokenKind::{self, Keyword, Operator, Relation};
use crate::ast::{Expr, ExprKind, Form, Set, Span};
use crate::scanner::{Ending, Scanner};
use crate::{Expected, chars};

pub(super) type Expression<'a> = Recursive<Direct<'a, 'a, &'a str, Expr, Extra<'a>>>;
type Read<T> = Result<T, Stop>;

const BARS: &[&str] = &["|", "∣", "│", "｜"];

pub(super) fn set<'a>(expression: Expression<'a>) -> impl Rule<'a, Expr> {
    custom(move |input: &mut Input<'a, '_>| {
        let start = begin(input);
        if !is_set(&input.state().0) {
            return Err(Stop { at: start, ..Stop::default() });
        }
        Reader {
            input,
            expression: &expression,
            word: None,
            variables: Vec::new(),
            is_in_condition: false,
        }
        .set()
    })
}

struct Reader<'a: 'p, 'p, 'i> {
    input: &'i mut Input<'a, 'p>,
    expression: &'i Expression<'a>,
    /// The `w` of `{w : …}`.
    word: Option<char>,
    /// Those of a pattern's exponents.
    variables: Vec<char>,
    is_in_condition: bool,
}

impl<'a> Reader<'a, '_, '_> {
    fn set(&mut self) -> Read<Expr> {
        let open = self.need(None, Operator, Pattern::Open('{'))?;
        let start = self.scanner().at;
        let form = if self.sees(extent::word_variable) { self.word()? } else { self.pattern()? };
        let form_span = self.since(start);
        let has_condition = (self.eat(Expected::Colon, Relation, &[":"]))
            .or_else(|| self.eat(None, Relation, BARS))
            .is_some();
        if !has_condition && self.word.is_some() {
            return self.fail(Expected::Colon);
        }
        let condition = has_condition.then(|| self.conditions()).transpose()?;
        let close = self.need(Expected::CloseBrace, Operator, Pattern::Close('}'))?;
        let set = Set {
            form,
            form_span,
            condition,
            text: (self.text(open.to(close)).into(), open.start),
        };
        Ok(Expr { kind: ExprKind::Set(Box::new(set)), span: open.to(close) })
    }

    fn word(&mut self) -> Read<Form> {
        self.word = self.letter(Scanner::variable).map(|(letter, _)| letter);
        let is_within = self.membership(None).is_some();
        Ok(Form::Word(is_within.then(|| self.expression(Ending::Bar)).transpose()?))
    }

    /// `in` or `∈`.
    fn membership(&mut self, expected: Option<Expected>) -> Option<Span> {
        self.eat(expected, Keyword, &["in"]).or_else(|| self.eat(None, Relation, &["∈", "∊"]))
    }

    fn expression(&mut self, ending: Ending) -> Read<Expr> {
        let scanner = self.scanner();
        let outer = scanner.ending.replace((scanner.depth, ending));
        let expr = self.input.parse(self.expression);
        self.scanner().ending = outer;
        expr
    }

    fn symbol(&mut self, scan: fn(&mut Scanner<'a>) -> Option<ExprKind>) -> Option<Expr> {
        let symbol = token(Expected::Symbol, TokenKind::of_leaf, scan).or_not();
        self.input.parse(symbol).ok()?.map(|(kind, span)| Expr { kind, span })
    }

    fn letter(&mut self, scan: fn(&mut Scanner<'a>) -> Option<char>) -> Option<(char, Span)> {
        self.input.parse(token(None, |_| TokenKind::Variable, scan).or_not()).ok()?
    }

    fn digits(&mut self, expected: Option<Expected>) -> Option<(u64, Span)> {
        self.input.parse(token(expected, |_| TokenKind::Number, Scanner::number).or_not()).ok()?
    }

    /// Takes the next token if it has one of these spellings.
    fn eat(
        &mut self,
        expected: impl Into<Option<Expected>>,
        kind: TokenKind,
        spellings: &'static [&'static str],
    ) -> Option<Span> {
        self.take(expected.into(), kind, Pattern::Spelled(spellings))
    }

    fn take(
        &mut self,
        expected: Option<Expected>,
        kind: TokenKind,
        pattern: Pattern<'a>,
    ) -> Option<Span> {
        self.input.parse(valueless(expected, kind, pattern).or_not()).ok()?
    }

    fn need(
        &mut self,
        expected: impl Into<Option<Expected>>,
        kind: TokenKind,
        pattern: Pattern<'a>,
    ) -> Read<Span> {
        self.input.parse(valueless(expected.into(), kind, pattern))
    }

    /// The error also names whatever else was looked for at this place.
    fn fail<T>(&mut self, expected: Expected) -> Read<T> {
        Err(self.input.parse(missing::<()>(expected)).err().unwrap_or_default())
    }

    fn report(&mut self, span: Span, message: Message, fixes: &[String]) {
        self.scanner().report(Diagnostic::syntax(span, message).suggest(fixes));
    }

    /// Looks ahead without taking anything.
    fn sees<T>(&mut self, scan: fn(&mut Scanner<'a>) -> Option<T>) -> bool {
        let scanner = self.scanner();
        scan(&mut Scanner::new(scanner.line, scanner.at)).is_some()
    }

    /// From `start` to the end of the last token.
    fn since(&mut self, start: usize) -> Span {
        let scanner = self.scanner();
        Span::new(
            start,
            scanner.line[..scanner.at].trim_end_matches(chars::is_space).len().max(start),
        )
    }

    fn text(&mut self, span: Span) -> &'a str {
        &self.scanner().line[span.range()]
    }

    fn scanner(&mut self) -> &mut Scanner<'a> {
        begin(self.input);
        &mut self.input.state().0
    }
}
