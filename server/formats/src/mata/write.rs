use std::io::{self, Write};

use compact_str::{CompactString, format_compact};
use nerode_automata::{Automaton, State, StateNames};

use crate::label::is_epsilon;
use crate::write::{Out, WriteOptions, has_unmentioned_state, write_comments};

pub(crate) fn write(
    automaton: &Automaton,
    options: &WriteOptions,
    out: &mut Out,
) -> io::Result<()> {
    let Automaton { alphabet, states, nfa, .. } = automaton;
    let numbered = StateNames::numbered(nfa.state_count());
    let states = if states.iter().any(|name| name.contains('\0')) { &numbered } else { states };
    // Mata tells a state from a symbol by its `q`, unless the states are listed.
    let are_numbers = states.iter().all(|name| name.parse::<u32>().is_ok());
    let state = |state: State| match states.name(state) {
        name if are_numbers => token(&format_compact!("q{name}")),
        name => token(&name),
    };
    let symbols: Vec<CompactString> = alphabet.names().map(token).collect();
    let mut epsilon = CompactString::from("eps");
    while alphabet.find(&epsilon).is_some() {
        epsilon.push('_');
    }

    write_comments(out, "#", options)?;
    writeln!(out, "@NFA-explicit")?;
    if automaton.unused_symbols().is_empty() {
        writeln!(out, "%Alphabet-auto")?;
    } else {
        key(
            out,
            "Alphabet-enum",
            symbols.iter().chain(nfa.has_epsilon().then_some(&epsilon)).cloned(),
        )?;
    }
    let are_marked = are_numbers || states.iter().all(|name| name.starts_with('q'));
    if !are_marked || has_unmentioned_state(nfa) {
        key(out, "States-enum", nfa.states().map(state))?;
    }
    if nfa.has_epsilon() {
        writeln!(out, "%Epsilon {epsilon}")?;
    }
    key(out, "Initial", nfa.initial().iter().copied().map(state))?;
    key(out, "Final", nfa.finals().map(state))?;
    for (source, edge) in nfa.transitions() {
        let symbol = symbols.get(edge.symbol.index()).unwrap_or(&epsilon);
        writeln!(out, "{} {symbol} {}", state(source), state(edge.target))?;
    }
    Ok(())
}

fn key(
    out: &mut Out,
    name: &str,
    mut values: impl Iterator<Item = CompactString>,
) -> io::Result<()> {
    write!(out, "%{name}")?;
    values.try_for_each(|value| write!(out, " {value}"))?;
    writeln!(out)
}

fn token(name: &str) -> CompactString {
    let is_run = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if is_run && !matches!(name, "true" | "false") && !is_epsilon(name) {
        return name.into();
    }
    let escaped = name.replace('\\', "\\\\").replace('"', "\\\"");
    format_compact!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"))
}
