//! Files for tests, with `$0` for the cursor.

use std::ops::Range;
use std::sync::Arc;

use nerode_analysis::Analysis;
use nerode_base::Position;

pub(crate) fn at_cursor(fixture: &str) -> (Arc<Analysis>, Position) {
    let (before, _) = fixture.split_once("$0").expect("a fixture has a cursor");
    let last = before.rsplit('\n').next().unwrap_or(before);
    let at = Position { line: before.matches('\n').count() as u32, byte: last.len() as u32 };
    (Analysis::of_text(&fixture.replacen("$0", "", 1)), at)
}

pub(crate) fn text_of(analysis: &Analysis, range: &Range<Position>) -> String {
    let lines = analysis.lines().range(range.start.line as usize..range.end.line as usize + 1);
    let mut lines: Vec<&str> = lines.map(|line| line.text()).collect();
    let last = lines.len() - 1;
    lines[last] = &lines[last][..range.end.byte as usize];
    lines.join("\n").split_off(range.start.byte as usize)
}
