//! What one label means.

use std::ops::RangeInclusive;

use nerode_automata::Symbol;
use nerode_base::{code, message};

use super::class::Class;
use super::doubts;
use super::list::{self, Piece};
use super::range::Range;
use super::rules::{Item, Rules};
use crate::read::{
    Ambiguity, Builder, ParseError, ParseResult, TextSpan, is_epsilon, is_space, nfc,
};
use crate::sort::sort_by_key;

/// A class in brackets and a range of numbers are spelled out, one symbol for each member.
const MAX_CLASS_SIZE: usize = 65_536;

/// At worst, every other character of a label is an item.
const BYTES_PER_CHARACTER: usize = 64;

/// Its ranges of characters go to `ranges`, since only the whole alphabet tells their symbols.
pub(super) fn read(
    label: &str,
    span: &TextSpan,
    rules: &Rules,
    builder: &mut Builder,
    ranges: &mut Vec<RangeInclusive<char>>,
) -> ParseResult<Vec<Item>> {
    builder.budget.check_bytes(label.len() * BYTES_PER_CHARACTER)?;
    let trimmed = label.trim_matches(is_space);
    let pieces = if rules.is_literal || (trimmed.is_empty() && !rules.is_drawing) {
        vec![Piece::Bare(label)]
    } else if rules.splits && rules.is_drawing && !trimmed.is_empty() {
        list::split(trimmed, ",\n\r|").into_iter().flat_map(list::alternatives).collect()
    } else if rules.splits && !trimmed.is_empty() {
        list::split(trimmed, ",\n\r")
    } else {
        vec![Piece::Bare(trimmed)]
    };
    let mut items = Vec::new();
    let text_of = |index: usize| match pieces.get(index)? {
        Piece::Bare(text) => Some(*text),
        Piece::Quoted(name) => Some(name.as_str()),
    };
    for (index, piece) in pieces.iter().enumerate() {
        let around = |offset: isize| text_of(index.checked_add_signed(offset)?);
        let item = match *piece {
            Piece::Quoted(ref name) if name.is_empty() => Item::Exact(Symbol::EPSILON),
            Piece::Quoted(ref name) => Item::Exact(builder.symbol(name)),
            Piece::Bare(".." | "..." | "…" | "⋯")
                if let Some((first, last)) = around(-1).zip(around(1))
                    && let Some(range) = Range::between(around(-2), first, last) =>
            {
                builder.diagnostics.label(span.clone(), Ambiguity::Range, trimmed);
                read_range(&range, trimmed, span, builder, ranges)?
            }
            Piece::Bare(text) => {
                let (item, ambiguity) = read_bare(&nfc(text), span, rules, builder, ranges)?;
                if let Some(ambiguity) = ambiguity
                    && !(rules.is_chosen && ambiguity.is_settled_by_option())
                {
                    builder.diagnostics.label(span.clone(), ambiguity, text);
                }
                item
            }
        };
        builder.reserve(item.symbol_count())?;
        items.push(item);
    }
    Ok(items)
}

fn read_bare(
    text: &str,
    span: &TextSpan,
    rules: &Rules,
    builder: &mut Builder,
    ranges: &mut Vec<RangeInclusive<char>>,
) -> ParseResult<(Item, Option<Ambiguity>)> {
    if text.is_empty() || rules.epsilon == Some(text) || (!rules.is_literal && is_epsilon(text)) {
        return Ok((Item::Exact(Symbol::EPSILON), None));
    }
    if rules.is_drawing && text == "Σ" {
        return Ok((Item::AllBut(Vec::new()), Some(Ambiguity::OverAlphabet)));
    }
    if let Some(range) = Range::parse(text).filter(|_| rules.is_drawing) {
        return Ok((read_range(&range, text, span, builder, ranges)?, Some(Ambiguity::Range)));
    }
    if let Some(class) = Class::find(text, rules) {
        check_size(class.len(), text, span)?;
        let mut symbols: Vec<Symbol> = class.members().map(|c| builder.letter(c)).collect();
        sort_by_key(&mut symbols, |symbol| symbol.0.into());
        let item = if class.is_negated { Item::AllBut(symbols) } else { Item::Class(symbols) };
        return Ok((item, class.ambiguity));
    }
    let ambiguity = doubts::of_text(text, rules);
    if rules.keeps_whole || text.chars().nth(1).is_none() {
        return Ok((Item::Unquoted(builder.symbol(text)), ambiguity));
    }
    Ok((Item::Word(text.chars().map(|c| builder.letter(c)).collect()), ambiguity))
}

fn read_range(
    range: &Range,
    text: &str,
    span: &TextSpan,
    builder: &mut Builder,
    ranges: &mut Vec<RangeInclusive<char>>,
) -> ParseResult<Item> {
    match range.clone() {
        Range::Letters(letters) => {
            ranges.push(letters);
            Ok(Item::Class(Vec::new()))
        }
        Range::Numbers(numbers) => {
            check_size(range.len(), text, span)?;
            Ok(Item::Class(numbers.map(|number| builder.symbol(&number.to_string())).collect()))
        }
    }
}

fn check_size(size: usize, label: &str, span: &TextSpan) -> ParseResult<()> {
    if size <= MAX_CLASS_SIZE {
        return Ok(());
    }
    let message = message!(
        "the class {label} is past the fixed limit of {MAX_CLASS_SIZE} symbols",
        "la classe {label} dépasse la limite fixe de {MAX_CLASS_SIZE} symboles",
        label = code(label)
    );
    Err(ParseError::new(span.clone(), message))
}

/// Whether this name, unquoted in a DOT label, reads back as that one symbol.
pub(crate) fn is_plain_symbol(name: &str) -> bool {
    let is_run = name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_sign = matches!(name.as_bytes(), [byte] if byte.is_ascii_punctuation() && !br#",|"'([{"#.contains(byte));
    (is_run || is_sign) && !is_epsilon(name) && name != "Σ" && doubts::of_symbol(name).is_none()
}

/// A label that reads as exactly these symbols. An empty name is ε.
pub(crate) fn quoted_list(names: impl IntoIterator<Item: AsRef<str>>) -> String {
    let quoted = names.into_iter().map(|name| serde_json::Value::from(name.as_ref()).to_string());
    Vec::from_iter(quoted).join(", ")
}
