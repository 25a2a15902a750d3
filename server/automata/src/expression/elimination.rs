//! State elimination (Brzozowski and McCluskey), on an automaton labelled with expressions.
//!
//! Removing a state replaces each path through it by one transition. The order of removal decides
//! the size of the result, so each state has a cost that estimates how much the labels would grow.

use std::collections::{BTreeMap, BTreeSet};

use super::algebra::{labels, product, star, sum};
use crate::{Budget, Limit, Nfa, Regex, State};

/// An automaton whose labels are expressions, from which states are eliminated one at a time.
///
/// It has the states of an [`Nfa`], then [`Generalized::start`] and [`Generalized::end`].
#[derive(Clone, Debug)]
pub struct Generalized {
    nodes: Vec<Node>,
    letters: usize,
    max_letters: usize,
    label_count: usize,
}

#[derive(Clone, Debug, Default)]
struct Node {
    /// The terms of each label. They are summed only when read, so that adding one costs nothing.
    outgoing: BTreeMap<State, Vec<Regex>>,
    sources: BTreeSet<State>,
    loops: Vec<Regex>,
    /// The total sizes of those labels, kept up to date so that a cost takes constant time.
    size_in: usize,
    size_out: usize,
    size_of_loops: usize,
    /// The most by which a label of this state has ever exceeded the soft limits on depth.
    excess_depth: usize,
}

/// Compared in order, lowest first: excess depth, growth of the labels, and their current size.
pub(super) type Cost = (usize, usize, usize);

/// States with deeper labels are eliminated last, so that a long chain gives a balanced expression.
const SOFT_MAX_NESTING: usize = 160;
const SOFT_MAX_DEPTH: usize = Regex::MAX_DEPTH - 100;
const LABEL_BYTES: usize = 256;

impl Generalized {
    /// Elimination fails once all the labels together have more than `max_letters`.
    pub fn new(nfa: &Nfa, max_letters: usize, budget: &Budget) -> Result<Generalized, Limit> {
        budget.check_bytes(nfa.state_count().saturating_mul(LABEL_BYTES))?;
        let nodes = vec![Node::default(); nfa.state_count() + 2];
        let mut automaton = Generalized { nodes, letters: 0, max_letters, label_count: 0 };
        let (start, end, epsilon) = (automaton.start(), automaton.end(), Regex::epsilon());
        for &state in nfa.initial() {
            automaton.add(start, epsilon.clone(), state, budget)?;
        }
        for state in nfa.states() {
            for (target, label) in labels(nfa.edges(state))? {
                automaton.add(state, label, target, budget)?;
            }
            if nfa.is_final(state) {
                automaton.add(state, epsilon.clone(), end, budget)?;
            }
        }
        Ok(automaton)
    }

    pub fn start(&self) -> State {
        State(self.nodes.len() as u32 - 2)
    }

    pub fn end(&self) -> State {
        State(self.nodes.len() as u32 - 1)
    }

    /// ∅ when there is no such transition.
    pub fn label(&self, source: State, target: State) -> Result<Regex, Limit> {
        let node = &self.nodes[source.index()];
        let terms = if source == target { Some(&node.loops) } else { node.outgoing.get(&target) };
        sum(terms.into_iter().flatten())
    }

    /// The other states with a transition to `state`, in order.
    pub fn sources(&self, state: State) -> Vec<State> {
        self.nodes[state.index()].sources.iter().copied().collect()
    }

    /// The other states that `state` has a transition to, in order.
    pub fn targets(&self, state: State) -> Vec<State> {
        self.nodes[state.index()].outgoing.keys().copied().collect()
    }

    /// The state of `candidates` whose elimination makes the labels grow least.
    pub fn cheapest(&self, candidates: &[State]) -> Option<State> {
        candidates.iter().copied().min_by_key(|&state| self.cost(state))
    }

    /// Replaces each path `p -X-> state -Y-> q` by `p -XZ*Y-> q`, where `Z` is the state's loop.
    pub fn eliminate(&mut self, state: State, budget: &Budget) -> Result<(), Limit> {
        let repeated = star(&self.take(state, state)?)?;
        let mut exits = Vec::new();
        for target in self.targets(state) {
            exits.push((target, self.take(state, target)?));
        }
        for source in self.sources(state) {
            let entry = self.take(source, state)?;
            for (target, exit) in &exits {
                self.add(source, product([&entry, &repeated, exit])?, *target, budget)?;
            }
        }
        Ok(())
    }

    /// The growth is Delgado and Morais's weight. The two other parts keep long automata cheap.
    pub(super) fn cost(&self, state: State) -> Cost {
        let node = &self.nodes[state.index()];
        let (entries, exits) = (node.sources.len(), node.outgoing.len());
        let copies = [
            (node.size_in, exits),
            (node.size_out, entries),
            (node.size_of_loops, entries.saturating_mul(exits)),
        ];
        let growth = copies.map(|(size, count)| size.saturating_mul(count.saturating_sub(1)));
        (
            node.excess_depth,
            growth.into_iter().fold(0, usize::saturating_add),
            node.size_in + node.size_out + node.size_of_loops,
        )
    }

    fn add(&mut self, from: State, term: Regex, to: State, budget: &Budget) -> Result<(), Limit> {
        self.letters += term.letters();
        self.label_count += 1;
        if self.letters > self.max_letters {
            return Err(Limit::Letters(self.max_letters));
        }
        budget.check_bytes(self.label_count.saturating_mul(LABEL_BYTES))?;
        budget.check_cancelled()?;
        let excess_depth = term.nesting().saturating_sub(SOFT_MAX_NESTING)
            + term.depth().saturating_sub(SOFT_MAX_DEPTH);
        for end in [from, to] {
            let node = &mut self.nodes[end.index()];
            node.excess_depth = node.excess_depth.max(excess_depth);
        }
        if from == to {
            self.nodes[from.index()].size_of_loops += term.size();
            self.nodes[from.index()].loops.push(term);
        } else {
            self.nodes[to.index()].size_in += term.size();
            self.nodes[to.index()].sources.insert(from);
            self.nodes[from.index()].size_out += term.size();
            self.nodes[from.index()].outgoing.entry(to).or_default().push(term);
        }
        Ok(())
    }

    /// Removes a transition and returns its label.
    fn take(&mut self, from: State, to: State) -> Result<Regex, Limit> {
        let node = &mut self.nodes[from.index()];
        let terms = match node.outgoing.remove(&to) {
            Some(terms) => {
                let size: usize = terms.iter().map(Regex::size).sum();
                node.size_out -= size;
                self.nodes[to.index()].size_in -= size;
                self.nodes[to.index()].sources.remove(&from);
                terms
            }
            None => std::mem::take(&mut node.loops),
        };
        self.letters -= terms.iter().map(Regex::letters).sum::<usize>();
        self.label_count -= terms.len();
        sum(&terms)
    }
}
