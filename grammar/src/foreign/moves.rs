//! Transitions without our arrow: `δ(p, a) = q`, `(p, a, q)`, `p a q` and `p, a -> q`.

use super::text::{items_in, split_outside};
use crate::scanner::{Scanner, unquoted_chars};
use crate::{chars, parse_state, spelling};

const PARENTHESES: &[[char; 2]] = &[['(', ')'], ['⟨', '⟩'], ['<', '>']];
pub(super) const BRACES: &[[char; 2]] = &[['{', '}']];

/// `δ(p, a) = q`, or one of its other forms, cut into the arguments and the result.
pub(super) fn application(text: &str) -> Option<(Vec<&str>, &str)> {
    let (left, right) =
        text.split_once('∈').map(|(target, call)| (call, target)).or_else(|| sides(text))?;
    let (name, arguments) = left.trim().split_at(left.trim().find('(').unwrap_or(0));
    let is_function = name.is_empty() || is_transition_function(name.trim());
    let arguments = match items_in(arguments, PARENTHESES) {
        Some(arguments) if is_function => arguments,
        // `p.a = q`, as monoid actions are written.
        _ if text.contains('=') && !left.contains(". ") => {
            left.split(chars::is_dot).map(str::trim).collect()
        }
        _ => pieces(left),
    };
    (arguments.len() >= 2).then_some((arguments, right.trim()))
}

pub(super) fn is_transition_function(name: &str) -> bool {
    let stem = name.split(['_', '\'']).next().unwrap_or(name).trim_end_matches(char::is_numeric);
    ["δ", "𝛿", "ẟ", "Δ", "∆", "∂", "d", "t", "T", "f", "delta", "Delta"].contains(&stem)
}

/// What stands on each side of the first `=` or arrow.
fn sides(text: &str) -> Option<(&str, &str)> {
    unquoted_chars(text, 0).find_map(|(at, c)| {
        let mut scanner = Scanner::new(text, at);
        let is_sign = scanner.eat_one_of(&["=>", ":=", "=", "∋"]).is_some()
            || ((c == '-' || chars::is_right_arrow(c)) && scanner.arrowhead().is_some());
        is_sign.then(|| (&text[..at], scanner.rest()))
    })
}

fn pieces(text: &str) -> Vec<&str> {
    split_outside(text, &[',', ';', ' ']).into_iter().filter(|piece| !piece.is_empty()).collect()
}

/// The statements that say the same as `text`. A move to no state gives none.
pub(super) fn transitions(text: &str) -> Option<Vec<String>> {
    if let Some((arguments, result)) = application(text) {
        let [source, label] = arguments[..] else { return None };
        // Where the source is a set, so is the target: this is a subset automaton.
        let targets = match items_in(result, BRACES) {
            _ if source.starts_with('{') => vec![result],
            Some(targets) => targets,
            None if spelling::only_char(result).is_some_and(is_nothing) => Vec::new(),
            None => split_outside(result, &[',']),
        };
        return if targets.is_empty() {
            Some(Vec::new())
        } else {
            Some(vec![arrow(source, label, &targets)?])
        };
    }
    let triple = |items: &[&str]| match *items {
        [source, label, target] => arrow(source, label, &[target]),
        _ => None,
    };
    let items = pieces(text);
    if let Some(triples) =
        items.iter().map(|item| items_in(item, PARENTHESES)).collect::<Option<Vec<_>>>()
    {
        return triples
            .iter()
            .map(|items| triple(items))
            .collect::<Option<_>>()
            .filter(|_| !items.is_empty());
    }
    // Three words may be anything, so the label must be one character. AT&T text has it last.
    let [source, second, third] = items[..] else { return None };
    let is_label = |text: &str| text.chars().count() == 1 || spelling::is_epsilon(text);
    let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    let is_last = is_label(third)
        && (!is_label(second) || (is_number(source) && is_number(second) && !is_number(third)));
    let items = if is_last { [source, third, second] } else { [source, second, third] };
    Some(vec![triple(&items).filter(|_| is_label(items[1]))?])
}

fn is_nothing(c: char) -> bool {
    chars::is_dash(c) || chars::lookalike(c).unwrap_or(c) == '∅' || chars::is_empty_set(c)
}

fn arrow(source: &str, label: &str, targets: &[&str]) -> Option<String> {
    let targets: Option<Vec<String>> = targets.iter().copied().map(state).collect();
    let labels = items_in(label, BRACES).unwrap_or_else(|| vec![label]);
    let labels: Option<Vec<String>> = labels.into_iter().map(symbol).collect();
    Some(format!("{} -{}-> {}", state(source)?, labels?.join(","), targets?.join(", ")))
}

/// As it is written here, where a set of states has square brackets.
pub(super) fn state(text: &str) -> Option<String> {
    let text =
        if text == "∅" { "[]".to_owned() } else { text.replace('{', "[").replace('}', "]") };
    parse_state(&text).map(|_| text)
}

pub(super) fn symbol(text: &str) -> Option<String> {
    let bare = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\'')).unwrap_or(text);
    let mut scanner = Scanner::new(bare, 0);
    match spelling::only_char(bare) {
        _ if scanner.label().is_some() && scanner.rest().is_empty() => Some(bare.to_owned()),
        Some(c) if chars::lookalike(c) == Some('ε') => Some("ε".to_owned()),
        sign => sign.map(|_| spelling::quoted(bare)),
    }
}
