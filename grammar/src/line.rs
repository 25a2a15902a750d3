use std::borrow::Cow;
use std::sync::Arc;

use compact_str::CompactString;

use crate::ast::{Piece, PieceKind, Span, Statement, Word};
use crate::error::{Habit, SyntaxError};
use crate::plain::{Packed, PlainTransition};
use crate::{chars, habits, mistakes, parser, scanner};

/// One line and what it says. Lines are equal when their texts are.
#[derive(Clone, Debug)]
pub struct Line {
    text: CompactString,
    content: Content,
}

#[derive(Clone, Debug)]
enum Content {
    Empty,
    Plain(Packed),
    Parsed(Arc<Parsed>),
}

#[derive(Debug)]
struct Parsed {
    statement: Statement,
    comment: Option<Span>,
    error: Option<Box<SyntaxError>>,
    habits: Box<[Habit]>,
}

impl Line {
    /// `text` has no line end.
    #[inline]
    pub fn parse(text: &str) -> Line {
        let content = match Packed::scan(text) {
            Some(packed) => Content::Plain(packed),
            None if text.is_empty() => Content::Empty,
            None => Content::Parsed(Arc::new(Parsed::new(text))),
        };
        Line { text: text.into(), content }
    }

    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// For a plain transition this allocates: loops over whole files try [`Line::plain`] first.
    pub fn statement(&self) -> Cow<'_, Statement> {
        match &self.content {
            Content::Empty => Cow::Borrowed(&Statement::Blank),
            Content::Plain(packed) => Cow::Owned(packed.unpack().statement(&self.text)),
            Content::Parsed(parsed) => Cow::Borrowed(&parsed.statement),
        }
    }

    #[inline]
    pub fn plain(&self) -> Option<PlainTransition> {
        match self.content {
            Content::Plain(packed) => Some(packed.unpack()),
            _ => None,
        }
    }

    /// From its `#` or `//` to the end of the line.
    pub fn comment(&self) -> Option<Span> {
        self.parsed()?.comment
    }

    /// There is one exactly when the statement is [`Statement::Unreadable`].
    #[inline]
    pub fn error(&self) -> Option<&SyntaxError> {
        self.parsed()?.error.as_deref()
    }

    #[inline]
    pub fn habits(&self) -> &[Habit] {
        self.parsed().map_or(&[], |parsed| &parsed.habits)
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

impl Parsed {
    fn new(text: &str) -> Parsed {
        match parser::parse(text) {
            Ok((statement, comment)) => {
                let habits = habits::find(text, &statement, comment).into();
                Parsed { statement, comment, error: None, habits }
            }
            Err(stop) => {
                let intent = parser::intent(text);
                let error = mistakes::explain(text, &intent, stop);
                let comment = Span::new(scanner::code_len(text), text.len());
                Parsed {
                    statement: Statement::Unreadable(intent),
                    comment: (comment.start < comment.end).then_some(comment),
                    error: Some(Box::new(error)),
                    habits: Box::default(),
                }
            }
        }
    }
}

/// One word, as it is written after `accepts`. Nothing at all is the empty word too.
pub fn parse_word(text: &str) -> Result<Word, SyntaxError> {
    if text.chars().all(chars::is_space) {
        let span = Span::new(0, text.len());
        return Ok(Word { pieces: vec![Piece { kind: PieceKind::Epsilon, span }], span });
    }
    parser::parse_word(text).map_err(|stop| mistakes::explain_word(text, stop))
}
