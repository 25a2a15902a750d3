//! DOT's tokens, and the arrows, quotes and spaces that a word processor makes of them.

use crate::read::{
    Builder, MAX_NESTING, ParseError, ParseResult, TextSpan, is_curly_quote, is_space, lines,
    quoted_length,
};

const BYTES_PER_TOKEN: usize = 24;
/// A name or a `{` may be a statement of its own.
const BYTES_PER_STATEMENT: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An identifier or a numeral.
    Word,
    Quoted,
    Html,
    Keyword(Keyword),
    Arrow,
    /// `--`
    Line,
    Sign(u8),
}

nerode_base::keywords! {
    pub(super) enum Keyword {
        Strict = "strict",
        Graph = "graph",
        Digraph = "digraph",
        Subgraph = "subgraph",
        Node = "node",
        Edge = "edge",
    }
}

const ARROWS: [&str; 9] = ["->", "→", "⟶", "➔", "➝", "–>", "—>", "−>", "‑>"];

#[derive(Default)]
pub(super) struct Tokens {
    pub(super) kinds: Vec<Kind>,
    pub(super) spans: Vec<TextSpan>,
}

/// The comments that come before the graph go to `builder`.
pub(super) fn lex(text: &str, builder: &mut Builder) -> ParseResult<Tokens> {
    let mut tokens = Tokens::default();
    let (mut depth, mut bytes) = (0usize, 0);
    let mut rest = text.trim_start_matches(is_space);
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let unclosed = |opening| ParseError::unclosed(opening, start);
        let (kind, length) = match first {
            '/' if rest.starts_with("/*") => {
                (None, rest[2..].find("*/").ok_or_else(|| unclosed("/*"))? + 4)
            }
            _ if first == '#' || rest.starts_with("//") => {
                (None, rest.find(['\n', '\r']).unwrap_or(rest.len()))
            }
            '<' => (Some(Kind::Html), html_length(rest).ok_or_else(|| unclosed("<"))?),
            _ if first == '"' || is_curly_quote(first) => {
                (Some(Kind::Quoted), quoted_length(rest).ok_or_else(|| unclosed("\""))?)
            }
            _ => {
                let stray = || ParseError::unexpected("DOT", text, start..start + first.len_utf8());
                let (kind, length) = plain_token(rest).ok_or_else(stray)?;
                (Some(kind), length)
            }
        };
        match kind {
            None if tokens.kinds.is_empty() => {
                comment_lines(&rest[..length]).try_for_each(|line| builder.add_comment(line))?
            }
            Some(Kind::Sign(b'{')) if depth == MAX_NESTING => {
                return Err(ParseError::too_deep(start..start + 1));
            }
            Some(Kind::Sign(b'{')) => depth += 1,
            Some(Kind::Sign(b'}')) => depth = depth.saturating_sub(1),
            _ => {}
        }
        tokens.kinds.extend(kind);
        tokens.spans.extend(kind.map(|_| start..start + length));
        bytes += match kind {
            None => 0,
            Some(Kind::Word | Kind::Quoted | Kind::Html | Kind::Sign(b'{')) => {
                BYTES_PER_TOKEN + BYTES_PER_STATEMENT
            }
            Some(_) => BYTES_PER_TOKEN,
        };
        builder.budget.check_bytes(bytes)?;
        rest = rest[length..].trim_start_matches(is_space);
    }
    Ok(tokens)
}

pub(super) fn keyword(word: &str) -> Option<Keyword> {
    Keyword::ALL.into_iter().find(|it| it.keyword().eq_ignore_ascii_case(word))
}

fn plain_token(text: &str) -> Option<(Kind, usize)> {
    if let Some(arrow) = arrow(text) {
        return Some((Kind::Arrow, arrow.len()));
    }
    let sign = match *text.as_bytes() {
        [b'-', b'-', ..] => return Some((Kind::Line, 2)),
        [sign, ..] if b"{}[];,=:+".contains(&sign) => return Some((Kind::Sign(sign), 1)),
        [b'-', b'0'..=b'9' | b'.', ..] => 1,
        _ => 0,
    };
    // Graphviz cuts `5c` in two with a warning, and refuses `q0'`. Their authors mean one name.
    let is_numeral = text[sign..].starts_with(|c: char| c.is_ascii_digit() || c == '.');
    let ends_word = |&(index, c): &(usize, char)| match c {
        '.' => !is_numeral,
        '\'' => index == 0,
        _ if c.is_ascii() => !c.is_ascii_alphanumeric() && c != '_',
        _ => is_space(c) || (is_curly_quote(c) && c != '″') || arrow(&text[index..]).is_some(),
    };
    let length =
        text.char_indices().skip(sign).find(ends_word).map_or(text.len(), |(index, _)| index);
    (length > 0).then(|| (keyword(&text[..length]).map_or(Kind::Word, Kind::Keyword), length))
}

fn arrow(text: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| text.starts_with(arrow))
}

fn html_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closing = text.bytes().position(|byte| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        depth == 0
    });
    closing.map(|index| index + 1)
}

fn comment_lines(comment: &str) -> impl Iterator<Item = &str> {
    let inside = match comment.strip_prefix("/*") {
        Some(block) => &block[..block.len() - 2],
        None => comment.trim_start_matches(['/', '#']),
    };
    let texts = lines(inside).map(|line| line.trim().trim_start_matches('*').trim());
    texts.filter(|text| !text.is_empty())
}
