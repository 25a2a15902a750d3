use std::borrow::Cow;
use std::io::{self, Write};

use nerode_automata::{Automaton, NfaBuilder, Symbol};
use nerode_base::{Result, code, message};

use super::read::bracket_warning;
use crate::draw::{Diagram, positions};
use crate::output::{Out, Output};
use crate::write::unwritable_symbol;

/// JFLAP takes any `[` for the start of a range, so that symbol is written as a range.
const BRACKET: &str = "[[-[]";
const MARGIN: f64 = 60.0;
const NOTE_HEIGHT: f64 = 24.0;

pub(super) fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    output.warn_of_unused_symbols(automaton);
    output.warn_of_replaced_symbols(&automaton.alphabet);
    let reads: Vec<String> = automaton.alphabet.names().map(read_element).collect::<Result<_>>()?;
    let long = || automaton.alphabet.names().filter(|name| name.chars().nth(1).is_some());
    if long().next().is_some() {
        output.warnings.push(message!(
            |lang| "JFLAP has no long symbols, and will read {symbols} letter by letter; read the file back with `--labels symbols`", "JFLAP n'a pas de symboles longs, et lira {symbols} lettre par lettre ; relisez le fichier avec `--labels symbols`",
            symbols = lang.and_list(long().map(code))
        ));
    }
    for symbol in
        automaton.alphabet.symbols().filter(|&it| automaton.alphabet.name(it).contains('['))
    {
        let (nfa, name) = (&automaton.nfa, automaton.alphabet.name(symbol));
        let mut edges = nfa.states().flat_map(|state| nfa.edges_on(state, symbol));
        let epsilon_follows = edges.any(|edge| !nfa.epsilon_edges(edge.target).is_empty());
        let label = if name == "[" { BRACKET } else { name };
        output.warnings.extend(bracket_warning(label, epsilon_follows));
    }
    let automaton = if automaton.nfa.initial().len() > 1 {
        output.warn_of_new_initial_state();
        Cow::Owned(with_one_initial_state(automaton))
    } else {
        Cow::Borrowed(automaton)
    };

    let notes =
        Output::comment_lines(&[&output.options.comments[..], &output.options.notes].concat());
    let diagram = Diagram::of(&automaton).placed(&output.options.places);
    let out = &mut output.out;
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#)?;
    writeln!(out, "<structure>\n\t<type>fa</type>\n\t<automaton>")?;
    states(&diagram, MARGIN + NOTE_HEIGHT * notes.len() as f64, out)?;
    for (source, edge) in automaton.nfa.transitions() {
        let read = reads.get(edge.symbol.index()).map_or("<read/>", String::as_str);
        writeln!(out, "\t\t<transition>\n\t\t\t<from>{}</from>", source.0)?;
        writeln!(out, "\t\t\t<to>{}</to>\n\t\t\t{read}\n\t\t</transition>", edge.target.0)?;
    }
    for (row, note) in notes.iter().enumerate() {
        writeln!(out, "\t\t<note>\n\t\t\t<text>{}</text>", escape(note))?;
        position(out, (MARGIN / 2.0, NOTE_HEIGHT * (row as f64 + 0.5)))?;
        writeln!(out, "\t\t</note>")?;
    }
    Ok(writeln!(out, "\t</automaton>\n</structure>")?)
}

fn states(diagram: &Diagram, top: f64, out: &mut Out) -> io::Result<()> {
    for (id, (state, (x, y))) in diagram.states.iter().zip(positions(diagram)).enumerate() {
        writeln!(out, "\t\t<state id=\"{id}\" name=\"{}\">", escape(&state.name))?;
        position(out, (MARGIN + x, top + y))?;
        if state.initial {
            writeln!(out, "\t\t\t<initial/>")?;
        }
        if state.is_final {
            writeln!(out, "\t\t\t<final/>")?;
        }
        writeln!(out, "\t\t</state>")?;
    }
    Ok(())
}

fn position(out: &mut Out, (x, y): (f64, f64)) -> io::Result<()> {
    writeln!(out, "\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>")
}

fn read_element(symbol: &str) -> Result<String> {
    match symbol {
        "[" => Ok(format!("<read>{BRACKET}</read>")),
        _ if symbol.trim_end_matches('[').contains('[') || !symbol.chars().all(fits_xml) => {
            Err(unwritable_symbol(&super::JFLAP, symbol))
        }
        _ => Ok(format!("<read>{}</read>", escape(symbol))),
    }
}

fn with_one_initial_state(automaton: &Automaton) -> Automaton {
    let old = &automaton.nfa;
    let mut nfa = NfaBuilder::without_initial(old);
    let start = nfa.add_state();
    nfa.set_initial(start);
    old.initial().iter().for_each(|&state| nfa.add_transition(start, Symbol::EPSILON, state));
    let mut result = Automaton { nfa: nfa.build(old.symbol_count()), ..automaton.clone() };
    result.states.push_fresh("start");
    result
}

fn fits_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn escape(text: &str) -> String {
    let mut xml = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '"' => xml.push_str("&quot;"),
            // A parser would turn these into spaces or line feeds.
            '\t' | '\n' | '\r' => xml.push_str(&format!("&#{};", u32::from(c))),
            _ if fits_xml(c) => xml.push(c),
            _ => xml.push(char::REPLACEMENT_CHARACTER),
        }
    }
    xml
}
