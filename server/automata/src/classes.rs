//! The Nerode equivalence, by Hopcroft's algorithm.

use crate::reverse::incoming;
use crate::{Budget, Dfa, Limit, State, productive};

/// States that accept the same words share a class. Classes are in the order of their lowest states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    of: Vec<u32>,
    count: usize,
    /// The class of the states that accept nothing.
    pub(crate) dead: Option<u32>,
}

impl Classes {
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn of(&self, state: State) -> u32 {
        self.of[state.index()]
    }
}

/// The classes of all states, accessible or not, in O(m log n).
pub fn classes(dfa: &Dfa, budget: &Budget) -> Result<Classes, Limit> {
    let productive = productive(dfa);
    let mut order: Vec<State> = dfa.states().collect();
    let mut place: Vec<usize> = (0..order.len()).collect();
    let mut block = vec![0; order.len()];
    let mut blocks = vec![(0, 0, order.len())];
    let mut split = |states: &mut dyn Iterator<Item = State>,
                     order: &mut Vec<State>,
                     blocks: &mut Vec<(usize, usize, usize)>,
                     smaller: bool| {
        let mut touched = Vec::new();
        for state in states {
            let index = block[state.index()];
            let (start, marked, _) = &mut blocks[index];
            if marked == start {
                touched.push(index);
            }
            let from = place[state.index()];
            order.swap(from, *marked);
            place[order[from].index()] = from;
            place[state.index()] = *marked;
            *marked += 1;
        }
        for index in touched {
            let (start, marked, end) = blocks[index];
            let (mut new, mut old) = ((start, start, marked), (marked, marked, end));
            if smaller && marked == end {
                blocks[index].1 = start;
                continue;
            } else if smaller && marked - start > end - marked {
                (new, old) = (old, new);
            }
            order[new.0..new.2].iter().for_each(|state| block[state.index()] = blocks.len());
            blocks[index] = old;
            blocks.push(new);
        }
    };
    // Block 0 keeps the unproductive states, and splits nothing: to enter it is to be stuck.
    let mut live = dfa.states().filter(|state| productive[state.index()]);
    split(&mut live, &mut order, &mut blocks, false);
    split(&mut dfa.finals(), &mut order, &mut blocks, true);
    let incoming = incoming(dfa);
    let (mut splitter, mut edges) = (1, Vec::<crate::Edge>::new());
    while let Some(&(start, _, end)) = blocks.get(splitter) {
        budget.check_cancelled()?;
        edges.clear();
        edges.extend(order[start..end].iter().flat_map(|state| incoming.row(state.index())));
        edges.sort_unstable_by_key(|edge| edge.symbol);
        for group in edges.chunk_by(|a, b| a.symbol == b.symbol) {
            split(&mut group.iter().map(|edge| edge.target), &mut order, &mut blocks, true);
        }
        splitter += 1;
    }
    let mut numbers = vec![None; blocks.len()];
    let mut count = 0;
    let mut number = |&block: &usize| {
        *numbers[block].get_or_insert_with(|| {
            count += 1;
            count as u32 - 1
        })
    };
    let of = block.iter().map(&mut number).collect();
    Ok(Classes { of, count, dead: numbers[0] })
}
