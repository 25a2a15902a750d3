//! Markdown that reads as well raw as rendered: formulas are code, and tables are aligned.

use nerode_base::{fence, markdown_code};
use unicode_width::UnicodeWidthStr;

use super::notation::plain;
use super::sheet::{Block, Sheet, prose};
use crate::data::map_vec;

const LINE_WIDTH: usize = 100;
/// One long cell does not widen its whole column past this.
const WIDEST_COLUMN: usize = 48;

pub(crate) fn markdown(sheet: &Sheet) -> String {
    let mut blocks = vec![format!("# {}", inline(&sheet.title))];
    for block in &sheet.blocks {
        blocks.push(match block {
            Block::Heading(text) => format!("## {}", inline(text)),
            Block::Subheading(text) => format!("### {}", inline(text)),
            Block::Paragraph(text) => wrapped(text, ""),
            Block::Picture(_, instead) if instead.is_empty() => continue,
            Block::List(items) => map_vec(items, |i| format!("- {}", wrapped(i, "  "))).join("\n"),
            Block::Formulas(lines) | Block::Picture(_, lines) => fenced(lines),
            Block::Typed(line) => fenced(std::slice::from_ref(line)),
            Block::Table(rows) => table(rows),
        });
    }
    blocks.join("\n\n") + "\n"
}

fn fenced(lines: &[String]) -> String {
    let lines = map_vec(lines, |line| plain(line)).join("\n");
    let fence = fence(&lines, 3);
    format!("{fence}text\n{lines}\n{fence}")
}

fn inline(text: &str) -> String {
    prose(text, str::to_owned, code)
}

fn code(formula: &str) -> String {
    markdown_code(&plain(formula))
}

/// Breaks lines before a word or a formula, so that no line can start like a list or a heading.
fn wrapped(text: &str, indent: &str) -> String {
    const BREAK: &str = "\n";
    let marked = prose(text, |words| words.replace(' ', BREAK), code);
    let mut lines = vec![String::new()];
    let mut words = marked.split(BREAK).peekable();
    while let Some(word) = words.next() {
        let mut word = word.to_owned();
        let can_start_line = |next: &str| next.starts_with(|c: char| c.is_alphabetic() || c == '`');
        while let Some(next) = words.next_if(|next| !can_start_line(next)) {
            word = format!("{word} {next}");
        }
        match lines.last_mut() {
            Some(line) if line.is_empty() => *line = word,
            Some(line) if line.width() + indent.len() + word.width() < LINE_WIDTH => {
                *line = format!("{line} {word}");
            }
            _ => lines.push(word),
        }
    }
    lines.join(&format!("\n{indent}"))
}

fn table(rows: &[Vec<String>]) -> String {
    // A column is printed without backticks if nothing in it could be taken for Markdown.
    let is_inert = |c: char| c.is_alphanumeric() || " {}(),∅→←↔⊥≡=+⁺/'·".contains(c);
    let is_bare = |column: usize| {
        let mut formulas = rows.iter().flat_map(|row| row[column].split('`').skip(1).step_by(2));
        formulas.all(|formula| plain(formula).chars().all(is_inert))
    };
    let columns = map_vec(0..rows[0].len(), |column| {
        let formula = if is_bare(column) { plain } else { code };
        let cells =
            map_vec(rows, |row| prose(&row[column], str::to_owned, formula).replace('|', r"\|"));
        let width =
            cells.iter().map(|cell| cell.width()).max().unwrap_or(0).clamp(1, WIDEST_COLUMN);
        let padding = |cell: &str| " ".repeat(width.saturating_sub(cell.width()));
        let mut lines = map_vec(cells, |cell| format!(" {cell}{} ", padding(&cell)));
        lines.insert(1, "-".repeat(width + 2));
        lines
    });
    let line =
        |row: usize| format!("|{}|", map_vec(&columns, |lines| lines[row].clone()).join("|"));
    map_vec(0..rows.len() + 1, line).join("\n")
}
