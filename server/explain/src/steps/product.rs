//! Two complete DFAs over one alphabet, run side by side.

use nerode_automata::language::product;
use nerode_automata::{Budget, State, shortest_word_to};
use serde::Serialize;

use crate::data::{Machine, Word};
use crate::{ExplainError, Measure};

#[derive(Debug, Serialize)]
pub(crate) struct Product {
    /// Breadth first.
    pub steps: Vec<Row>,
    pub result: Outcome,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Row {
    pub pair: [String; 2],
    /// The first word that leads to it.
    pub word: Word,
    pub r#final: [bool; 2],
    /// One for each symbol of the alphabet.
    pub targets: Vec<[String; 2]>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Outcome {
    pub equivalent: bool,
    /// The first step with one final state and one that is not.
    pub difference: Option<Row>,
}

pub(super) fn record(
    left: &Machine,
    right: &Machine,
    budget: &Budget,
) -> Result<Product, ExplainError> {
    let small = budget.at_most(Measure::BuiltStates.limit());
    let (both, pairs) = product(&left.nfa, &right.nfa, &small)
        .map_err(|limit| Measure::BuiltStates.blame(limit))?;
    let names = |(p, q): (State, State)| [left.state(p), right.state(q)];
    let row = |(state, &(p, q)): (State, &(State, State))| Row {
        pair: names((p, q)),
        word: left.word(&shortest_word_to(&both, state).unwrap_or_default()),
        r#final: [left.nfa.is_final(p), right.nfa.is_final(q)],
        targets: both.edges(state).iter().map(|edge| names(pairs[edge.target.index()])).collect(),
    };
    let steps: Vec<Row> = both.states().zip(&pairs).map(row).collect();
    let difference = steps.iter().find(|row| row.r#final[0] != row.r#final[1]).cloned();
    Ok(Product { steps, result: Outcome { equivalent: difference.is_none(), difference } })
}
