use nerode_automata::expression::{Equation, LinearSystem, System};
use nerode_automata::{Alphabet, Automaton, NameTable, Regex, State};
use nerode_grammar::spelling;

use super::regex_text;

/// Definitions, one a line: the language, under the automaton's name, then an unknown for each state.
/// No name is one that is `taken`.
pub fn equations_named(
    automaton: &Automaton,
    system: System,
    taken: &dyn Fn(&str) -> bool,
) -> Vec<String> {
    let is_free = |name: &str| !taken(name) && automaton.alphabet.find(name).is_none();
    let mut candidates = std::iter::once(automaton.name.clone()).chain(stems("LMN"));
    let language = candidates.find(|name| spelling::is_name(name) && is_free(name));
    let language = language.expect("the stems never end");
    let unknowns = unknowns(automaton, |name| name != language && is_free(name));

    let linear = LinearSystem::new(&automaton.nfa, system).expect("its coefficients are flat");
    let wanted = linear.wanted().iter().map(|state| unknowns[state.index()].clone());
    let mut lines = vec![definition(&language, wanted.collect())];
    for state in automaton.nfa.states() {
        let terms = terms(linear.equation(state), system, &unknowns, &automaton.alphabet);
        lines.push(definition(&unknowns[state.index()], terms));
    }
    lines
}

fn definition(name: &str, terms: Vec<String>) -> String {
    if terms.is_empty() {
        format!("{name} = ∅")
    } else {
        format!("{name} = {}", terms.join(" + "))
    }
}

fn terms(
    equation: &Equation,
    system: System,
    unknowns: &[String],
    alphabet: &Alphabet,
) -> Vec<String> {
    let term = |(unknown, coefficient): (&State, &Regex)| {
        let unknown = &unknowns[unknown.index()];
        let mut text = regex_text(coefficient, alphabet);
        if coefficient.terms().len() > 1 {
            text = format!("({text})");
        }
        match system {
            _ if coefficient.factors().is_empty() => unknown.clone(),
            System::Arrival => format!("{unknown} {text}"),
            System::Departure => Some(format!("{text}{unknown}"))
                .filter(|joined| alphabet.find(joined).is_none())
                .unwrap_or_else(|| format!("{text} {unknown}")),
        }
    };
    let constant = equation.constant.terms().iter().map(|term| regex_text(term, alphabet));
    equation.coefficients.iter().map(term).chain(constant).collect()
}

/// `X0` for the state `0`, `X_even` for `even`, `X0_1` for `[0,1]`; `Y…` if one of them is not free.
fn unknowns(automaton: &Automaton, is_free: impl Fn(&str) -> bool) -> Vec<String> {
    let mut endings = NameTable::default();
    for state in automaton.states.iter() {
        let is_separator = |c: char| !spelling::is_name(&format!("X_{c}"));
        let ending = state.split(is_separator).filter(|run| !run.is_empty());
        let ending = spelling::nfc(&ending.collect::<Vec<_>>().join("_")).into_owned();
        let link = if ending.starts_with(|c: char| c.is_ascii_digit()) { "" } else { "_" };
        endings.fresh(&format!("{link}{ending}"));
    }
    let endings = endings.into_names();
    let mut families = stems("XYZW")
        .map(|stem| endings.iter().map(|ending| format!("{stem}{ending}")).collect::<Vec<_>>());
    families.find(|names| names.iter().all(|name| is_free(name))).expect("the stems never end")
}

/// Each of `letters`, then each with one prime, and so on.
fn stems(letters: &str) -> impl Iterator<Item = String> {
    (0..).flat_map(|primes| letters.chars().map(move |c| format!("{c}{}", "'".repeat(primes))))
}
