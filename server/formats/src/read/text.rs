//! Small scanning tools that keep track of where their results are.

pub(crate) use nerode_grammar::spelling::nfc;

use super::Span;

/// Where `part`, a slice of `text`, lies in it.
pub(crate) fn span_in(text: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// The lines that are not empty, whether they end in LF, CRLF or CR.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    ends.filter_map(move |end| {
        let line = &text[start..end];
        start = end + 1;
        (!line.is_empty()).then_some(line)
    })
}

/// A double quote as a word processor types it.
pub(crate) fn is_curly_quote(c: char) -> bool {
    matches!(c, '“' | '”' | '„' | '‟' | '″')
}

/// Any Unicode space, and the marks of no width that come with pasted text.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}' | '\u{2060}' | '\u{1A}')
}

/// Pushes as many spaces as keep every later byte at its offset.
pub(crate) fn pad(text: &mut String, bytes: usize) {
    text.extend(std::iter::repeat_n(' ', bytes));
}
