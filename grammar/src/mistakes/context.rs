//! What a mistake sees of its line.

use nerode_base::{Diagnostic, code, message};

use crate::ast::Span;
use crate::parser::Stop;
use crate::scanner::Scanner;
use crate::{Expected, LineKind, chars, expected, spelling};

/// A line, and where the parser stopped in it.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) line: &'a str,
    pub(super) kind: LineKind,
    pub(super) stop: Stop,
}

impl<'a> Context<'a> {
    pub(super) fn scanner(self) -> Scanner<'a> {
        Scanner::new(self.line, self.stop.at)
    }

    pub(super) fn expects(self, expected: Expected) -> bool {
        self.stop.expects(expected)
    }

    pub(super) fn text(self, span: Span) -> &'a str {
        &self.line[span.range()]
    }

    /// What was read, without the space after it.
    pub(super) fn before(self) -> &'a str {
        self.line[..self.stop.at].trim_end_matches(chars::is_space)
    }

    /// The run or the character that was not expected. It is empty at the end of the statement.
    pub(super) fn found(self) -> Span {
        let mut scanner = self.scanner();
        if !scanner.at_end() && scanner.raw_run().is_none() {
            scanner.attempt(Scanner::arrowhead).or_else(|| scanner.eat_if(|_| true));
        }
        scanner.since(self.stop.at)
    }

    pub(super) fn unexpected(self) -> Diagnostic {
        let found = self.text(self.found());
        let span = match self.before().char_indices().next_back() {
            // An empty range is hard to see, so the last character is marked.
            Some((last, _)) if found.is_empty() => Span::new(last, self.before().len()),
            _ => self.found(),
        };
        let describe = |lang| match spelling::only_char(found) {
            _ if found.is_empty() => expected::end_of_line(lang).to_owned(),
            // It may be invisible, or look like the character that was expected.
            Some(c) if !c.is_ascii_graphic() && !c.is_alphanumeric() => {
                format!("{} ({})", code(found), chars::code_point(c))
            }
            _ => code(found),
        };
        let message = message!(
            |lang| "expected {expected}, found {found}",
            "on attend ici {expected}, et non {found}",
            expected = self.stop.expected.describe(lang),
            found = describe(lang)
        );
        Diagnostic::syntax(span, message)
    }
}
