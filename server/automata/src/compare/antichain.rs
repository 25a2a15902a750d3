//! The pairs that an inclusion search has visited: a left state, and a set of right states.
//!
//! `(p, S)` subsumes `(p, T)` when `S ⊆ T` and it is no further from the start: a word that `p`
//! accepts and `T` rejects is rejected by `S` too. A new pair is dropped if an old one subsumes it.
//! Old pairs are never removed, so this is not strictly an antichain.

use foldhash::HashMap;

use crate::closure::Marks;
use crate::rows::Rows;
use crate::{Nfa, State};

/// A pair goes in `indexed` once its state's list has this many entries per member of its set.
/// Tests keep it low, so that small automata reach the index.
const LISTED_PER_MEMBER: usize = if cfg!(test) { 1 } else { 32 };

pub(super) struct Antichain {
    sets: Rows<State>,
    /// The left states that are paired with each set.
    states: Rows<State>,
    /// The length of the word that led to each set.
    depths: Vec<u32>,
    listed: Vec<Vec<Entry>>,
    /// Pairs by left state and one member of the set, so that many small sets need no linear scan.
    indexed: HashMap<(State, State), Vec<Entry>>,
    /// For each right state, how many pairs are indexed under it.
    key_uses: Vec<u32>,
    entry_count: usize,
    marks: Marks,
}

#[derive(Clone, Copy)]
struct Entry {
    signature: Signature,
    set: u32,
}

/// A Bloom filter of the members modulo 128. It rules out most inclusions without reading a set.
type Signature = [u64; 2];

/// What [`Antichain::add`] did.
pub(super) struct Added {
    /// How many states gave a new pair. They were moved to the front.
    pub(super) kept: usize,
    pub(super) steps: usize,
}

impl Antichain {
    pub(super) fn new(left: &Nfa, right: &Nfa) -> Antichain {
        Antichain {
            sets: Rows::default(),
            states: Rows::default(),
            depths: Vec::new(),
            listed: vec![Vec::new(); left.state_count()],
            indexed: HashMap::default(),
            key_uses: vec![0; right.state_count()],
            entry_count: 0,
            marks: Marks::new(right.state_count()),
        }
    }

    /// Sets are numbered in order of addition. One whose pairs are all subsumed is not stored.
    pub(super) fn set_count(&self) -> usize {
        self.sets.len()
    }

    /// Adds the pair of each of `states` with `set`, or else reports which set subsumes it.
    pub(super) fn add(
        &mut self,
        states: &mut [State],
        set: &[State],
        depth: u32,
        mut subsumed_by: impl FnMut(usize),
    ) -> Added {
        let mut entry = Entry { signature: [0; 2], set: self.sets.len() as u32 };
        self.marks.clear();
        for &member in set {
            self.marks.insert(member);
            entry.signature[member.index() / 64 % 2] |= 1 << (member.0 % 64);
        }
        let mut added = Added { kept: 0, steps: set.len() };
        for index in 0..states.len() {
            match self.subsumer(states[index], set, entry.signature, depth, &mut added.steps) {
                Some(subsumer) => subsumed_by(subsumer),
                None => {
                    self.insert(states[index], set, entry);
                    states[added.kept] = states[index];
                    added.kept += 1;
                }
            }
        }
        if added.kept > 0 {
            self.sets.push(set);
            self.states.push(&states[..added.kept]);
            self.depths.push(depth);
        }
        added
    }

    /// The left states and the set of each entry at `depth`. Depths must not have been changed.
    pub(super) fn pairs_at(&self, depth: u32) -> impl Iterator<Item = (&[State], &[State])> {
        let start = self.depths.partition_point(|&other| other < depth);
        let end = self.depths.partition_point(|&other| other <= depth);
        (start..end).map(|index| (self.states.row(index), self.sets.row(index)))
    }

    /// Makes the sets from `first` on subsume only pairs that are strictly further from the start.
    pub(super) fn deepen_from(&mut self, first: usize) {
        self.depths[first..].iter_mut().for_each(|depth| *depth += 1);
    }

    pub(super) fn bytes(&self) -> usize {
        // Lists are on average half as large again as what they hold.
        self.sets.bytes()
            + self.states.bytes()
            + self.entry_count * size_of::<Entry>() * 3 / 2
            + self.indexed.len() * 64
    }

    fn subsumer(
        &self,
        state: State,
        set: &[State],
        [low, high]: Signature,
        depth: u32,
        steps: &mut usize,
    ) -> Option<usize> {
        let mut search = |entries: &[Entry]| {
            let found = entries.iter().position(|&Entry { signature, set }| {
                let extra_bits = (signature[0] & !low) | (signature[1] & !high);
                extra_bits == 0
                    && self.marks.contains_all(self.sets.row(set as usize))
                    && self.depths[set as usize] <= depth
            });
            *steps += 1 + found.unwrap_or(entries.len()) / 4;
            Some(entries[found?].set as usize)
        };
        let listed = &self.listed[state.index()];
        search(listed).or_else(|| {
            let keys = if listed.len() < LISTED_PER_MEMBER { &[] } else { set };
            let keys = keys.iter().filter(|key| self.key_uses[key.index()] > 0);
            keys.map(|&key| self.indexed.get(&(state, key)).map_or(&[][..], Vec::as_slice))
                .find_map(search)
        })
    }

    fn insert(&mut self, state: State, set: &[State], entry: Entry) {
        let mut list = &mut self.listed[state.index()];
        if list.len() >= LISTED_PER_MEMBER * set.len()
            && let Some(&key) = set.iter().min_by_key(|member| self.key_uses[member.index()])
        {
            self.key_uses[key.index()] += 1;
            list = self.indexed.entry((state, key)).or_default();
        }
        if list.is_empty() {
            // In large automata, most lists never get a second entry.
            list.reserve_exact(1);
        }
        list.push(entry);
        self.entry_count += 1;
    }
}
