//! Spellings that parse, but mean something else in another notation.
//!
//! A habit is one file and one line in [`HABITS`]. Its example goes in `tests/grammar/habits.in`.
//! One that only shows with the rest of the file in view is a check of `nerode_analysis`.

mod braced_count;
mod class_as_word;
mod class_separator;
mod formal_definition;
mod hash_symbol;
mod keyword_in_list;
mod missing_slashes;
mod operator_word;
mod other_dialect;
mod path_as_flags;
mod postfix_plus;
mod spaced_slashes;
mod tight_difference;

use nerode_base::{Diagnostic, Edit, Message};

pub use self::operator_word::is_operator_word;
use crate::ast::{Class, Expr, ExprKind, LabelKind, Span, Statement};
use crate::{LineKind, fix, foreign, parser};

const HABITS: &[fn(&mut Finder)] = &[
    braced_count::find,
    class_as_word::find,
    class_separator::find,
    formal_definition::find,
    hash_symbol::find,
    keyword_in_list::find,
    missing_slashes::find,
    operator_word::find,
    other_dialect::find,
    path_as_flags::find,
    postfix_plus::find,
    spaced_slashes::find,
    tight_difference::find,
];

const MOST_HABITS: usize = 8;

pub(crate) fn find(
    line: &str,
    kind: LineKind,
    statement: &Statement,
    comment: Option<Span>,
) -> Vec<Diagnostic> {
    if *statement == Statement::Unreadable {
        return Vec::new();
    }
    let mut parts = Vec::new();
    for expr in statement.expressions() {
        expr.walk(&mut |part| parts.push(part));
    }
    // A slash that ends a pattern is no textbook's quotient.
    if parts.iter().all(|part| part.pattern().is_none())
        && let Some(Diagnostic { place, message, fixes, .. }) = foreign::spelling(line, kind)
    {
        return vec![Diagnostic::ambiguous(place, message).with_fixes(fixes)];
    }
    let mut finder = Finder { line, statement, comment, parts: &parts, habits: Vec::new() };
    HABITS.iter().for_each(|find| find(&mut finder));
    let mut habits = finder.habits;
    habits.sort_by_key(|habit| habit.place);
    let parses = |line: &str| parser::parse(parser::reclassify(kind, line), line).is_ok();
    habits.iter_mut().take(1).for_each(|first| crate::pattern::offer(line, kind, first));
    for habit in &mut habits {
        habit.fixes.retain(|fix| fix::apply(fix, line).split('\n').all(parses));
    }
    habits
}

struct Finder<'a> {
    line: &'a str,
    statement: &'a Statement,
    comment: Option<Span>,
    /// Every expression of the line, and every part of one.
    parts: &'a [&'a Expr],
    habits: Vec<Diagnostic>,
}

impl<'a> Finder<'a> {
    /// Each habit has its fixes tried on the whole line, so a long line gets fewer.
    fn report(&mut self, span: Span, message: Message, fixes: impl Into<Vec<Edit>>) {
        if self.habits.len() < fix::affordable_parses(self.line).min(MOST_HABITS) {
            self.habits.push(Diagnostic::ambiguous(span, message).with_fixes(fixes.into()));
        }
    }

    /// Every class of the line, in a label or in an expression.
    fn classes(&self) -> Vec<(&'a Class, Span)> {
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

    fn text(&self, span: Span) -> &'a str {
        &self.line[span.range()]
    }
}
