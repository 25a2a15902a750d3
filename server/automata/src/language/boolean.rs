//! Intersection by the product, complement by determinization, and difference by a product with the
//! lazy DFA of the right side.

use foldhash::HashMap;

use super::explore;
use super::product;
use crate::lazy::LazyDfa;
use crate::{Budget, Edge, Limit, Nfa, Sink, State, determinize};

pub fn intersection(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    Ok(product(left, right, budget)?.0)
}

/// A complete DFA of the words over the alphabet that `nfa` rejects.
pub fn complement(nfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let mut flipped = determinize(nfa, Sink::With, budget)?.into_nfa();
    flipped.is_final.iter_mut().for_each(|is_final| *is_final = !*is_final);
    Ok(flipped)
}

/// `right` is only determinized along the words of `left`, and is never completed.
pub fn difference(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
    let mut subsets = LazyDfa::new(right);
    let (start, sink) = (subsets.subset(right.initial().iter().copied()), subsets.subset([]));
    let mut rows: HashMap<State, Vec<Edge>> = HashMap::default();
    let (mut meter, mut transitions) = (budget.meter(), 0);
    let initial = left.initial().iter().map(|&state| (state, start));
    let explored = explore(initial, left.symbol_count(), budget, |(state, subset), explorer| {
        let row = rows.entry(subset).or_insert_with(|| {
            let mut row = Vec::new();
            subsets.expand(subset, Sink::Without, &mut row);
            transitions += row.len();
            row
        });
        subsets.check(budget, &mut meter)?;
        budget.check_transitions(transitions)?;
        for &Edge { symbol, target } in left.edges(state) {
            let next = match row.binary_search_by_key(&symbol, |edge| edge.symbol) {
                Ok(index) => row[index].target,
                Err(_) if symbol.is_epsilon() => subset,
                Err(_) => sink,
            };
            explorer.add(symbol, (target, next))?;
        }
        Ok(left.is_final(state) && !subsets.is_final(subset))
    });
    Ok(explored?.0)
}
