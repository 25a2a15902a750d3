//! The formatter's changes, as edits.

use std::ops::Range;

use nerode_analysis::Analysis;
use nerode_base::Edit;

/// Each edit is as small as it can be, so that cursors and marks stay where they are.
pub fn format(analysis: &Analysis, within: Range<u32>) -> Vec<Edit> {
    let changes = nerode_grammar::format(analysis.lines()).into_iter();
    let edit = |(number, new): (usize, String)| {
        let edit = nerode_grammar::difference(analysis.lines()[number].text(), &new);
        Edit::replace(analysis.place(number as u32, edit.place().span), edit.text)
    };
    changes.filter(|&(number, _)| within.contains(&(number as u32))).map(edit).collect()
}

#[test]
fn only_the_lines_asked_for_change() {
    let text = "nfa É {\r\né   -a->   è # ü\r\n0 -a\r\n      final è\r\n}";
    let formatted = |within| Edit::apply(&format(&Analysis::of_text(text), within), text);
    assert_eq!(formatted(0..9), "nfa É {\r\n  é -a-> è # ü\r\n0 -a\r\n  final è\r\n}");
    assert_eq!(formatted(3..4), "nfa É {\r\né   -a->   è # ü\r\n0 -a\r\n  final è\r\n}");
}
