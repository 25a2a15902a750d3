//! What the parser found, and the lines that cannot stand where they are.

use nerode_base::Code;

use super::check::{Check, Run};
use super::{cascade, missing_at};
use crate::Analysis;
use crate::batch::Batch;
use crate::source_line::SourceLine;

pub(super) const CHECK: Check = Check::error(Code::SYNTAX, "p -> q", Run::File(run));

/// Looking for one may read a whole table, so it is not done for each of a million bad lines.
const MOST_PASSAGES: usize = 100;

fn run(analysis: &Analysis, found: &mut Batch) {
    let (mut searches, mut next_line) = (0..MOST_PASSAGES, 0);
    for &number in &analysis.outline.flagged_lines {
        if number < next_line {
            continue;
        }
        match searches.next().and_then(|_| nerode_grammar::passage(analysis.lines(), number)) {
            Some(passage) => {
                next_line = cascade::covered_lines(&passage).end;
                found.add(passage.in_file(analysis.file()));
            }
            None => on_line(analysis, analysis.source_line(number), found),
        }
    }
    analysis.outline.misplaced.iter().for_each(|error| found.add(error.clone()));
}

pub(super) fn on_line(analysis: &Analysis, source: SourceLine, found: &mut Batch) {
    let adopt = |diagnostic| {
        let mut diagnostic = source.adopt(diagnostic);
        for fix in &mut diagnostic.fixes {
            fix.text = fix.text.replace('\n', analysis.lines().line_ending());
        }
        diagnostic
    };
    if !source.line.is_readable() {
        found.push(Code::SYNTAX, source.start.line, &mut || {
            let error = || adopt(source.line.error().expect("the line is not readable"));
            missing_at::in_unreadable_line(source).unwrap_or_else(error)
        });
    }
    for habit in source.line.habits() {
        found.push(habit.code, source.start.line, &mut || adopt(habit));
    }
}

#[test]
fn a_bad_line_is_one_error() {
    for bad in [
        "complete dfa A {\n  initial 0\n  final 0\n  0 -a-> 0\n  0 -b->\n  0 -b-> 1\n}",
        "dfa A\n  initial 0\n  final 0\n}",
        "dfa A {\n  initial 0\n  final 0\nL = a\nassert L == a",
        "dfa A {\n  | | a | ((( |\n  | <-> 0 | 0 | 0 |\n}",
        "dfa A {\n  | <-> 0 | 0 |\n  | 1 | 0 |\n}",
        "dfa A {\n  | | a | b |\n  | <-> 0 | 0 |\n}",
        "L = (a\nM = L b\nassert M == b",
        "alphabet a, (\nL = ~b\nassert L == a",
        "initial 0\n}",
    ] {
        let errors: Vec<_> =
            crate::tests::diagnostics(bad).into_iter().filter(|d| d.is_error()).collect();
        assert_eq!(errors.len(), 1, "{bad}\n{errors:?}");
        assert_eq!(errors[0].code.0, "syntax");
    }
}

#[test]
fn a_table_s_spaces_and_bars_do_not_make_it_another_notation() {
    let text = "| | a |\n| -- | -- |\n| -> p | p |\n| q | p";
    let errors = |text: &str| -> Vec<_> {
        let found = crate::tests::diagnostics(text).into_iter().filter(|d| d.is_error());
        found.map(|d| (d.place.line, d.message.text(nerode_base::Lang::En).to_owned())).collect()
    };
    for (ours, other) in [(" ", "\t"), (" ", "\u{a0}"), (" ", " \u{200b}"), ("|", "│")] {
        let expected = [(3, "expected `,` or `|`, found the end of the line".to_owned())];
        assert_eq!(errors(&text.replace(ours, other)), expected, "{other:?}");
    }
}
