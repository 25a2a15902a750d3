//! The pictures of a document, and the macros and styles that hold where each one starts.

use foldhash::HashMap;

use super::cursor::{Cursor, is_letter};
use super::options;
use crate::read::{TextSpan, pad, span_in};

pub(super) const BEGIN: &str = r"\begin{tikzpicture}";
const END: &str = r"\end{tikzpicture}";

/// What TeX does not run, and how it ends.
const SKIPPED: [(&str, &str); 5] = [
    (r"\iffalse", r"\fi"),
    (r"\begin{comment}", r"\end{comment}"),
    (r"\begin{verbatim}", r"\end{verbatim}"),
    (r"\begin{lstlisting}", r"\end{lstlisting}"),
    (r"\begin{minted}", r"\end{minted}"),
];

#[derive(Clone, Default)]
pub(crate) struct Definitions<'a> {
    /// Those that take no argument.
    pub(super) macros: HashMap<&'a str, &'a str>,
    /// Each with its lists of options, in order.
    pub(super) styles: HashMap<&'a str, Vec<&'a str>>,
    /// The options that `\tikzset` has set for all that follows.
    pub(super) options: Vec<&'a str>,
}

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

impl<'a> Definitions<'a> {
    /// Those up to `end`, other than in pictures.
    pub(super) fn before(code: &'a str, end: usize) -> Definitions<'a> {
        let mut definitions = Definitions::default();
        for (index, part) in code[..end].split(BEGIN).enumerate() {
            let rest = if index == 0 { part } else { part.split_once(END).unwrap_or_default().1 };
            let mut cursor = Cursor { rest };
            while let Some(index) = cursor.rest.find('\\') {
                cursor.advance(index);
                cursor.command().map(|command| definitions.define(command, &mut cursor));
            }
        }
        definitions
    }

    /// Reads the arguments of `command`, if it is one that defines something.
    pub(super) fn define(&mut self, command: &str, cursor: &mut Cursor<'a>) -> Option<()> {
        match command {
            "tikzset" => {
                let list = cursor.group('{')?;
                self.add_styles(list);
                self.options.push(list);
            }
            "tikzstyle" => {
                let name =
                    cursor.group('{').or_else(|| {
                        Some(cursor.advance(
                            cursor.rest.bytes().take(100).position(|b| b"+=[".contains(&b))?,
                        ))
                    })?;
                let (appends, _) = (cursor.eat("+"), cursor.eat("="));
                self.add_style(name, cursor.group('[')?, appends);
            }
            "def" | "newcommand" | "renewcommand" | "providecommand" => {
                cursor.eat("*");
                let name =
                    cursor.command().or_else(|| Cursor { rest: cursor.group('{')? }.command())?;
                match cursor.group('{') {
                    Some(body) => _ = self.macros.insert(name, body),
                    // It takes arguments, so it will get a warning where it is used.
                    None => {
                        _ = (
                            self.macros.remove(name),
                            cursor.group('['),
                            cursor.group('['),
                            cursor.group('{'),
                        )
                    }
                }
            }
            _ => return None,
        }
        Some(())
    }

    /// Takes the `name/.style={…}` among some options.
    pub(super) fn add_styles(&mut self, list: &'a str) {
        for (key, value) in options::split(list) {
            if let Some((name, handler @ ("style" | "append style"))) = key.split_once("/.") {
                self.add_style(name, value, handler != "style");
            }
        }
    }

    fn add_style(&mut self, name: &'a str, list: &'a str, appends: bool) {
        let lists = self.styles.entry(name.trim()).or_default();
        if !appends {
            lists.clear();
        }
        lists.push(list);
    }
}
