//! What is found of one input.

use nerode_analysis::words;
use nerode_automata::{Alphabet, Counterexample, Side};
use nerode_base::Message;
use nerode_base::{Diagnostic, Report, Result};

use crate::input::Examined;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    /// The reference is included in the input.
    Included,
}

/// What was found of one input.
pub(super) struct Row {
    pub(super) input: String,
    /// No difference when the relation holds.
    pub(super) verdict: Result<Option<Difference>>,
    /// Only `--csv` asks for it.
    pub(super) structure: Option<Structure>,
    /// That it has no final state. Only `--csv` asks for it.
    pub(super) warning: Option<Diagnostic>,
    /// About how it was read.
    pub(super) notes: Report,
}

pub(super) struct Difference {
    pub(super) found: Counterexample,
    /// That of both inputs.
    pub(super) alphabet: Alphabet,
    /// The part of a condition that the word meets or breaks.
    pub(super) reason: Option<Message>,
}

pub(super) struct Structure {
    pub(super) states: usize,
    /// Deterministic, complete and minimal, unless they are past the budget.
    pub(super) properties: Option<[bool; 3]>,
}

impl Difference {
    pub(super) fn word(&self) -> String {
        words::text(&self.found.word, &self.alphabet)
    }

    pub(super) fn accepted_by(&self) -> &'static str {
        if self.found.accepted_by == Side::Left { "reference" } else { "input" }
    }
}

impl Structure {
    /// It is complete only if it also reads every symbol of `reference`.
    pub(super) fn of(examined: &Examined, reference: &Alphabet) -> Structure {
        let has_every_symbol = examined.automaton.alphabet.includes(reference);
        let facts = examined.facts.as_ref().ok();
        let properties = facts.map(|facts| {
            [facts.is_deterministic, facts.is_complete() && has_every_symbol, facts.is_minimal()]
        });
        Structure { states: examined.written_states, properties }
    }
}
