//! The grammar of one line. Its first words choose the rule, and no rule backtracks by more than a
//! token, so the time is linear and the furthest failure is the right one to report.
//!
//! The same rules give a line's statement and, through `recovery`, its tokens.

mod assertion;
mod automaton;
mod classify;
mod exercise;
mod expression;
mod import;
mod place;
mod recovery;
mod rule;
mod set;
mod table;
mod token;

use chumsky::extra::SimpleState;
use chumsky::prelude::*;
use compact_str::CompactString;
use nerode_base::Diagnostic;

pub(crate) use self::classify::{classify, first_word, meant_keyword, partial_header, reclassify};
pub(crate) use self::recovery::{expected_after, tokens};
pub(crate) use self::rule::{is_rule, rule_sides};
pub(crate) use self::set::{is_union_in_braces, set_len, sets};
pub(crate) use self::table::has_marks;
pub(crate) use self::token::Stop;
use self::token::{Extra, Rule, lookahead, missing, sign, token};
use crate::TokenKind::{Comment, Punctuation};
use crate::ast::{LabelKind, Piece, PieceKind, Span, Statement, Word};
use crate::scanner::Scanner;
use crate::{Expected, LineKind, chars};

#[derive(Debug)]
pub(crate) enum ParseError {
    /// A token is malformed, as an unclosed quote is, and the scanner has said how.
    Malformed(Box<Diagnostic>),
    Unexpected(Stop),
}

type Boxed<'a, T> = chumsky::Boxed<'a, 'a, &'a str, T, Extra<'a>>;

/// The statement and the comment.
pub(crate) fn parse(kind: LineKind, line: &str) -> Result<(Statement, Option<Span>), ParseError> {
    run(line_rule(kind), line)
}

/// Nothing at all is the empty word too.
pub(crate) fn word(text: &str) -> Result<Word, ParseError> {
    if text.chars().all(chars::is_space) {
        let span = Span::new(0, text.len());
        return Ok(Word { pieces: vec![Piece { kind: PieceKind::Epsilon, span }], span });
    }
    run(whole(assertion::word()), text)
}

/// The states of a list, as it is written after `states`.
pub fn parse_states(text: &str) -> Option<Vec<CompactString>> {
    let states = run(whole(automaton::items(automaton::state())), text).ok()?;
    Some(states.into_iter().map(|state| state.text).collect())
}

/// The state that `text` spells, if it spells exactly one.
pub fn parse_state(text: &str) -> Option<CompactString> {
    Some(run(whole(automaton::state()), text).ok()?.text)
}

/// Each label of a list, as it is written on an arrow.
pub fn parse_labels(text: &str) -> Option<Vec<&str>> {
    let labels = run(whole(automaton::labels()), text).ok()?;
    Some(labels.iter().map(|label| &text[label.span.range()]).collect())
}

/// The symbol that `text` spells as a label, if it spells exactly one.
pub fn parse_symbol(text: &str) -> Option<CompactString> {
    let mut scanner = Scanner::new(text, 0);
    match scanner.label()? {
        LabelKind::Symbol { text, .. } if scanner.rest().is_empty() => Some(text),
        _ => None,
    }
}

fn line_rule<'a>(kind: LineKind) -> Boxed<'a, (Statement, Option<Span>)> {
    let statement = match kind {
        LineKind::Blank => empty().to(Statement::Blank).boxed(),
        LineKind::Header => automaton::header().map(Statement::Header).boxed(),
        LineKind::Close => sign(None, Punctuation, '}').map(Statement::Close).boxed(),
        LineKind::Alphabet => automaton::alphabet().map(Statement::Alphabet).boxed(),
        LineKind::States => automaton::states("states", Statement::States).boxed(),
        LineKind::Initial => automaton::states("initial", Statement::Initial).boxed(),
        LineKind::Final => automaton::states("final", Statement::Final).boxed(),
        LineKind::Place => place::places().map(Statement::Place).boxed(),
        LineKind::Allow => automaton::allow().map(Statement::Allow).boxed(),
        LineKind::Transition => automaton::transition().map(Statement::Transition).boxed(),
        LineKind::TableHeader => table::header().map(Statement::TableHeader).boxed(),
        LineKind::TableRow => table::row().boxed(),
        LineKind::Definition => expression::definition().map(Statement::Definition).boxed(),
        LineKind::Assertion => assertion::assertion().map(Statement::Assertion).boxed(),
        LineKind::Import => import::import().map(Statement::Import).boxed(),
        LineKind::Exercise => exercise::header().map(Statement::Exercise).boxed(),
        LineKind::Answer => exercise::answer().map(Statement::Clause).boxed(),
        LineKind::Clause => exercise::clause().map(Statement::Clause).boxed(),
        LineKind::Expression => expression::expression().map(Statement::Expression).boxed(),
        LineKind::Unknown => missing(Expected::Statement).boxed(),
    };
    let end = token(
        Expected::End,
        |_| Comment,
        |scanner| scanner.at_line_end().then(|| scanner.eat_while(|_| true)),
    );
    let comment = end.map(|(comment, span)| comment.map(|_| span));
    indentation().ignore_then(statement).then(comment).boxed()
}

/// `rule`, with nothing but spaces around it.
fn whole<'a, T: 'a>(rule: impl Rule<'a, T>) -> Boxed<'a, T> {
    let end = lookahead(Expected::End, |scanner| scanner.rest().is_empty());
    indentation().ignore_then(rule).then_ignore(end).boxed()
}

/// Every token takes the space after it, so an empty one takes the indentation.
fn indentation<'a>() -> impl Rule<'a, Span> {
    lookahead(None, |_| true)
}

fn run<'a, T>(rule: Boxed<'a, T>, text: &'a str) -> Result<T, ParseError> {
    let (result, scanner) = scan(&rule, Scanner::new(text, 0));
    match scanner.malformed {
        Some(error) => Err(ParseError::Malformed(error)),
        None => result.map_err(ParseError::Unexpected),
    }
}

fn scan<'a, T>(rule: &Boxed<'a, T>, scanner: Scanner<'a>) -> (Result<T, Stop>, Scanner<'a>) {
    let (text, mut state) = (scanner.line, SimpleState(scanner));
    let result = rule.parse_with_state(text, &mut state).into_result();
    (result.map_err(|errors| errors.first().copied().unwrap_or_default()), state.0)
}
