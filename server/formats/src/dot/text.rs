//! From a name as it is written to the text that Graphviz shows, and back.

use std::borrow::Cow;

use html_escape::decode_html_entities;

use super::lexer::{Kind, Tokens, keyword};
use super::parser::Id;
use crate::read::{TextSpan, nfc};

/// Graphviz 2 cannot scan a string of more than 16,384 bytes.
const LONGEST_STRING: usize = 8_000;

/// A name without its quotes. Escapes other than `\"` are still in it.
pub(super) struct Value<'a> {
    pub(super) text: Cow<'a, str>,
    is_html: bool,
    pub(super) span: TextSpan,
}

impl<'a> Value<'a> {
    pub(super) fn new(source: &'a str, tokens: &Tokens, id: Id) -> Value<'a> {
        let spans = &tokens.spans[id.first as usize..=id.last as usize];
        let span = spans[0].start..spans[spans.len() - 1].end;
        let inside = |span: &TextSpan| {
            let mut chars = source[span.clone()].chars();
            chars.next();
            chars.next_back();
            chars.as_str()
        };
        let kind = tokens.kinds[id.first as usize];
        let text = match (kind, spans) {
            (Kind::Html, _) => inside(&span).into(),
            (Kind::Quoted, [only]) => unquote(inside(only)),
            (Kind::Quoted, _) => {
                spans.iter().step_by(2).map(|part| unquote(inside(part)).into_owned()).collect()
            }
            _ => source[span.clone()].into(),
        };
        Value { text, is_html: kind == Kind::Html, span }
    }

    /// `\N` stands for `node`.
    pub(super) fn shown(&self, node: &str) -> String {
        let plain =
            if self.is_html { without_tags(&self.text) } else { unescape(&self.text, node) };
        nfc(&decode_html_entities(&plain)).into()
    }
}

fn unquote(inside: &str) -> Cow<'_, str> {
    if !inside.contains('\\') {
        return inside.into();
    }
    let continued = |part: &str| part.replace("\\\r\n", "").replace("\\\n", "").replace("\\\r", "");
    let parts = inside.split("\\\\").map(|part| continued(part).replace("\\\"", "\""));
    parts.collect::<Vec<_>>().join("\\\\").into()
}

fn unescape(text: &str, node: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    let mut node = Some(node);
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        let is_escape = c == '\\' && !chars.as_str().starts_with("lambda");
        match if is_escape { chars.next() } else { None } {
            None => shown.push(c),
            Some('n' | 'l' | 'r') => shown.push('\n'),
            // Only the first is expanded, so that the result is no larger than the file.
            Some('N') => shown.extend(node.take()),
            // Graphviz drops this backslash, but the author of `\epsilon` or `\d` means it.
            Some(letter) if letter.is_alphabetic() => shown.extend([c, letter]),
            Some(other) => shown.push(other),
        }
    }
    shown
}

fn without_tags(html: &str) -> String {
    // `<<eps>>` is no tag that Graphviz knows.
    if crate::read::is_epsilon(html) {
        return html.to_owned();
    }
    let mut pieces = html.split("<!--");
    let start = pieces.next().unwrap_or_default();
    let after_comments = pieces.map(|piece| piece.split_once("-->").map_or("", |(_, rest)| rest));
    let html: String = std::iter::once(start).chain(after_comments).collect();
    let mut parts = html.split('<');
    let mut text = parts.next().unwrap_or_default().replace(['\n', '\r'], " ");
    for (tag, after) in parts.map(|part| part.split_once('>').unwrap_or(("", part))) {
        let name = tag.split([' ', '/']).next().unwrap_or_default();
        if name.eq_ignore_ascii_case("br") || name.eq_ignore_ascii_case("td") {
            text.push('\n');
        }
        text.push_str(&after.replace(['\n', '\r'], " "));
    }
    text
}

/// A DOT name that shows as `text`.
pub(super) fn spell(text: &str) -> Cow<'_, str> {
    let is_word = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let is_numeral = text.bytes().all(|byte| byte.is_ascii_digit());
    let starts_well = text.starts_with(|c: char| is_numeral || !c.is_ascii_digit());
    if is_word && starts_well && keyword(text).is_none() && text.len() < LONGEST_STRING {
        return text.into();
    }
    let mut quoted = String::from('"');
    let mut part_start = 0;
    for c in text.chars() {
        if quoted.len() - part_start > LONGEST_STRING {
            quoted.push_str("\" + \"");
            part_start = quoted.len();
        }
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '&' => quoted.push_str("&amp;"),
            '\n' => quoted.push_str("&#10;"),
            // Graphviz would copy it into its SVG, where it is not allowed.
            _ if c.is_control() && c != '\t' => quoted += &format!("\\{}", c.escape_unicode()),
            _ => quoted.push(c),
        }
    }
    quoted.push('"');
    quoted.into()
}
