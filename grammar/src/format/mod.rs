//! The formatter. It changes the space between tokens, and nothing else but a table's bars.

mod spacing;
mod table;

use self::spacing::{code_tokens, spaced};
use self::table::Table;
use crate::{LineKind, Lines, chars};

const INDENT: &str = "  ";

/// The lines that change, in order, each with its new text. Unreadable lines are left as they are.
pub fn format(lines: &Lines) -> Vec<(usize, String)> {
    let mut changes = Vec::new();
    let mut write = |index: usize, indent: &str, code: &str| {
        let line = &lines[index];
        let comment = line
            .comment()
            .map_or("", |span| line.text()[span.range()].trim_end_matches(chars::is_space));
        let bom = if index == 0 && line.text().starts_with('\u{feff}') { "\u{feff}" } else { "" };
        let indent = if code.is_empty() && comment.is_empty() { "" } else { indent };
        let gap = if code.is_empty() || comment.is_empty() { "" } else { " " };
        let text = [bom, indent, code, gap, comment].concat();
        if text != line.text() {
            changes.push((index, text));
        }
    };

    let mut indent = "";
    let mut table = Table::default();
    for (index, line) in lines.iter().enumerate() {
        // Comments, blank lines and broken rows do not end a table.
        if !matches!(line.kind(), LineKind::TableRow | LineKind::Blank) {
            std::mem::take(&mut table).align(&mut |index, row| write(index, indent, row));
        }
        let code = || spaced(line, &code_tokens(line));
        match line.kind() {
            _ if !line.is_readable() => {}
            LineKind::TableHeader | LineKind::TableRow => table.push(index, line),
            LineKind::Header
            | LineKind::Close
            | LineKind::Definition
            | LineKind::Assertion
            | LineKind::Exercise
            | LineKind::Import => {
                write(index, "", &code());
            }
            _ => write(index, indent, &code()),
        }
        match line.kind() {
            LineKind::Header | LineKind::Exercise => indent = INDENT,
            LineKind::Close => indent = "",
            _ => {}
        }
    }
    table.align(&mut |index, row| write(index, indent, row));
    // A table's rows come after the comments among them.
    changes.sort_by_key(|change| change.0);
    changes
}
