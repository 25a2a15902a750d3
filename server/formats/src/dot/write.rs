use std::io::Write;

use nerode_automata::{Alphabet, Automaton, Symbol};
use nerode_base::Result;

use super::text::spell;
use crate::label::is_plain_symbol;
use crate::write::{Arrows, Output, is_spelled_by_others};

pub(super) fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    let Automaton { name, alphabet, states, nfa } = automaton;
    let symbols: Vec<String> = alphabet.names().map(|name| spell_symbol(name, alphabet)).collect();
    let symbol = |symbol: Symbol| symbols.get(symbol.index()).map_or("ε", String::as_str);
    let node = |state| spell(&states.name(state)).into_owned();

    output.write_comments("//")?;
    let out = &mut output.out;
    writeln!(out, "digraph {} {{\n  rankdir=LR;", spell(name))?;
    if !automaton.unused_symbols().is_empty() {
        writeln!(out, "  alphabet={};", spell(&symbols.join(", ")))?;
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
            let label = arrow.iter().map(|edge| symbol(edge.symbol)).collect::<Vec<_>>().join(", ");
            let label = spell(&label);
            let quote = if label.starts_with('"') { "" } else { "\"" };
            let target = node(arrow[0].target);
            writeln!(out, "  {source} -> {target} [label={quote}{label}{quote}];")?;
        }
    }
    Ok(writeln!(out, "}}")?)
}

/// Quoted with JSON's escapes, unless it reads back as it is.
fn spell_symbol(name: &str, alphabet: &Alphabet) -> String {
    if is_plain_symbol(name) && !is_spelled_by_others(name, alphabet) {
        return name.to_owned();
    }
    let json = serde_json::to_string(name).expect("a string is valid JSON");
    // JSON leaves some control characters as they are.
    let escape = |c: char| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() };
    json.chars().map(escape).collect()
}
