//! The pictures of a document.

use super::cursor::is_letter;
use super::definitions::{BEGIN, Definitions, END};
use super::options;
use crate::read::{TextSpan, pad, span_in};

/// What TeX does not run, and how it ends.
const SKIPPED: [(&str, &str); 5] = [
    (r"\iffalse", r"\fi"),
    (r"\begin{comment}", r"\end{comment}"),
    (r"\begin{verbatim}", r"\end{verbatim}"),
    (r"\begin{lstlisting}", r"\end{lstlisting}"),
    (r"\begin{minted}", r"\end{minted}"),
];

/// The text with spaces for its comments. Every other byte keeps its offset.
pub(super) fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    while let Some(index) = text[code.len()..].find(['%', '\\']) {
        code.push_str(&text[code.len()..][..index]);
        let rest = &text[code.len()..];
        if rest.starts_with('%') {
            pad(&mut code, rest.find(['\n', '\r']).unwrap_or(rest.len()));
        } else if let Some((_, end)) = SKIPPED.iter().find(|(start, _)| rest.starts_with(start)) {
            let is_whole = |&(at, _): &(usize, _)| {
                !end.ends_with(is_letter) || !rest[at + end.len()..].starts_with(is_letter)
            };
            let found = rest.match_indices(end).find(is_whole);
            pad(&mut code, found.map_or(rest.len(), |(at, _)| at + end.len()));
        } else {
            code.push_str(&rest[..rest.ceil_char_boundary(2)]);
        }
    }
    code.push_str(&text[code.len()..]);
    code
}

pub(super) struct Picture<'a> {
    /// Of its `\begin`.
    pub(super) start: TextSpan,
    pub(super) body: &'a str,
    pub(super) is_closed: bool,
}

/// The pictures that use the `automata` library or, if none does, all of them.
pub(super) fn pictures(code: &str) -> Vec<Picture<'_>> {
    let mut pictures = Vec::new();
    for after in code.split(BEGIN).skip(1) {
        let (end, offset) = (after.find(END), span_in(code, after).start);
        let body = &after[..end.unwrap_or(after.len())];
        pictures.push(Picture {
            start: offset - BEGIN.len()..offset,
            body,
            is_closed: end.is_some(),
        });
    }
    let definitions = Definitions::before(code, code.len());
    let has_word = |text: &str, test: &dyn Fn(&str) -> bool| {
        text.split(['[', ']', ',', '{', '}']).any(|key| test(key.trim()))
    };
    let is_state = |key: &str| {
        let mut lists = definitions.styles.get(key).into_iter().flatten();
        options::makes_state(key) || lists.any(|list| has_word(list, &options::makes_state))
    };
    let is_automaton = |picture: &Picture| has_word(picture.body, &is_state);
    if pictures.iter().any(is_automaton) {
        pictures.retain(is_automaton);
    }
    pictures
}
