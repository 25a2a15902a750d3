//! What a habit sees of its line, and how it reports.

use nerode_base::{Diagnostic, Edit, Message};

use crate::ast::{Class, Expr, ExprKind, LabelKind, Span, Statement};
use crate::fix;

pub(super) const MOST_HABITS: usize = 8;

pub(super) struct Finder<'a> {
    pub(super) line: &'a str,
    pub(super) statement: &'a Statement,
    pub(super) comment: Option<Span>,
    /// Every expression of the line, and every part of one.
    pub(super) parts: &'a [&'a Expr],
    pub(super) habits: Vec<Diagnostic>,
}

impl<'a> Finder<'a> {
    /// Each habit has its fixes tried on the whole line, so a long line gets fewer.
    pub(super) fn report(&mut self, span: Span, message: Message, fixes: impl Into<Vec<Edit>>) {
        if self.habits.len() < fix::affordable_parses(self.line).min(MOST_HABITS) {
            self.habits.push(Diagnostic::ambiguous(span, message).with_fixes(fixes.into()));
        }
    }

    /// Every class of the line, in a label or in an expression.
    pub(super) fn classes(&self) -> Vec<(&'a Class, Span)> {
        let labels = self.statement.labels().into_iter().filter_map(|label| match &label.kind {
            LabelKind::Class(class) => Some((class, label.span)),
            _ => None,
        });
        let atoms = self.parts.iter().filter_map(|part| match &part.kind {
            ExprKind::Class(class) => Some((class, part.span)),
            _ => None,
        });
        labels.chain(atoms).collect()
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        &self.line[span.range()]
    }
}
