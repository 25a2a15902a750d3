//! Equivalence by Hopcroft and Karp's algorithm, which is nearly linear on DFAs.
//!
//! A breadth-first search visits the pairs of subsets that one word reaches, and merges the two in
//! a union-find. It skips a pair whose sides are already in one class: a suffix that tells them
//! apart also tells an earlier pair apart, so the first counterexample is never skipped.

use super::{Counterexample, Side};
use crate::lazy::LazyDfa;
use crate::shortest::WordTree;
use crate::{Budget, Limit, Nfa, Sink, State};

pub(super) fn compare(
    left: &Nfa,
    right: &Nfa,
    max_steps: u64,
    budget: &Budget,
) -> Result<Option<Counterexample>, Limit> {
    let (mut lefts, mut rights) = (LazyDfa::new(left), LazyDfa::new(right));
    let sinks = (lefts.subset([]), rights.subset([]));
    let mut classes = UnionFind::default();
    classes.union(sinks);
    let mut pairs = vec![(LazyDfa::START, LazyDfa::START)];
    classes.union(pairs[0]);
    let mut words = WordTree::default();
    let mut meter = budget.meter();
    let (mut left_row, mut right_row) = (Vec::new(), Vec::new());
    let mut next = 0;
    while let Some(&(p, q)) = pairs.get(next) {
        if lefts.is_final(p) != rights.is_final(q) {
            let accepted_by = if lefts.is_final(p) { Side::Left } else { Side::Right };
            return Ok(Some(Counterexample { word: words.word(next), accepted_by }));
        }
        lefts.expand(p, Sink::Without, &mut left_row);
        lefts.check(budget, &mut meter)?;
        rights.expand(q, Sink::Without, &mut right_row);
        rights.check(budget, &mut meter)?;
        let (mut left, mut right) = (left_row.drain(..).peekable(), right_row.drain(..).peekable());
        while let Some(symbol) = left.peek().into_iter().chain(right.peek()).map(|e| e.symbol).min()
        {
            let pair = (
                left.next_if(|edge| edge.symbol == symbol).map_or(sinks.0, |edge| edge.target),
                right.next_if(|edge| edge.symbol == symbol).map_or(sinks.1, |edge| edge.target),
            );
            if classes.union(pair) {
                pairs.push(pair);
                words.push(next, symbol);
            }
        }
        budget.check_bytes(lefts.bytes() + rights.bytes())?;
        if meter.steps() > max_steps {
            return Err(Limit::Steps(max_steps));
        }
        next += 1;
    }
    Ok(None)
}

/// A forest in which the left subsets are the even nodes and the right ones the odd.
#[derive(Default)]
struct UnionFind {
    parents: Vec<u32>,
}

impl UnionFind {
    /// Merges the classes of the two subsets, and returns whether they were distinct.
    fn union(&mut self, (left, right): (State, State)) -> bool {
        let (left, right) = (self.find(2 * left.0), self.find(2 * right.0 + 1));
        self.parents[left.max(right) as usize] = left.min(right);
        left != right
    }

    fn find(&mut self, mut node: u32) -> u32 {
        self.parents.extend(self.parents.len() as u32..node + 1);
        while self.parents[node as usize] != node {
            let grandparent = self.parents[self.parents[node as usize] as usize];
            self.parents[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }
}
