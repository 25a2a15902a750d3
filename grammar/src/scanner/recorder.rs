//! Notes each token that the rules take, and the repairs that recovery has made.

use nerode_base::Span;

use crate::{Expected, Token, TokenKind};

#[derive(Clone, Default)]
pub(crate) struct Recorder {
    pub tokens: Vec<Token>,
    pub repairs: Vec<Repair>,
    /// The text stops at a cursor, so more may follow and the line never ends.
    pub ends_at_cursor: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Repair {
    /// Empty when something is missing.
    pub span: Span,
    /// What to take that text for. With `None` it is skipped.
    pub taken_for: Option<Expected>,
}

impl Recorder {
    /// The parser has gone back to `span`, or has made one token of those inside it.
    pub(crate) fn record(&mut self, span: Span, kind: TokenKind) {
        if span.start < span.end {
            self.tokens.truncate(self.tokens.partition_point(|old| old.span.start < span.start));
            self.tokens.push(Token { span, kind });
        }
    }

    /// Where the repair that starts at `start` ends, if it takes its text for `taken_for`.
    pub(crate) fn repair_at(&self, start: usize, taken_for: Option<Expected>) -> Option<usize> {
        let mut repairs = self.repairs.iter().filter(|repair| repair.taken_for == taken_for);
        Some(repairs.find(|repair| repair.span.range().start == start)?.span.range().end)
    }

    pub(crate) fn into_tokens(mut self) -> Vec<Token> {
        for Repair { span, .. } in self.repairs.iter().filter(|repair| repair.taken_for.is_none()) {
            let index = self.tokens.partition_point(|token| token.span.end <= span.start);
            if self.tokens.get(index).is_none_or(|next| span.end <= next.span.start) {
                self.tokens.insert(index, Token { span: *span, kind: TokenKind::Error });
            }
        }
        self.tokens
    }
}
