//! Writes `.auto` text. Reading it is the work of the grammar and the analysis.

mod arrows;
mod names;
mod table;

use std::io::{self, Write};

use nerode_automata::{Automaton, Budget, Symbol};
use nerode_grammar::spelling;

use crate::expression::{System, equations};
use crate::write::{Out, WriteError, WriteOptions, has_unmentioned_state, write_comments};
use names::Names;
use table::Table;

/// Past this many bytes, a list goes on in another statement.
const LINE_WIDTH: usize = 96;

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
    let table = style.table.then(|| Table::new(&names, &style.column_order)).flatten();
    statements(&names, table, style, line);
}

pub(crate) fn write(
    automaton: &Automaton,
    as_table: bool,
    options: &WriteOptions,
    out: &mut Out,
    budget: &Budget,
) -> Result<(), WriteError> {
    let names = Names::new(automaton);
    let table = as_table.then(|| Table::new(&names, &[])).flatten();
    budget.check_bytes(table.as_ref().map_or(0, Table::bytes))?;
    let declare_alphabet = !automaton.unused_symbols().is_empty();
    let style = BodyStyle { declare_alphabet, ..BodyStyle::default() };

    write_comments(out, "#", options)?;
    let kind = if automaton.nfa.is_deterministic() { "dfa" } else { "nfa" };
    writeln!(out, "{kind} {} {{", block_name(&automaton.name))?;
    let mut outcome = Ok(());
    statements(&names, table, &style, &mut |line| {
        if outcome.is_ok() {
            outcome = ["  ", line, "\n"].iter().try_for_each(|part| out.write_all(part.as_bytes()));
        }
    });
    outcome?;
    Ok(out.write_all(b"}\n")?)
}

pub(crate) fn write_equations(
    automaton: &Automaton,
    options: &WriteOptions,
    out: &mut Out,
) -> io::Result<()> {
    let mut lines = Vec::new();
    if !automaton.unused_symbols().is_empty() {
        alphabet_lines(&Names::new(automaton), &mut |line| lines.push(line.to_owned()));
    }
    lines.extend(equations(automaton, System::Departure));
    write_comments(out, "#", options)?;
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))
}

fn alphabet_lines(names: &Names, line: &mut dyn FnMut(&str)) {
    let symbols: Vec<Symbol> = names.automaton.alphabet.symbols().collect();
    list("alphabet", names.label_items(&symbols), line);
}

fn statements(names: &Names, table: Option<Table>, style: &BodyStyle, line: &mut dyn FnMut(&str)) {
    let nfa = &names.automaton.nfa;
    if style.declare_alphabet {
        alphabet_lines(names, line);
    }
    if style.declare_states || (table.is_none() && has_unmentioned_state(nfa)) {
        list("states", nfa.states().map(|state| names.listed_state(state)), line);
    }
    if let Some(table) = table {
        return table.rows(line);
    }
    list("initial", nfa.initial().iter().map(|&state| names.listed_state(state)), line);
    // Read back, the states with no transition come last: so list them last, for the same bytes.
    let finals = |is_source| nfa.finals().filter(move |&q| nfa.edges(q).is_empty() != is_source);
    list("final", finals(true).chain(finals(false)).map(|state| names.listed_state(state)), line);
    arrows::lines(names, line);
}

/// Writes nothing for no items, and repeats the keyword on each line of many.
fn list(keyword: &str, items: impl Iterator<Item: AsRef<str>>, line: &mut dyn FnMut(&str)) {
    let mut text = String::new();
    for item in items {
        let item = item.as_ref();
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
fn block_name(wish: &str) -> String {
    if spelling::is_name(wish) {
        return wish.to_owned();
    }
    let fits = |c: char| spelling::is_name(&format!("A{c}"));
    let words: Vec<&str> = wish.split(|c| !fits(c)).filter(|word| !word.is_empty()).collect();
    let joined = words.join("_");
    let mut chars = joined.chars();
    let capitalized: String =
        chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect();
    if spelling::is_name(&capitalized) { capitalized } else { format!("A{joined}") }
}
