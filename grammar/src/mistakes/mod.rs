//! From where the parser stopped to what the author probably meant.

mod automaton;
mod expression;
mod words;

pub(crate) use expression::regex_escape;

use crate::ast::{Intent, Span};
use crate::chars;
use crate::error::{Expected, Fix, SyntaxError, SyntaxErrorKind};
use crate::parser::{self, Failure, Stop};
use crate::scanner::Scanner;

/// Where the parser stopped.
#[derive(Clone, Copy)]
struct Scene<'a> {
    line: &'a str,
    intent: &'a Intent,
    failure: Failure,
}

type Mistake = fn(Scene) -> Option<SyntaxError>;

/// These are reported wherever they are seen.
const CERTAIN: [Mistake; 7] = [
    automaton::missing_label,
    automaton::missing_brace,
    expression::wildcard,
    expression::dangling_plus,
    expression::escape,
    words::near_miss,
    words::glued_comment,
];

/// These are guesses, reported only when their fix makes the line readable.
const LIKELY: [Mistake; 9] = [
    words::keyword_phrase,
    automaton::braced_state,
    expression::missing_at,
    words::misspelled_verb,
    words::wrong_sign,
    automaton::bare_range,
    automaton::bare_expression,
    words::unquoted_sign,
    words::unquoted_text,
];

pub(crate) fn explain(line: &str, intent: &Intent, stop: Stop) -> SyntaxError {
    let scene = match stop {
        Stop::Flaw(error) => return *error,
        Stop::Failure(failure) => Scene { line, intent, failure },
    };
    if let Some(error) = split_keyword(line) {
        return *error;
    }
    let certain = CERTAIN.iter().map(|mistake| (mistake, true));
    let mut mistakes = certain.chain(LIKELY.iter().map(|mistake| (mistake, false)));
    let found = mistakes.find_map(|(&mistake, is_certain)| {
        let mut error = mistake(scene)?;
        let fixes = 0..error.fixes.len();
        let repairs: Vec<Fix> =
            fixes.filter_map(|index| repair(line, &error, mistake, index)).collect();
        if repairs.is_empty() {
            return is_certain.then_some(error);
        }
        error.fixes = repairs;
        Some(error)
    });
    found.unwrap_or_else(|| scene.unexpected())
}

pub(crate) fn explain_word(line: &str, stop: Stop) -> SyntaxError {
    match stop {
        Stop::Flaw(error) => *error,
        Stop::Failure(failure) => {
            let scene = Scene { line, intent: &Intent::Assertion, failure };
            words::unquoted_sign(scene).unwrap_or_else(|| scene.unexpected())
        }
    }
}

/// An invisible character inside the first word hides the keyword, so no rule gets to see it.
fn split_keyword(line: &str) -> Option<Box<SyntaxError>> {
    let mut scanner = Scanner::new(line, 0);
    scanner.skip_space();
    scanner.raw_run();
    scanner.skip_space();
    scanner.flaw
}

/// The fix at `index`, made again for as long as the same mistake comes back (`.*a.*`), if that
/// gives a line that parses.
fn repair(line: &str, error: &SyntaxError, mistake: Mistake, index: usize) -> Option<Fix> {
    let mut fix = error.fixes[index].clone();
    let mut text = line.to_owned();
    // How many bytes at each end of the line no fix has touched.
    let (mut head, mut tail) = (line.len(), line.len());
    for _ in 0..affordable_parses(line) {
        head = head.min(fix.span.start as usize);
        tail = tail.min(text.len() - fix.span.end as usize);
        text = fix.apply(&text);
        let failure = match parser::parse(&text) {
            Ok(_) => {
                return Some(Fix::new(
                    Span::new(head, line.len() - tail),
                    &text[head..text.len() - tail],
                ));
            }
            Err(Stop::Flaw(_)) => return None,
            Err(Stop::Failure(failure)) => failure,
        };
        let again = mistake(Scene { line: &text, intent: &parser::intent(&text), failure })?;
        fix = again.fixes.into_iter().nth(index)?;
    }
    None
}

/// How many times a line may be parsed again to try out fixes.
pub(crate) fn affordable_parses(line: &str) -> usize {
    const BYTES: usize = 1 << 16;
    (BYTES / (line.len() + 1)).clamp(1, 32)
}

impl<'a> Scene<'a> {
    fn scanner(self) -> Scanner<'a> {
        Scanner::new(self.line, self.failure.at)
    }

    fn expects(self, expected: Expected) -> bool {
        self.failure.expects(expected)
    }

    fn text(self, span: Span) -> &'a str {
        &self.line[span.range()]
    }

    /// What was read, without the space after it.
    fn before(self) -> &'a str {
        self.line[..self.failure.at].trim_end_matches(chars::is_space)
    }

    /// The run or the character that was not expected. It is empty at the end of the statement.
    fn found(self) -> Span {
        let mut scanner = self.scanner();
        if !scanner.at_end() && scanner.raw_run().is_none() {
            scanner.attempt(Scanner::arrowhead).or_else(|| scanner.eat_if(|_| true));
        }
        scanner.since(self.failure.at)
    }

    fn unexpected(self) -> SyntaxError {
        // After an operand or a piece of a word another may follow, which goes without saying.
        let implied = |expected| match expected {
            Expected::Expression => self.expects(Expected::Operator),
            Expected::Word => self.expects(Expected::End),
            _ => false,
        };
        let expected =
            Expected::ALL.into_iter().filter(|&e| self.expects(e) && !implied(e)).collect();
        let found = self.text(self.found());
        let span = match self.before().char_indices().next_back() {
            // An empty range is hard to see, so the last character is marked.
            Some((last, _)) if found.is_empty() => Span::new(last, self.before().len()),
            _ => self.found(),
        };
        SyntaxError::new(span, SyntaxErrorKind::Unexpected { expected, found: found.into() })
    }
}
