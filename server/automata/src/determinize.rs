//! The subset construction.

use crate::lazy::LazyDfa;
use crate::rows::Rows;
use crate::{Budget, Dfa, Limit, Nfa, State};

/// Whether a result is complete, or goes without the state that accepts nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sink {
    With,
    Without,
}

/// The states of the original automaton that each state of a subset automaton stands for.
#[derive(Clone, Debug)]
pub struct Subsets(Rows<State>);

impl Subsets {
    /// Sorted, and closed under ε-transitions.
    pub fn members(&self, state: State) -> Vec<State> {
        self.0.row(state.index()).to_vec()
    }
}

/// The accessible subsets, numbered breadth first in the order of symbols.
///
/// The sink is the empty subset. It stays in any case when it is the initial one.
pub fn determinize(nfa: &Nfa, sink: Sink, budget: &Budget) -> Result<Dfa, Limit> {
    Ok(determinize_with_subsets(nfa, sink, budget)?.0)
}

/// As [`determinize`], with the subset that each state stands for.
pub fn determinize_with_subsets(
    nfa: &Nfa,
    sink: Sink,
    budget: &Budget,
) -> Result<(Dfa, Subsets), Limit> {
    let mut lazy = LazyDfa::new(nfa);
    let mut meter = budget.meter();
    let mut dfa = Nfa::without_states(nfa.symbol_count());
    dfa.initial.push(lazy.subset(nfa.initial().iter().copied()));
    while dfa.state_count() < lazy.len() {
        let subset = State(dfa.state_count() as u32);
        lazy.expand(subset, sink == Sink::With, &mut dfa.edges);
        dfa.end_row(lazy.is_final(subset));
        lazy.check(budget, &mut meter)?;
        budget.check_states(lazy.len())?;
        budget.check_bytes(lazy.bytes() + dfa.bytes())?;
    }
    Ok((Dfa(dfa), Subsets(lazy.subsets)))
}
