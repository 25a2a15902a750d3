//! Random expressions, and what an expression means, word by word.

use proptest::collection::vec;
use proptest::prelude::*;

use crate::{Regex, RegexKind, Symbol};

/// An expression of a few levels, of every kind, to which no identity has been applied.
pub fn regex(levels: u32, symbol_count: usize) -> impl Strategy<Value = Regex> {
    let symbol = (0..symbol_count as u32).prop_map(Symbol);
    let leaf = prop_oneof![
        1 => Just(Regex::empty()),
        2 => Just(Regex::epsilon()),
        20 => symbol.clone().prop_map(Regex::symbol),
        1 => vec(symbol, 2..6).prop_map(Regex::class),
    ];
    leaf.prop_recursive(levels, 32, 2, |inner| {
        let kind = prop_oneof![
            5 => vec(inner.clone(), 2..5).prop_map(RegexKind::Concat),
            4 => vec(inner.clone(), 2..4).prop_map(RegexKind::Union),
            3 => inner.clone().prop_map(RegexKind::Star),
            1 => inner.clone().prop_map(RegexKind::Plus),
            1 => inner.prop_map(RegexKind::Optional),
        ];
        kind.prop_map(|kind| Regex::new(kind).expect("it is shallow"))
    })
}

pub fn matches(regex: &Regex, word: &[Symbol]) -> bool {
    let mut cuts = (0..=word.len()).map(|cut| word.split_at(cut));
    match regex.kind() {
        RegexKind::Empty => false,
        RegexKind::Epsilon => word.is_empty(),
        RegexKind::Symbol(symbol) => word == [*symbol],
        RegexKind::Class(symbols) => word.len() == 1 && symbols.contains(&word[0]),
        RegexKind::Union(terms) => terms.iter().any(|term| matches(term, word)),
        RegexKind::Concat(factors) => {
            let rest = Regex::concat(factors[1..].to_vec()).expect("it is no deeper");
            cuts.any(|(u, v)| matches(&factors[0], u) && matches(&rest, v))
        }
        RegexKind::Optional(body) => word.is_empty() || matches(body, word),
        RegexKind::Star(_) if word.is_empty() => true,
        RegexKind::Star(body) | RegexKind::Plus(body) => {
            matches(body, word)
                || cuts.any(|(u, v)| {
                    !u.is_empty() && !v.is_empty() && matches(body, u) && matches(regex, v)
                })
        }
    }
}

/// Reads the letters `a` to `z`, `ε`, `∅`, `+`, `*`, `⁺`, `?` and parentheses.
pub fn parse(text: &str) -> Regex {
    parse_sum(&mut text.chars().filter(|&c| c != ' '))
}

fn parse_sum(chars: &mut dyn Iterator<Item = char>) -> Regex {
    let (mut terms, mut factors) = (Vec::new(), Vec::new());
    loop {
        let c = chars.next().unwrap_or(')');
        let mut repeat = |kind: fn(Regex) -> RegexKind| {
            Regex::new(kind(factors.pop().expect("an operand"))).expect("it is shallow")
        };
        let factor = match c {
            '+' | ')' => {
                terms.push(Regex::concat(std::mem::take(&mut factors)).expect("it is shallow"));
                if c == ')' {
                    return Regex::union(terms).expect("it is shallow");
                }
                continue;
            }
            '(' => parse_sum(chars),
            '*' => repeat(RegexKind::Star),
            '⁺' => repeat(RegexKind::Plus),
            '?' => repeat(RegexKind::Optional),
            'ε' => Regex::epsilon(),
            '∅' => Regex::empty(),
            letter => Regex::symbol(Symbol(letter as u32 - 'a' as u32)),
        };
        factors.push(factor);
    }
}
