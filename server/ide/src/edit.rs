use std::ops::Range;

use nerode_analysis::Place;
use nerode_grammar::{Lines, Position};

/// The edits of one list are in order, and do not overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub range: Range<Position>,
    pub text: String,
}

impl TextEdit {
    pub fn replace(place: Place, text: impl Into<String>) -> TextEdit {
        let at = |byte| Position { line: place.line, byte };
        TextEdit { range: at(place.span.start)..at(place.span.end), text: text.into() }
    }

    /// Puts `new` in the place of the whole lines `old`, of which there is at least one.
    pub(crate) fn replace_lines(lines: &Lines, old: Range<u32>, new: &[String]) -> TextEdit {
        let start_of = |line| Position { line, byte: 0 };
        let end_of = |line| Position { line, byte: lines[line as usize].text().len() as u32 };
        // With no line left, one line end goes too.
        let range = if new.is_empty() && (old.end as usize) < lines.len() {
            start_of(old.start)..start_of(old.end)
        } else if new.is_empty() && old.start > 0 {
            end_of(old.start - 1)..end_of(old.end - 1)
        } else {
            start_of(old.start)..end_of(old.end - 1)
        };
        TextEdit { range, text: new.join(lines.line_ending()) }
    }

    /// The text once `edits` are made in it.
    pub fn apply(edits: &[TextEdit], text: &str) -> String {
        let mut line_starts = vec![0];
        let ends_line =
            |&(index, end): &(usize, &str)| end == "\n" || !text[index + 1..].starts_with('\n');
        line_starts
            .extend(text.match_indices(['\r', '\n']).filter(ends_line).map(|(index, _)| index + 1));
        let offset = |at: Position| line_starts[at.line as usize] + at.byte as usize;

        let (mut result, mut copied) = (String::new(), 0);
        for edit in edits {
            result.extend([&text[copied..offset(edit.range.start)], &edit.text]);
            copied = offset(edit.range.end);
        }
        result + &text[copied..]
    }
}
