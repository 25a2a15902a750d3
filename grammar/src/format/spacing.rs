//! The spaces between the tokens of a line.

use crate::{Line, Token, TokenKind};

pub(super) fn code_tokens(line: &Line) -> Vec<Token> {
    let mut tokens = line.tokens();
    tokens.pop_if(|token| token.kind == TokenKind::Comment);
    tokens
}

/// `tokens`, with one space or none between each two.
pub(super) fn spaced(line: &Line, tokens: &[Token]) -> String {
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
