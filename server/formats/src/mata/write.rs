use std::io::{self, Write};

use compact_str::CompactString;
use nerode_automata::{Automaton, Budget, Limit, State, StateNames};
use nerode_base::{MOST_SPELLED_SYMBOLS, Result, message};

use crate::output::{Out, Output};
use crate::read::is_epsilon;
use crate::write::{Arrows, has_unmentioned_state, refuse_nul};

pub(super) fn write(automaton: &Automaton, output: &mut Output) -> Result<()> {
    let Automaton { alphabet, states, nfa, .. } = automaton;
    refuse_nul(&super::MATA, alphabet)?;
    output.warn_of_replaced_symbols(alphabet);
    let bits = alphabet.variables().unwrap_or_default();
    let numbered = StateNames::numbered(nfa.state_count());
    // Mata keeps the quotes of a name in a transition and drops them in `%Initial`.
    let is_kept = |name: CompactString| is_plain(&name) && !bits.contains(&name);
    let states = if states.iter().all(is_kept) { states } else { &numbered };
    // Mata tells a state from a symbol by its `q`, unless the states are listed.
    let are_numbers = states.iter().all(|name| name.parse::<u32>().is_ok());
    let mut prefix = CompactString::const_new("q");
    while bits.iter().any(|bit| bit.starts_with(&*prefix)) {
        prefix.push('_');
    }
    let state = |state: State| match states.name(state) {
        name if are_numbers => prefix.clone() + &name,
        name => name,
    };
    let symbols: Vec<CompactString> = alphabet.names().map(token).collect();
    let mut epsilon = CompactString::from("eps");
    while alphabet.find(&epsilon).is_some() {
        epsilon.push('_');
    }

    let has_bits = super::bits::has_only_assignments(alphabet);
    let formulas = if has_bits { formulas(automaton, output.budget)? } else { Vec::new() };
    if nfa.has_epsilon() {
        output.warnings.push(message!(
            "Mata's loader ignores `%Epsilon`, and reads `{epsilon}` as a symbol; for Mata, write `@remove_epsilon` of this automaton",
            "Mata ignore `%Epsilon` et lit `{epsilon}` comme un symbole ; pour Mata, écrivez le `@remove_epsilon` de cet automate"
        ));
    }
    output.write_comments("#")?;
    let out = &mut output.out;
    writeln!(out, "@NFA-{}", if has_bits { "bits" } else { "explicit" })?;
    if has_bits || automaton.unused_symbols().is_empty() {
        writeln!(out, "%Alphabet-auto")?;
    } else {
        let listed = symbols.iter().chain(nfa.has_epsilon().then_some(&epsilon));
        key(out, "Alphabet-enum", &mut listed.cloned())?;
    }
    let are_marked = are_numbers || states.iter().all(|name| name.starts_with('q'));
    if !are_marked || has_unmentioned_state(nfa) {
        key(out, "States-enum", &mut nfa.states().map(state))?;
    }
    if nfa.has_epsilon() {
        writeln!(out, "%Epsilon {epsilon}")?;
    }
    key(out, "Initial", &mut nfa.initial().iter().copied().map(state))?;
    key(out, "Final", &mut nfa.finals().map(state))?;
    for (source, formula, target) in formulas {
        writeln!(out, "{} {formula} {}", state(source), state(target))?;
    }
    for (source, edge) in nfa.transitions().filter(|(_, it)| !has_bits || it.symbol.is_epsilon()) {
        let symbol = symbols.get(edge.symbol.index()).unwrap_or(&epsilon);
        writeln!(out, "{} {symbol} {}", state(source), state(edge.target))?;
    }
    Ok(())
}

/// The formula of each arrow, as a disjunction of conjunctions.
fn formulas(automaton: &Automaton, budget: &Budget) -> Result<Vec<(State, String, State)>> {
    let (mut arrows, mut formulas, mut bytes) = (Arrows::default(), Vec::new(), 0);
    for source in automaton.nfa.states() {
        for arrow in arrows.from(&automaton.nfa, source).filter(|it| !it[0].symbol.is_epsilon()) {
            let symbols = Vec::from_iter(arrow.iter().map(|edge| edge.symbol));
            let terms = automaton.alphabet.conjunctions(&symbols, MOST_SPELLED_SYMBOLS + 1);
            if terms.len() > MOST_SPELLED_SYMBOLS {
                return Err(Limit::Spelling.into());
            }
            let formula = terms.join(" | ").replace('&', " & ").replace("()", "\\true");
            bytes += formula.len() + size_of::<(State, String, State)>();
            budget.check_bytes(bytes).and_then(|()| budget.check_cancelled())?;
            formulas.push((source, formula, arrow[0].target));
        }
    }
    Ok(formulas)
}

fn key(
    out: &mut Out,
    name: &str,
    values: &mut dyn Iterator<Item = CompactString>,
) -> io::Result<()> {
    write!(out, "%{name}")?;
    for value in values {
        write!(out, " {value}")?;
    }
    writeln!(out)
}

fn is_plain(name: &str) -> bool {
    let is_run = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    is_run && !matches!(name, "true" | "false") && !is_epsilon(name)
}

fn token(name: &str) -> CompactString {
    if is_plain(name) {
        return name.into();
    }
    let mut quoted = CompactString::const_new("\"");
    for c in name.chars() {
        match c {
            '\\' | '"' | '\n' | '\r' => quoted.extend(c.escape_default()),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}
