//! Hopcroft's partition refinement, on partial automata.

use super::{DEAD, block_count};
use crate::moves::Moves;
use crate::rows::Rows;
use crate::{Budget, Dfa, Edge, Limit, State};

/// Splits `blocks` until each holds only equivalent states. They must already part the final states.
pub(super) fn refine(dfa: &Dfa, blocks: Vec<u32>, budget: &Budget) -> Result<Vec<u32>, Limit> {
    // A state that is alone in its block cannot be split off, and often nearly all are.
    let mut sizes = vec![0u8; block_count(&blocks)];
    sizes[DEAD as usize] = 2;
    blocks.iter().for_each(|&block| sizes[block as usize] = 2.min(sizes[block as usize] + 1));
    let is_crowded = |state: &State| sizes[blocks[state.index()] as usize] > 1;
    let crowded: Vec<State> = dfa.states().filter(is_crowded).collect();
    if crowded.is_empty() {
        return Ok(blocks);
    }
    let turn = |&source: &State| {
        let row = dfa.edges(source).iter();
        row.map(move |edge| (edge.target.index(), Edge { target: source, ..*edge }))
    };
    let incoming = Rows::grouped(dfa.state_count(), crowded.iter().flat_map(turn));
    drop(crowded);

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
    Ok(partition.places.into_iter().map(|place| place.block).collect())
}

struct Partition {
    /// The states, block by block.
    order: Vec<State>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that have yet to split the others. `DEAD` never does: entering it is being stuck.
    splitters: Vec<u32>,
    /// The blocks that have marked states.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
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
        let mut places: Vec<_> =
            blocks.into_iter().map(|block| Place { block, index: 0 }).collect();
        order.iter().zip(0..).for_each(|(state, index)| places[state.index()].index = index);
        let blocks = starts.windows(2).map(|range| Block::new(range[0], range[1])).collect();
        let splitters = (DEAD + 1..count as u32).collect();
        Partition { order, places, blocks, splitters, touched: Vec::new() }
    }

    /// Parts `states`, which are distinct, from the rest of their blocks.
    fn split_off(&mut self, states: &[State]) {
        states.iter().for_each(|&state| self.mark(state));
        while let Some(old) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[old as usize];
            let (marked, rest) = (Block::new(start, unmarked), Block::new(unmarked, end));
            // The smaller half moves, which bounds the work. But a state that reaches a live block
            // must leave the dead one, which it does only once.
            let marked_move = old == DEAD || unmarked - start <= end - unmarked;
            let (moving, staying) = if marked_move { (marked, rest) } else { (rest, marked) };
            self.blocks[old as usize] = staying;
            if moving.start < moving.end {
                let new = self.blocks.len() as u32;
                for state in &self.order[moving.start as usize..moving.end as usize] {
                    self.places[state.index()].block = new;
                }
                self.blocks.push(moving);
                self.splitters.push(new);
            }
        }
    }

    #[inline]
    fn mark(&mut self, state: State) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if block.unmarked == block.start {
            self.touched.push(place.block);
        }
        let displaced = std::mem::replace(&mut self.order[block.unmarked as usize], state);
        self.order[place.index as usize] = displaced;
        self.places[displaced.index()].index = place.index;
        self.places[state.index()].index = block.unmarked;
        block.unmarked += 1;
    }
}
