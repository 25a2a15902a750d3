//! The subset construction on demand (a lazy DFA).
//!
//! A subset is stored, as a list of states, only when a caller first reaches it. A search that ends
//! early thus pays for what it visited, even when the whole DFA would be exponential.

use std::borrow::Cow;

use hashbrown::HashTable;

use crate::closure::{Marks, successors};
use crate::hash::mix;
use crate::moves::Moves;
use crate::rows::Rows;
use crate::{Budget, Edge, Limit, Meter, Nfa, Sink, State, Symbol};

/// A cap on the work for one row, which can be the number of symbols times that of states.
const MAX_ROW_STEPS: usize = 1 << 27;

/// Subsets are numbered in order of discovery. State 0 is the initial subset.
pub(crate) struct LazyDfa<'a> {
    nfa: Cow<'a, Nfa>,
    subsets: Interner,
    moves: Moves,
    /// The work since the last check.
    steps: usize,
}

/// Numbers sets of states without sorting them: their hash ignores order, and marks compare them.
struct Interner {
    members: Rows<State>,
    is_final: Vec<bool>,
    /// Each subset's hash and number. Storing the hash lets the table grow without reading a set.
    table: HashTable<(u32, State)>,
    /// Sets of one state skip the table, which keeps deterministic automata cheap.
    singletons: Vec<State>,
    candidate: Vec<State>,
    marks: Marks,
}

impl<'a> LazyDfa<'a> {
    pub(crate) const START: State = State(0);

    pub(crate) fn new(nfa: &'a Nfa) -> LazyDfa<'a> {
        LazyDfa::holding(Cow::Borrowed(nfa))
    }

    pub(crate) fn holding(nfa: Cow<'a, Nfa>) -> LazyDfa<'a> {
        let (members, is_final, table, candidate) = Default::default();
        let singletons = vec![State::NONE; nfa.state_count()];
        let marks = Marks::new(nfa.state_count());
        let subsets = Interner { members, is_final, table, singletons, candidate, marks };
        let (moves, initial) = (Moves::new(nfa.symbol_count()), nfa.initial().to_vec());
        let mut lazy = LazyDfa { nfa, subsets, moves, steps: 0 };
        lazy.subset(initial);
        lazy
    }

    pub(crate) fn len(&self) -> usize {
        self.subsets.members.len()
    }

    /// The states of `subset`, unsorted.
    pub(crate) fn members(&self, subset: State) -> &[State] {
        self.subsets.members.row(subset.index())
    }

    pub(crate) fn into_members(self) -> Rows<State> {
        self.subsets.members
    }

    pub(crate) fn is_final(&self, subset: State) -> bool {
        self.subsets.is_final[subset.index()]
    }

    /// The subset that is the closure of `states`.
    pub(crate) fn subset(&mut self, states: impl IntoIterator<Item = State>) -> State {
        self.subsets.intern(&self.nfa, states).0
    }

    pub(crate) fn next(&mut self, subset: State, symbol: Symbol) -> State {
        let members = self.subsets.members.row(subset.index());
        self.subsets.candidate.extend(successors(&self.nfa, members, symbol));
        self.subset([])
    }

    /// Appends the transitions of `subset`, including those to the empty subset for `Sink::With`.
    /// The row may be cut short, in which case the [`LazyDfa::check`] that must follow fails.
    pub(crate) fn expand(&mut self, subset: State, sink: Sink, row: &mut Vec<Edge>) {
        let with_sink = sink == Sink::With;
        self.steps += self.moves.gather(&self.nfa, self.subsets.members.row(subset.index()));
        let count = if with_sink { self.nfa.symbol_count() } else { self.moves.symbols().len() };
        let (mut previous, mut target) = (None, State::NONE);
        for index in 0..count {
            let symbol = if with_sink { Symbol(index as u32) } else { self.moves.symbols()[index] };
            let targets = self.moves.on(symbol);
            // The symbols of a class such as `[a-z]` all have the same targets.
            if previous.replace(targets) != Some(targets) {
                let steps;
                (target, steps) = self.subsets.intern(&self.nfa, targets.iter().copied());
                self.steps += steps;
                if self.steps > MAX_ROW_STEPS {
                    return;
                }
            }
            row.push(Edge { symbol, target });
        }
    }

    /// Charges the work since the last call. As many subsets as the NFA has states, plus the empty
    /// one, do not count against the limit on states.
    pub(crate) fn check(&mut self, budget: &Budget, meter: &mut Meter) -> Result<(), Limit> {
        budget.check_bytes(self.bytes())?;
        if self.steps > MAX_ROW_STEPS {
            return Err(Limit::Steps(MAX_ROW_STEPS as u64));
        }
        meter.spend(std::mem::take(&mut self.steps))?;
        budget.check_states(self.len().saturating_sub(self.nfa.state_count() + 1))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.subsets.members.bytes() + self.subsets.table.allocation_size()
    }
}

impl Interner {
    /// The number of the closure of the candidate and `states`, and the steps taken.
    fn intern(&mut self, nfa: &Nfa, states: impl IntoIterator<Item = State>) -> (State, usize) {
        self.candidate.extend(states);
        let steps = self.marks.close(nfa, &mut self.candidate);
        let fresh = State(self.members.len() as u32);
        let subset = if let [only] = self.candidate[..] {
            let known = &mut self.singletons[only.index()];
            *known = fresh.min(*known);
            *known
        } else {
            let hash_state = |state: &State| mix(mix(u64::from(state.0) + 1)) as u32;
            let hash = self.candidate.iter().map(hash_state).fold(0, u32::wrapping_add);
            let same = |&(other_hash, other): &(u32, State)| {
                other_hash == hash && {
                    let other = self.members.row(other.index());
                    other.len() == self.candidate.len() && self.marks.contains_all(other)
                }
            };
            let entry = self.table.entry(mix(hash.into()), same, |&(hash, _)| mix(hash.into()));
            entry.or_insert((hash, fresh)).get().1
        };
        if subset == fresh {
            self.members.push(&self.candidate);
            self.is_final.push(nfa.has_final(&self.candidate));
        }
        self.candidate.clear();
        (subset, steps)
    }
}
