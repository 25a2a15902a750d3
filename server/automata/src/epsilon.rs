//! Removal of ε-transitions.

use crate::closure::{Marks, targets};
use crate::components::Components;
use crate::rows::Rows;
use crate::{Budget, Edge, Limit, Nfa, closure};

/// Where a new transition takes the ε-transitions that it replaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ClosureSide {
    /// `ε* a`. A state becomes final when its closure holds a final state.
    Before,
    /// `a ε*`. The closure of the initial states becomes initial.
    After,
    /// `ε* a ε*`. Initial and final states are as for `Before`.
    Both,
}

/// The same states and language, with no ε-transition.
pub fn remove_epsilon(nfa: &Nfa, side: ClosureSide, budget: &Budget) -> Result<Nfa, Limit> {
    match side {
        ClosureSide::Before => close_before(nfa, nfa, budget),
        ClosureSide::After => close_after(nfa, budget),
        ClosureSide::Both => close_before(nfa, &close_after(nfa, budget)?, budget),
    }
}

/// Gives each state the letter transitions that its closure in `nfa` has in `letters`.
///
/// Each row is made of those of the next components, so that a chain costs only its result.
fn close_before(nfa: &Nfa, letters: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let components = Components::new(nfa, Nfa::epsilon_edges);
    let mut meter = budget.meter();
    let mut rows = Rows::default();
    let mut reaches_final = Vec::new();
    let (mut row, mut below) = (Vec::new(), Vec::new());
    let mut transitions = 0usize;
    for (component, members) in components.members.iter().enumerate() {
        below.clear();
        let next = members.iter().flat_map(|&member| targets(nfa.epsilon_edges(member)));
        below.extend(next.map(|state| components.of(state)).filter(|&next| next != component));
        below.sort_unstable();
        below.dedup();

        row.clear();
        members.iter().for_each(|&member| row.extend_from_slice(letters.letter_edges(member)));
        for &next in &below {
            row.extend_from_slice(rows.row(next));
        }
        meter.spend(1 + row.len())?;
        row.sort();
        row.dedup();
        transitions = transitions.saturating_add(row.len().saturating_mul(members.len()));
        budget.check_transitions(transitions)?;
        rows.push(&row);
        let is_final = members.iter().any(|&member| nfa.is_final(member));
        reaches_final.push(is_final || below.iter().any(|&next| reaches_final[next]));
    }

    let mut result = Nfa::without_states(nfa.symbol_count());
    result.initial = nfa.initial().to_vec();
    for component in nfa.states().map(|state| components.of(state)) {
        result.edges.extend_from_slice(rows.row(component));
        result.end_row(reaches_final[component]);
    }
    Ok(result)
}

fn close_after(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let mut meter = budget.meter();
    let mut marks = Marks::new(nfa.state_count());
    let mut reached = Vec::new();
    let mut result = Nfa::without_states(nfa.symbol_count());
    result.initial = closure(nfa, nfa.initial());
    for state in nfa.states() {
        for edges in nfa.letter_edges(state).chunk_by(|a, b| a.symbol == b.symbol) {
            reached.clear();
            reached.extend(targets(edges));
            meter.spend(marks.close(nfa, &mut reached))?;
            reached.sort_unstable();
            result.edges.extend(reached.iter().map(|&target| Edge { target, ..edges[0] }));
            budget.check_transitions(result.edges.len())?;
        }
        result.end_row(nfa.is_final(state));
    }
    Ok(result)
}
