//! Transition tables in Markdown notes and in spreadsheets. Both are cut into cells here, and
//! `read` takes the cells for an automaton.

mod cell;
mod read;
#[cfg(test)]
mod tests;

use nerode_automata::Budget;
use nerode_base::{message, split_lines};

use self::cell::Cell;
use crate::read::{
    Builder, Imported, ParseError, ParseResult, ReadOptions, choose_part, lines, span_in,
};
use crate::{Format, Reader};

pub(crate) static MARKDOWN: Format = Format::read_only(
    "markdown",
    ["Markdown table", "Table en Markdown"],
    &["md", "markdown"],
    Reader::Foreign(markdown),
);

pub(crate) static CSV: Format =
    Format::read_only("csv", ["CSV table", "Table en CSV"], &["csv", "tsv"], Reader::Foreign(csv));

/// At worst, every other byte of a table is a cell.
const BYTES_PER_BYTE: usize = 48;

type Row = Vec<Cell>;

fn markdown(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    budget.check_bytes(text.len().saturating_mul(BYTES_PER_BYTE))?;
    let is_rule = |line: &&str| line.contains('-') && line.chars().all(|c| "|-:+ \t".contains(c));
    let lines = Vec::from_iter(split_lines(text));
    let runs = lines.chunk_by(|a, b| a.contains('|') && b.contains('|'));
    let mut tables: Vec<Vec<Row>> = Vec::new();
    for run in runs.filter(|run| run.len() > 2 && is_rule(&run[1])) {
        let rows = run[..1].iter().chain(&run[2..]);
        tables.push(rows.map(|line| markdown_row(text, line)).collect());
    }
    // Notes have other tables too.
    if tables.iter().any(|rows| read::has_marks(rows)) {
        tables.retain(|rows| read::has_marks(rows));
    }
    if tables.is_empty() {
        return Err(ParseError::new(
            0..0,
            message!(
                "this file has no table: expected a header such as `| | a | b |`, a line `|-|-|-|`, and a row for each state",
                "ce fichier n'a pas de table : il faut un en-tête comme `| | a | b |`, une ligne `|-|-|-|`, et une ligne par état"
            ),
        ));
    }
    let (starts, parts) =
        (Vec::from_iter(tables.iter().map(|rows| rows[0][0].span.clone())), tables.len());
    read::table(tables.swap_remove(choose_part(&starts, options)?), options, &mut builder)?;
    let mut imported = builder.finish();
    imported.parts = parts;
    Ok(imported)
}

/// It has at least one cell.
fn markdown_row(text: &str, line: &str) -> Row {
    let line = line.trim();
    let line = line.strip_prefix('|').unwrap_or(line);
    let line = line.strip_suffix('|').filter(|rest| !rest.ends_with('\\')).unwrap_or(line);
    let mut is_escaped = false;
    let is_bar = |c| !std::mem::replace(&mut is_escaped, c == '\\') && c == '|';
    line.split(is_bar).map(|cell| Cell::new(cell, span_in(text, cell.trim()))).collect()
}

fn csv(text: &str, options: &ReadOptions, budget: &Budget) -> ParseResult<Imported> {
    let mut builder = Builder::new(text, budget)?;
    budget.check_bytes(text.len().saturating_mul(BYTES_PER_BYTE))?;
    // A French spreadsheet writes `;`, and then leaves commas without quotes.
    let header = lines(text).find(|line| line.contains(['\t', ';', ','])).unwrap_or_default();
    let delimiter = [b'\t', b';'].into_iter().find(|&it| header.contains(char::from(it)));
    let mut reader = ::csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter.unwrap_or(b','));
    let mut rows = Vec::new();
    for record in reader.from_reader(text.as_bytes()).records().flatten() {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let span = span_in(text, lines(&text[start..]).next().unwrap_or(&text[start..]));
        rows.push(Vec::from_iter(record.iter().map(|cell| Cell::new(cell, span.clone()))));
    }
    rows.retain(|row: &Row| row.iter().any(|cell| !cell.text.is_empty()));
    // Above the header there may be a title, or Excel's `sep=;`.
    let is_title = |row: &&Row| row[1..].iter().all(|cell| cell.text.is_empty());
    rows.drain(..rows.iter().take_while(is_title).count());
    read::table(rows, options, &mut builder)?;
    Ok(builder.finish())
}
