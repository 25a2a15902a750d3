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
mod text;

use nerode_base::{Detail, Diagnostic, Edit, Place, Position};

pub(crate) use self::formal::is_tuple;
pub use self::machine::Machine;
pub use self::table::is_corner_word;
use self::text::Passage;
use crate::scanner::{code_len, unquoted_chars};
use crate::{Line, LineKind, Lines, pattern};

/// Gets a line without its comment, and gives an error. The first one found is the only one.
const SPELLINGS: &[fn(&str, LineKind) -> Option<Diagnostic>] =
    &[latex::find, condition::find, prose::find, assertion::find, brackets::find, operators::find];

/// Gets the index of a line that has an error or a habit, and gives the passage that holds it.
const PASSAGES: &[fn(&Lines, usize) -> Option<Passage>] =
    &[machine::find, table::find, grammar::find, formal::find];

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
