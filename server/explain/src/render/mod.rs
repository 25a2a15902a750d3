//! A sheet of prose, formulas, tables and pictures, and its two printed forms.

mod latex;
mod markdown;
pub(crate) mod notation;

pub(crate) use latex::latex;
pub(crate) use markdown::markdown;
use nerode_base::Lang;
use nerode_formats::draw::Diagram;
use unicode_width::UnicodeWidthStr;

/// About how many characters fit across a page.
const PAGE_WIDTH: usize = 86;
/// The characters that the space between two columns is worth.
const COLUMN_GAP: usize = 3;
/// A column that is wider can wrap its cells to this.
const WRAPPED_COLUMN: usize = 18;

/// In prose, backticks enclose formulas. Users' text is only ever in a formula, by [`notation`].
pub(crate) struct Sheet {
    pub lang: Lang,
    pub title: String,
    pub blocks: Vec<Block>,
    /// Whether the marks of initial and final states have been explained.
    pub has_legend: bool,
}

pub(crate) enum Block {
    Heading(String),
    Subheading(String),
    Paragraph(String),
    List(Vec<String>),
    /// One a line, without backticks.
    Formulas(Vec<String>),
    /// Rows of prose, the header first.
    Table(Vec<Vec<String>>),
    /// With the formulas that stand in for it where it cannot be drawn.
    Picture(Diagram, Vec<String>),
}

impl Sheet {
    pub(crate) fn heading(&mut self, prose: String) {
        self.blocks.push(Block::Heading(prose));
    }

    pub(crate) fn subheading(&mut self, prose: String) {
        self.blocks.push(Block::Subheading(prose));
    }

    pub(crate) fn paragraph(&mut self, prose: String) {
        self.blocks.push(Block::Paragraph(prose));
    }

    pub(crate) fn list(&mut self, items: impl IntoIterator<Item = String>) {
        let items: Vec<String> = items.into_iter().collect();
        self.blocks.extend((!items.is_empty()).then_some(Block::List(items)));
    }

    pub(crate) fn formulas(&mut self, lines: impl IntoIterator<Item = String>) {
        let lines: Vec<String> = lines.into_iter().collect();
        self.blocks.extend((!lines.is_empty()).then_some(Block::Formulas(lines)));
    }

    pub(crate) fn picture(&mut self, diagram: Diagram, instead: Vec<String>) {
        self.blocks.push(Block::Picture(diagram, instead));
    }

    /// A table too wide for a page is cut into several, which all start with the `keys` columns.
    pub(crate) fn table(
        &mut self,
        keys: usize,
        header: impl IntoIterator<Item = String>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let rows: Vec<Vec<String>> =
            std::iter::once(header.into_iter().collect()).chain(rows).collect();
        if rows.len() == 1 {
            return;
        }
        let widths: Vec<usize> = column_widths(&rows).map(|w| w.min(WRAPPED_COLUMN)).collect();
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
            self.blocks.push(Block::Table(rows.iter().filter(has_content).map(cut).collect()));
        }
    }
}

fn column_widths(rows: &[Vec<String>]) -> impl Iterator<Item = usize> {
    (0..rows[0].len())
        .map(|column| rows.iter().map(|row| cell_width(&row[column])).max().unwrap_or(0))
}

fn cell_width(cell: &str) -> usize {
    prose(cell, str::to_owned, notation::plain).width() + COLUMN_GAP
}

/// Prose with `text` applied to its words and `formula` to its formulas.
fn prose(prose: &str, text: impl Fn(&str) -> String, formula: impl Fn(&str) -> String) -> String {
    let pieces = prose.split('`').enumerate();
    pieces.map(|(index, piece)| if index % 2 == 0 { text(piece) } else { formula(piece) }).collect()
}
