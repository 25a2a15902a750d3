//! The Nerode equivalence: which states of a DFA accept the same words.
//!
//! An acyclic DFA takes one pass. Any other gets a cheap first partition from `moore`, which
//! `hopcroft` makes exact. Each method gives every state a block, and ends with the states that
//! accept nothing in block [`DEAD`]. A transition into it counts as none, so no sink is needed.

mod acyclic;
mod hopcroft;
mod moore;
#[cfg(test)]
mod tests;

use crate::{Budget, Dfa, Limit, State};

const DEAD: u32 = 0;

/// States that accept the same words share a class. Classes are in the order of their lowest states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    pub(crate) of: Vec<u32>,
    count: usize,
    /// The class of the states that accept nothing.
    pub(crate) dead: Option<u32>,
}

/// The classes of all states, accessible or not, in O(m log n).
pub fn classes(dfa: &Dfa, budget: &Budget) -> Result<Classes, Limit> {
    let blocks = match acyclic::blocks(dfa) {
        Some(blocks) => blocks,
        None => hopcroft::refine(dfa, moore::blocks(dfa, u32::MAX, budget)?, budget)?,
    };
    Ok(Classes::numbering(blocks))
}

impl Classes {
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn of(&self, state: State) -> u32 {
        self.of[state.index()]
    }

    fn numbering(mut blocks: Vec<u32>) -> Classes {
        let mut numbers = vec![u32::MAX; block_count(&blocks)];
        let mut count = 0;
        for block in &mut blocks {
            let number = &mut numbers[*block as usize];
            *number = count.min(*number);
            count += u32::from(*number == count);
            *block = *number;
        }
        let dead = Some(numbers[DEAD as usize]).filter(|&number| number != u32::MAX);
        Classes { of: blocks, count: count as usize, dead }
    }
}

fn block_count(blocks: &[u32]) -> usize {
    blocks.iter().copied().fold(DEAD, u32::max) as usize + 1
}
