//! A sheet of prose, formulas, tables and pictures.

use nerode_base::{Lang, Message};
use nerode_formats::draw::Diagram;
use unicode_width::UnicodeWidthStr;

use super::notation;
use crate::data::map_vec;

/// About how many characters fit across a page.
pub(super) const PAGE_WIDTH: usize = 86;

/// The width of the space between two columns, in characters.
pub(super) const COLUMN_GAP: usize = 3;

/// A wider column counts for this much, since its cells can wrap.
pub(super) const WRAPPED_COLUMN: usize = 18;

/// Prose is text in which backticks enclose formulas. A user's text must always be in a formula,
/// escaped by [`notation`].
pub(crate) struct Sheet {
    pub lang: Lang,
    pub title: String,
    pub blocks: Vec<Block>,
    /// Whether the marks of initial and final states have been explained.
    pub has_legend: bool,
}

/// Cells of prose.
pub(super) type Rows = Vec<Vec<String>>;

pub(crate) enum Block {
    Heading(String),
    Subheading(String),
    Paragraph(String),
    List(Vec<String>),
    /// One for each line, without backticks.
    Formulas(Vec<String>),
    /// A line of a file, which is shown as it was typed.
    Typed(String),
    /// The header comes first.
    Table(Rows),
    /// With the formulas to print instead where it cannot be drawn.
    Picture(Diagram, Vec<String>),
}

impl Sheet {
    pub(crate) fn heading(&mut self, prose: Message) {
        self.blocks.push(Block::Heading(prose.text(self.lang).to_owned()));
    }

    pub(crate) fn subheading(&mut self, prose: Message) {
        self.blocks.push(Block::Subheading(prose.text(self.lang).to_owned()));
    }

    pub(crate) fn paragraph(&mut self, prose: Message) {
        self.blocks.push(Block::Paragraph(prose.text(self.lang).to_owned()));
    }

    pub(crate) fn list(&mut self, items: Vec<Message>) {
        if !items.is_empty() {
            self.blocks.push(Block::List(map_vec(items, |item| item.text(self.lang).into())));
        }
    }

    pub(crate) fn formula(&mut self, line: String) {
        self.formulas(vec![line]);
    }

    pub(crate) fn formulas(&mut self, lines: Vec<String>) {
        self.blocks.push(Block::Formulas(lines));
    }

    pub(crate) fn typed(&mut self, line: String) {
        self.blocks.push(Block::Typed(line));
    }

    pub(crate) fn picture(&mut self, diagram: Diagram, instead: Vec<String>) {
        self.blocks.push(Block::Picture(diagram, instead));
    }

    /// `header` has ` | ` between its cells. A table too wide for a page is cut into several, which
    /// all start with the first `keys` columns.
    pub(crate) fn table(&mut self, keys: usize, header: Message, rows: Rows) {
        self.wide_table(keys, header, Vec::new(), rows);
    }

    /// A table with `more` columns after those of `header`, such as one for each symbol.
    pub(crate) fn wide_table(
        &mut self,
        keys: usize,
        header: Message,
        more: Vec<String>,
        rows: Rows,
    ) {
        if rows.is_empty() {
            return;
        }
        let header = [map_vec(header.text(self.lang).split(" | "), str::to_owned), more].concat();
        let rows = [vec![header], rows].concat();
        let widths = map_vec(column_widths(&rows), |width| width.min(WRAPPED_COLUMN));
        let room = PAGE_WIDTH.saturating_sub(widths[..keys].iter().sum());
        let mut parts = Vec::new();
        let mut start = keys;
        for end in keys + 1..widths.len() {
            if widths[start..=end].iter().sum::<usize>() > room {
                parts.push(start..end);
                start = end;
            }
        }
        parts.push(start..widths.len());
        for columns in parts {
            let cut = |row: &Vec<String>| [&row[..keys], &row[columns.clone()]].concat();
            let has_content = |row: &&Vec<String>| {
                columns.is_empty() || row[columns.clone()].iter().any(|cell| !cell.is_empty())
            };
            self.blocks.push(Block::Table(map_vec(rows.iter().filter(has_content), cut)));
        }
    }
}

/// A larger picture would be too small to read once it fits the page.
pub(super) fn is_drawn(diagram: &Diagram) -> bool {
    (1..=24).contains(&diagram.states.len()) && diagram.arrows.len() <= 60
}

pub(super) fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let width = |column: usize| rows.iter().map(|row| cell_width(&row[column])).max().unwrap_or(0);
    map_vec(0..rows[0].len(), width)
}

pub(super) fn cell_width(cell: &str) -> usize {
    prose(cell, str::to_owned, notation::plain).width() + COLUMN_GAP
}

/// Prose with `text` applied to its words and `formula` to its formulas.
pub(super) fn prose(prose: &str, text: fn(&str) -> String, formula: fn(&str) -> String) -> String {
    let pieces = prose.split('`').enumerate();
    map_vec(pieces, |(i, piece)| if i % 2 == 0 { text(piece) } else { formula(piece) }).concat()
}
