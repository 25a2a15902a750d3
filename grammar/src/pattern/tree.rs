//! A pattern's syntax tree, and its spans in the line.

use regex_syntax::ast::{self, Ast};

use crate::ast::Span;
use crate::limits;

/// A level of parentheses can be four of its own: a group, a union, a product and a repetition.
pub(super) const NESTING: u32 = 4 * limits::MAX_NESTING as u32;

pub(super) fn parse(text: &str, flags: &str) -> Result<Ast, Box<ast::Error>> {
    let mut parser = ast::parse::ParserBuilder::new();
    Ok(parser.nest_limit(NESTING).ignore_whitespace(flags.contains('x')).build().parse(text)?)
}

/// From a span in the text between the slashes to one in the line.
pub(super) fn in_line(source: Span, span: &ast::Span) -> Span {
    let start = source.range().start;
    Span::new(start + span.start.offset, start + span.end.offset)
}
