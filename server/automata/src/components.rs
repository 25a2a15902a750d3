//! Strongly connected components, by Tarjan's algorithm.
//!
//! The depth-first search keeps its path in a vector, so a long chain cannot overflow the stack.

use crate::rows::Rows;
use crate::{Edge, Nfa, State};

/// Components are in reverse topological order: each comes after all those that it leads to.
pub(crate) struct Components {
    of: Vec<u32>,
    pub(crate) members: Rows<State>,
}

const NONE: u32 = u32::MAX;

/// The sorted members of each component, in the order of [`Components`].
pub fn components(nfa: &Nfa) -> Vec<Vec<State>> {
    let found = Components::new(nfa, Nfa::edges);
    let mut members = vec![Vec::new(); found.members.len()];
    nfa.states().for_each(|state| members[found.of(state)].push(state));
    members
}

impl Components {
    /// Follows the transitions that `edges` gives for each state.
    pub(crate) fn new(nfa: &Nfa, edges: impl Fn(&Nfa, State) -> &[Edge]) -> Components {
        let mut found = Components { of: vec![NONE; nfa.state_count()], members: Rows::default() };
        // The visited states that have no component yet. Lowlinks are indices into this stack.
        let mut stack = Vec::new();
        let mut lowlink = vec![NONE; nfa.state_count()];
        let mut path: Vec<(State, u32, &[Edge])> = Vec::new();
        for root in nfa.states() {
            let mut entering = if lowlink[root.index()] == NONE { Some(root) } else { None };
            loop {
                if let Some(state) = entering.take() {
                    lowlink[state.index()] = stack.len() as u32;
                    path.push((state, stack.len() as u32, edges(nfa, state)));
                    stack.push(state);
                }
                let Some((state, index, remaining)) = path.last_mut() else { break };
                match remaining.first().map(|edge| edge.target.index()) {
                    Some(target) if lowlink[target] == NONE => entering = Some(remaining[0].target),
                    Some(target) => {
                        if found.of[target] == NONE {
                            lowlink[state.index()] = lowlink[state.index()].min(lowlink[target]);
                        }
                        *remaining = &remaining[1..];
                    }
                    None => {
                        if lowlink[state.index()] == *index {
                            found.add(&stack[*index as usize..]);
                            stack.truncate(*index as usize);
                        }
                        path.pop();
                    }
                }
            }
        }
        found
    }

    pub(crate) fn of(&self, state: State) -> usize {
        self.of[state.index()] as usize
    }

    fn add(&mut self, members: &[State]) {
        for member in members {
            self.of[member.index()] = self.members.len() as u32;
        }
        self.members.push(members);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, reached};

    proptest! {
        #[test]
        fn they_are_the_cycles_from_the_last_up(nfa in testing::nfa(10, 0)) {
            let components = Components::new(&nfa, Nfa::edges);
            let leads = |from, to| reached(&nfa, &[from], &[]).contains(&to);
            for (p, q) in nfa.states().flat_map(|p| nfa.states().map(move |q| (p, q))) {
                prop_assert!(components.members.row(components.of(p)).contains(&p));
                prop_assert_eq!(components.of(p) == components.of(q), leads(p, q) && leads(q, p));
                prop_assert!(!leads(p, q) || components.of(q) <= components.of(p));
            }
        }
    }
}
