//! The formatter. It changes the space between tokens, and nothing else but a table's bars.

mod table;

use self::table::Table;
use crate::{Line, LineKind, Lines, Token, TokenKind, chars};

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

fn code_tokens(line: &Line) -> Vec<Token> {
    let mut tokens = line.tokens();
    tokens.pop_if(|token| token.kind == TokenKind::Comment);
    tokens
}

/// `tokens`, with one space or none between each two.
fn spaced(line: &Line, tokens: &[Token]) -> String {
    use TokenKind::{ArrowTail, Arrowhead, Keyword, Number, Punctuation, Relation};
    let text = |token: &Token| &line.text()[token.span.range()];
    let mut out = String::with_capacity(line.text().len());
    out.push_str(tokens.first().map_or("", text));
    let mut is_in_arrow = false;
    for (left, right) in tokens.iter().zip(tokens.iter().skip(1)) {
        is_in_arrow = (is_in_arrow || left.kind == ArrowTail) && left.kind != Arrowhead;
        let has_space = match (&left.kind, &right.kind) {
            _ if matches!(text(left), "(" | "{") => false,
            (Relation, _) | (_, Relation) => true,
            _ if matches!(text(right), ")" | "}" | "," | ":") => false,
            (ArrowTail, _) | (_, Arrowhead) => false,
            (Punctuation, _) if is_in_arrow => false,
            // `has 2states` is left to its author too.
            (Number, Keyword) if tokens.last() == Some(right) => left.span.end < right.span.start,
            (Keyword | Punctuation | Arrowhead, _) | (_, Keyword | Punctuation | ArrowTail) => true,
            // In an expression or a word, space groups (`ab + ba`) and can matter (`X1 b`).
            _ => left.span.end < right.span.start,
        };
        out.extend([if has_space { " " } else { "" }, text(right)]);
    }
    out
}
