//! Whether first letters, last letters and factors of two letters decide a language.

use nerode_automata::{Budget, Limit, NameTable, Symbol, accessible, local_sets, word_outside};
use serde::Serialize;

use crate::data::{Machine, Word};

#[derive(Debug, Serialize)]
pub(crate) struct Local {
    /// `P`, `S`, `F` and `N`.
    pub steps: [WordSet; 4],
    pub result: Outcome,
}

#[derive(Debug, Serialize)]
pub(crate) struct WordSet {
    pub name: &'static str,
    pub words: Vec<Word>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Outcome {
    pub local: bool,
    pub nullable: bool,
    /// The first word that the sets allow and the language lacks.
    pub counterexample: Option<Word>,
    /// It accepts what the sets allow.
    pub automaton: Machine,
}

pub(super) fn record(automaton: &Machine, budget: &Budget) -> Result<Local, Limit> {
    let sets = local_sets(&automaton.nfa, budget)?;
    let symbols = automaton.alphabet.symbols();
    let pairs = symbols.clone().flat_map(|x| symbols.clone().map(move |y| (x, y)));
    let forbidden: Vec<_> =
        pairs.filter(|pair| sets.factors.binary_search(pair).is_err()).collect();
    let letters = |name, letters: &[Symbol]| WordSet {
        name,
        words: letters.iter().map(|&letter| automaton.word(&[letter])).collect(),
    };
    let factors = |name, factors: &[(Symbol, Symbol)]| WordSet {
        name,
        words: factors.iter().map(|&(x, y)| automaton.word(&[x, y])).collect(),
    };
    let steps = [
        letters("P", &sets.first),
        letters("S", &sets.last),
        factors("F", &sets.factors),
        factors("N", &forbidden),
    ];

    let mut names = NameTable::default();
    for name in std::iter::once("ε").chain(automaton.alphabet.names()) {
        names.fresh(name);
    }
    let local = automaton.with(names.into_names(), sets.automaton(automaton.alphabet.len()));
    let counterexample = word_outside(&local.nfa, &automaton.nfa, budget)?;
    let result = Outcome {
        local: counterexample.is_none(),
        nullable: sets.has_epsilon,
        counterexample: counterexample.map(|word| automaton.word(&word)),
        automaton: local.restricted(&accessible(&local.nfa)),
    };
    Ok(Local { steps, result })
}
