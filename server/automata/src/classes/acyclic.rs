//! The classes of an acyclic DFA, bottom up in one depth-first search.
//!
//! Once its successors have their blocks, a state is identified by its finality and its signature:
//! the block that each symbol leads to. A register maps these to blocks, as in Daciuk's algorithms
//! for dictionaries, so the expected time is linear.

use hashbrown::HashTable;

use super::DEAD;
use crate::hash::mix_pair;
use crate::{Dfa, State};

const UNSEEN: u32 = u32::MAX;
const ON_PATH: u32 = u32::MAX - 1;

/// The block of each state, or `None` if there is a cycle other than a sink's self-loops.
pub(super) fn blocks(dfa: &Dfa) -> Option<Vec<u32>> {
    let mut blocks = vec![UNSEEN; dfa.state_count()];
    let dead = Block { member: State::NONE, first_parent: DEAD };
    let mut register = Register { dfa, known: vec![dead], others: HashTable::new() };
    // The path of the search: each state, with the index of the edge at which it resumes.
    let mut path: Vec<(State, u32)> = Vec::new();
    // Transitions mostly go to higher states, so starting from the highest keeps the path short.
    for root in dfa.states().rev() {
        let mut current = if blocks[root.index()] == UNSEEN { Some((root, 0)) } else { None };
        while let Some((state, next_edge)) = current {
            let row = dfa.edges(state);
            let unfinished = (next_edge..row.len() as u32)
                .map(|index| (index, row[index as usize].target))
                .find(|(_, target)| blocks[target.index()] >= ON_PATH);
            (blocks[state.index()], current) = match unfinished {
                None => (register.block(state, &blocks), path.pop()),
                Some(_) if !dfa.is_final(state) && row.iter().all(|edge| edge.target == state) => {
                    (DEAD, path.pop())
                }
                Some((_, target)) if blocks[target.index()] == ON_PATH => return None,
                Some((index, target)) => {
                    path.push((state, index));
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
    /// The blocks that are not the `first_parent` of any block, each with its hash.
    others: HashTable<(u64, u32)>,
}

struct Block {
    member: State,
    /// The first block whose highest-numbered successor is this one, or `DEAD` if there is none
    /// yet. Along a chain of states there is no second, which saves a look-up in `others`.
    first_parent: u32,
}

impl Register<'_> {
    /// The block of a state whose successors all have theirs.
    fn block(&mut self, state: State, blocks: &[u32]) -> u32 {
        let dfa = self.dfa;
        let signature = |state| {
            let row = dfa.edges(state).iter();
            row.map(|edge| (edge.symbol, blocks[edge.target.index()])).filter(|to| to.1 != DEAD)
        };
        let newest = signature(state).map(|(_, block)| block).fold(DEAD, u32::max);
        if newest == DEAD && !dfa.is_final(state) {
            return DEAD;
        }
        let is_same = |block: u32| {
            let member = self.known[block as usize].member;
            dfa.is_final(member) == dfa.is_final(state) && signature(member).eq(signature(state))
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
                let hash = signature(state).fold(seed, |hash, to| mix_pair(hash, to.0.0, to.1));
                let matches = |&(other, block): &(u64, u32)| other == hash && is_same(block);
                self.others.entry(hash, matches, |other| other.0).or_insert((hash, fresh)).get().1
            }
        };
        if block == fresh {
            self.known.push(Block { member: state, first_parent: DEAD });
        }
        block
    }
}
