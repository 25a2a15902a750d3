//! A programmer's regular expression that was typed without its slashes.

use nerode_base::message;
use nerode_base::{Detail, Diagnostic, Edit};

use super::extent::slashed;
use super::read;
use crate::ast::Span;
use crate::scanner::code_len;
use crate::{LineKind, chars, parser};

const SEPARATORS: [&str; 9] =
    [" == ", " != ", " <= ", " >= ", " & ", " accepts ", " rejects ", " is ", " has "];

/// Adds the fix that puts the text around `found` between slashes, if it looks like a pattern.
pub(crate) fn offer(line: &str, kind: LineKind, found: &mut Diagnostic) {
    let operand = operand_around(line, kind, found.place.span.range().start);
    if let Some(span) = operand
        && let Some(inside) = raw_string(&line[span.range()])
    {
        found.fixes = vec![Edit::replace(span, slashed(inside))];
        found.message = message!(
            "this is a string of Python's; a pattern goes between slashes",
            "ceci est une chaîne de Python ; un motif se met entre barres obliques"
        );
        return;
    }
    let Some(span) = operand.filter(|it| looks_like_pattern(&line[it.range()])) else { return };
    if found.detail == Detail::None && read(line, span, Span::default()).is_ok() {
        found.fixes.push(Edit::replace(span, slashed(&line[span.range()])));
        found.detail = Detail::PatternOffered;
    }
}

fn operand_around(line: &str, kind: LineKind, at: usize) -> Option<Span> {
    let start = match kind {
        LineKind::Definition => line.find('=')? + 1,
        LineKind::Assertion | LineKind::Answer => parser::first_word(line)?.span.range().end,
        LineKind::Expression => 0,
        _ => return None,
    };
    let (before, after) = line[..code_len(line)].split_at_checked(at.max(start))?;
    let starts = SEPARATORS.iter().filter_map(|it| Some(before.rfind(it)? + it.len()));
    let ends = SEPARATORS.iter().filter_map(|it| after.find(it));
    let (start, end) =
        (starts.fold(start, usize::max), before.len() + ends.fold(after.len(), usize::min));
    let text = line[start..end].trim_start_matches(chars::is_space);
    Some(Span::new(
        end - text.len(),
        end - text.len() + text.trim_end_matches(chars::is_space).len(),
    ))
}

fn raw_string(text: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| {
        text.strip_prefix('r')?
            .strip_prefix(quote)?
            .strip_suffix(quote)
            .filter(|it| !it.contains(quote))
    })
}

fn looks_like_pattern(text: &str) -> bool {
    let has = |mark: &str, goes_on: fn(&str) -> bool| {
        text.match_indices(mark).any(|(at, _)| goes_on(&text[at + mark.len()..]))
    };
    // `\Sigma` is LaTeX.
    let is_escape = |rest: &str| {
        rest.starts_with('.')
            || (rest.starts_with(['d', 'w', 's', 'D', 'W', 'S'])
                && !rest[1..].starts_with(|c: char| c.is_ascii_lowercase()))
    };
    let has_mark = has("\\", is_escape)
        || has("{", |rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        || [".*", ".+", "]+", "(?"].iter().any(|mark| text.contains(mark))
        || text.starts_with('^')
        || text.ends_with('+');
    let is_ours = !text.is_ascii() || [" + ", "^+", "^{", "\""].iter().any(|it| text.contains(it));
    has_mark && !is_ours && !text.starts_with(['/', '@', '~', '{'])
}
