//! The formatter. It changes the space between tokens, and nothing else but a table's bars.

mod spacing;
mod table;

use crate::ast::{Intent, Statement};
use crate::chars;
use crate::line::Line;
use crate::lines::Lines;
use table::Table;

const INDENT: &str = "  ";

/// The lines that change, in order, each with its new text.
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
        if table.is_ended_by(line) {
            std::mem::take(&mut table).align(|index, row| write(index, indent, row));
        }
        if let Some(code) = plain(line) {
            write(index, indent, &code);
            continue;
        }
        let statement = line.statement();
        let code = || spacing::statement(line, &statement);
        match &*statement {
            Statement::TableHeader(_) | Statement::TableRow(_) | Statement::TableRule => {
                table.push(index, line, &statement);
            }
            Statement::Header(_)
            | Statement::Close(_)
            | Statement::Definition(_)
            | Statement::Assertion(_) => {
                write(index, "", &code());
            }
            Statement::Unreadable(_) => {}
            _ => write(index, indent, &code()),
        }
        match &*statement {
            Statement::Header(_) | Statement::Unreadable(Intent::Header(_)) => indent = INDENT,
            Statement::Close(_) | Statement::Unreadable(Intent::Close) => indent = "",
            _ => {}
        }
    }
    table.align(|index, row| write(index, indent, row));
    // A table's rows come after the comments among them.
    changes.sort_by_key(|change| change.0);
    changes
}

fn plain(line: &Line) -> Option<String> {
    let plain = line.plain()?;
    let [source, symbol, target] =
        [plain.source, plain.symbol, plain.target].map(|span| &line.text()[span.range()]);
    Some([source, " -", symbol, "-> ", target].concat())
}
