//! Finds the labels that may have been meant in another way.

use nerode_automata::State;

use super::range::Range;
use super::rules::{Item, Rules};
use crate::read::{Ambiguity, Builder, TextSpan, is_epsilon, is_space};

/// For a label that is read as a word or as one symbol.
pub(super) fn of_text(text: &str, rules: &Rules) -> Option<Ambiguity> {
    if rules.keeps_whole {
        return if rules.is_chosen { None } else { of_symbol(text) };
    }
    let trimmed = text.trim_matches(is_space);
    let is_long = trimmed.chars().nth(1).is_some();
    [
        (is_epsilon(trimmed), Ambiguity::EpsilonAsText),
        (is_long && text.contains(','), Ambiguity::List),
        (Range::parse(trimmed).is_some(), Ambiguity::RangeAsWord),
        (is_long && text.contains('\\'), Ambiguity::Escape),
        (is_expression(text), Ambiguity::Expression),
        (text.contains(is_space), Ambiguity::Spaces),
        (is_name(text), Ambiguity::Name),
        (is_long, Ambiguity::Word),
    ]
    .into_iter()
    .find_map(|(applies, ambiguity)| applies.then_some(ambiguity))
}

/// What people write on the edge that takes every symbol that no other does.
const OTHERS: [&str; 10] =
    ["other", "others", "otherwise", "else", "default", "any", "autre", "autres", "sinon", "sonst"];

pub(super) fn of_symbol(text: &str) -> Option<Ambiguity> {
    let has_output =
        text.split_once(['/', ':']).is_some_and(|(a, b)| !a.is_empty() && !b.is_empty());
    let is_other_list =
        text.len() > 2 && (text.contains(';') || (text.starts_with('{') && text.contains(',')));
    let is_spaced_list =
        text.contains(' ') && text.split(' ').all(|item| item.chars().count() <= 1);
    [
        (is_other_list, Ambiguity::OtherList),
        (text.contains("..") || text.contains(['…', '⋯']), Ambiguity::Ellipsis),
        (OTHERS.contains(&text.to_lowercase().as_str()), Ambiguity::Others),
        (has_output, Ambiguity::Output),
        (is_expression(text), Ambiguity::Expression),
        (is_spaced_list, Ambiguity::Spaces),
        (text.len() > 1 && text.contains('\\'), Ambiguity::Escape),
    ]
    .into_iter()
    .find_map(|(applies, ambiguity)| applies.then_some(ambiguity))
}

fn is_expression(text: &str) -> bool {
    text.chars().nth(1).is_some()
        && text.contains(['+', '*', '|', '∪', '∩', '∗', '[', '∖', 'Σ', '≠'])
        && text.contains(char::is_alphanumeric)
}

/// A name has more than three distinct letters: `onConnect` and `digit`, but not `abba`.
fn is_name(text: &str) -> bool {
    let mut letters = Vec::new();
    for c in text.chars().filter(|c| c.is_alphabetic()) {
        if letters.len() <= 3 && !letters.contains(&c) {
            letters.push(c);
        }
    }
    letters.len() > 3
}

/// Reports the symbols of a drawing that are ambiguous only beside the rest of its alphabet.
pub(super) fn check_against_alphabet(
    items: &[Item],
    span: &TextSpan,
    rules: &Rules,
    builder: &mut Builder,
) {
    if !rules.is_drawing || rules.is_chosen {
        return;
    }
    for item in items {
        let Item::Unquoted(symbol) = *item else { continue };
        let name = builder.symbols.name(State(symbol.0));
        let is_symbol = |c: char| builder.find_symbol(c.encode_utf8(&mut [0; 4])).is_some();
        let ambiguity = if name.chars().nth(1).is_some() && name.chars().all(is_symbol) {
            Ambiguity::WordAsSymbol
        } else if rules.has_formulas
            && (2..=3).contains(&name.len())
            && name.chars().all(|c| "abcd01".contains(c))
        {
            Ambiguity::MaybeWord
        } else if matches!(name, "e" | "E" | "$" | "&" | "#" | "_" | "∈" | "€")
            // Every other symbol is one that textbooks use.
            && "abc01".chars().filter(|&c| is_symbol(c)).count() + 1 == builder.symbols.len()
        {
            Ambiguity::MaybeEpsilon
        } else {
            continue;
        };
        let name = name.to_owned();
        builder.diagnostics.label(span.clone(), ambiguity, &name);
    }
}
