//! `[a-z0-9]` and `[^ab]`.

use nerode_base::{Diagnostic, message};

use super::{Scanner, backwards};
use crate::ast::{Class, Span};
use crate::{chars, spelling};

impl Scanner<'_> {
    pub(super) fn class(&mut self) -> Option<Class> {
        let start = self.at;
        self.eat('[')?;
        // Said first, or else the `b->` of `-[ab-> q` would be reported as a range.
        if !self.rest().contains(']') {
            return self.fail(unclosed(self.since(start)));
        }
        let negated = self.eat_if(chars::is_caret).is_some();
        let mut ranges = Vec::new();
        loop {
            self.skip_space();
            if self.eat(']').is_some() {
                break;
            }
            let from = self.at;
            let Some(first) = self.member() else {
                return self.fail(unclosed(self.since(start)));
            };
            let last = self.attempt(Scanner::range_end).unwrap_or(first);
            if last < first {
                return self.fail(backwards(self.line, self.since(from)));
            }
            ranges.push((first..=last, self.since(from)));
        }
        if ranges.is_empty() {
            let message = message!(
                "a class needs at least one symbol: the empty word is `ε` and the empty language is `∅`",
                "une classe doit contenir un symbole au moins : le mot vide s'écrit `ε` et le langage vide `∅`"
            );
            return self.fail(Diagnostic::syntax(self.since(start), message));
        }
        Some(Class { negated, ranges })
    }

    fn range_end(&mut self) -> Option<char> {
        self.skip_space();
        self.eat_if(chars::is_dash)?;
        self.skip_space();
        self.member()
    }

    fn member(&mut self) -> Option<char> {
        let start = self.at;
        match self.peek().filter(|&c| c != ']' && !self.at_comment())? {
            '\\' => self.escape(|c| (c == ' ' || c.is_ascii_punctuation()).then_some(c)),
            '#' => {
                let error = super::glued_comment(Span::new(start, start + 1), "#");
                self.fail(error.replace_with("\\#"))
            }
            c => self.attempt(|this| spelling::only_char(&this.letter()?)).or_else(|| self.eat(c)),
        }
    }
}

fn unclosed(span: Span) -> Diagnostic {
    let message = message!(
        "this class is never closed: expected `]`",
        "cette classe n'est jamais fermée : il manque `]`"
    );
    Diagnostic::syntax(span, message)
}
