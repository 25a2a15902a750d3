//! A LaTeX document that needs only pdflatex and its usual packages.

use nerode_formats::draw::{latex as escape, tikz};
use unicode_width::UnicodeWidthStr;

use super::notation::{ARROW, INDEX, join, plain, subscripts, unprotect};
use super::{Block, Sheet, prose};

const PREAMBLE: &str = r"\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[LANGUAGE]{babel}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,array,booktabs,longtable,tikz}
\usetikzlibrary{automata,babel}
\setcounter{secnumdepth}{0}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5\baselineskip}
\raggedright
\newcommand{\formula}[1]{{\leftskip=1.5em \parskip=0.25\baselineskip \hangindent=2em $#1$\par}}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{\dimexpr#1\linewidth-2\tabcolsep}}
\begin{document}";

/// About how many characters fit on a line.
const LINE_WIDTH: usize = 88;
/// The characters that the space between two columns is worth.
const COLUMN_GAP: usize = 3;
/// A formula can be broken at least this often.
const LONGEST_PIECE: usize = 12;
/// A table of up to this many rows stays on one page.
const SHORT_TABLE: usize = 16;

pub(crate) fn latex(sheet: &Sheet) -> String {
    let blocks = sheet.blocks.iter().filter_map(|block| {
        Some(match block {
            Block::Heading(text) => format!(r"\section{{{}}}", inline(text)),
            Block::Subheading(text) => format!(r"\subsection{{{}}}", inline(text)),
            Block::Paragraph(text) => inline(text),
            Block::List(items) => {
                let items = join(items.iter().map(|item| format!(r"\item {}", inline(item))), "\n");
                format!(
                    "\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\n{items}\n\\end{{itemize}}"
                )
            }
            Block::Formulas(lines) => formulas(lines),
            Block::Table(rows) => table(rows),
            Block::Picture(diagram, instead) => match tikz(diagram) {
                Ok(picture) if !diagram.states.is_empty() => centred(picture.trim_end()),
                _ if instead.is_empty() => return None,
                _ => formulas(instead),
            },
        })
    });
    let preamble = PREAMBLE.replace("LANGUAGE", sheet.lang.pick("english", "french"));
    let title = format!(r"{{\LARGE\bfseries {}\par}}", inline(&sheet.title));
    format!("{preamble}\n\n{title}\n\n{}\n\n\\end{{document}}\n", join(blocks, "\n\n"))
}

fn formulas(lines: &[String]) -> String {
    join(lines.iter().map(|line| format!(r"\formula{{{}}}", math(line))), "\n")
}

fn centred(content: &str) -> String {
    format!("\\begin{{center}}\n{content}\n\\end{{center}}")
}

fn inline(text: &str) -> String {
    // French puts a space before these signs, at which no line may break.
    let words = |words: &str| escape::text(words).replace(r" \string", r"~\string");
    prose(text, words, |formula| format!("${}$", math(formula)))
}

fn math(formula: &str) -> String {
    let mut latex = String::new();
    let mut text = String::new();
    let mut rest = formula;
    while let Some(at) = rest.find([INDEX[0], ARROW[0]]) {
        let is_index = rest[at..].starts_with(INDEX[0]);
        let close = if is_index { INDEX[1] } else { ARROW[1] };
        let (inner, after) = rest[at + 1..].split_once(close).unwrap_or_default();
        text += &rest[..at];
        rest = after;
        if is_index && inner.bytes().all(|byte| byte.is_ascii_digit()) {
            text += &subscripts(inner);
            continue;
        }
        latex += &breakable(std::mem::take(&mut text).trim_end());
        if is_index {
            latex += &format!("_{{{}}}", escape::math(&unprotect(inner)));
        } else {
            latex += &format!(r"\xrightarrow{{{}}}", math(inner));
            rest = rest.trim_start();
        }
    }
    latex + &breakable(&(text + rest))
}

/// Plain text as a formula, with places where a long one can be broken.
fn breakable(text: &str) -> String {
    // TeX puts its own space round a relation.
    let mut text = unprotect(text);
    for relation in ["=", "⊢", "∪", "∩", "∖", "∈", "∉", "⊆", "↦", "≥", "·", "+"]
    {
        text = text.replace(&format!(" {relation} "), relation);
    }
    let mut pieces = vec![String::new()];
    for c in text.chars() {
        let last = pieces.len() - 1;
        let is_long = pieces[last].chars().count() >= LONGEST_PIECE;
        let is_natural = pieces[last].ends_with([',', ' ']) && text.len() > LONGEST_PIECE;
        if (c.is_ascii_alphanumeric() || "({[".contains(c)) && (is_long || is_natural) {
            pieces.push(String::new());
        }
        pieces.last_mut().into_iter().for_each(|piece| piece.push(c));
    }
    join(pieces.iter().map(|piece| escape::math(piece)), r"\allowbreak ")
}

fn table(rows: &[Vec<String>]) -> String {
    let line = |row: &Vec<String>| join(row.iter().map(|cell| inline(cell)), " & ") + r" \\";
    let (header, body) = (line(&rows[0]), join(rows[1..].iter().map(line), "\n"));
    let columns = columns(rows);
    if rows.len() <= SHORT_TABLE && !columns.contains('L') {
        let rows = format!("\\toprule\n{header}\n\\midrule\n{body}\n\\bottomrule");
        return centred(&format!("\\begin{{tabular}}{{{columns}}}\n{rows}\n\\end{{tabular}}"));
    }
    let rows = format!("\\toprule\n{header}\n\\midrule\\endhead\n{body}\n\\bottomrule");
    format!("\\begin{{longtable}}{{{columns}}}\n{rows}\n\\end{{longtable}}")
}

/// Narrow columns keep their width, and wide ones share what is left of the line.
fn columns(rows: &[Vec<String>]) -> String {
    let width = |cell: &str| prose(cell, str::to_owned, plain).width() + COLUMN_GAP;
    let widths: Vec<usize> = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| width(&row[column])).max().unwrap_or(0))
        .collect();
    let fits = |cap: &usize| widths.iter().map(|w| w.min(cap)).sum::<usize>() <= LINE_WIDTH;
    let cap = (1..=LINE_WIDTH).rev().find(fits).unwrap_or(1);
    let share = cap as f64 / LINE_WIDTH as f64;
    widths.iter().map(|&w| if w <= cap { "l".into() } else { format!("L{{{share:.2}}}") }).collect()
}
