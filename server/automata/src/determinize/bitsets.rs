//! The subset construction on small automata, whose subsets are a few machine words.

use std::array::from_fn;

use hashbrown::HashTable;

use super::Sets;
use crate::closure::Marks;
use crate::hash::mix;
use crate::{Budget, Dfa, Edge, Limit, Nfa, Sink, State, Symbol};

/// Past this the table of successors leaves the cache, and lists of states are faster.
const MAX_TABLE_BYTES: usize = 1 << 20;
/// Subsets are expanded this many at a time, so that their look-ups wait for memory together.
const BATCH: usize = 64;

type Bits<const W: usize> = [u64; W];

/// The words that a subset takes, unless the automaton is too large for this method.
pub(super) fn width(nfa: &Nfa) -> Option<usize> {
    let width = nfa.state_count().div_ceil(64).next_power_of_two();
    let masks = nfa.state_count().div_ceil(4).saturating_mul(16 * nfa.symbol_count());
    (masks.saturating_mul(8 * width) <= MAX_TABLE_BYTES).then_some(width)
}

pub(super) fn determinize<const W: usize>(
    nfa: &Nfa,
    sink: Sink,
    budget: &Budget,
) -> Result<(Dfa, Sets), Limit> {
    let mut marks = Marks::new(nfa.state_count());
    let mut closure = |mut states: Vec<State>| {
        marks.close(nfa, &mut states);
        bits::<W>(states)
    };
    let closures: Vec<Bits<W>> = nfa.states().map(|state| closure(vec![state])).collect();
    let successors = Successors::new(nfa, &closures);
    let finals = bits::<W>(nfa.finals());

    let mut subsets = Interner { sets: Vec::new(), table: HashTable::new() };
    let mut dfa = Nfa::without_states(nfa.symbol_count());
    dfa.initial.push(subsets.intern(closure(nfa.initial().to_vec())));
    let mut targets = Vec::new();
    while dfa.state_count() < subsets.sets.len() {
        let batch = dfa.state_count()..subsets.sets.len().min(dfa.state_count() + BATCH);
        targets.clear();
        for set in &subsets.sets[batch.clone()] {
            targets.extend(successors.of(set));
        }
        let mut targets = targets.iter();
        for source in batch {
            for (symbol, &set) in (0..nfa.symbol_count() as u32).map(Symbol).zip(&mut targets) {
                if sink == Sink::With || set != [0; W] {
                    dfa.edges.push(Edge { symbol, target: subsets.intern(set) });
                }
            }
            dfa.end_row(subsets.sets[source].iter().zip(finals).any(|(a, b)| a & b != 0));
        }
        budget.check_states(subsets.sets.len())?;
        budget.check_bytes(subsets.bytes() + dfa.bytes())?;
    }
    Ok((Dfa(dfa), Sets::Bits { words: subsets.sets.into_flattened(), width: W }))
}

pub(super) fn members(words: &[u64]) -> Vec<State> {
    let mut members = Vec::new();
    for (first, mut word) in (0..).step_by(64).zip(words.iter().copied()) {
        while word != 0 {
            members.push(State(first + word.trailing_zeros()));
            word &= word - 1;
        }
    }
    members
}

fn bits<const W: usize>(states: impl IntoIterator<Item = State>) -> Bits<W> {
    let mut bits = [0; W];
    states.into_iter().for_each(|state| bits[state.index() / 64] |= 1 << (state.0 % 64));
    bits
}

#[inline]
fn union<const W: usize>(left: Bits<W>, right: &Bits<W>) -> Bits<W> {
    from_fn(|index| left[index] | right[index])
}

/// For each symbol and each four states, the closed successors of their sixteen subsets.
struct Successors<const W: usize> {
    masks: Vec<[Bits<W>; 16]>,
    quads: usize,
}

impl<const W: usize> Successors<W> {
    fn new(nfa: &Nfa, closures: &[Bits<W>]) -> Self {
        let quads = nfa.state_count().div_ceil(4).max(1);
        let mut masks = vec![[[0; W]; 16]; quads * nfa.symbol_count()];
        for source in nfa.states() {
            for edge in nfa.letter_edges(source) {
                let quad = &mut masks[edge.symbol.index() * quads + source.index() / 4];
                for subset in (0..16).filter(|subset| subset >> (source.0 % 4) & 1 == 1) {
                    quad[subset] = union(quad[subset], &closures[edge.target.index()]);
                }
            }
        }
        Successors { masks, quads }
    }

    /// The successor of `set` on each symbol.
    #[inline]
    fn of(&self, set: &Bits<W>) -> impl Iterator<Item = Bits<W>> {
        self.masks.chunks_exact(self.quads).map(|quads| {
            let mut successor = [0; W];
            for (mut word, quads) in set.iter().copied().zip(quads.chunks(16)) {
                for quad in quads {
                    successor = union(successor, &quad[word as usize % 16]);
                    word >>= 4;
                }
            }
            successor
        })
    }
}

struct Interner<const W: usize> {
    sets: Vec<Bits<W>>,
    table: HashTable<State>,
}

impl<const W: usize> Interner<W> {
    #[inline]
    fn intern(&mut self, set: Bits<W>) -> State {
        let hash = |set: &Bits<W>| set.iter().fold(0, |hash, word| mix(hash ^ word));
        let fresh = State(self.sets.len() as u32);
        let same = |known: &State| self.sets[known.index()] == set;
        let entry = self.table.entry(hash(&set), same, |known| hash(&self.sets[known.index()]));
        let subset = *entry.or_insert(fresh).get();
        if subset == fresh {
            self.sets.push(set);
        }
        subset
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.sets[..]) + self.table.allocation_size()
    }
}
