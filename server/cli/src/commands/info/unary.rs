//! The form A + Bγ* of a language on one letter.
//!
//! Its minimal complete DFA is a path that runs into a cycle. A has the words that end on the path,
//! B the first words that end on the cycle, and γ goes once round it.

use nerode_automata::{self as engine, Budget, Limit, Nfa, Sink, Symbol};
use serde::Serialize;

/// More terms than this are left out of the text.
const MOST_TERMS: usize = 12;

/// Each word is given by its length.
#[derive(Serialize)]
pub(super) struct Unary {
    finite: Vec<usize>,
    periodic: Vec<usize>,
    period: usize,
}

impl Unary {
    pub(super) fn of(nfa: &Nfa, budget: &Budget) -> Result<Unary, Limit> {
        let dfa = engine::minimal_dfa(nfa, Sink::With, budget)?;
        let mut run = Vec::from_iter(
            std::iter::successors(dfa.start(), |&it| dfa.next(it, Symbol(0)))
                .take(dfa.state_count() + 1),
        );
        let again = run.pop();
        let tail = run.iter().position(|&state| Some(state) == again).unwrap_or(0);
        let (finite, periodic) = (0..run.len())
            .filter(|&length| dfa.is_final(run[length]))
            .partition(|&length| length < tail);
        Ok(Unary { finite, periodic, period: run.len() - tail })
    }

    /// As an expression, where `letter` is spelled as one needs it.
    pub(super) fn text(&self, letter: &str) -> String {
        let word = |length: usize| match length {
            0 => "ε".to_owned(),
            1 => letter.to_owned(),
            _ => format!("{letter}^{length}"),
        };
        let sum = |lengths: &[usize]| {
            let terms = lengths.iter().take(MOST_TERMS).map(|&length| word(length));
            Vec::from_iter(terms.chain((lengths.len() > MOST_TERMS).then(|| "…".to_owned())))
                .join(" + ")
        };
        let cycle = if self.period == 1 {
            format!("{letter}*")
        } else {
            format!("({})*", word(self.period))
        };
        let periodic = match self.periodic[..] {
            [] => String::new(),
            [0] => cycle,
            [length] => format!("{} {cycle}", word(length)),
            _ => format!("({}){cycle}", sum(&self.periodic)),
        };
        let terms =
            Vec::from_iter([sum(&self.finite), periodic].into_iter().filter(|it| !it.is_empty()));
        if terms.is_empty() { "∅".to_owned() } else { terms.join(" + ") }
    }
}
