use nerode_automata::{Automaton, State};
use nerode_base::{Result, message};

use super::is_epsilon;
use super::labels::unescape;
use super::lines::{Lines, Piece};
use super::{ATT, ESCAPES, UNKNOWN, is_flag_diacritic, is_number};
use crate::output::Output;
use crate::write::{refuse_nul, unwritable_symbol};

/// The initial state is numbered 0, as foma needs, and comes first, as OpenFst needs.
pub(super) fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    let nfa = &automaton.nfa;
    refuse_nul(&ATT, &automaton.alphabet)?;
    output.warn_of_unused_symbols(automaton);
    let (tails, epsilon_tail) = tails(automaton, output)?;
    if nfa.initial().iter().all(|&state| nfa.edges(state).is_empty() && !nfa.is_final(state)) {
        // No line could name the initial state: foma takes `0 Infinity` for a final state.
        if nfa.state_count() > 1 {
            output.warnings.push(message!(
                "no transition leaves an initial state, so the language is empty, which AT&T writes as an empty file",
                "aucune transition ne part d'un état initial : le langage est vide, ce qui s'écrit en AT&T par un fichier vide"
            ));
        }
        return Ok(());
    }

    let start = match *nfa.initial() {
        [start] => start,
        _ => {
            output.warn_of_new_initial_state();
            State(nfa.state_count() as u32)
        }
    };
    let number = |state: State| if state == start { 0 } else { state.0 + u32::from(state < start) };
    let digits = |state| Piece::number(number(state));
    let tails: Vec<_> = tails.iter().map(|tail| Piece::all_of(tail)).collect();
    let epsilon_tail = Piece::all_of(epsilon_tail);
    let mut lines = Lines::new(&mut output.out, nfa.transition_count() + nfa.state_count());

    let mut listed_start = None;
    if nfa.initial().len() > 1 {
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
    Ok(lines.flush()?)
}

/// The end of an arc's line for each symbol, and for ε: in OpenFst's three columns when it can
/// read the symbols without a table, and otherwise in foma's four.
fn tails(automaton: &Automaton, output: &mut Output) -> Result<(Vec<String>, &'static str)> {
    let may_use_three = !output.options.four_columns;
    let names = automaton.alphabet.names();
    let is_openfst_label =
        |name: &str| is_number(name) && !name.starts_with('0') && name.parse::<i32>().is_ok();
    if may_use_three && names.clone().all(is_openfst_label) {
        if automaton.nfa.transition_count() > 0 {
            output.warnings.push(message!(
                "the file has OpenFst's three columns, which foma reads as the empty language; for foma, write a `.att4` file",
                "le fichier a les trois colonnes d'OpenFst, que foma lit comme le langage vide ; pour foma, écrivez un fichier `.att4`"
            ));
        }
        return Ok((names.map(|name| format!("\t{name}\n")).collect(), "\t0\n"));
    }
    if may_use_three && automaton.alphabet.find("0").is_some() && names.clone().all(is_number) {
        output.warnings.push(message!(
            "`0` is a symbol here, so the file has foma's four columns; OpenFst needs a symbol table to read it",
            "`0` est ici un symbole : le fichier a donc les quatre colonnes de foma ; OpenFst a besoin d'une table des symboles pour le lire"
        ));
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
            return Err(unwritable_symbol(&ATT, name));
        }
        Ok(format!("\t{label}\t{label}\n"))
    };
    Ok((names.map(tail).collect::<Result<_>>()?, "\t@0@\t@0@\n"))
}
