//! Cuts a line into its state numbers and the rest.

use nerode_base::{code, message};

use crate::read::{ParseError, ParseResult, is_space, span_in};

pub(super) enum Line<'a> {
    Blank,
    /// `weight` is empty when there is none.
    State {
        state: Number<'a>,
        weight: &'a str,
    },
    /// `tail` holds the labels and the weight, with the separator before them.
    Arc {
        source: Number<'a>,
        target: Number<'a>,
        tail: &'a str,
    },
}

#[derive(Clone, Copy)]
pub(super) struct Number<'a> {
    pub(super) value: u32,
    pub(super) digits: &'a str,
}

/// `line` is a slice of `text`.
#[inline]
pub(super) fn line<'a>(text: &str, line: &'a str) -> ParseResult<Line<'a>> {
    let Some((source, rest)) = number(line) else {
        let field = first_field(line);
        let is_blank = field.is_empty() || field.starts_with('#');
        return if is_blank { Ok(Line::Blank) } else { Err(not_a_state(text, field)) };
    };
    if let Some((target, tail)) = number(rest)
        && (!skip_spaces(tail).is_empty() || is_space_symbol(tail) || has_empty_label(rest, tail))
    {
        return Ok(Line::Arc { source, target, tail });
    }
    let weight = rest.trim_matches(is_space);
    if weight.contains(is_space) {
        return Err(not_a_state(text, first_field(weight)));
    }
    Ok(Line::State { state: source, weight })
}

/// Between tabs, a label that is left empty is ε.
fn has_empty_label(rest: &str, tail: &str) -> bool {
    rest.starts_with('\t') && matches!(tail, "\t" | "\t\t")
}

/// foma writes a symbol made of spaces as it is, twice, between tabs.
fn is_space_symbol(tail: &str) -> bool {
    let labels = tail.strip_prefix('\t').and_then(|labels| labels.split_once('\t'));
    labels.is_some_and(|(input, output)| input == output && !input.is_empty())
}

/// The first field if it is a number, and what follows it.
#[inline]
fn number(fields: &str) -> Option<(Number<'_>, &str)> {
    let fields = skip_spaces(fields);
    let (mut value, mut length) = (0u32, 0);
    for byte in fields.bytes().take_while(u8::is_ascii_digit) {
        value = value.checked_mul(10)?.checked_add(u32::from(byte - b'0'))?;
        length += 1;
    }
    let (digits, rest) = fields.split_at(length);
    let ends_here = rest.is_empty() || rest.starts_with(is_space);
    (length > 0 && ends_here).then_some((Number { value, digits }, rest))
}

#[inline]
fn skip_spaces(fields: &str) -> &str {
    match fields.as_bytes() {
        [b'!'..=b'~', ..] => fields,
        [b'\t' | b' ', b'!'..=b'~', ..] => &fields[1..],
        _ => fields.trim_start_matches(is_space),
    }
}

fn first_field(fields: &str) -> &str {
    let fields = skip_spaces(fields);
    &fields[..fields.find(is_space).unwrap_or(fields.len())]
}

#[cold]
fn not_a_state(text: &str, field: &str) -> ParseError {
    let span = span_in(text, field);
    let message = match field {
        "--" => return ParseError::second_automaton(span),
        _ if super::is_number(field) => message!(
            "the state number {field} is past the limit of {most}",
            "le numéro d'état {field} dépasse la limite de {most}",
            field = code(field),
            most = u32::MAX
        ),
        _ => message!(
            "expected a state number, found {field}: an AT&T line is `source target label`, or a final state alone",
            "un numéro d'état est attendu à la place de {field} : une ligne AT&T est `source cible étiquette`, ou un état final seul",
            field = code(field)
        ),
    };
    ParseError::new(span, message)
}
