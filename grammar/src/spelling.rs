//! How to write a state, a symbol or a name so that it reads back as the same text.
//!
//! Everything is read in NFC, so text from elsewhere goes through [`nfc`] first.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::once;
use std::ops::RangeInclusive;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::chars;
use crate::limits::MAX_NESTING;

/// A state, wherever it stands.
pub fn state(text: &str) -> Cow<'_, str> {
    // In a table, `δ` starts a header and `Ø` is no state at all. Braces around a list are a level.
    let bare = text != "δ" && text != "Ø" && is_canonical(text, MAX_NESTING - 1);
    quoted_unless(bare, text)
}

/// A symbol in a label, a table header or an `alphabet` line.
pub fn symbol(text: &str) -> Cow<'_, str> {
    let special = is_epsilon(text) || is_any(text) || text == "Ø";
    exact_class(text).unwrap_or_else(|| quoted_unless(is_canonical_run(text) && !special, text))
}

/// What a transition reads: a symbol, or ε for `None`.
pub fn label(name: Option<&str>) -> Cow<'_, str> {
    name.map_or("ε".into(), symbol)
}

/// A symbol in an expression. The caller keeps it apart from a name or an exponent before it, and
/// keeps letters from spelling `eps`, `epsilon`, `lambda` or `empty`.
pub fn symbol_in_expression(text: &str) -> Cow<'_, str> {
    let is_letter = only_char(text).is_some_and(chars::is_letter_symbol);
    exact_class(text).unwrap_or_else(|| quoted_unless(is_letter, text))
}

/// The character, if `text` is one that NFC replaces, as it does the Kelvin sign with `K`.
/// Such a symbol comes from a class or a pattern.
pub fn replaced_char(text: &str) -> Option<char> {
    only_char(text).filter(|&c| !c.is_ascii() && is_nfc_quick(once(c)) == IsNormalized::No)
}

/// Quotes would not keep it: only an escape in a class is read without NFC.
fn exact_class(text: &str) -> Option<Cow<'_, str>> {
    replaced_char(text).map(|c| class("", &[c..=c]).into())
}

/// Each character of `text` as a symbol of its own, in an expression.
pub fn letters_in_expression(text: &str) -> String {
    let spell = |c: char| symbol_in_expression(c.encode_utf8(&mut [0; 4])).into_owned();
    Vec::from_iter(text.chars().map(spell)).join(" ")
}

/// In double quotes, with everything that cannot be seen escaped.
pub fn quoted(text: &str) -> String {
    let mut out = String::with_capacity(text.len() + 2);
    out.push('"');
    // An accent must not land on the quote, or on the last letter of an escape.
    let mut after_syntax = true;
    for c in text.chars() {
        let hidden = c.is_control() || (c != ' ' && chars::is_space(c));
        let before = out.len();
        match c {
            '"' | '\\' | '\n' | '\t' => out.extend(c.escape_default()),
            _ if hidden || (after_syntax && chars::is_mark(c)) => out.extend(c.escape_unicode()),
            _ => out.push(c),
        }
        after_syntax = out[before..].starts_with('\\');
    }
    out.push('"');
    out
}

/// The text of the state `[p,q]`, from the texts of its members in any order.
pub fn set(members: impl IntoIterator<Item: AsRef<str>>) -> String {
    let mut members = sorted(members);
    members.dedup_by(|a, b| a.as_ref() == b.as_ref());
    bracketed('[', members, ']')
}

/// The text of the state `(p,q)`, from the texts of its members.
pub fn tuple(members: impl IntoIterator<Item: AsRef<str>>) -> String {
    bracketed('(', members, ')')
}

/// In the order in which every set of states is shown.
pub fn sorted<T: AsRef<str>>(states: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut states = Vec::from_iter(states);
    states.sort_by(|a, b| compare_states(a.as_ref(), b.as_ref()));
    states
}

/// Numerals first, by value, then the rest by code point. Only equal texts are equal.
pub fn compare_states(a: &str, b: &str) -> Ordering {
    fn value(text: &str) -> Option<(usize, &str)> {
        let is_numeral = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        is_numeral.then(|| text.trim_start_matches('0')).map(|digits| (digits.len(), digits))
    }
    match (value(a), value(b)) {
        (Some(x), Some(y)) => x.cmp(&y).then_with(|| a.cmp(b)),
        (Some(_), None) => Ordering::Less,
        (None, Some(_)) => Ordering::Greater,
        (None, None) => a.cmp(b),
    }
}

/// Whether an expression can refer to this name.
pub fn is_name(text: &str) -> bool {
    text.starts_with(char::is_uppercase)
        && is_canonical_run(text)
        && text.chars().all(chars::is_name)
}

/// `text` with a capital first, if that makes a name.
pub fn capitalized_name(text: &str) -> Option<String> {
    let mut chars = text.chars();
    Some(chars.next()?.to_uppercase().chain(chars).collect::<String>()).filter(|name| is_name(name))
}

/// Whether this is the text of a set that has members, such as `[0,1]`.
pub fn is_nonempty_set(text: &str) -> bool {
    text.starts_with('[') && text != "[]" && is_canonical(text, MAX_NESTING)
}

/// Whether this run, unquoted, is the empty word.
pub fn is_epsilon(text: &str) -> bool {
    matches!(text, "eps" | "epsilon" | "lambda") || only_char(text).is_some_and(chars::is_epsilon)
}

pub fn nfc(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.nfc().collect())
    }
}

/// Whether this, unquoted, is any symbol.
pub(crate) fn is_any(text: &str) -> bool {
    text == "_" || only_char(text).is_some_and(chars::is_sigma)
}

pub fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}

fn quoted_unless(bare: bool, text: &str) -> Cow<'_, str> {
    if bare { Cow::Borrowed(text) } else { Cow::Owned(quoted(text)) }
}

fn bracketed(open: char, members: impl IntoIterator<Item: AsRef<str>>, close: char) -> String {
    let mut text = String::from(open);
    for (index, member) in members.into_iter().enumerate() {
        if index > 0 {
            text.push(',');
        }
        let member = member.as_ref();
        text.push_str(&quoted_unless(is_canonical(member, MAX_NESTING), member));
    }
    text.push(close);
    text
}

fn is_canonical_run(text: &str) -> bool {
    !text.starts_with(['[', '(']) && is_canonical(text, 0)
}

fn is_canonical(text: &str, levels: usize) -> bool {
    canonical_len(text, levels) == Some(text.len())
}

/// The length of the run, set or tuple that starts `text`, if it is spelled as its own text.
pub(crate) fn canonical_len(text: &str, levels: usize) -> Option<usize> {
    let close = match text.as_bytes().first()? {
        b'[' => b']',
        b'(' => b')',
        _ => {
            let run = &text[..chars::run_len(text)];
            let straight =
                run.is_ascii() || run.chars().all(|c| c == '\'' || chars::primes(c) == 0);
            return (straight && !run.is_empty()).then_some(run.len());
        }
    };
    let levels = levels.checked_sub(1)?;
    if text.as_bytes().get(1) == Some(&close) {
        return Some(2);
    }
    let mut previous: Option<Cow<str>> = None;
    let mut at = 1;
    loop {
        let (member, len) = canonical_member(&text[at..], levels)?;
        if close == b']' && previous.is_some_and(|last| compare_states(&last, &member).is_ge()) {
            return None;
        }
        previous = Some(member);
        at += len + 1;
        match *text.as_bytes().get(at - 1)? {
            b',' => {}
            byte => return (byte == close).then_some(at),
        }
    }
}

fn canonical_member(text: &str, levels: usize) -> Option<(Cow<'_, str>, usize)> {
    if !text.starts_with('"') {
        return canonical_len(text, levels).map(|len| (Cow::Borrowed(&text[..len]), len));
    }
    let mut member = String::new();
    let mut at = 1;
    loop {
        let (c, len) = match text[at..].chars().next()? {
            '"' => break,
            '\\' => escape(&text[at..])?,
            c => (c, c.len_utf8()),
        };
        member.push(c);
        at += len;
    }
    // Each quote inside a quote doubles the backslashes, which keeps this recursion shallow.
    let needs_quotes = quoted(&member) == text[..=at] && !is_canonical(&member, MAX_NESTING);
    needs_quotes.then_some((Cow::Owned(member), at + 1))
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
pub(crate) fn escape(text: &str) -> Option<(char, usize)> {
    match text.as_bytes().get(1)? {
        b'"' => Some(('"', 2)),
        b'\\' => Some(('\\', 2)),
        b'n' => Some(('\n', 2)),
        b'r' => Some(('\r', 2)),
        b't' => Some(('\t', 2)),
        _ => {
            let rest = text.strip_prefix("\\u{")?;
            let (digits, after) = rest.split_at(chars::prefix_len(rest, |c| c.is_ascii_hexdigit()));
            let c = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            after.starts_with('}').then_some((c, digits.len() + 4))
        }
    }
}

/// Groups sorted `items` into ranges such as `a-z`, each given as its first and its last item.
///
/// A range is at least `shortest` items whose characters follow each other. Any other item comes
/// alone, with no last item. `character` is `None` for an item that no range may include.
pub fn ranges<T: Copy>(
    items: &[T],
    shortest: usize,
    character: impl Fn(T) -> Option<char>,
) -> impl Iterator<Item = (T, Option<T>)> {
    let follows = move |&a: &T, &b: &T| {
        character(a).is_some_and(|a| character(b).is_some_and(|b| a as u32 + 1 == b as u32))
    };
    items
        .chunk_by(follows)
        .flat_map(move |run| run.chunks(if run.len() >= shortest { run.len() } else { 1 }))
        .map(|range| (range[0], range[1..].last().copied()))
}

/// `[a-z\-]`, or with `mark` as `^`, every other symbol. The ranges do not overlap.
pub fn class(mark: &str, ranges: &[RangeInclusive<char>]) -> String {
    let member = |c: char| match c {
        // Later scripts have marks, and letters that join their neighbours or that NFC replaces.
        _ if c.is_alphanumeric() && c < '\u{2b0}' => c.to_string(),
        '_' | '.' | '@' => c.to_string(),
        '\n' | '\t' => c.escape_default().to_string(),
        _ if c == ' ' || c.is_ascii_punctuation() => format!("\\{c}"),
        _ => c.escape_unicode().to_string(),
    };
    let range = |range: &RangeInclusive<char>| match range.clone().nth(2) {
        Some(_) => format!("{}-{}", member(*range.start()), member(*range.end())),
        None => range.clone().map(member).collect(),
    };
    format!("[{mark}{}]", String::from_iter(ranges.iter().map(range)))
}
