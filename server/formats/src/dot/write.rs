use std::io::Write;
use std::ops::RangeInclusive;

use nerode_automata::{Alphabet, Automaton, Symbol};
use nerode_base::Result;
use nerode_functions::labels;
use nerode_grammar::spelling;

use super::text::spell;
use crate::label::is_plain_symbol;
use crate::output::Output;
use crate::write::{Arrows, is_spelled_by_others};

pub(super) fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    let Automaton { name, alphabet, states, nfa } = automaton;
    let symbols: Vec<String> = alphabet.names().map(|name| spell_symbol(name, alphabet)).collect();
    let symbol = |symbol: Symbol| symbols.get(symbol.index()).map_or("ε", String::as_str);
    let list = |all: &[Symbol]| match all.iter().any(|&it| alphabet.is_class(it)) {
        true => with_ranges(all, alphabet),
        false => Vec::from_iter(all.iter().map(|&it| symbol(it))).join(", "),
    };
    let node = |state| spell(&states.name(state)).into_owned();

    output.write_comments("//")?;
    let out = &mut output.out;
    writeln!(out, "digraph {} {{\n  rankdir=LR;", spell(name))?;
    if !automaton.unused_symbols().is_empty() {
        writeln!(out, "  alphabet={};", spell(&list(&Vec::from_iter(alphabet.symbols()))))?;
    }
    // Or else a state named `start` would be taken for the initial one.
    let no_initial = if nfa.initial().is_empty() { ", initial=false" } else { "" };
    writeln!(out, "  node [shape=circle{no_initial}];")?;
    for state in nfa.states() {
        let shape = if nfa.is_final(state) { " [shape=doublecircle]" } else { "" };
        writeln!(out, "  {}{shape};", node(state))?;
    }
    let mut anchor = String::from("__start");
    while states.iter().any(|name| name.starts_with(&anchor)) {
        anchor.insert(0, '_');
    }
    for (index, &state) in nfa.initial().iter().enumerate() {
        writeln!(out, "  {anchor}{index} [shape=point, style=invis, label=\"\"];")?;
        writeln!(out, "  {anchor}{index} -> {};", node(state))?;
    }
    let mut arrows = Arrows::default();
    for state in nfa.states() {
        let source = node(state);
        for arrow in arrows.from(nfa, state) {
            let label = list(&Vec::from_iter(arrow.iter().map(|edge| edge.symbol)));
            let label = spell(&label);
            let quote = if label.starts_with('"') { "" } else { "\"" };
            let target = node(arrow[0].target);
            writeln!(out, "  {source} -> {target} [label={quote}{label}{quote}];")?;
        }
    }
    Ok(writeln!(out, "}}")?)
}

/// The ends are given by their codes unless they are plain.
fn range_text(first: char, last: char) -> String {
    let end =
        |c: char| if c.is_ascii_alphanumeric() { c.into() } else { format!("{:#04X}", c as u32) };
    format!("{}–{}", end(first), end(last))
}

/// `symbols` are sorted.
fn with_ranges(symbols: &[Symbol], alphabet: &Alphabet) -> String {
    let range = |range: RangeInclusive<char>| match range.into_inner() {
        (first, last) if first == last => spell_symbol(&first.to_string(), alphabet),
        (first, last) => range_text(first, last),
    };
    let others = symbols.iter().filter(|&&it| !labels::is_character(alphabet, it));
    let others =
        others.map(|&it| alphabet.label(it).map_or("ε".into(), |it| spell_symbol(it, alphabet)));
    Vec::from_iter(alphabet.ranges(symbols).into_iter().map(range).chain(others)).join(", ")
}

/// Quoted with JSON's escapes, unless it reads back as it is.
fn spell_symbol(name: &str, alphabet: &Alphabet) -> String {
    if let Some(c) = spelling::replaced_char(name) {
        return range_text(c, c);
    } else if is_plain_symbol(name) && !is_spelled_by_others(name, alphabet) {
        return name.to_owned();
    }
    let json = serde_json::to_string(name).expect("a string is valid JSON");
    // JSON leaves some control characters as they are.
    let escape = |c: char| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() };
    json.chars().map(escape).collect()
}
