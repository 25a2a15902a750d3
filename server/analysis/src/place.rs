use std::ops::Range;

use nerode_grammar::Position;
use nerode_grammar::ast::Span;

/// A stretch of one line. Lines count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub line: u32,
    pub span: Span,
}

impl Place {
    pub fn new(line: u32, span: Span) -> Place {
        Place { line, span }
    }

    pub fn range(self) -> Range<Position> {
        let at = |byte| Position { line: self.line, byte };
        at(self.span.start)..at(self.span.end)
    }
}

/// The part of a line between its indentation and its comment.
pub fn statement_span(line: &nerode_grammar::Line) -> Span {
    let text = line.text();
    let code = text[..line.comment().map_or(text.len(), |span| span.start as usize)].trim_end();
    Span::new(code.len() - code.trim_start().len(), code.len())
}
