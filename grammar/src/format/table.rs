//! Aligns the columns of a table by their width on screen.

use unicode_width::UnicodeWidthStr;

use super::spacing::{code_tokens, spaced};
use crate::ast::Statement;
use crate::{Line, Token, TokenKind, chars};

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
    pub(super) fn push(&mut self, index: usize, line: &Line) {
        let text = |token: &Token| &line.text()[token.span.range()];
        let is_bar = |token: &Token| {
            token.kind == TokenKind::Punctuation && text(token).starts_with(chars::is_bar)
        };
        let tokens = code_tokens(line);
        let mut cells: Vec<&[Token]> = tokens.split(is_bar).skip(1).collect();
        // Nothing follows the last bar, except in a rule, which is one token after the first.
        let last = cells.pop().unwrap_or_default();
        let kind = match &*line.statement() {
            Statement::TableHeader(_) => RowKind::Header,
            Statement::TableRow(_) => {
                let (marks, state) = cells[0].split_at(cells[0].len() - 1);
                cells[0] = state;
                RowKind::State(spaced(line, marks))
            }
            _ => {
                let rules = text(&last[0]).split(|c| chars::is_bar(c) || c == '+');
                let rules = rules.map(|rule| rule.trim_matches(chars::is_space));
                let cells = rules.filter(|rule| !rule.is_empty()).map(String::from).collect();
                return self.rows.push(Row { index, kind: RowKind::Rule, cells });
            }
        };
        let cells = cells.into_iter().map(|cell| spaced(line, cell)).collect();
        self.rows.push(Row { index, kind, cells });
    }

    /// Gives `write` the index and the text of each row.
    pub(super) fn align(mut self, write: &mut dyn FnMut(usize, &str)) {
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
                } else if cell.starts_with('#') || cell.starts_with("//") {
                    // A corner may start so. After a space, the whole header would be a comment.
                    text.extend([&padded(cell, width + 1), " |"]);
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
