//! Spellings that parse, but mean something else in another notation.
//!
//! A habit is one file and one line in [`HABITS`]. Its example goes in `tests/grammar/habits.in`.
//! One that only shows with the rest of the file in view is a check of `nerode_analysis`.

mod braced_count;
mod class_as_word;
mod class_separator;
mod finder;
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

use nerode_base::Diagnostic;

use self::finder::Finder;
pub use self::operator_word::is_operator_word;
use crate::ast::{Span, Statement};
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
