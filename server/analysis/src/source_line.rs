//! A line with its place, whether it is in the file or stands alone.

use nerode_base::{Diagnostic, Place, Span};
use nerode_grammar::Line;

#[derive(Clone, Copy)]
pub(crate) struct SourceLine<'a> {
    pub(crate) line: &'a Line,
    /// Its span is empty.
    pub(crate) start: Place,
}

impl<'a> SourceLine<'a> {
    pub(crate) fn place(self, span: Span) -> Place {
        self.start.with(span)
    }

    pub(crate) fn text(self, span: Span) -> &'a str {
        &self.line.text()[span.range()]
    }

    /// Puts here a diagnostic that was made for the line alone.
    pub(crate) fn adopt(self, diagnostic: &Diagnostic) -> Diagnostic {
        diagnostic.clone().moved(|place| self.place(place.span))
    }

    /// `span`, with the letters and digits that touch it.
    pub(crate) fn run_around(self, span: Span) -> Span {
        if !self.text(span).starts_with(char::is_alphanumeric) {
            return span;
        }
        let text = self.line.text();
        let is_inside = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_' || c == '\'';
        let start = text[..span.start as usize].trim_end_matches(is_inside).len();
        let end = text.len() - text[span.end as usize..].trim_start_matches(is_inside).len();
        // The digits of an exponent belong to what comes before.
        let start = if text[..start].ends_with('^') { span.start as usize } else { start };
        Span::new(start, end)
    }
}
