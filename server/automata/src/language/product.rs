//! The product construction: two automata that read one word together, as one automaton of pairs.

use super::explore;
use crate::closure::targets;
use crate::{Budget, Limit, Nfa, State, Symbol};

pub(super) type Pair = (State, State);

/// The accessible pairs of states in breadth-first order, as an automaton of the intersection.
/// An ε-transition moves its own side only.
pub fn product(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<(Nfa, Vec<Pair>), Limit> {
    let initial = pairs(left.initial().iter().copied(), right.initial().iter().copied());
    explore(initial, left.symbol_count(), budget, |(p, q), explorer| {
        explorer.spend(left.edges(p).len().min(right.edges(q).len()))?;
        pair_edges(left, right, (p, q))
            .try_for_each(|(symbol, pair)| explorer.add(symbol, pair))?;
        Ok(left.is_final(p) && right.is_final(q))
    })
}

pub(super) fn pairs(
    left: impl Iterator<Item = State>,
    right: impl Iterator<Item = State> + Clone,
) -> impl Iterator<Item = Pair> {
    left.flat_map(move |p| right.clone().map(move |q| (p, q)))
}

/// The transitions of a pair in the product, in the order of their symbols.
pub(super) fn pair_edges<'a>(
    left: &'a Nfa,
    right: &'a Nfa,
    (p, q): Pair,
) -> impl Iterator<Item = (Symbol, Pair)> + 'a {
    // Only symbols of the shorter row can match, so `[a-z]` against `a` costs one look-up.
    let shorter = std::cmp::min_by_key(left.edges(p), right.edges(q), |row| row.len());
    let symbols = shorter.chunk_by(|a, b| a.symbol == b.symbol).map(|run| run[0].symbol);
    let together = symbols.filter(|symbol| !symbol.is_epsilon()).flat_map(move |symbol| {
        pairs(targets(left.edges_on(p, symbol)), targets(right.edges_on(q, symbol)))
            .map(move |pair| (symbol, pair))
    });
    let left_alone = targets(left.edges_on(p, Symbol::EPSILON)).map(move |p| (p, q));
    let right_alone = targets(right.edges_on(q, Symbol::EPSILON)).map(move |q| (p, q));
    together.chain(left_alone.chain(right_alone).map(|pair| (Symbol::EPSILON, pair)))
}
