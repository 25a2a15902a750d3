use std::ops::Range;

use crate::{FileId, Place, Position, Span, split_lines};

/// A change to a file's text. In a list, the edits of one file are in order and do not overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub file: FileId,
    pub range: Range<Position>,
    pub text: String,
}

impl Edit {
    pub fn replace(place: impl Into<Place>, text: impl Into<String>) -> Edit {
        let place = place.into();
        Edit { file: place.file, range: place.range(), text: text.into() }
    }

    /// What it replaces, for an edit that stays on one line.
    pub fn place(&self) -> Place {
        let Range { start, end } = self.range;
        Place { file: self.file, line: start.line, span: Span { start: start.byte, end: end.byte } }
    }

    /// The text once `edits` are made in it.
    pub fn apply(edits: &[Edit], text: &str) -> String {
        let start_of = |line: &str| line.as_ptr().addr() - text.as_ptr().addr();
        let line_starts: Vec<usize> = split_lines(text).map(start_of).collect();
        let offset = |at: Position| line_starts[at.line as usize] + at.byte as usize;

        let (mut result, mut copied) = (String::new(), 0);
        for edit in edits {
            result.extend([&text[copied..offset(edit.range.start)], &edit.text]);
            copied = offset(edit.range.end);
        }
        result + &text[copied..]
    }
}
