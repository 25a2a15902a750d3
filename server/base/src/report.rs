use std::collections::BTreeMap;

use crate::{Diagnostic, FileId, Place, split_lines};

/// Diagnostics with the lines that they point at, so that they can be shown once the files' texts
/// have been freed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub diagnostics: Vec<Diagnostic>,
    lines: BTreeMap<(FileId, u32), String>,
}

impl Report {
    /// `line` is asked for lines in increasing order, and may be asked for one past the last.
    pub fn new<'a>(
        diagnostics: Vec<Diagnostic>,
        mut line: impl FnMut(FileId, u32) -> Option<&'a str>,
    ) -> Report {
        let mut lines = BTreeMap::new();
        for diagnostic in &diagnostics {
            let related = diagnostic.related.iter().map(|(place, _)| *place);
            let fixed = diagnostic.fixes.iter().map(|fix| fix.place());
            for Place { file, line, .. } in related.chain(fixed).chain([diagnostic.place]) {
                // A single line between two places is shown too.
                lines.extend([line, line + 1].map(|line| ((file, line), String::new())));
            }
        }
        for (&(file, number), text) in &mut lines {
            text.push_str(line(file, number).unwrap_or_default());
        }
        Report { diagnostics, lines }
    }

    /// For diagnostics that are all in `text`.
    pub fn of_text(diagnostics: Vec<Diagnostic>, text: &str) -> Report {
        let mut lines = (0..).zip(split_lines(text));
        Report::new(diagnostics, |_, wanted| Some(lines.find(|(number, _)| *number == wanted)?.1))
    }

    /// Adds the diagnostics of `other` after these.
    pub fn append(&mut self, mut other: Report) {
        self.diagnostics.append(&mut other.diagnostics);
        self.lines.append(&mut other.lines);
    }

    /// Empty for a line that was not kept.
    pub fn line(&self, file: FileId, number: u32) -> &str {
        self.lines.get(&(file, number)).map_or("", String::as_str)
    }

    /// Where `place` starts and ends as people count: in characters, from 1.
    pub fn columns(&self, place: Place) -> [usize; 2] {
        let line = self.line(place.file, place.line);
        let column = |byte| line[..line.floor_char_boundary(byte as usize)].chars().count() + 1;
        [place.span.start, place.span.end].map(column)
    }
}
