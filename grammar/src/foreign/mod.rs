//! Other notations for the same things: those of textbooks, PDFs and LaTeX notes.
//!
//! They are recognized and never read, so that the language stays small. Each gets one message that
//! names it and, where it can be done, a fix. A line that parses keeps its meaning, and gets a
//! warning.
//!
//! A spelling is within one line, and a passage may take several. A new one is a file and a line
//! in [`SPELLINGS`] or [`PASSAGES`]. Its examples go in `tests/typed/cases.json` at the root.

mod assertion;
mod brackets;
mod condition;
mod formal;
mod grammar;
mod latex;
mod machine;
mod moves;
mod operators;
mod prose;
mod table;

use std::ops::Range;

use nerode_base::{Detail, Diagnostic, Edit, Message, Place, Position, Span};

pub(crate) use self::formal::is_tuple;
pub use self::machine::Machine;
pub(crate) use self::table::is_corner_word;
use crate::scanner::{code_len, unquoted_chars};
use crate::{Line, LineKind, Lines, fix, pattern};

/// Gets a line without its comment, and gives an error. The first one found is the only one.
const SPELLINGS: &[fn(&str, LineKind) -> Option<Diagnostic>] =
    &[latex::find, condition::find, prose::find, assertion::find, brackets::find, operators::find];

/// Gets the index of a line that has an error or a habit, and gives the passage that holds it.
const PASSAGES: &[fn(&Lines, usize) -> Option<Passage>] =
    &[machine::find, table::find, grammar::find, formal::find];

struct Passage {
    lines: Range<usize>,
    message: Message,
    /// For each line, the statements that take the place of its own. Empty when there is no fix.
    fixed: Vec<Vec<String>>,
}

pub(crate) fn spelling(line: &str, kind: LineKind) -> Option<Diagnostic> {
    // Most lines of a large table or list stop here.
    if !kind.has_expression() && kind != LineKind::Unknown && !line.contains(['\\', '$', '{']) {
        return None;
    }
    let code = line[..code_len(line)].trim_end();
    // Whoever writes a pattern is not copying from a textbook.
    let is_pattern = |(at, c)| c == '/' && pattern::likely_len(code, at).is_some();
    if code.contains('/') && unquoted_chars(code, 0).any(is_pattern) {
        return None;
    }
    SPELLINGS.iter().find_map(|find| find(code, kind))
}

pub(crate) fn has_misread_set(line: &str) -> bool {
    condition::find(line[..code_len(line)].trim_end(), LineKind::Answer).is_some()
}

/// The characters of a line that are neither quoted nor in a set with a condition, where signs have
/// other meanings.
fn outside_sets(line: &str) -> impl Iterator<Item = (usize, char)> {
    let sets = crate::parser::sets(line);
    let is_outside = move |at: usize| {
        sets.get(sets.partition_point(|set| set.end <= at)).is_none_or(|set| at < set.start)
    };
    unquoted_chars(line, 0).filter(move |&(at, _)| is_outside(at))
}

/// The one message about the passage that holds line `number`, if that is in another notation.
pub fn passage(lines: &Lines, number: u32) -> Option<Diagnostic> {
    let index = number as usize;
    let Passage { lines: range, message, fixed } =
        PASSAGES.iter().find_map(|find| find(lines, index))?;
    let (first, last) = (range.start as u32, range.end as u32 - 1);
    let place = Place { line: first, span: lines[range.start].code(), ..Place::default() };
    let is_valid = lines.range(range.clone()).all(Line::is_readable);
    let found = if is_valid {
        Diagnostic::ambiguous(place, message)
    } else {
        Diagnostic::syntax(place, message)
    };

    let mut text = Vec::new();
    for (line, statements) in lines.range(range.clone()).zip(&fixed) {
        let start = text.len();
        text.extend(
            statements.iter().map(|statement| format!("{}{statement}", line.indentation())),
        );
        let comment = &line.text()[line.code().range().end..];
        match text[start..].first_mut() {
            Some(first) => first.push_str(comment),
            None if line.comment().is_some() => {
                text.push(format!("{}{}", line.indentation(), comment.trim_start()))
            }
            None if line.kind() == LineKind::Blank => text.push(String::new()),
            None => {}
        }
    }
    let end = Position { line: last, byte: lines[range.end - 1].text().len() as u32 };
    let range = Position { line: first, byte: 0 }..end;
    let fix = (!fixed.is_empty()).then(|| Edit {
        file: place.file,
        range,
        text: text.join(lines.line_ending()),
    });
    Some(found.with_fixes(fix).with_detail(Detail::Passage { last_line: last }))
}

/// The lines next to one another that `belong`, around one that does. Blank ones may stand among them.
fn run_around(lines: &Lines, index: usize, belongs: &dyn Fn(&Line) -> bool) -> Range<usize> {
    let furthest = |indices: &mut dyn Iterator<Item = usize>| {
        let written = indices.filter(|&index| lines[index].kind() != LineKind::Blank);
        written.take_while(|&index| belongs(&lines[index])).last().unwrap_or(index)
    };
    furthest(&mut (0..index).rev())..furthest(&mut (index + 1..lines.len())) + 1
}

/// A line's statement, without LaTeX.
fn plain_code(line: &Line) -> String {
    let code = &line.text()[line.code().range()];
    if latex::is_in(code) {
        crate::latex::to_plain(code).trim().to_owned()
    } else {
        code.to_owned()
    }
}

/// The trimmed pieces between the `separators` that are outside all brackets and quotes.
fn split_outside<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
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
fn items_in<'a>(text: &'a str, brackets: &[[char; 2]]) -> Option<Vec<&'a str>> {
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
fn rewritten(line: &str, fixed: &str, message: Message) -> Diagnostic {
    let fix = fix::difference(line, fixed);
    Diagnostic::syntax(fix.place(), message).with_fixes([fix])
}

/// From the first character of a line to its last.
fn whole(line: &str) -> Span {
    Span::new(line.len() - line.trim_start().len(), line.len())
}
