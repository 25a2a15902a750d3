//! Whether braces hold a condition or a pattern, and not a list of terms.

use std::ops::Range;

use chumsky::prelude::*;

use super::super::token::missing;
use super::super::{expression, scan};
use crate::limits::MAX_NESTING;
use crate::scanner::{Scanner, unquoted_chars};
use crate::{Expected, chars, vocabulary};

/// Braces that make a union keep that meaning, whatever they look like.
pub(crate) fn is_set(scanner: &Scanner) -> bool {
    let text = scanner.rest();
    text.starts_with('{')
        && scanner.reads_sets
        && set_len(text).is_some()
        && !is_union_in_braces(text)
}

/// Whether `text` starts with braces that parse with no set in them.
pub(crate) fn is_union_in_braces(text: &str) -> bool {
    let rule = expression::union_in_braces().then_ignore(missing::<()>(Expected::End));
    let (result, scanner) =
        scan(&rule.boxed(), Scanner { reads_sets: false, ..Scanner::new(text, 0) });
    // The rule always fails: in the braces, or just after them, with no need to read on.
    scanner.malformed.is_none() && result.is_err_and(|stop| stop.expects(Expected::End))
}

/// The outermost braces of a line that look like a set.
pub(crate) fn sets(line: &str) -> Vec<Range<usize>> {
    let mut found: Vec<Range<usize>> = Vec::new();
    for (at, _) in unquoted_chars(line, 0).filter(|&(at, c)| c == '{' && !line[..at].ends_with('^'))
    {
        if found.last().is_none_or(|last| last.end <= at) {
            found.extend(set_len(&line[at..]).map(|len| at..at + len));
        }
    }
    found
}

/// The length of the braces that start `text`, if they look like a set. They may be left open.
pub(crate) fn set_len(text: &str) -> Option<usize> {
    let word = word_variable(&mut Scanner::new(text, 1));
    let (mut depth, mut has_bar, mut is_set, mut end) = (0, false, false, 0);
    for (at, c) in unquoted_chars(text, 0) {
        end = at + c.len_utf8();
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 || depth > MAX_NESTING as i32 {
            break;
        }
        let starts_run = has_bar && chars::is_run(c) && !text[..at].ends_with(chars::is_run);
        let run = if starts_run { &text[at..at + chars::run_len(&text[at..])] } else { "" };
        is_set |= depth == 1
            && (":∈∊".contains(c)
                || has_variable_exponent(&text[at..])
                || (has_bar && "=<>≤≥≠≡".contains(c))
                || vocabulary::starts_condition_phrase(run)
                || word.is_some_and(|word| run.parse() == Ok(word)));
        has_bar |= depth == 1 && chars::is_bar(c);
    }
    is_set.then_some(end)
}

/// The `w` of `w :`, `w |` or `w ∈`.
pub(super) fn word_variable(scanner: &mut Scanner) -> Option<char> {
    scanner.skip_space();
    let letter = scanner.variable()?;
    scanner.skip_space();
    let has_sign = scanner.eat_if(|c| ":∈∊".contains(c) || chars::is_bar(c)).is_some();
    (has_sign || scanner.spelled(&["in"]).is_some()).then_some(letter)
}

/// `^n`, `^(2n)`, `^{n+1}` or `ⁿ`.
fn has_variable_exponent(text: &str) -> bool {
    let Some(exponent) = text.strip_prefix(chars::is_caret) else {
        return text.starts_with(|c| chars::raised(c).is_some_and(char::is_lowercase));
    };
    // In `^{2^n}`, the variable comes after a second caret.
    let has_variable = |inside: &str| {
        let parts = inside.split_inclusive(['}', '^']).take(2);
        parts.collect::<String>().chars().take_while(|&c| c != '}').any(char::is_lowercase)
    };
    exponent.starts_with(|c: char| c.is_lowercase() || c == '(')
        || exponent.strip_prefix('{').is_some_and(has_variable)
}
