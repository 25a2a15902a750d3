//! Small scanning tools that keep track of where their results are.

use nerode_base::{FileId, Place, Span, split_lines};
use nerode_grammar::spelling;
pub(crate) use nerode_grammar::spelling::nfc;

/// Byte offsets in the whole text. Lines are counted only for what is reported.
pub(crate) type TextSpan = std::ops::Range<usize>;

/// Where `part`, a slice of `text`, lies in it.
pub(crate) fn span_in(text: &str, part: &str) -> TextSpan {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// The lines that are not empty, whether they end in LF, CRLF or CR.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    split_lines(text).filter(|line| !line.is_empty())
}

/// A double quote as a word processor types it.
pub(crate) fn is_curly_quote(c: char) -> bool {
    matches!(c, '“' | '”' | '„' | '‟' | '″')
}

/// The length of the string that `text` starts with, quotes included. A backslash escapes the next
/// character, and a curly quote closes only a string that one opened.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let is_curly = text.starts_with(is_curly_quote);
    let mut chars = text.char_indices().skip(1);
    while let Some((index, c)) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if c == '"' || (is_curly && is_curly_quote(c)) {
            return Some(index + c.len_utf8());
        }
    }
    None
}

/// Any Unicode space, and the zero-width marks that come with pasted text.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}' | '\u{2060}' | '\u{1A}')
}

/// Pushes spaces, to fill a column or to keep the bytes that follow at their offsets.
pub(crate) fn pad(text: &mut String, bytes: usize) {
    text.extend(std::iter::repeat_n(' ', bytes));
}

/// Turns spans into places, in one pass over a text whose lines end in LF, CRLF or CR.
pub(crate) struct Locator<'a> {
    file: FileId,
    text: &'a str,
    offset: usize,
    line: u32,
    line_start: usize,
}

impl Locator<'_> {
    pub(crate) fn new(file: FileId, text: &str) -> Locator<'_> {
        Locator { file, text, offset: 0, line: 0, line_start: 0 }
    }

    /// `span` must not start before the previous one. It is cut at the end of its first line.
    pub(crate) fn place(&mut self, span: TextSpan) -> Place {
        let (text, start) = (self.text, self.text.floor_char_boundary(span.start));
        for index in memchr::memchr2_iter(b'\n', b'\r', &text.as_bytes()[self.offset..start]) {
            self.line_start = self.offset + index + 1;
            self.line += u32::from(!text[..self.line_start].ends_with("\r\n"));
        }
        self.offset = start;
        let covered = &text[start..text.ceil_char_boundary(span.end).max(start)];
        let length = split_lines(covered).next().map_or(0, str::len);
        let column = start - self.line_start;
        Place { file: self.file, line: self.line, span: Span::new(column, column + length) }
    }
}

/// The empty word as people and tools write it: `ε`, `λ`, `eps`, `<eps>`, `$\varepsilon$`, `\e`…
pub(crate) fn is_epsilon(text: &str) -> bool {
    let word =
        text.trim_matches(['$', '\\', '<', '>', '(', ')', '{', '}', '@', '&', ';', '_', '\'']);
    let is_spelled_out = ["eps", "epsilon", "varepsilon", "lambda", "epsilon_symbol"]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(word));
    is_spelled_out
        || spelling::is_epsilon(word)
        // The last is how `ε` shows when its UTF-8 was once read as Latin-1.
        || matches!(text, "\\e" | "@0@" | "Λ" | "є" | "∊" | "Ɛ" | "𝜖" | "𝛆" | "Îµ")
}
