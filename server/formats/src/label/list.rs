//! Cuts `a, b` into its items.

use super::range::quoted_char;
use crate::read::is_space;

/// How far to look for a closing bracket, so that a line of opening ones stays linear.
const LONGEST_GROUP: usize = 256;

#[derive(Debug, PartialEq)]
pub(super) enum Piece<'a> {
    Bare(&'a str),
    Quoted(String),
}

/// `separators` do not count in quotes and brackets.
pub(super) fn split<'a>(label: &'a str, separators: &str) -> Vec<Piece<'a>> {
    let is_separator = |c: char| separators.contains(c);
    let ends_item = |rest: &str| {
        let next = rest.chars().find(|&c| is_separator(c) || !is_space(c));
        next.is_none_or(is_separator)
    };
    let mut pieces = Vec::new();
    let mut rest = label.trim_start_matches(is_space);
    while !rest.is_empty() {
        let (piece, after) = match quoted(rest).filter(|(_, after)| ends_item(after)) {
            Some((name, after)) => (Piece::Quoted(name), after),
            None => {
                let (text, after) = rest.split_at(item_length(rest, is_separator));
                (Piece::Bare(without_apostrophes(text.trim_end_matches(is_space))), after)
            }
        };
        pieces.push(piece);
        let after = after.trim_start_matches(|c| is_space(c) && !is_separator(c));
        rest = after.strip_prefix(is_separator).unwrap_or(after).trim_start_matches(is_space);
    }
    pieces
}

/// `"a,b"` with JSON's escapes, or `','`.
fn quoted(text: &str) -> Option<(String, &str)> {
    if let Some((c, after)) = quoted_char(text) {
        return Some((c.into(), after));
    }
    text.strip_prefix('"')?;
    let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
    let name = strings.next()?.ok()?;
    Some((name, &text[strings.byte_offset()..]))
}

fn without_apostrophes(text: &str) -> &str {
    let inside = text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    inside.filter(|inside| !inside.is_empty() && !inside.contains('\'')).unwrap_or(text)
}

/// An item has at least one character, so a comma where an item should be is the symbol `,`.
fn item_length(text: &str, is_separator: impl Fn(char) -> bool) -> usize {
    let mut group_end = 0;
    for (index, c) in text.char_indices() {
        if index < group_end {
            continue;
        }
        if index > 0 && is_separator(c) {
            return index;
        }
        group_end = index + group_length(&text[index..]).unwrap_or(0);
    }
    text.len()
}

/// `(x,y)` is one group, but `(, )` is a list of two brackets.
fn group_length(text: &str) -> Option<usize> {
    if let Some((_, after)) = quoted_char(text) {
        return Some(text.len() - after.len());
    }
    let close = match text.as_bytes().first()? {
        b'(' => ')',
        b'[' => ']',
        b'{' => '}',
        _ => return None,
    };
    let near = &text[..text.floor_char_boundary(LONGEST_GROUP)];
    let length = near.find(close)?;
    (!near[1..].trim_start().starts_with(',')).then_some(length)
}

/// `0 or 1` is two items.
pub(super) fn alternatives(piece: Piece<'_>) -> Vec<Piece<'_>> {
    let Piece::Bare(text) = piece else { return vec![piece] };
    let words = Vec::from_iter(text.split(is_space).filter(|word| !word.is_empty()));
    let is_or = |word: &&str| ["or", "ou", "oder"].iter().any(|or| or.eq_ignore_ascii_case(word));
    match words[..] {
        // The end of `a, b, or c`.
        [or, last] if is_or(&or) => vec![Piece::Bare(last)],
        [_, _, _, ..] if words.len() % 2 == 1 && words[1..].iter().step_by(2).all(is_or) => words
            .into_iter()
            .step_by(2)
            .map(|word| Piece::Bare(without_apostrophes(word)))
            .collect(),
        _ => vec![piece],
    }
}
