//! A LaTeX document that needs only pdflatex and its usual packages.

use nerode_formats::draw::{Diagram, latex as escape, tikz};

use super::notation::{ARROW, INDEX, subscripts, unprotect};
use super::sheet::{Block, PAGE_WIDTH, Sheet, cell_width, column_widths, prose};
use crate::data::map_vec;

const PREAMBLE: &str = r"\documentclass[11pt,a4paper]{article}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage[LANGUAGE]{babel}
\usepackage[margin=2.2cm]{geometry}
\usepackage{amsmath,array,booktabs,tikz}
\usetikzlibrary{automata,babel}
\setcounter{secnumdepth}{0}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5\baselineskip}
\raggedright \clubpenalty=10000 \widowpenalty=10000
\newcommand{\formula}[1]{{\leftskip=1.5em \parskip=0.25\baselineskip \hangindent=2em $#1$\par}}
\newcommand{\display}[1]{{\centering \lineskip=\baselineskip \clubpenalty=0 \widowpenalty=0
  \medskip #1\par\medskip}}
\newcommand{\picturebox}[1]{$\vcenter{\hbox{#1}}$}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{\dimexpr#1\linewidth-2\tabcolsep}}
\begin{document}";

/// A formula can be broken at least this often.
const LONGEST_PIECE: usize = 12;
/// A table is cut after about this many lines, so that it fits on a page.
const TABLE_LINES: usize = 26;

pub(crate) fn latex(sheet: &Sheet) -> String {
    let mut body = Vec::new();
    let mut blocks = sheet.blocks.iter().peekable();
    while let Some(block) = blocks.next() {
        match block {
            Block::Heading(text) => body.push(format!(r"\section{{{}}}", inline(text))),
            Block::Subheading(text) => body.push(format!(r"\subsection{{{}}}", inline(text))),
            Block::Paragraph(text) => {
                let introduces = matches!(
                    blocks.peek(),
                    Some(Block::Formulas(_) | Block::Table(_) | Block::Picture(..))
                );
                body.push(inline(text) + if introduces { r"\par\nopagebreak" } else { "" });
            }
            Block::List(items) => body.push(list(items)),
            Block::Typed(line) => body.push(format!(
                r"{{\leftskip=1.5em \ttfamily {}\par}}",
                escape::text(&unprotect(line))
            )),
            Block::Formulas(lines) => body.push(formulas(lines)),
            Block::Table(rows) => {
                let mut boxes = tables(rows);
                // An automaton's picture goes beside its table, if the line has room for both.
                let is_beside =
                    |next: &&Block| matches!(next, Block::Picture(_, i) if i.is_empty());
                if let Some(Block::Picture(diagram, _)) = blocks.next_if(is_beside) {
                    boxes.extend(picture(diagram));
                }
                body.push(display(&boxes.join("\\hspace{3em}%\n")));
            }
            Block::Picture(diagram, instead) => {
                body.push(picture(diagram).map_or_else(|| formulas(instead), |it| display(&it)));
            }
        }
    }
    let preamble = PREAMBLE.replace("LANGUAGE", sheet.lang.pick("english", "french"));
    let title = format!(r"{{\LARGE\bfseries {}\par}}", inline(&sheet.title));
    format!("{preamble}\n\n{title}\n\n{}\n\n\\end{{document}}\n", body.join("\n\n"))
}

fn list(items: &[String]) -> String {
    let items = map_vec(items, |item| format!(r"\item {}", inline(item))).join("\n");
    format!("\\begin{{itemize}}\\setlength{{\\itemsep}}{{0pt}}\n{items}\n\\end{{itemize}}")
}

fn picture(diagram: &Diagram) -> Option<String> {
    let picture = super::sheet::is_drawn(diagram).then(|| tikz(diagram).ok())??;
    Some(format!("\\picturebox{{%\n{}}}", picture.trim_end()))
}

fn formulas(lines: &[String]) -> String {
    map_vec(lines, |line| format!(r"\formula{{{}}}", math(line))).join("\n")
}

fn display(boxes: &str) -> String {
    format!("\\display{{%\n{boxes}}}")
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
        latex += &unmarked(std::mem::take(&mut text).trim_end());
        if is_index {
            latex += &format!("_{{{}}}", unmarked(inner));
        } else {
            latex += &format!(r"\xrightarrow{{{}}}", math(inner));
            rest = rest.trim_start();
        }
    }
    latex + &unmarked(&(text + rest))
}

/// Plain text as a formula. What is in quotes is a name, whose `+` is no operator.
fn unmarked(text: &str) -> String {
    let mut latex = String::new();
    let mut rest = text;
    while let Some(open) = rest.find('"') {
        let mut is_escaped = false;
        let is_closing = |c: char| {
            let closes = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            closes
        };
        let end = rest[open + 1..].find(is_closing).map_or(rest.len(), |close| open + close + 2);
        latex += &breakable(&rest[..open]);
        latex += &format!(r"\allowbreak\texttt{{{}}}", escape::text(&unprotect(&rest[open..end])));
        rest = &rest[end..];
        if let Some(after) = rest.strip_prefix('*') {
            latex += "^*";
            rest = after;
        }
    }
    latex + &breakable(rest)
}

/// Escapes `text`, and adds places where a long formula can be broken.
fn breakable(text: &str) -> String {
    // TeX puts its own space round a relation.
    let mut text = text.to_owned();
    for relation in ["=", "⊢", "∪", "∩", "∖", "∈", "∉", "⊆", "↦", "→", "≥", "≤", "·", "+"]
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
    map_vec(&pieces, |piece| escape::math(piece)).join(r"\allowbreak ")
}

/// Narrow columns keep their width, and wide ones share what is left of the line.
fn tables(rows: &[Vec<String>]) -> Vec<String> {
    let widths = column_widths(rows);
    let fits = |cap: &usize| widths.iter().map(|w| w.min(cap)).sum::<usize>() <= PAGE_WIDTH;
    let cap = (1..=PAGE_WIDTH).rev().find(fits).unwrap_or(1);
    let wrapped = format!("L{{{:.2}}}", cap as f64 / PAGE_WIDTH as f64);
    let columns: String = widths.iter().map(|&w| if w <= cap { "l" } else { &wrapped }).collect();

    let mut lines = 0;
    let pages = rows[1..].chunk_by(|row, next| {
        let height =
            |row: &[String]| row.iter().map(|c| cell_width(c).div_ceil(cap)).max().unwrap_or(1);
        lines += height(row);
        let has_room = lines + height(next) <= TABLE_LINES;
        lines = if has_room { lines } else { 0 };
        has_room
    });
    let line = |row: &Vec<String>| map_vec(row, |cell| inline(cell)).join(" & ") + r" \\";
    let table = |page: &[Vec<String>]| {
        let (header, body) = (line(&rows[0]), map_vec(page, line).join("\n"));
        let rows = format!("\\toprule\n{header}\n\\midrule\n{body}\n\\bottomrule");
        format!("\\begin{{tabular}}{{{columns}}}\n{rows}\n\\end{{tabular}}")
    };
    map_vec(pages, table)
}
