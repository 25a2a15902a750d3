//! Writes `.auto` text. Reading it is the work of the grammar and the analysis.

mod arrows;
mod names;
mod table;
#[cfg(test)]
mod tests;

use std::io::Write;

use compact_str::CompactString;
use nerode_automata::{Automaton, Symbol};
use nerode_base::{Coordinates, Result};
use nerode_functions::labels;
use nerode_grammar::spelling;

use crate::expression::{System, equations_named};
use crate::output::Output;
use crate::write::{has_no_bits, has_unmentioned_state};
use crate::{Format, Reader};
use names::Names;
use table::Table;

pub static AUTO: Format = Format {
    is_checked_in_folders: true,
    reader: Reader::Auto,
    takes_classes: has_no_bits,
    ..Format::new("auto", ["Nerode, with arrows", "Nerode, avec des flèches"], &["auto"], write)
};

pub(crate) static TABLE: Format = Format {
    reader: Reader::Auto,
    takes_classes: has_no_bits,
    new_file_extension: "auto",
    ..Format::new("table", ["Nerode, as a table", "Nerode, en table"], &["table"], write_table)
};

pub(crate) static EQUATIONS: Format = Format {
    reader: Reader::Auto,
    takes_classes: has_no_bits,
    new_file_extension: "auto",
    ..Format::new("equations", ["Equations", "Équations"], &["equations"], |automaton, output| {
        write_equations(automaton, System::Departure, output)
    })
};

pub(crate) static ARRIVAL: Format = Format {
    name: "arrival",
    titles: ["Arrival equations", "Système de l'arrivée"],
    extensions: &["arrival"],
    write: Some(|automaton, output| write_equations(automaton, System::Arrival, output)),
    ..EQUATIONS
};

/// Past this many bytes, a list goes on in another statement.
pub const LINE_WIDTH: usize = 96;

#[derive(Clone, Debug, Default)]
pub struct BodyStyle {
    pub table: bool,
    /// Whether to write the `alphabet` line.
    pub declare_alphabet: bool,
    /// Write the `states` line even when no state would vanish without it.
    pub declare_states: bool,
    /// The first columns of a table. The other symbols follow in alphabetical order.
    pub column_order: Vec<Symbol>,
}

/// The lines between a block's braces, not indented.
pub fn body(automaton: &Automaton, style: &BodyStyle, line: &mut dyn FnMut(&str)) {
    let names = Names::new(automaton);
    let table = if style.table { Table::new(&names, &style.column_order) } else { None };
    statements(&names, table, style, line);
}

fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    write_block(&Names::new(automaton), None, output)
}

fn write_table(automaton: &Automaton, output: &mut Output) -> Result<()> {
    let names = Names::new(automaton);
    let table = Table::new(&names, &[]);
    output.budget.check_bytes(table.as_ref().map_or(0, Table::bytes))?;
    write_block(&names, table, output)
}

fn write_block(names: &Names, table: Option<Table>, output: &mut Output) -> Result<()> {
    let automaton = names.automaton;
    let declare_alphabet = needs_alphabet(automaton);
    let style = BodyStyle { declare_alphabet, ..BodyStyle::default() };

    output.write_comments("#")?;
    let out = &mut output.out;
    let kind = if automaton.nfa.is_deterministic() { "dfa" } else { "nfa" };
    writeln!(out, "{kind} {} {{", block_name(&automaton.name))?;
    let mut outcome = Ok(());
    let mut line = |line: &str| {
        if outcome.is_ok() {
            outcome = ["  ", line, "\n"].iter().try_for_each(|part| out.write_all(part.as_bytes()));
        }
    };
    statements(names, table, &style, &mut line);
    if !output.options.places.is_empty() {
        let placed =
            |name: CompactString| Some((name.clone(), *output.options.places.get(&*name)?));
        place_lines(automaton.states.iter().filter_map(placed), &mut line);
    }
    outcome?;
    Ok(out.write_all(b"}\n")?)
}

fn write_equations(automaton: &Automaton, system: System, output: &mut Output) -> Result<()> {
    let mut lines = Vec::new();
    if !automaton.unused_symbols().is_empty() {
        alphabet_lines(&Names::new(automaton), &mut |line| lines.push(line.to_owned()));
    }
    lines.extend(equations_named(automaton, system, &|_| false));
    output.write_comments("#")?;
    Ok(lines.iter().try_for_each(|line| writeln!(output.out, "{line}"))?)
}

pub fn place_lines(
    places: impl Iterator<Item = (CompactString, Coordinates)>,
    line: &mut dyn FnMut(&str),
) {
    list(
        "place",
        &mut places.map(|(name, at)| format!("{} {at}", spelling::state(&name)).into()),
        line,
    );
}

fn alphabet_lines(names: &Names, line: &mut dyn FnMut(&str)) {
    let alphabet = &names.automaton.alphabet;
    if alphabet.has_classes() {
        return list(
            "alphabet",
            &mut labels::of_alphabet(alphabet).into_iter().map(Into::into),
            line,
        );
    }
    list("alphabet", &mut names.label_items(&Vec::from_iter(alphabet.symbols())), line);
}

/// Whether its transitions do not tell its alphabet. Over Unicode, they are written with `[^…]`.
pub fn needs_alphabet(automaton: &Automaton) -> bool {
    automaton.alphabet.is_unicode() || !automaton.unused_symbols().is_empty()
}

fn statements(names: &Names, table: Option<Table>, style: &BodyStyle, line: &mut dyn FnMut(&str)) {
    let nfa = &names.automaton.nfa;
    let spell = |state| names.listed_state(state);
    if style.declare_alphabet {
        alphabet_lines(names, line);
    }
    if style.declare_states || (table.is_none() && has_unmentioned_state(nfa)) {
        list("states", &mut nfa.states().map(spell), line);
    }
    if let Some(table) = table {
        return table.rows(line);
    }
    list("initial", &mut nfa.initial().iter().copied().map(spell), line);
    // States with no transition are numbered last when the text is read back. Listing them last
    // makes a second conversion give the same bytes.
    let sources = nfa.finals().filter(|&state| !nfa.edges(state).is_empty());
    let others = nfa.finals().filter(|&state| nfa.edges(state).is_empty());
    list("final", &mut sources.chain(others).map(spell), line);
    arrows::lines(names, line);
}

/// Writes nothing for no items, and repeats the keyword on each line of many.
fn list(keyword: &str, items: &mut dyn Iterator<Item = CompactString>, line: &mut dyn FnMut(&str)) {
    let mut text = String::new();
    for item in items {
        let item = item.as_str();
        if !text.is_empty() && text.len() + item.len() + 2 > LINE_WIDTH {
            line(&text);
            text.clear();
        }
        text.extend(if text.is_empty() { [keyword, " ", item] } else { [",", " ", item] });
    }
    if !text.is_empty() {
        line(&text);
    }
}

/// The nearest name that an expression can refer to.
pub fn block_name(name: &str) -> String {
    if spelling::is_name(name) {
        return name.to_owned();
    }
    let fits = |c: char| spelling::is_name(&format!("A{c}"));
    let words: Vec<&str> = name.split(|c| !fits(c)).filter(|word| !word.is_empty()).collect();
    let joined = words.join("_");
    let mut chars = joined.chars();
    let capitalized: String =
        chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect();
    if spelling::is_name(&capitalized) { capitalized } else { format!("A{joined}") }
}
