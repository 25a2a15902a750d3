//! Steps through TeX's text by commands and groups.

use crate::read::is_space;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) rest: &'a str,
}

/// How far the end of a group is looked for, so that a file of open brackets stays linear.
const LONGEST_GROUP: usize = 1 << 14;

impl<'a> Cursor<'a> {
    /// The next character that is not a space.
    pub(super) fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start_matches(is_space);
        self.rest.chars().next()
    }

    pub(super) fn advance(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.ceil_char_boundary(bytes));
        taken
    }

    /// A text that ends in a letter must not be followed by another.
    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.peek();
        let is_cut = |rest: &&str| text.ends_with(is_letter) && rest.starts_with(is_letter);
        self.rest
            .strip_prefix(text)
            .filter(|rest| !is_cut(rest))
            .map(|rest| self.rest = rest)
            .is_some()
    }

    /// The name after a backslash: letters, or one other character.
    pub(super) fn command(&mut self) -> Option<&'a str> {
        self.peek();
        self.rest = self.rest.strip_prefix('\\')?;
        Some(self.advance(self.rest.find(|c| !is_letter(c)).unwrap_or(self.rest.len()).max(1)))
    }

    /// What the next `{…}`, `[…]` or `(…)` encloses, if it starts with `open` and is closed.
    pub(super) fn group(&mut self, open: char) -> Option<&'a str> {
        self.peek();
        let close = if open == '(' { b')' } else { open as u8 + 2 };
        let inside = self.rest.strip_prefix(open)?;
        let mut depth = 0;
        let (end, _) =
            outer_bytes(inside).take_while(|(at, _)| *at < LONGEST_GROUP).find(|&(_, byte)| {
                depth += i32::from(byte == open as u8) - i32::from(byte == close);
                depth < 0
            })?;
        self.rest = &inside[end + 1..];
        Some(&inside[..end])
    }

    /// Moves past the `;` that ends a statement.
    pub(super) fn end_statement(&mut self) {
        let end = outer_bytes(self.rest).find(|&(_, byte)| byte == b';');
        self.advance(end.map_or(self.rest.len(), |(at, _)| at + 1));
    }
}

pub(super) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
}

/// Each byte with its index. One that is escaped or between braces is given as a space.
pub(super) fn outer_bytes(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut depth, mut is_escaped) = (0usize, false);
    text.bytes().enumerate().map(move |(at, byte)| {
        let was_escaped = is_escaped;
        is_escaped = byte == b'\\' && !was_escaped;
        let is_outer = depth == 0 && !was_escaped && byte != b'{';
        match byte {
            b'{' if !was_escaped => depth += 1,
            b'}' if !was_escaped => depth = depth.saturating_sub(1),
            _ => {}
        }
        (at, if is_outer { byte } else { b' ' })
    })
}

/// Each key of a list of options with its value, which may be empty.
pub(super) fn keys(list: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut in_quotes = false;
    let commas = outer_bytes(list).filter(move |&(_, byte)| {
        in_quotes ^= byte == b'"';
        byte == b',' && !in_quotes
    });
    let mut start = 0;
    commas.map(|(at, _)| at).chain([list.len()]).map(move |end| {
        let item = list[std::mem::replace(&mut start, end + 1)..end].trim();
        match outer_bytes(item).find(|&(_, byte)| byte == b'=').filter(|_| !item.starts_with('"')) {
            Some((at, _)) => (item[..at].trim(), without_braces(item[at + 1..].trim())),
            None => (item, &item[item.len()..]),
        }
    })
}

fn without_braces(value: &str) -> &str {
    let inside = value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    inside.filter(|_| outer_bytes(value).all(|(_, byte)| byte == b' ')).unwrap_or(value)
}
