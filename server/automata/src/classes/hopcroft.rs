//! Hopcroft's partition refinement, on partial DFAs.
//!
//! A *splitter* block separates, for each symbol, the states that enter it from those that do not.
//! When a block splits, the smaller half becomes a new splitter, which gives O(m log n) for m
//! transitions and n states. The partition is one array, in which each block is a range.

use super::{DEAD, block_count};
use crate::moves::Moves;
use crate::rows::Rows;
use crate::{Budget, Dfa, Edge, Limit, State};

/// Splits `blocks` until each has only equivalent states. None may mix final and non-final states.
pub(super) fn refine(dfa: &Dfa, blocks: Vec<u32>, budget: &Budget) -> Result<Vec<u32>, Limit> {
    // A state that is alone in its block cannot be split off, and often nearly all are.
    let mut sizes = vec![0u8; block_count(&blocks)];
    sizes[DEAD as usize] = 2;
    blocks.iter().for_each(|&block| sizes[block as usize] = 2.min(sizes[block as usize] + 1));
    let can_split = |state: &State| sizes[blocks[state.index()] as usize] > 1;
    let splittable: Vec<State> = dfa.states().filter(can_split).collect();
    if splittable.is_empty() {
        return Ok(blocks);
    }
    let reversed = |&source: &State| {
        let row = dfa.edges(source).iter();
        row.map(move |edge| (edge.target.index(), Edge { target: source, ..*edge }))
    };
    let incoming = Rows::grouped(dfa.state_count(), splittable.iter().flat_map(reversed));
    drop(splittable);

    let mut partition = Partition::new(blocks);
    let mut sources = Moves::new(dfa.symbol_count());
    while let Some(splitter) = partition.splitters.pop() {
        budget.check_cancelled()?;
        let Block { start, end, .. } = partition.blocks[splitter as usize];
        sources.clear();
        for state in &partition.order[start as usize..end as usize] {
            sources.add(incoming.row(state.index()));
        }
        for &symbol in sources.symbols() {
            partition.split_off(sources.on(symbol));
        }
    }
    Ok(partition.locations.into_iter().map(|location| location.block).collect())
}

struct Partition {
    /// The states, block by block.
    order: Vec<State>,
    locations: Vec<Location>,
    blocks: Vec<Block>,
    /// The worklist. `DEAD` is never on it, since a transition into it counts as no transition.
    splitters: Vec<u32>,
    /// The blocks that have marked states.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Location {
    block: u32,
    index: u32,
}

/// A range of `order`, whose marked states come before `unmarked`.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Block {
    fn new(start: u32, end: u32) -> Block {
        Block { start, unmarked: start, end }
    }
}

impl Partition {
    fn new(blocks: Vec<u32>) -> Partition {
        let count = block_count(&blocks);
        let members = blocks.iter().zip(0..).map(|(&block, state)| (block as usize, State(state)));
        let Rows { starts, items: order } = Rows::grouped(count, members);
        let mut locations: Vec<_> =
            blocks.into_iter().map(|block| Location { block, index: 0 }).collect();
        order.iter().zip(0..).for_each(|(state, index)| locations[state.index()].index = index);
        let blocks = starts.windows(2).map(|range| Block::new(range[0], range[1])).collect();
        let splitters = (DEAD + 1..count as u32).collect();
        Partition { order, locations, blocks, splitters, touched: Vec::new() }
    }

    /// Separates `states`, which are distinct, from the rest of their blocks.
    fn split_off(&mut self, states: &[State]) {
        states.iter().for_each(|&state| self.mark(state));
        while let Some(old) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[old as usize];
            let (marked, rest) = (Block::new(start, unmarked), Block::new(unmarked, end));
            // The smaller half moves, which bounds the work. In `DEAD` the marked states always
            // move, since they reach a live block. A state leaves `DEAD` only once.
            let moves_marked = old == DEAD || unmarked - start <= end - unmarked;
            let (moving, staying) = if moves_marked { (marked, rest) } else { (rest, marked) };
            self.blocks[old as usize] = staying;
            if moving.start < moving.end {
                let new = self.blocks.len() as u32;
                for state in &self.order[moving.start as usize..moving.end as usize] {
                    self.locations[state.index()].block = new;
                }
                self.blocks.push(moving);
                self.splitters.push(new);
            }
        }
    }

    #[inline]
    fn mark(&mut self, state: State) {
        let location = self.locations[state.index()];
        let block = &mut self.blocks[location.block as usize];
        if block.unmarked == block.start {
            self.touched.push(location.block);
        }
        let displaced = std::mem::replace(&mut self.order[block.unmarked as usize], state);
        self.order[location.index as usize] = displaced;
        self.locations[displaced.index()].index = location.index;
        self.locations[state.index()].index = block.unmarked;
        block.unmarked += 1;
    }
}
