//! Ranges as drawings have them: `a-z`, `'a'..'c'`, `97..99`, `[10-13]`, `[0x00-0x09]`.

use std::ops::RangeInclusive;

use nerode_grammar::spelling::replaced_char;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Range {
    Letters(RangeInclusive<char>),
    /// Each number is a symbol.
    Numbers(RangeInclusive<i64>),
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Bare(char),
    /// In quotes, or by its code.
    Exact(char),
    Number(i64),
}

impl Range {
    pub(super) fn parse(text: &str) -> Option<Range> {
        let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
        let (first, rest) = end(inside.unwrap_or(text))?;
        let rest = rest.trim_start();
        let dots = || ["...", "..", "…"].iter().find_map(|dots| rest.strip_prefix(dots));
        let (last, "") = end(rest.strip_prefix(is_dash).or_else(dots)?.trim_start())? else {
            return None;
        };
        match (first, last) {
            // `[a-z]` and `[0-9]` are classes.
            (End::Bare(_), End::Bare(_)) if inside.is_some() => None,
            // Our own pictures join any two characters with this dash.
            (End::Bare(a), End::Bare(z)) if rest.starts_with('–') && a < z => {
                Some(Range::Letters(a..=z))
            }
            _ => Range::of(first, last),
        }
    }

    /// What an ellipsis between two items stands for. `before` is the item that precedes them.
    pub(super) fn between(before: Option<&str>, first: &str, last: &str) -> Option<Range> {
        let whole = |text| end(text).filter(|(_, rest)| rest.is_empty()).map(|(end, _)| end);
        let first = whole(first)?;
        // In `0, 2, …, 8` the step is not one.
        let step = before.and_then(whole).and_then(|before| Range::of(before, first));
        Range::of(first, whole(last)?).filter(|_| step.is_none_or(|step| step.len() == 2))
    }

    fn of(first: End, last: End) -> Option<Range> {
        let number = |end| match end {
            End::Number(number) => Some(number),
            End::Bare(digit) => digit.to_digit(10).map(i64::from),
            End::Exact(_) => None,
        };
        let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
        let range = match (first, last) {
            (End::Bare(a), End::Bare(z)) if !kinds.iter().any(|is| is(&a) && is(&z)) => {
                return None;
            }
            (End::Bare(a) | End::Exact(a), End::Bare(z) | End::Exact(z)) => Range::Letters(a..=z),
            _ => Range::Numbers(number(first)?..=number(last)?),
        };
        // `0x212A–0x212A` is the only way to keep NFC from making `K` of the Kelvin sign.
        let is_replaced = matches!(first, End::Exact(c) if replaced_char(&c.to_string()).is_some());
        (range.len() + usize::from(is_replaced) > 1).then_some(range)
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Range::Letters(range) => range.size_hint().0,
            Range::Numbers(range) => range.size_hint().0,
        }
    }
}

fn end(text: &str) -> Option<(End, &str)> {
    if let Some((c, rest)) = quoted_char(text).or_else(|| coded_char(text)) {
        return Some((End::Exact(c), rest));
    }
    let sign = usize::from(text.starts_with('-'));
    let length = sign + text[sign..].bytes().take_while(u8::is_ascii_digit).count();
    if length > 1 && !text.starts_with('0') {
        return Some((End::Number(text[..length].parse().ok()?), &text[length..]));
    }
    let mut chars = text.chars();
    Some((End::Bare(chars.next()?), chars.as_str()))
}

/// `'a'` or `'\n'`, and what follows it.
pub(super) fn quoted_char(text: &str) -> Option<(char, &str)> {
    let mut chars = text.strip_prefix('\'')?.chars();
    let c = chars.next()?;
    let escapes = "0abtnvfr".chars().zip("\0\x07\x08\t\n\x0B\x0C\r".chars());
    let escaped = escapes.filter(|_| c == '\\').find_map(|(letter, meant)| {
        Some((meant, chars.as_str().strip_prefix(letter)?.strip_prefix('\'')?))
    });
    escaped.or_else(|| Some((c, chars.as_str().strip_prefix('\'')?)))
}

/// `0x0A`, and what follows it.
pub(crate) fn coded_char(text: &str) -> Option<(char, &str)> {
    let digits = text.strip_prefix("0x")?;
    let (digits, rest) = digits.split_at(digits.bytes().take_while(u8::is_ascii_hexdigit).count());
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}

pub(super) fn is_dash(c: char) -> bool {
    matches!(c, '-' | '‐' | '‑' | '–' | '—' | '−')
}
