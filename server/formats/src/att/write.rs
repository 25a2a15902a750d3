use nerode_automata::{Automaton, State};

use super::labels::{is_epsilon, unescape};
use super::lines::{Lines, Piece};
use super::{ESCAPES, UNKNOWN, is_flag_diacritic, is_number};
use crate::Format;
use crate::write::{Out, WriteError, WriteOptions, WriteWarning, lost_symbols};

/// The initial state is numbered 0, as foma needs, and comes first, as OpenFst needs.
pub(crate) fn write(
    automaton: &Automaton,
    options: &WriteOptions,
    out: &mut Out,
) -> Result<Vec<WriteWarning>, WriteError> {
    let nfa = &automaton.nfa;
    let mut warnings = Vec::from_iter(lost_symbols(automaton));
    let (tails, epsilon_tail) = tails(automaton, options, &mut warnings)?;
    if nfa.initial().iter().all(|&state| nfa.edges(state).is_empty() && !nfa.is_final(state)) {
        // No line could name the initial state: foma takes `0 Infinity` for a final state.
        warnings.extend((nfa.state_count() > 1).then_some(WriteWarning::EmptyFile));
        return Ok(warnings);
    }

    let start = match *nfa.initial() {
        [start] => start,
        _ => State(nfa.state_count() as u32),
    };
    let number = |state: State| if state == start { 0 } else { state.0 + u32::from(state < start) };
    let digits = |state| Piece::number(number(state));
    let tails: Vec<_> = tails.iter().map(|tail| Piece::all_of(tail)).collect();
    let epsilon_tail = Piece::all_of(epsilon_tail);
    let mut lines = Lines::new(out);

    let mut listed_start = None;
    if nfa.initial().len() > 1 {
        warnings.push(WriteWarning::NewInitialState);
        for &state in nfa.initial() {
            lines.arc(digits(start), digits(state), &epsilon_tail)?;
        }
    } else if nfa.edges(start).is_empty() {
        lines.put(&[digits(start), Piece::LINE_END])?;
    } else {
        listed_start = Some(start);
    }
    let states = listed_start.into_iter().chain(nfa.states().filter(|&state| state != start));
    for state in states.clone() {
        let source = digits(state);
        for edge in nfa.edges(state) {
            let tail = tails.get(edge.symbol.index()).unwrap_or(&epsilon_tail);
            lines.arc(source, digits(edge.target), tail)?;
        }
    }
    for state in states.filter(|&state| nfa.is_final(state)) {
        lines.put(&[digits(state), Piece::LINE_END])?;
    }
    lines.flush()?;
    Ok(warnings)
}

/// The end of an arc's line for each symbol, and for ε: in OpenFst's three columns when it can
/// read the symbols without a table, and otherwise in foma's four.
fn tails(
    automaton: &Automaton,
    options: &WriteOptions,
    warnings: &mut Vec<WriteWarning>,
) -> Result<(Vec<String>, &'static str), WriteError> {
    let names = automaton.alphabet.names();
    let is_openfst_label =
        |name: &str| is_number(name) && !name.starts_with('0') && name.parse::<i32>().is_ok();
    if !options.four_columns && names.clone().all(is_openfst_label) {
        return Ok((names.map(|name| format!("\t{name}\n")).collect(), "\t0\n"));
    }
    if !options.four_columns
        && automaton.alphabet.find("0").is_some()
        && names.clone().all(is_number)
    {
        warnings.push(WriteWarning::ZeroSymbol);
    }
    let tail = |name: &str| {
        // Spaces stay as they are, which is how foma reads them.
        let escapes = &ESCAPES[1..];
        let label =
            escapes.iter().fold(name.to_owned(), |name, (escape, c)| name.replace(c, escape));
        if is_epsilon(name)
            || name == UNKNOWN
            || is_flag_diacritic(name)
            || unescape(&label) != name
        {
            return Err(WriteError::Symbol { format: Format::Att, symbol: name.into() });
        }
        Ok(format!("\t{label}\t{label}\n"))
    };
    Ok((names.map(tail).collect::<Result<_, _>>()?, "\t@0@\t@0@\n"))
}
