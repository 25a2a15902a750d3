//! The subset construction.

use nerode_automata::{NfaBuilder, State, closure};
use nerode_grammar::spelling;
use serde::Serialize;

use super::epsilon::{Closure, closure_steps};
use crate::data::{Machine, Set};
use crate::{ExplainError, Measure};

#[derive(Debug, Serialize)]
pub(crate) struct Subsets {
    pub closures: Vec<Closure>,
    /// In order of discovery.
    pub steps: Vec<Row>,
    pub result: Machine,
}

#[derive(Debug, Serialize)]
pub(crate) struct Row {
    pub subset: Set,
    pub initial: bool,
    pub r#final: bool,
    /// One for each symbol of the alphabet.
    pub targets: Vec<Set>,
}

pub(super) fn record(automaton: &Machine) -> Result<Subsets, ExplainError> {
    let nfa = &automaton.nfa;
    let mut subsets = vec![closure(nfa, nfa.initial())];
    let mut dfa = NfaBuilder::default();
    dfa.set_initial(State(0));
    let mut steps = Vec::new();
    while let Some(subset) = subsets.get(steps.len()).cloned() {
        let source = dfa.add_state();
        let mut targets = Vec::new();
        for symbol in automaton.alphabet.symbols() {
            let edges = subset.iter().flat_map(|&member| nfa.edges_on(member, symbol));
            let target = closure(nfa, &edges.map(|edge| edge.target).collect::<Vec<_>>());
            targets.push(automaton.set(target.clone()));
            let index = subsets.iter().position(|known| *known == target).unwrap_or_else(|| {
                subsets.push(target);
                subsets.len() - 1
            });
            dfa.add_transition(source, symbol, State(index as u32));
        }
        Measure::BuiltStates.check(subsets.len())?;
        let r#final = subset.iter().any(|&member| nfa.is_final(member));
        if r#final {
            dfa.set_final(source);
        }
        let initial = steps.is_empty();
        steps.push(Row { subset: automaton.set(subset), initial, r#final, targets });
    }
    let names = steps.iter().map(|row| spelling::set(&row.subset)).collect();
    let result = automaton.with(names, dfa.build(nfa.symbol_count()));
    Ok(Subsets { closures: closure_steps(automaton), steps, result })
}
