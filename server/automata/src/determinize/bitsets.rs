//! The subset construction on small automata, whose subsets are bitsets of `W` machine words.
//!
//! A table gives the ε-closed successors of every *nibble* (four bits) of a subset, as in the
//! method of Four Russians. A transition then costs one look-up and one union for each four states.

use std::array::from_fn;
use std::hint::black_box;

use super::{Sets, Watcher};
use crate::closure::Marks;
use crate::hash::mix;
use crate::{Budget, Dfa, Edge, Limit, Nfa, Sink, State};

/// Past this the table of successors leaves the cache, and lists of states are faster.
const MAX_TABLE_BYTES: usize = 1 << 20;
/// Subsets are expanded this many at a time, so that the cache misses of their look-ups overlap.
const BATCH: usize = 64;

type Bits<const W: usize> = [u64; W];

/// The machine words in a subset, or `None` if the table of successors would be too large.
pub(super) fn width(nfa: &Nfa) -> Option<usize> {
    let width = nfa.state_count().div_ceil(64).next_power_of_two();
    let masks = nibbles(nfa).saturating_mul(16 * nfa.symbol_count());
    (masks.saturating_mul(8 * width) <= MAX_TABLE_BYTES).then_some(width)
}

pub(super) fn determinize<const W: usize>(
    nfa: &Nfa,
    sink: Sink,
    budget: &Budget,
    watcher: Watcher,
) -> Result<(Dfa, Sets), Limit> {
    let mut marks = Marks::new(nfa.state_count());
    let mut closure = |mut states: Vec<State>| {
        marks.close(nfa, &mut states);
        bits::<W>(states)
    };
    let closures: Vec<Bits<W>> = nfa.states().map(|state| closure(vec![state])).collect();
    let successors = Successors::new(nfa, &closures);
    let finals = bits::<W>(nfa.finals());

    let mut subsets = Interner { sets: Vec::new(), slots: vec![0; 4] };
    let mut dfa = Nfa::without_states(nfa.symbol_count());
    dfa.initial.push(subsets.intern(&closure(nfa.initial().to_vec())));
    let mut targets = Vec::new();
    while dfa.state_count() < subsets.sets.len() {
        let batch = dfa.state_count()..subsets.sets.len().min(dfa.state_count() + BATCH);
        targets.clear();
        for set in &subsets.sets[batch.clone()] {
            targets.extend(successors.of(set));
        }
        subsets.prepare(&targets);
        let mut targets = targets.iter();
        for source in batch {
            for (symbol, set) in nfa.symbols().zip(&mut targets) {
                if sink == Sink::With || *set != [0; W] {
                    dfa.edges.push(Edge { symbol, target: subsets.intern(set) });
                }
            }
            dfa.end_row(subsets.sets[source].iter().zip(finals).any(|(a, b)| a & b != 0));
        }
        budget.check_states(subsets.sets.len())?;
        budget.check_bytes(subsets.bytes() + dfa.bytes())?;
        // Four unions of machine words take about as long as following one transition.
        let unions = dfa.state_count() as u64 * (successors.masks.len() * W) as u64;
        watcher(subsets.sets.len(), unions / 4)?;
    }
    Ok((Dfa(dfa), Sets::Bits { words: subsets.sets.into_flattened(), width: W }))
}

fn nibbles(nfa: &Nfa) -> usize {
    nfa.state_count().div_ceil(4).max(1)
}

fn bits<const W: usize>(states: impl IntoIterator<Item = State>) -> Bits<W> {
    let mut bits = [0; W];
    states.into_iter().for_each(|state| crate::bits::insert(&mut bits, state));
    bits
}

#[inline]
fn union<const W: usize>(left: Bits<W>, right: &Bits<W>) -> Bits<W> {
    from_fn(|index| left[index] | right[index])
}

/// For each symbol and each four states, the closed successors of their sixteen subsets.
struct Successors<const W: usize> {
    masks: Vec<[Bits<W>; 16]>,
    nibbles: usize,
}

impl<const W: usize> Successors<W> {
    fn new(nfa: &Nfa, closures: &[Bits<W>]) -> Self {
        let nibbles = nibbles(nfa);
        let mut masks = vec![[[0; W]; 16]; nibbles * nfa.symbol_count()];
        for source in nfa.states() {
            for edge in nfa.letter_edges(source) {
                let nibble = &mut masks[edge.symbol.index() * nibbles + source.index() / 4];
                for subset in (0..16).filter(|subset| subset >> (source.0 % 4) & 1 == 1) {
                    nibble[subset] = union(nibble[subset], &closures[edge.target.index()]);
                }
            }
        }
        Successors { masks, nibbles }
    }

    /// The successor of `set` on each symbol.
    #[inline]
    fn of(&self, set: &Bits<W>) -> impl Iterator<Item = Bits<W>> {
        self.masks.chunks_exact(self.nibbles).map(|nibbles| {
            let mut successor = [0; W];
            for (mut word, nibbles) in set.iter().copied().zip(nibbles.chunks(16)) {
                for nibble in nibbles {
                    successor = union(successor, &nibble[word as usize % 16]);
                    word >>= 4;
                }
            }
            successor
        })
    }
}

/// Numbers sets. Unlike a library's table, it can fetch the slots of a batch ahead of their use.
struct Interner<const W: usize> {
    sets: Vec<Bits<W>>,
    /// Linear probing, at most two thirds full. An empty slot is zero. Any other has a set's number
    /// plus one in its low bits (as many as index a slot), and a tag from its hash in the rest.
    slots: Vec<u32>,
}

impl<const W: usize> Interner<W> {
    #[inline]
    fn intern(&mut self, set: &Bits<W>) -> State {
        let mask = self.slots.len() - 1;
        let (mut index, tag) = self.index_and_tag(set);
        while self.slots[index] != 0 {
            // Equal tags cancel out, which leaves a number no larger than `mask`.
            let number = (self.slots[index] ^ tag) as usize;
            if number <= mask && self.sets[number - 1] == *set {
                return State(number as u32 - 1);
            }
            index = (index + 1) & mask;
        }
        self.sets.push(*set);
        self.slots[index] = tag | self.sets.len() as u32;
        State(self.sets.len() as u32 - 1)
    }

    /// Makes room for `sets`, and brings their slots into the cache all at once.
    fn prepare(&mut self, sets: &[Bits<W>]) {
        let needed = (self.sets.len() + sets.len()) * 3 / 2 + 1;
        if needed > self.slots.len() {
            self.slots.clear();
            self.slots.resize(needed.next_power_of_two(), 0);
            for (set, number) in self.sets.iter().zip(1..) {
                let (mut index, tag) = self.index_and_tag(set);
                while self.slots[index] != 0 {
                    index = (index + 1) & (self.slots.len() - 1);
                }
                self.slots[index] = tag | number;
            }
        }
        black_box(sets.iter().fold(0, |any, set| any | self.slots[self.index_and_tag(set).0]));
    }

    #[inline]
    fn index_and_tag(&self, set: &Bits<W>) -> (usize, u32) {
        let hash = mix(set.iter().fold(0, |hash, word| mix(hash ^ word)));
        let mask = self.slots.len() - 1;
        (hash as usize & mask, (hash >> 32) as u32 & !(mask as u32))
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.sets[..]) + size_of_val(&self.slots[..])
    }
}
