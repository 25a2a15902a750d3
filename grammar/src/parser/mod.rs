//! The grammar of one line. Its first words choose the rule, and no rule backtracks by more than a
//! token, so the time is linear and the furthest failure is the right one to report.

mod assertion;
mod automaton;
mod expression;
mod intent;
mod table;
mod token;

use chumsky::extra::SimpleState;
use chumsky::prelude::*;

pub(crate) use intent::{intent, meant_keyword};
pub(crate) use token::Failure;
use token::{Rule, mark, missing, sign, token};

use crate::ast::{Intent, List, Name, Span, Statement, Word};
use crate::error::{Expected, SyntaxError};
use crate::scanner::Scanner;

/// Why a line was not read.
#[derive(Debug)]
pub(crate) enum Stop {
    /// A malformed token, which has explained itself.
    Flaw(Box<SyntaxError>),
    Failure(Failure),
}

/// The statement and the comment.
pub(crate) fn parse(line: &str) -> Result<(Statement, Option<Span>), Stop> {
    let mut scanner = Scanner::new(line, 0);
    scanner.skip_space();
    if scanner.at_end() {
        return statement(line, empty().to(Statement::Blank));
    }
    match intent(line) {
        Intent::Header(_) => statement(line, automaton::header().map(Statement::Header)),
        Intent::Close => statement(line, sign(None, '}').map(Statement::Close)),
        Intent::Alphabet => statement(line, automaton::alphabet().map(Statement::Alphabet)),
        Intent::States => states(line, "states", Statement::States),
        Intent::Initial => states(line, "initial", Statement::Initial),
        Intent::Final => states(line, "final", Statement::Final),
        Intent::Allow => statement(line, automaton::allow().map(Statement::Allow)),
        Intent::Transition => statement(line, automaton::transition().map(Statement::Transition)),
        Intent::TableHeader => statement(line, table::header().map(Statement::TableHeader)),
        Intent::TableRow => statement(line, table::row()),
        Intent::Definition(_) => {
            statement(line, expression::definition().map(Statement::Definition))
        }
        Intent::Assertion => statement(line, assertion::assertion().map(Statement::Assertion)),
        Intent::Unknown => statement(line, missing(Expected::Statement)),
    }
}

pub(crate) fn parse_word(text: &str) -> Result<Word, Stop> {
    let end = mark(Expected::End, |scanner| scanner.rest().is_empty().then_some(()));
    run(text, assertion::word().then_ignore(end))
}

fn states(
    line: &str,
    keyword: &'static str,
    wrap: fn(List<Name>) -> Statement,
) -> Result<(Statement, Option<Span>), Stop> {
    statement(line, automaton::states(keyword).map(wrap))
}

fn statement<'a>(
    line: &'a str,
    rule: impl Rule<'a, Statement>,
) -> Result<(Statement, Option<Span>), Stop> {
    let end = token(Expected::End, |scanner| scanner.at_end().then(|| scanner.eat_while(|_| true)));
    run(line, rule.then(end.map(|(comment, span)| comment.map(|_| span))))
}

fn run<'a, T>(line: &'a str, rule: impl Rule<'a, T>) -> Result<T, Stop> {
    let mut state = SimpleState(Scanner::new(line, 0));
    let indentation = mark(None, |_| Some(()));
    let result = indentation.ignore_then(rule).parse_with_state(line, &mut state).into_result();
    match state.0.flaw {
        Some(flaw) => Err(Stop::Flaw(flaw)),
        None => result.map_err(|errors| Stop::Failure(errors.first().copied().unwrap_or_default())),
    }
}
