use std::io::{self, Write};

use nerode_automata::{Automaton, Symbol};

use super::text::spell;
use crate::label::is_plain_symbol;
use crate::write::{Arrows, Out, WriteOptions, is_spelled_by_others, write_comments};

pub(crate) fn write(
    automaton: &Automaton,
    options: &WriteOptions,
    out: &mut Out,
) -> io::Result<()> {
    let Automaton { name, alphabet, states, nfa } = automaton;
    let spell_symbol = |name: &str| match is_plain_symbol(name)
        && !name.contains(char::is_control)
        && !is_spelled_by_others(name, alphabet)
    {
        true => name.to_owned(),
        false => quoted(name),
    };
    let symbols: Vec<String> = alphabet.names().map(spell_symbol).collect();
    let symbol = |symbol: Symbol| symbols.get(symbol.index()).map_or("ε", String::as_str);
    let node = |state| spell(&states.name(state)).into_owned();

    write_comments(out, "//", options)?;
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
            writeln!(
                out,
                "  {source} -> {} [label={quote}{label}{quote}];",
                node(arrow[0].target)
            )?;
        }
    }
    writeln!(out, "}}")
}

/// With JSON's escapes, also for the control characters that JSON would leave as they are.
fn quoted(symbol: &str) -> String {
    let escape =
        |c: char| if c.is_control() { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    serde_json::Value::from(symbol).to_string().chars().map(escape).collect()
}
