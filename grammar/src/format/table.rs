//! Aligns the columns of a table by their width on screen.

use unicode_width::UnicodeWidthStr;

use super::spacing::{self, spaced};
use crate::ast::{Intent, Span, Statement};
use crate::chars;
use crate::line::Line;

/// A wider cell sticks out, or else one long list would pad every row and the output be quadratic.
const WIDEST_COLUMN: usize = 100;

#[derive(Default)]
pub(super) struct Table {
    rows: Vec<Row>,
}

struct Row {
    index: usize,
    kind: RowKind,
    /// The first is the state, or the corner of a header.
    cells: Vec<String>,
}

enum RowKind {
    Header,
    /// With the marks before its state.
    State(String),
    Rule,
}

impl Table {
    /// Comments, blank lines and broken rows do not end a table.
    pub(super) fn is_ended_by(&self, line: &Line) -> bool {
        use Statement::{Blank, TableRow, TableRule, Unreadable};
        !self.rows.is_empty()
            && !matches!(
                *line.statement(),
                TableRow(_) | TableRule | Blank | Unreadable(Intent::TableRow)
            )
    }

    pub(super) fn push(&mut self, index: usize, line: &Line, statement: &Statement) {
        let text = line.text();
        let code = text[spacing::code(line).range()].trim_matches(chars::is_space);
        let mut between_bars = code.split(chars::is_bar).skip(1);
        let mut cells = Vec::new();
        let kind = match statement {
            Statement::TableHeader(columns) => {
                cells.extend(
                    between_bars.next().map(|corner| corner.trim_matches(chars::is_space).into()),
                );
                cells.extend(
                    columns
                        .iter()
                        .map(|it| spaced(text, it.span, spacing::labels(text, &it.items))),
                );
                RowKind::Header
            }
            Statement::TableRow(row) => {
                cells.push(text[row.state.span.range()].into());
                cells.extend(
                    row.cells
                        .iter()
                        .map(|it| spaced(text, it.span, spacing::names(text, &it.items))),
                );
                let before = spaced(text, Span { start: 0, end: row.state.span.start }, []);
                RowKind::State(before.trim_start_matches(chars::is_bar).trim_start().into())
            }
            _ => {
                let rules = between_bars
                    .flat_map(|cell| cell.split('+'))
                    .map(|it| it.trim_matches(chars::is_space));
                cells.extend(rules.filter(|rule| !rule.is_empty()).map(String::from));
                RowKind::Rule
            }
        };
        self.rows.push(Row { index, kind, cells });
    }

    /// Gives `write` the index and the text of each row.
    pub(super) fn align(mut self, mut write: impl FnMut(usize, &str)) {
        let marks = self.rows.iter().filter_map(|row| match &row.kind {
            RowKind::State(marks) if !marks.is_empty() => Some(marks.width() + 1),
            _ => None,
        });
        let marks_width = marks.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
        let mut widths = Vec::new();
        for row in &mut self.rows {
            widths.resize(widths.len().max(row.cells.len()), 1);
            match &row.kind {
                RowKind::Rule => continue,
                RowKind::State(marks) => row.cells[0].insert_str(0, &padded(marks, marks_width)),
                RowKind::Header => {}
            }
            for (width, cell) in widths.iter_mut().zip(&row.cells) {
                *width =
                    Some(cell.width()).filter(|&it| it <= WIDEST_COLUMN).unwrap_or(0).max(*width);
            }
        }
        for row in &self.rows {
            let mut text = String::from("|");
            for (cell, &width) in row.cells.iter().zip(&widths) {
                if let RowKind::Rule = row.kind {
                    let end = |is_colon| if is_colon { ":" } else { "-" };
                    text.extend([
                        end(cell.starts_with(':')),
                        &"-".repeat(width),
                        end(cell.ends_with(':')),
                        "|",
                    ]);
                } else {
                    text.extend([" ", &padded(cell, width), " |"]);
                }
            }
            write(row.index, &text);
        }
    }
}

fn padded(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}
