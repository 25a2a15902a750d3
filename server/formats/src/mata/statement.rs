//! Cuts a Mata file into statements: lines, joined where they end in a backslash.

use std::borrow::Cow;

use nerode_automata::Budget;

use crate::read::{ParseError, ParseResult, TextSpan, is_curly_quote, is_space};

#[derive(Clone)]
pub(super) struct Token<'a> {
    pub(super) text: Cow<'a, str>,
    pub(super) is_quoted: bool,
    pub(super) span: TextSpan,
}

impl Token<'_> {
    /// What follows `mark`, such as the key after `%`, in lower case.
    pub(super) fn after(&self, mark: char) -> Option<String> {
        self.text.strip_prefix(mark).filter(|_| !self.is_quoted).map(str::to_lowercase)
    }
}

/// The tokens of the statement at `start`, and where the next one starts.
pub(super) fn read<'a>(
    text: &'a str,
    start: usize,
    tokens: &mut Vec<Token<'a>>,
    budget: &Budget,
) -> ParseResult<usize> {
    let is_line_end = |c| matches!(c, '\n' | '\r');
    let mut rest = &text[start..];
    tokens.clear();
    loop {
        rest = rest.trim_start_matches(|c| is_space(c) && !is_line_end(c));
        let start = text.len() - rest.len();
        let next = rest.chars().next();
        if next.is_none_or(is_line_end) {
            return Ok(start + 1);
        } else if next == Some('#') {
            rest = &rest[rest.find(is_line_end).unwrap_or(rest.len())..];
        } else if let Some(after) = continuation(rest) {
            rest = after;
        } else {
            let token = if rest.starts_with(|c| c == '"' || is_curly_quote(c)) {
                quoted(rest, start)?
            } else {
                bare(rest, start)
            };
            rest = &text[token.span.end..];
            tokens.push(token);
            budget.check_bytes(2 * size_of_val(&tokens[..]))?;
        }
    }
}

/// The lines that tools write by the thousand: two plain names, and whatever is between them. It
/// also gives where the next line starts.
#[inline]
pub(super) fn plain_transition(text: &str, start: usize) -> Option<([&str; 3], usize)> {
    let is_plain = |byte: &&u8| byte.is_ascii_alphanumeric();
    let rest = &text.as_bytes()[start..];
    let line = &rest[..memchr::memchr2(b'\n', b'\r', rest)?];
    let source = line.iter().take_while(is_plain).count();
    let target = line.len() - line.iter().rev().take_while(is_plain).count();
    let has_label = 0 < source && source + 2 < target && target < line.len();
    (has_label && line[source] == b' ' && line[target - 1] == b' ').then(|| {
        let parts = [0..source, source + 1..target - 1, target..line.len()];
        (parts.map(|it| &text[start + it.start..start + it.end]), start + line.len() + 1)
    })
}

/// The next line, if `text` is a backslash that ends this one.
fn continuation(text: &str) -> Option<&str> {
    let after = text.strip_prefix('\\')?.trim_start_matches([' ', '\t']);
    after.strip_prefix("\r\n").or_else(|| after.strip_prefix(['\n', '\r']))
}

fn bare(text: &str, start: usize) -> Token<'_> {
    let ascii = text.bytes().take_while(u8::is_ascii_graphic).count();
    let mut length = match text.as_bytes().get(ascii) {
        Some(b' ' | b'\n') => ascii,
        _ => text.find(is_space).unwrap_or(text.len()),
    };
    if text[..length].ends_with('\\') && continuation(&text[length - 1..]).is_some() {
        length -= 1;
    }
    Token { text: text[..length].into(), is_quoted: false, span: start..start + length }
}

fn quoted(text: &str, start: usize) -> ParseResult<Token<'_>> {
    let is_curly = !text.starts_with('"');
    let mut name = String::new();
    let mut chars = text.chars();
    chars.next();
    while let Some(c) = chars.next().filter(|c| !matches!(c, '\n' | '\r')) {
        if c == '"' || (is_curly && is_curly_quote(c)) {
            let span = start..start + text.len() - chars.as_str().len();
            return Ok(Token { text: name.into(), is_quoted: true, span });
        }
        let escaped = match chars.clone().next().filter(|_| c == '\\') {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            other => other.filter(|c| matches!(c, '"' | '\\')),
        };
        name.push(escaped.unwrap_or(c));
        if escaped.is_some() {
            chars.next();
        }
    }
    Err(ParseError::unclosed("\"", start))
}
