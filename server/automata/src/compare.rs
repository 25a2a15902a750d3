//! Equivalence, inclusion and universality, each with its first counterexample.

use foldhash::HashSet;

use crate::lazy::LazyDfa;
use crate::shortest::WordTree;
use crate::{Budget, Edge, Limit, Nfa, State, Symbol, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Counterexample {
    pub word: Word,
    pub accepted_by: Side,
}

/// The shortest word that only one side accepts, and among those the first in alphabetical order.
pub fn compare(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Option<Counterexample>, Limit> {
    search(left, right, true, budget)
}

/// The first word that `left` accepts and `right` rejects: none when left ⊆ right.
pub fn word_outside(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Option<Word>, Limit> {
    Ok(search(left, right, false, budget)?.map(|found| found.word))
}

/// The first word that is rejected: none when the language is universal.
pub fn rejected_word(nfa: &Nfa, budget: &Budget) -> Result<Option<Word>, Limit> {
    let mut everything = Nfa::without_states(nfa.symbol_count());
    let symbols = (0..nfa.symbol_count() as u32).map(Symbol);
    everything.edges.extend(symbols.map(|symbol| Edge { symbol, target: State(0) }));
    everything.end_row(true);
    everything.initial.push(State(0));
    word_outside(&everything, nfa, budget)
}

fn search(
    left: &Nfa,
    right: &Nfa,
    both_ways: bool,
    budget: &Budget,
) -> Result<Option<Counterexample>, Limit> {
    let (mut lefts, mut rights) = (LazyDfa::new(left), LazyDfa::new(right));
    let start = (lefts.subset(left.initial().to_vec()), rights.subset(right.initial().to_vec()));
    let (mut pairs, mut seen) = (vec![start], HashSet::from_iter([start]));
    let mut words = WordTree::default();
    let mut meter = budget.meter();
    let (mut left_row, mut right_row) = (Vec::new(), Vec::new());
    let mut next = 0;
    while let Some(&(p, q)) = pairs.get(next) {
        if lefts.is_final(p) != rights.is_final(q) && (both_ways || lefts.is_final(p)) {
            let accepted_by = if lefts.is_final(p) { Side::Left } else { Side::Right };
            return Ok(Some(Counterexample { word: words.word(next), accepted_by }));
        }
        left_row.clear();
        right_row.clear();
        lefts.expand(p, both_ways, &mut left_row);
        rights.expand(q, true, &mut right_row);
        for edge in &left_row {
            let pair = (edge.target, right_row[edge.symbol.index()].target);
            if seen.insert(pair) {
                pairs.push(pair);
                words.push(next, edge.symbol);
            }
        }
        lefts.check(budget, &mut meter)?;
        rights.check(budget, &mut meter)?;
        budget
            .check_states(pairs.len().saturating_sub(left.state_count() + right.state_count()))?;
        next += 1;
    }
    Ok(None)
}
