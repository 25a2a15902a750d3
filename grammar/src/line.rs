//! One parsed line.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use compact_str::CompactString;
use nerode_base::Diagnostic;

use crate::LineKind;
use crate::ast::{Expr, Header, Name, Span, Statement};
use crate::plain::Plain;
use crate::{ExpectedSet, Token, TokenKind, chars, foreign, habits, mistakes, parser, scanner};

/// One line and what it says. Lines are equal when their texts are.
#[derive(Clone, Debug)]
pub struct Line {
    text: CompactString,
    content: Content,
}

/// What a line says up to a cursor.
#[derive(Clone, Debug)]
pub struct Cursor {
    /// Where the word that is being typed starts.
    pub word_start: usize,
    /// The tokens before that word.
    pub tokens: Vec<Token>,
    /// What the word can be.
    pub expected: ExpectedSet,
}

#[derive(Clone, Debug)]
enum Content {
    Empty,
    Plain(Plain),
    Parsed(Arc<Parsed>),
}

#[derive(Debug)]
struct Parsed {
    kind: LineKind,
    statement: Statement,
    comment: Option<Span>,
    /// Worked out on demand, since only the first few errors of a file are shown.
    error: OnceLock<Box<Diagnostic>>,
    habits: Box<[Diagnostic]>,
}

impl Line {
    /// `text` has no line end.
    #[inline]
    pub fn parse(text: &str) -> Line {
        match Plain::scan(text) {
            Some(plain) => Line { text: text.into(), content: Content::Plain(plain) },
            None if text.is_empty() => Line { text: text.into(), content: Content::Empty },
            None => Line::parse_as(parser::classify(text), text),
        }
    }

    /// An expression that stands alone, as on the command line.
    pub fn parse_expression(text: &str) -> Line {
        Line::parse_as(LineKind::Expression, text)
    }

    /// Parses another text in the place of this line's, to try out a fix.
    pub fn with_text(&self, text: &str) -> Line {
        Line::parse_as(parser::reclassify(self.kind(), text), text)
    }

    /// The first row of a table is its header, whatever its corner says, unless that has a mark.
    /// Only the lines before it can tell that it is the first.
    pub fn as_table_header(&self) -> Option<Line> {
        let is_header = self.kind() == LineKind::TableRow && !parser::has_marks(&self.text);
        is_header.then(|| Line::parse_as(LineKind::TableHeader, &self.text))
    }

    fn parse_as(kind: LineKind, text: &str) -> Line {
        // A whole class would be marked against a set that was read as a list of words.
        let is_misread = kind == LineKind::Answer && foreign::has_misread_set(text);
        let parsed = parser::parse(kind, text).ok().filter(|_| !is_misread);
        let (statement, comment) = parsed.unwrap_or_else(|| {
            let comment = Span::new(scanner::code_len(text), text.len());
            (Statement::Unreadable, (comment.start < comment.end).then_some(comment))
        });
        let habits = habits::find(text, kind, &statement, comment).into();
        let parsed = Parsed { kind, statement, comment, error: OnceLock::new(), habits };
        Line { text: text.into(), content: Content::Parsed(Arc::new(parsed)) }
    }

    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    #[inline]
    pub fn kind(&self) -> LineKind {
        match &self.content {
            Content::Empty => LineKind::Blank,
            Content::Plain(_) => LineKind::Transition,
            Content::Parsed(parsed) => parsed.kind,
        }
    }

    /// For a transition this may allocate, so a loop over a whole file looks at the kind first.
    pub fn statement(&self) -> Cow<'_, Statement> {
        match &self.content {
            Content::Empty => Cow::Borrowed(&Statement::Blank),
            Content::Plain(plain) => Cow::Owned(plain.statement(&self.text)),
            Content::Parsed(parsed) => Cow::Borrowed(&parsed.statement),
        }
    }

    #[inline]
    pub fn is_readable(&self) -> bool {
        self.parsed().is_none_or(|parsed| !matches!(parsed.statement, Statement::Unreadable))
    }

    /// Why it is not readable. Like the habits, it is placed as if the line stood alone.
    pub fn error(&self) -> Option<&Diagnostic> {
        let parsed = self.parsed().filter(|_| !self.is_readable())?;
        Some(parsed.error.get_or_init(|| Box::new(mistakes::explain(&self.text, parsed.kind))))
    }

    /// Warnings about spellings that mean something else in another notation.
    #[inline]
    pub fn habits(&self) -> &[Diagnostic] {
        self.parsed().map_or(&[], |parsed| &parsed.habits)
    }

    /// The outermost expressions of a definition, an assertion or labels.
    #[inline]
    pub fn expressions(&self) -> Vec<&Expr> {
        self.parsed().map_or_else(Vec::new, |parsed| parsed.statement.expressions())
    }

    #[inline]
    pub fn has_expression(&self) -> bool {
        self.parsed().is_some_and(|parsed| !parsed.statement.expressions().is_empty())
    }

    /// The state that a transition starts with.
    #[inline]
    pub fn source(&self) -> Option<&str> {
        match &self.content {
            Content::Plain(plain) => Some(&self.text[plain.spans()[0].range()]),
            _ => match &self.parsed()?.statement {
                Statement::Transition(transition) => Some(&transition.source.text),
                _ => None,
            },
        }
    }

    /// As much of a header as can be made out, even when the line has an error.
    pub fn header(&self) -> Option<Header> {
        match &self.parsed()?.statement {
            Statement::Header(header) => Some(header.clone()),
            _ => (self.kind() == LineKind::Header).then(|| parser::partial_header(&self.text)),
        }
    }

    /// The name that a definition defines, even when the line has an error.
    pub fn defined_name(&self) -> Option<Name> {
        if self.kind() == LineKind::Definition { parser::first_word(&self.text) } else { None }
    }

    /// From its `#` or `//` to the end of the line.
    pub fn comment(&self) -> Option<Span> {
        self.parsed()?.comment
    }

    /// The part between the indentation and the comment.
    pub fn code(&self) -> Span {
        let code = self.before_comment().trim_end();
        Span::new(code.len() - code.trim_start().len(), code.len())
    }

    pub fn indentation(&self) -> &str {
        &self.text[..self.text.len() - self.text.trim_start().len()]
    }

    /// They take too much memory to keep, so each call parses the line again.
    pub fn tokens(&self) -> Vec<Token> {
        if let Some(plain) = self.plain() {
            return plain.tokens(&self.text);
        }
        let mut tokens = parser::tokens(self.kind(), self.before_comment());
        tokens.extend(self.comment().map(|span| Token { span, kind: TokenKind::Comment }));
        tokens
    }

    /// The token that a cursor is in, or else the one that it is just after. Signs do not count.
    pub fn token_at(&self, byte: u32) -> Option<Token> {
        use TokenKind::{ArrowTail, Arrowhead, Operator, Punctuation, Relation};
        let is_sign =
            |kind: &_| matches!(kind, ArrowTail | Arrowhead | Operator | Punctuation | Relation);
        self.tokens().into_iter().rfind(|token| token.span.touches(byte) && !is_sign(&token.kind))
    }

    /// `None` in a comment, or when `byte` is not in the line.
    pub fn cursor(&self, byte: usize) -> Option<Cursor> {
        let before = self.before_comment().get(..byte)?;
        let (tokens, _) = parser::expected_after(before);
        let last = tokens.last().filter(|token| token.span.range().end == before.len());
        let unfinished = tokens.iter().rev().take_while(|token| token.kind == TokenKind::Error);
        let opens = |c| c == '[' || chars::closing_quotes(c).is_some();
        let opening = unfinished.filter(|token| before[token.span.range()].starts_with(opens));
        let word_start = match opening.last().or(last.filter(|last| last.kind == TokenKind::Code)) {
            Some(token) => token.span.range().start,
            None => before.trim_end_matches(chars::is_run).len(),
        };
        // The `_` of `|w|_a` is a sign, and no part of the symbol.
        let is_subscript =
            before[..word_start].ends_with('|') && before[word_start..].starts_with('_');
        let word_start = word_start + usize::from(is_subscript);
        let (tokens, expected) = parser::expected_after(&before[..word_start]);
        Some(Cursor { word_start, tokens, expected })
    }

    #[inline]
    pub(crate) fn plain(&self) -> Option<Plain> {
        match self.content {
            Content::Plain(plain) => Some(plain),
            _ => None,
        }
    }

    fn before_comment(&self) -> &str {
        &self.text[..self.comment().map_or(self.text.len(), |comment| comment.range().start)]
    }

    #[inline]
    fn parsed(&self) -> Option<&Parsed> {
        match &self.content {
            Content::Parsed(parsed) => Some(parsed),
            _ => None,
        }
    }
}

impl PartialEq for Line {
    #[inline]
    fn eq(&self, other: &Line) -> bool {
        self.text == other.text
    }
}

impl Eq for Line {}
