//! Reads one token at a time. What a character means depends on where it stands (`[` starts a set
//! or a class, `ab` is one symbol or two), so the parser says which token it wants.

mod atom;
mod class;
mod recorder;
mod text;

pub(crate) use self::recorder::{Recorder, Repair};
use std::borrow::Cow;

use nerode_base::{Diagnostic, code, message};

pub(crate) use self::text::{code_len, unquoted_chars};
use crate::ast::Span;
use crate::limits::{self, MAX_NESTING};
use crate::{chars, spelling};

/// A method that returns `None` may leave `at` anywhere.
pub(crate) struct Scanner<'a> {
    pub line: &'a str,
    pub at: usize,
    /// The brackets open at this point.
    pub depth: usize,
    /// Before this offset, `is` and the other verbs of assertions are only letters.
    pub verbs_from: usize,
    /// What ends the expression of a set that is being read, and the depth at which it does.
    pub ending: Option<(usize, Ending)>,
    /// Without this, all braces are unions.
    pub reads_sets: bool,
    /// The first token that was malformed. No other reading could save the line.
    pub malformed: Option<Box<Diagnostic>>,
    /// Only when the tokens are wanted.
    pub recorder: Option<Box<Recorder>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// After `{w ∈`.
    Bar,
    /// `and`, `or` or `implies`.
    Connective,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(line: &'a str, at: usize) -> Scanner<'a> {
        Scanner {
            line,
            at,
            depth: 0,
            verbs_from: usize::MAX,
            ending: None,
            reads_sets: true,
            malformed: None,
            recorder: None,
        }
    }

    #[inline]
    pub(crate) fn rest(&self) -> &'a str {
        &self.line[self.at..]
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<char> {
        match self.line.as_bytes().get(self.at) {
            Some(&byte @ ..0x80) => Some(char::from(byte)),
            _ => self.rest().chars().next(),
        }
    }

    pub(crate) fn previous(&self) -> Option<char> {
        self.line[..self.at].chars().next_back()
    }

    pub(crate) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    #[inline]
    pub(crate) fn eat_if(&mut self, test: impl Fn(char) -> bool) -> Option<char> {
        let c = self.peek().filter(|&c| test(c))?;
        self.at += c.len_utf8();
        Some(c)
    }

    #[inline]
    pub(crate) fn eat(&mut self, wanted: char) -> Option<char> {
        self.eat_if(|c| c == wanted)
    }

    /// One character or more.
    pub(crate) fn eat_while(&mut self, test: impl Fn(char) -> bool) -> Option<&'a str> {
        self.take(chars::prefix_len(self.rest(), test))
    }

    pub(crate) fn eat_one_of(&mut self, spellings: &[&str]) -> Option<&'a str> {
        self.take(spellings.iter().find(|spelling| self.rest().starts_with(**spelling))?.len())
    }

    #[inline]
    fn take(&mut self, len: usize) -> Option<&'a str> {
        let taken = &self.line[self.at..self.at + len];
        self.at += len;
        (len > 0).then_some(taken)
    }

    /// Goes back to where it was when `scan` finds nothing.
    pub(crate) fn attempt<T>(&mut self, scan: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = scan(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    /// Says that the line is malformed, whatever the parser makes of the rest.
    #[cold]
    pub(crate) fn report(&mut self, error: Diagnostic) {
        self.malformed.get_or_insert_with(|| Box::new(error));
    }

    /// Reports `error`, and finds no token.
    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    #[inline]
    pub(crate) fn skip_space(&mut self) {
        let start = self.at;
        let bytes = self.line.as_bytes();
        while bytes.get(self.at) == Some(&b' ') {
            self.at += 1;
        }
        if matches!(bytes.get(self.at), Some(..b' ' | 0x80..)) {
            self.skip_unusual_space(start);
        }
    }

    fn skip_unusual_space(&mut self, start: usize) {
        self.eat_while(chars::is_space);
        let space = &self.line[start..self.at];
        if let Some(first) = space.chars().next()
            && space.chars().all(chars::is_invisible)
            && self.line[..start].ends_with(chars::is_run)
            && self.rest().starts_with(chars::is_run)
        {
            let message = message!(
                "there is an invisible character ({c}) between these letters: remove it to join them, or write a space to part them",
                "un caractère invisible ({c}) se trouve entre ces lettres : supprimez-le pour les joindre, ou mettez une espace pour les séparer",
                c = chars::code_point(first)
            );
            self.report(Diagnostic::syntax(self.since(start), message).suggest(["", " "]));
        }
    }

    pub(crate) fn at_comment(&self) -> bool {
        (self.rest().starts_with('#') || self.rest().starts_with("//"))
            && self.previous().is_none_or(chars::is_space)
    }

    pub(crate) fn at_end(&self) -> bool {
        self.at == self.line.len() || self.at_comment()
    }

    /// As [`Scanner::at_end`], but never at a cursor, where more may be typed.
    pub(crate) fn at_line_end(&self) -> bool {
        self.at_end() && !self.recorder.as_ref().is_some_and(|recorder| recorder.ends_at_cursor)
    }

    /// The text that recovery skips as one piece: a run, an arrowhead or one character. A quote or
    /// a class goes on to its end, or else to the end of the line.
    pub(crate) fn unexpected(&mut self) -> Span {
        let (start, first) = (self.at, self.peek().unwrap_or_default());
        let closing = if first == '[' { Some(&[']'][..]) } else { chars::closing_quotes(first) };
        if let Some(len) = crate::pattern::likely_len(self.line, start) {
            self.at += len;
            self.eat_while(char::is_alphabetic);
        } else if let Some(closing) = closing {
            self.eat(first);
            while let Some(c) = self.eat_if(|_| true).filter(|c| !closing.contains(c)) {
                self.eat_if(|_| c == '\\');
            }
        } else if self.raw_run().is_none() {
            self.attempt(Scanner::arrowhead).or_else(|| self.eat(first));
        }
        self.since(start)
    }

    /// An opening bracket, within the limit on nesting.
    pub(crate) fn open(&mut self, bracket: char) -> Option<()> {
        let start = self.at;
        self.eat(bracket)?;
        if self.depth == MAX_NESTING {
            return self.fail(limits::too_deep(self.since(start)));
        }
        self.depth += 1;
        Some(())
    }

    pub(crate) fn close(&mut self, bracket: char) -> Option<()> {
        self.eat(bracket).map(|_| self.depth -= 1)
    }

    /// `->`, `-->` or `→`.
    pub(crate) fn arrowhead(&mut self) -> Option<char> {
        let shaft = self.eat_while(chars::is_dash).is_some();
        let head = self.eat_if(|c| chars::is_right_arrow(c) || (shaft && c == '>'))?;
        // Chat programs follow an arrow with a variation selector.
        self.eat_if(|c| matches!(c, '\u{fe0e}' | '\u{fe0f}'));
        Some(head)
    }

    /// A character with its accents, composed.
    fn letter(&mut self) -> Option<Cow<'a, str>> {
        let first = self.peek()?.len_utf8();
        let joins = |c| chars::is_mark(c) || matches!(c, '\u{1160}'..='\u{11ff}');
        self.take(first + chars::prefix_len(&self.rest()[first..], joins)).map(spelling::nfc)
    }
}

/// For `z-a` and `^{5,2}`.
pub(crate) fn backwards(line: &str, span: Span) -> Diagnostic {
    let message = message!(
        "{found} runs backwards: the smaller bound comes first",
        "{found} est à l'envers : la plus petite borne vient en premier",
        found = code(&line[span.range()])
    );
    Diagnostic::syntax(span, message)
}

pub(crate) fn glued_comment(span: Span, marker: &str) -> Diagnostic {
    let message = message!(
        "`{marker}` starts a comment only after a space; as a symbol it is written `\"{marker}\"`",
        "`{marker}` ne commence un commentaire qu'après une espace ; comme symbole, il s'écrit `\"{marker}\"`"
    );
    Diagnostic::syntax(span, message)
}
