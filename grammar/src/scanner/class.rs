//! `[a-z0-9]` and `[^ab]`.

use super::Scanner;
use crate::ast::{Class, Span};
use crate::error::{SyntaxError, SyntaxErrorKind};
use crate::limits::MAX_CLASS_SIZE;
use crate::{chars, spelling};

impl Scanner<'_> {
    pub(super) fn class(&mut self) -> Option<Class> {
        let start = self.at;
        self.eat('[')?;
        // Said first, or else the `b->` of `-[ab-> q` would be reported as a range.
        if !self.rest().contains(']') {
            return self.refuse_since(start, SyntaxErrorKind::UnclosedClass);
        }
        let negated = self.eat_if(chars::is_caret).is_some();
        let mut ranges = Vec::new();
        let mut size = 0;
        loop {
            self.skip_space();
            if self.eat(']').is_some() {
                break;
            }
            let from = self.at;
            let Some(first) = self.member() else {
                return self.refuse_since(start, SyntaxErrorKind::UnclosedClass);
            };
            let last = self.attempt(Scanner::range_end).unwrap_or(first);
            if last < first {
                let range = self.line[from..self.at].into();
                return self.refuse_since(from, SyntaxErrorKind::Backwards(range));
            }
            size += (first..=last).size_hint().0;
            if size > MAX_CLASS_SIZE {
                return self.refuse_since(start, SyntaxErrorKind::ClassTooLarge);
            }
            ranges.push((first..=last, self.since(from)));
        }
        if ranges.is_empty() {
            return self.refuse_since(start, SyntaxErrorKind::EmptyClass);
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
                let kind = SyntaxErrorKind::GluedComment("#".into());
                self.refuse(SyntaxError::new(Span::new(start, start + 1), kind).replace_with("\\#"))
            }
            c => self.attempt(|this| spelling::only_char(&this.letter()?)).or_else(|| self.eat(c)),
        }
    }
}
