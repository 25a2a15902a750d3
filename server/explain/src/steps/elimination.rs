//! State elimination on a generalized automaton.

use nerode_automata::expression::Generalized;
use nerode_automata::{Budget, Limit, State};
use serde::Serialize;

use super::equations::Solution;
use super::order::{generalized, order};
use crate::data::{Expression, Machine};
use crate::{ExplainError, Measure};

#[derive(Debug, Serialize)]
pub(crate) struct Elimination {
    pub start: Snapshot,
    pub steps: Vec<Step>,
    pub result: Solution,
}

/// A generalized automaton. Its first state is the initial one, and its last the final one.
#[derive(Debug, Serialize)]
pub(crate) struct Snapshot {
    pub states: Vec<String>,
    pub transitions: Vec<(String, Expression, String)>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Step {
    pub state: String,
    /// ∅ when there is none.
    pub r#loop: Expression,
    pub paths: Vec<Bypass>,
    pub automaton: Snapshot,
}

/// `source -entry-> state -exit-> target`, and the label from `source` to `target` afterwards.
#[derive(Debug, Serialize)]
pub(crate) struct Bypass {
    pub source: String,
    pub entry: Expression,
    pub exit: Expression,
    pub target: String,
    pub label: Expression,
}

pub(super) fn record(
    automaton: &Machine,
    wished: &[String],
    budget: &Budget,
) -> Result<Elimination, ExplainError> {
    let order = order(automaton, wished, &[], budget)?;
    let mut current = generalized(automaton, budget)?;
    let mut named = automaton.clone();
    named.0.states.push_fresh("i");
    named.0.states.push_fresh("t");
    let mut left: Vec<State> = std::iter::once(current.start())
        .chain(automaton.nfa.states())
        .chain([current.end()])
        .collect();
    let start = snapshot(&current, &left, &named)?;

    let (mut steps, mut path_count) = (Vec::new(), 0);
    for state in order {
        let before = current.clone();
        current.eliminate(state, budget)?;
        left.retain(|&other| other != state);
        let label = |of: &Generalized, p, q| of.label(p, q).map(|label| named.expression(&label));
        let mut paths = Vec::new();
        for &source in left.iter().filter(|other| before.sources(state).contains(other)) {
            for target in before.targets(state) {
                paths.push(Bypass {
                    source: named.state(source),
                    entry: label(&before, source, state)?,
                    exit: label(&before, state, target)?,
                    target: named.state(target),
                    label: label(&current, source, target)?,
                });
            }
        }
        path_count += paths.len();
        Measure::Steps.check(path_count)?;
        steps.push(Step {
            state: named.state(state),
            r#loop: label(&before, state, state)?,
            paths,
            automaton: snapshot(&current, &left, &named)?,
        });
    }
    let result = Solution::new(automaton, &current.label(current.start(), current.end())?, budget)?;
    Ok(Elimination { start, steps, result })
}

fn snapshot(current: &Generalized, left: &[State], named: &Machine) -> Result<Snapshot, Limit> {
    let mut transitions = Vec::new();
    for (&source, &target) in left.iter().flat_map(|p| left.iter().map(move |q| (p, q))) {
        let label = current.label(source, target)?;
        if !label.terms().is_empty() {
            transitions.push((named.state(source), named.expression(&label), named.state(target)));
        }
    }
    Ok(Snapshot { states: left.iter().map(|&state| named.state(state)).collect(), transitions })
}
