//! Cutting up and rewriting text that is in another notation.

use std::ops::Range;

use nerode_base::{Diagnostic, Message, Span};

use super::latex;
use crate::scanner::unquoted_chars;
use crate::{Line, LineKind, Lines, fix};

pub(super) struct Passage {
    pub(super) lines: Range<usize>,
    pub(super) message: Message,
    /// For each line, the statements that take the place of its own. Empty when there is no fix.
    pub(super) fixed: Vec<Vec<String>>,
}

/// The characters of a line that are neither quoted nor in a set with a condition, where signs have
/// other meanings.
pub(super) fn outside_sets(line: &str) -> impl Iterator<Item = (usize, char)> {
    let sets = crate::parser::sets(line);
    let is_outside = move |at: usize| {
        sets.get(sets.partition_point(|set| set.end <= at)).is_none_or(|set| at < set.start)
    };
    unquoted_chars(line, 0).filter(move |&(at, _)| is_outside(at))
}

/// The lines next to one another that `belong`, around one that does. Blank ones may stand among them.
pub(super) fn run_around(
    lines: &Lines,
    index: usize,
    belongs: &dyn Fn(&Line) -> bool,
) -> Range<usize> {
    let furthest = |indices: &mut dyn Iterator<Item = usize>| {
        let written = indices.filter(|&index| lines[index].kind() != LineKind::Blank);
        written.take_while(|&index| belongs(&lines[index])).last().unwrap_or(index)
    };
    furthest(&mut (0..index).rev())..furthest(&mut (index + 1..lines.len())) + 1
}

/// A line's statement, without LaTeX and with plain spaces.
pub(super) fn plain_code(line: &Line) -> String {
    let code = with_plain_spaces(&line.text()[line.code().range()]);
    if latex::is_in(&code) { crate::latex::to_plain(&code).trim().to_owned() } else { code }
}

/// Word processors leave tabs and no-break spaces. Between quotes they are symbols, and stay.
pub(super) fn with_plain_spaces(text: &str) -> String {
    let (mut plain, mut start) = (String::new(), 0);
    for (at, space) in unquoted_chars(text, 0).filter(|(_, c)| c.is_whitespace()) {
        plain.extend([&text[start..at], " "]);
        start = at + space.len_utf8();
    }
    plain + &text[start..]
}

/// The trimmed pieces between the `separators` that are outside all brackets and quotes.
pub(super) fn split_outside<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in unquoted_chars(text, 0) {
        depth += i32::from("([{⟨".contains(c)) - i32::from(")]}⟩".contains(c));
        if depth == 0 && separators.contains(&c) {
            pieces.push(text[start..at].trim());
            start = at + c.len_utf8();
        }
    }
    pieces.push(text[start..].trim());
    pieces
}

/// The items of `(a, b)`, if `text` is all within one of the pairs of `brackets`.
pub(super) fn items_in<'a>(text: &'a str, brackets: &[[char; 2]]) -> Option<Vec<&'a str>> {
    let inside =
        brackets.iter().find_map(|&[open, close]| text.strip_prefix(open)?.strip_suffix(close))?;
    let mut depth = 0;
    for (_, c) in unquoted_chars(inside, 0) {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        (depth >= 0).then_some(())?;
    }
    Some(if inside.trim().is_empty() { Vec::new() } else { split_outside(inside, &[',', ';']) })
}

/// An error whose one fix turns `line` into `fixed`. It stands on the part that changes.
pub(super) fn rewritten(line: &str, fixed: &str, message: Message) -> Diagnostic {
    let fix = fix::difference(line, fixed);
    Diagnostic::syntax(fix.place(), message).with_fixes([fix])
}

/// From the first character of a line to its last.
pub(super) fn whole(line: &str) -> Span {
    Span::new(line.len() - line.trim_start().len(), line.len())
}
