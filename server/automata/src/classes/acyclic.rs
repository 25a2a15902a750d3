//! The classes of an automaton without cycles, from the leaves up, in linear time.

use hashbrown::HashTable;

use super::DEAD;
use crate::hash::mix_pair;
use crate::{Dfa, State};

const UNSEEN: u32 = u32::MAX;
const ON_PATH: u32 = u32::MAX - 1;

/// Gives up at the first cycle, other than the loops of a sink.
pub(super) fn blocks(dfa: &Dfa) -> Option<Vec<u32>> {
    let mut blocks = vec![UNSEEN; dfa.state_count()];
    let dead = Block { example: State::NONE, first_parent: DEAD };
    let mut register = Register { dfa, known: vec![dead], others: HashTable::new() };
    // The states that wait for a successor, each with its place in its row.
    let mut path: Vec<(State, u32)> = Vec::new();
    // Transitions mostly go to higher states, and then nothing waits.
    for root in dfa.states().rev() {
        let mut current = (blocks[root.index()] == UNSEEN).then_some((root, 0));
        while let Some((state, done)) = current {
            let row = dfa.edges(state);
            let waiting = (done..row.len() as u32)
                .map(|place| (place, row[place as usize].target))
                .find(|(_, target)| blocks[target.index()] >= ON_PATH);
            (blocks[state.index()], current) = match waiting {
                None => (register.block(state, &blocks), path.pop()),
                Some(_) if !dfa.is_final(state) && row.iter().all(|edge| edge.target == state) => {
                    (DEAD, path.pop())
                }
                Some((_, target)) if blocks[target.index()] == ON_PATH => return None,
                Some((place, target)) => {
                    path.push((state, place));
                    (ON_PATH, Some((target, 0)))
                }
            };
        }
    }
    Some(blocks)
}

struct Register<'a> {
    dfa: &'a Dfa,
    known: Vec<Block>,
    /// The blocks that are nobody's first parent, each with its hash.
    others: HashTable<(u64, u32)>,
}

struct Block {
    example: State,
    /// The first block whose newest successor is this one. Along a word with no branch there is
    /// no second, which spares a look-up in the table.
    first_parent: u32,
}

impl Register<'_> {
    /// The block of a state whose successors all have theirs.
    fn block(&mut self, state: State, blocks: &[u32]) -> u32 {
        let dfa = self.dfa;
        let moves = |state| {
            let row = dfa.edges(state).iter();
            row.map(|edge| (edge.symbol, blocks[edge.target.index()])).filter(|to| to.1 != DEAD)
        };
        let newest = moves(state).map(|(_, block)| block).fold(DEAD, u32::max);
        if newest == DEAD && !dfa.is_final(state) {
            return DEAD;
        }
        let is_same = |block: u32| {
            let example = self.known[block as usize].example;
            dfa.is_final(example) == dfa.is_final(state) && moves(example).eq(moves(state))
        };
        let fresh = self.known.len() as u32;
        let block = match self.known[newest as usize].first_parent {
            DEAD => {
                self.known[newest as usize].first_parent = fresh;
                fresh
            }
            parent if is_same(parent) => parent,
            _ => {
                let seed = u64::from(dfa.is_final(state)) << 63;
                let hash = moves(state).fold(seed, |hash, to| mix_pair(hash, to.0.0, to.1));
                let matches = |&(other, block): &(u64, u32)| other == hash && is_same(block);
                self.others.entry(hash, matches, |other| other.0).or_insert((hash, fresh)).get().1
            }
        };
        if block == fresh {
            self.known.push(Block { example: state, first_parent: DEAD });
        }
        block
    }
}
