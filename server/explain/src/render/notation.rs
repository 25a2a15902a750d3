//! Formulas: plain text, with a few marks for what LaTeX sets differently.
//!
//! The marks are control characters. A user's text has none, because it is quoted and escaped.

use nerode_grammar::spelling;

use crate::data::{Expression, Path, Transition, Word, map_vec};

/// Stands for a backtick in a user's text, since a real one would end the formula.
const BACKTICK: &str = "\u{1}";
pub(super) const INDEX: [char; 2] = ['\u{2}', '\u{3}'];
pub(super) const ARROW: [char; 2] = ['\u{4}', '\u{5}'];

/// A formula as a piece of prose.
pub(crate) fn inline(formula: String) -> String {
    format!("`{formula}`")
}

pub(crate) fn inline_all(formulas: &[String]) -> Vec<String> {
    map_vec(formulas, |formula| inline(formula.clone()))
}

/// The `formula` of each item as a piece of prose, with commas between them.
pub(crate) fn inline_list<I: IntoIterator>(
    items: I,
    formula: impl Fn(I::Item) -> String,
) -> String {
    inline_all(&map_vec(items, formula)).join(", ")
}

/// A state or an automaton. In `q12`, and in the position `0_12`, the last number is an index.
pub(crate) fn state(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let needs_no_quotes = |c: char| {
        c.is_alphanumeric() || "/·⊥'_".contains(c) || (name.ends_with("⁻¹L") && "()⁻".contains(c))
    };
    let is_letter = matches!(stem.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z'] | [b'0'..=b'9', b'_']);
    if is_letter && stem.len() < name.len() {
        indexed(&stem[..1], &name[stem.len()..])
    } else if !name.is_empty() && name.chars().all(needs_no_quotes) {
        name.to_owned()
    } else {
        protect(&spelling::state(name))
    }
}

pub(crate) fn symbol(name: &str) -> String {
    protect(&spelling::symbol(name))
}

pub(crate) fn label(symbol_name: Option<&str>) -> String {
    symbol_name.map_or("ε".to_owned(), symbol)
}

/// The unknown of a state.
pub(crate) fn unknown(state_name: &str) -> String {
    indexed("X", &protect(&plain(&state(state_name))))
}

fn indexed(stem: &str, index: &str) -> String {
    format!("{stem}{}{index}{}", INDEX[0], INDEX[1])
}

/// `U₁₂`
pub(crate) fn subscripted(stem: &str, number: usize) -> String {
    format!("{stem}{}", subscripts(&number.to_string()))
}

pub(super) fn subscripts(digits: &str) -> String {
    digits.chars().filter_map(|digit| char::from_u32('₀' as u32 + digit.to_digit(10)?)).collect()
}

/// `{1,3,4}`
pub(crate) fn set(states: &[String]) -> String {
    braces(&map_vec(states, |name| state(name)))
}

pub(crate) fn braces(members: &[String]) -> String {
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}

pub(crate) fn word(Word { symbols, is_spaced }: &Word) -> String {
    let text = map_vec(symbols, |name| symbol(name)).join(if *is_spaced { " " } else { "" });
    if symbols.is_empty() { "ε".to_owned() } else { text }
}

/// A word with its long runs of one letter as powers: `a⁵b`.
pub(crate) fn powers(whole @ Word { symbols, is_spaced }: &Word) -> String {
    let raised = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
    let runs = map_vec(symbols.chunk_by(|a, b| a == b), |run| match run.len() {
        ..4 => word(&Word { symbols: run.to_vec(), ..*whole }),
        length => {
            symbol(&run[0]) + &String::from_iter(length.to_string().bytes().filter_map(raised))
        }
    });
    if symbols.is_empty() { word(whole) } else { runs.join(if *is_spaced { " " } else { "" }) }
}

/// What a user typed, in the language of `.auto` files.
pub(crate) fn source(text: &str) -> String {
    protect(&text.replace(char::is_control, " "))
}

pub(crate) fn sum_of(terms: &[String]) -> String {
    if terms.is_empty() { "∅".to_owned() } else { terms.join(" + ") }
}

pub(crate) fn expression(expression: &Expression) -> String {
    protect(&expression.text())
}

/// An expression as a factor of a product.
pub(crate) fn factor(factor: &Expression) -> String {
    let text = expression(factor);
    if factor.regex.terms().len() > 1 { format!("({text})") } else { text }
}

/// What stands between two states: ` -a-> `.
pub(crate) fn arrow(label: &str) -> String {
    format!(" {}{label}{} ", ARROW[0], ARROW[1])
}

pub(crate) fn transition((source, symbol, target): &Transition) -> String {
    [state(source), arrow(&label(symbol.as_deref())), state(target)].concat()
}

pub(crate) fn path(path: &Path) -> String {
    let steps = path.labels.iter().zip(&path.states[1..]);
    let steps =
        map_vec(steps, |(symbol, target)| arrow(&label(symbol.as_deref())) + &state(target));
    state(&path.states[0]) + &steps.concat()
}

fn protect(text: &str) -> String {
    text.replace('`', BACKTICK)
}

pub(super) fn unprotect(text: &str) -> String {
    text.replace(BACKTICK, "`")
}

/// The formula without its marks, written as an `.auto` file would: `X0`, `X_even`, `p -a-> q`.
pub(super) fn plain(formula: &str) -> String {
    let mut text = String::new();
    for (at, c) in formula.char_indices() {
        match c {
            _ if c == INDEX[0] => {
                let is_clear = formula[at + 1..].starts_with(|c: char| c.is_ascii_digit())
                    && !text.ends_with(char::is_numeric);
                text += if is_clear { "" } else { "_" };
            }
            _ if c == INDEX[1] => {}
            _ if c == ARROW[0] => text += "-",
            _ if c == ARROW[1] => text += "->",
            _ => text.push(c),
        }
    }
    unprotect(&text)
}
