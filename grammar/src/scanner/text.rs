//! Bare runs and quoted text: states, symbols, keywords and the pieces of words.

use compact_str::CompactString;
use nerode_base::{Diagnostic, code, message};

use super::Scanner;
use crate::ast::{LabelKind, PieceKind};
use crate::limits::MAX_NESTING;
use crate::{chars, pattern, spelling, vocabulary};

impl<'a> Scanner<'a> {
    /// A bare run as it is written.
    #[inline]
    pub(crate) fn raw_run(&mut self) -> Option<&'a str> {
        self.take(chars::run_len(self.rest()))
    }

    #[inline]
    pub(crate) fn run(&mut self) -> Option<CompactString> {
        self.raw_run().map(normalize)
    }

    /// The value of the keyword that the next run spells.
    pub(crate) fn keyword<T: Copy>(
        &mut self,
        keywords: &[T],
        text: fn(T) -> &'static str,
    ) -> Option<T> {
        let run = self.raw_run()?;
        keywords.iter().copied().find(|&keyword| vocabulary::spells(run, text(keyword)))
    }

    /// Takes the first of these signs, keywords or phrases that comes next.
    pub(crate) fn spelled(&mut self, spellings: &[&str]) -> Option<()> {
        let word = |this: &mut Self, word: &str| {
            this.skip_space();
            this.raw_run().filter(|run| vocabulary::spells(run, word)).map(drop)
        };
        spellings.iter().find_map(|spelling| {
            if !spelling.starts_with(|c: char| c.is_ascii_alphabetic()) {
                return self.eat_one_of(&[spelling]).map(drop);
            }
            self.attempt(|this| spelling.split(' ').try_for_each(|it| word(this, it)))
        })
    }

    /// A lower-case letter that no other follows.
    pub(crate) fn variable(&mut self) -> Option<char> {
        self.eat_if(chars::is_variable).filter(|_| !self.peek().is_some_and(chars::is_name))
    }

    /// A state, unless it is a set or a tuple that has to be put in order.
    #[inline]
    pub(crate) fn state(&mut self) -> Option<CompactString> {
        if !matches!(self.peek()?, '[' | '(') {
            return self.run().or_else(|| self.quoted());
        }
        let text = self.take(spelling::canonical_len(self.rest(), MAX_NESTING - self.depth)?)?;
        (!text.contains('\\') && spelling::nfc(text) == text).then(|| text.into())
    }

    /// A label, unless it is an expression.
    pub(crate) fn label(&mut self) -> Option<LabelKind> {
        if let Some(text) = self.run() {
            return Some(match &*text {
                text if spelling::is_epsilon(text) => LabelKind::Epsilon,
                text if spelling::is_any(text) => LabelKind::Any,
                _ => LabelKind::Symbol { text, quoted: false },
            });
        }
        match self.peek()? {
            '[' => self.class().map(LabelKind::Class),
            c if chars::is_sigma(c) => self.eat(c).map(|_| LabelKind::Any),
            _ => self.quoted().map(|text| match text.is_empty() {
                true => LabelKind::Epsilon,
                false => LabelKind::Symbol { text, quoted: true },
            }),
        }
    }

    pub(crate) fn piece(&mut self) -> Option<PieceKind> {
        if let Some(run) = self.run() {
            let is_epsilon = spelling::is_epsilon(&run);
            return Some(if is_epsilon { PieceKind::Epsilon } else { PieceKind::Bare(run) });
        }
        let text = self.raw_quoted()?;
        Some(if text.is_empty() { PieceKind::Epsilon } else { PieceKind::Quoted(text) })
    }

    /// A diagnostic's code, such as `no-final`.
    pub(crate) fn code(&mut self) -> Option<CompactString> {
        let start = self.at;
        self.raw_run()?;
        self.eat_while(|c| chars::is_run(c) || chars::is_dash(c));
        Some(vocabulary::fold(&self.line[start..self.at]).replace(chars::is_dash, "-").into())
    }

    pub(crate) fn quoted(&mut self) -> Option<CompactString> {
        self.raw_quoted().map(|text| spelling::nfc(&text).into())
    }

    fn raw_quoted(&mut self) -> Option<CompactString> {
        let start = self.at;
        let opening = self.eat_if(|c| chars::closing_quotes(c).is_some())?;
        let closing = chars::closing_quotes(opening)?;
        // French sets its guillemets off with spaces.
        let is_padding = |c| opening == '«' && chars::is_space(c);
        self.eat_while(is_padding);
        let mut text = CompactString::default();
        loop {
            let plain = self.eat_while(|c| c != '\\' && !closing.contains(&c)).unwrap_or("");
            match self.peek() {
                None => {
                    let message = message!(
                        "this quote is never closed: expected `\"` before the end of the line",
                        "ce guillemet n'est jamais fermé : il faut `\"` avant la fin de la ligne"
                    );
                    return self.fail(Diagnostic::syntax(self.since(start), message));
                }
                Some('\\') => {
                    text.push_str(plain);
                    text.push(self.escape(|c| closing.contains(&c).then_some('"'))?);
                }
                Some(quote) => {
                    text.push_str(plain.trim_end_matches(is_padding));
                    self.eat(quote);
                    return Some(text);
                }
            }
        }
    }

    /// `other` reads the escapes that only this place has.
    pub(super) fn escape(&mut self, other: impl Fn(char) -> Option<char>) -> Option<char> {
        if let Some((c, len)) = spelling::escape(self.rest()) {
            self.at += len;
            return Some(c);
        }
        let start = self.at;
        self.eat('\\');
        self.eat_if(|_| true).and_then(other).or_else(|| {
            if self.previous() == Some('u') && self.eat('{').is_some() {
                self.eat_while(|c| c.is_ascii_alphanumeric());
                self.eat('}');
            }
            let message = message!(
                |lang| "{found} is not an escape: there are {known}, which takes a code point in hexadecimal",
                "{found} n'est pas un échappement : il y a {known}, qui prend un point de code en hexadécimal",
                found = code(&self.line[start..self.at]),
                known = lang.and_list([r#"\""#, r"\\", r"\n", r"\r", r"\t", r"\u{…}"].map(code))
            );
            self.fail(Diagnostic::syntax(self.since(start), message))
        })
    }
}

/// In NFC, with straight primes.
#[inline]
pub(super) fn normalize(run: &str) -> CompactString {
    if run.is_ascii() {
        return run.into();
    }
    let straighten = |c| match chars::primes(c) {
        0 => std::iter::repeat_n(c, 1),
        count => std::iter::repeat_n('\'', count),
    };
    spelling::nfc(run).chars().flat_map(straighten).collect()
}

/// The characters from `at` up to the comment, without quoted text or patterns. It does not know classes, where
/// a quote is only a character, so it serves to guess and never to read.
pub(crate) fn unquoted_chars(line: &str, at: usize) -> impl Iterator<Item = (usize, char)> {
    let mut scanner = Scanner::new(line, at);
    std::iter::from_fn(move || {
        let start = scanner.at;
        let c = scanner.peek().filter(|_| !scanner.at_comment())?;
        if let Some(len) = pattern::likely_len(line, start).filter(|_| c == '/') {
            scanner.at += len;
            return Some((start, c));
        }
        // After one malformed quote the rest are plain characters, which keeps this linear.
        if scanner.malformed.is_some() || scanner.attempt(Scanner::quoted).is_none() {
            scanner.eat(c);
        }
        Some((start, c))
    })
}

/// Where the comment of a line that cannot be read seems to start, or else the line's length.
pub(crate) fn code_len(line: &str) -> usize {
    let Some((last, c)) = unquoted_chars(line, 0).last() else { return 0 };
    let after = last + c.len_utf8();
    if Scanner::new(line, after).at_comment() { after } else { line.len() }
}
