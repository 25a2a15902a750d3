use std::io::{self, Write};

use nerode_automata::{Automaton, State};
use nerode_base::Result;
use nerode_grammar::spelling;

use crate::output::{Out, Output};

pub(super) fn write(automaton: &Automaton, Output { out, .. }: &mut Output) -> Result<()> {
    let Automaton { name, alphabet, states, nfa } = automaton;
    let name_of = |state: State| states.name(state);
    out.write_all(b"{\n  \"name\": ")?;
    string(out, name)?;
    if alphabet.names().any(|name| spelling::replaced_char(name).is_some()) {
        out.write_all(b",\n  \"exact\": true")?;
    }
    list(out, "alphabet", alphabet.names())?;
    list(out, "states", states.iter())?;
    list(out, "initial", nfa.initial().iter().copied().map(name_of))?;
    list(out, "final", nfa.finals().map(name_of))?;
    out.write_all(b",\n  \"transitions\": [")?;
    for (index, (source, edge)) in nfa.transitions().enumerate() {
        out.write_all(if index == 0 { b"\n    [" } else { b",\n    [" })?;
        string(out, &name_of(source))?;
        out.write_all(b", ")?;
        match alphabet.label(edge.symbol) {
            Some(name) => string(out, name)?,
            None => out.write_all(b"null")?,
        }
        out.write_all(b", ")?;
        string(out, &name_of(edge.target))?;
        out.write_all(b"]")?;
    }
    Ok(out.write_all(if nfa.transition_count() == 0 { b"]\n}\n" } else { b"\n  ]\n}\n" })?)
}

fn list(out: &mut Out, key: &str, items: impl Iterator<Item: AsRef<str>>) -> io::Result<()> {
    write!(out, ",\n  \"{key}\": [")?;
    for (index, item) in items.enumerate() {
        out.write_all(if index == 0 { b"" } else { b", " })?;
        string(out, item.as_ref())?;
    }
    out.write_all(b"]")
}

fn string(out: &mut Out, text: &str) -> io::Result<()> {
    Ok(serde_json::to_writer(out, text)?)
}
