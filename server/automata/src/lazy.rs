//! The subset automaton, built as it is explored.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::closure::{Marks, successors, targets};
use crate::rows::Rows;
use crate::{Budget, Edge, Limit, Meter, Nfa, State, Symbol};

pub(crate) struct LazyDfa<'a> {
    nfa: &'a Nfa,
    pub(crate) subsets: Rows<State>,
    is_final: Vec<bool>,
    table: HashTable<u32>,
    marks: Marks,
    scratch: Vec<State>,
    moves: Vec<Edge>,
    steps: usize,
}

impl<'a> LazyDfa<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> LazyDfa<'a> {
        let (subsets, is_final, table, scratch, moves, steps) = Default::default();
        let marks = Marks::new(nfa.state_count());
        LazyDfa { nfa, subsets, is_final, table, marks, scratch, moves, steps }
    }

    pub(crate) fn len(&self) -> usize {
        self.subsets.len()
    }

    pub(crate) fn members(&self, subset: State) -> &[State] {
        self.subsets.row(subset.index())
    }

    pub(crate) fn is_final(&self, subset: State) -> bool {
        self.is_final[subset.index()]
    }

    /// The subset that is the closure of `states`.
    pub(crate) fn subset(&mut self, states: impl IntoIterator<Item = State>) -> State {
        self.scratch.clear();
        self.scratch.extend(states);
        self.intern()
    }

    pub(crate) fn next(&mut self, subset: State, symbol: Symbol) -> State {
        self.scratch.clear();
        self.scratch.extend(successors(self.nfa, self.subsets.row(subset.index()), symbol));
        self.steps += self.members(subset).len();
        self.intern()
    }

    /// Appends the transitions of `subset`, with those to the empty subset if `with_sink`.
    pub(crate) fn expand(&mut self, subset: State, with_sink: bool, row: &mut Vec<Edge>) {
        let mut moves = std::mem::take(&mut self.moves);
        moves.clear();
        moves.extend(self.members(subset).iter().flat_map(|&state| self.nfa.letter_edges(state)));
        moves.sort_unstable();
        let mut groups = moves.chunk_by(|a, b| a.symbol == b.symbol).peekable();
        if with_sink {
            for symbol in (0..self.nfa.symbol_count() as u32).map(Symbol) {
                let group = groups.next_if(|group| group[0].symbol == symbol).unwrap_or_default();
                row.push(Edge { symbol, target: self.subset(targets(group)) });
            }
        } else {
            row.extend(
                groups.map(|group| Edge { target: self.subset(targets(group)), ..group[0] }),
            );
        }
        self.moves = moves;
    }

    pub(crate) fn bytes(&self) -> usize {
        self.subsets.bytes() + self.table.allocation_size()
    }

    /// Charges the work since the last call. Subsets no more numerous than states are free.
    pub(crate) fn check(&mut self, budget: &Budget, meter: &mut Meter) -> Result<(), Limit> {
        meter.spend(std::mem::take(&mut self.steps))?;
        budget.check_bytes(self.bytes())?;
        budget.check_states(self.len().saturating_sub(self.nfa.state_count()))
    }

    fn intern(&mut self) -> State {
        self.steps += 1 + self.marks.close(self.nfa, &mut self.scratch);
        self.scratch.sort_unstable();
        let hash = |members: &[State]| FixedState::default().hash_one(members);
        let same = |&id: &u32| self.subsets.row(id as usize) == self.scratch;
        if let Some(&id) = self.table.find(hash(&self.scratch), same) {
            return State(id);
        }
        let id = self.len() as u32;
        self.subsets.push(&self.scratch);
        self.is_final.push(self.scratch.iter().any(|&state| self.nfa.is_final(state)));
        self.table
            .insert_unique(hash(&self.scratch), id, |&id| hash(self.subsets.row(id as usize)));
        State(id)
    }
}
