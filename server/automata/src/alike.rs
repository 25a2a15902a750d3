//! Symbols that one automaton does not tell apart, although its file lists them one by one.
//!
//! An automaton over bytes often has a dozen kinds of symbol. It is then far cheaper to work on
//! one symbol of each kind, and to copy its transitions to the others at the end.

use foldhash::HashMap;

use crate::rows::Rows;
use crate::{Budget, Edge, Limit, Nfa, Symbol, Word};

/// With fewer there is little to gain. Tests want their small automata to be merged.
const FEWEST_SYMBOLS: usize = if cfg!(test) { 2 } else { 8 };

/// The kind of each symbol. Kinds are in the order of their first symbols.
pub(crate) struct Kinds(Vec<Symbol>);

/// `nfa` with one symbol for each kind, if that leaves a third fewer.
pub(crate) fn merge_symbols(nfa: &Nfa) -> Option<(Nfa, Kinds)> {
    if nfa.symbol_count() < FEWEST_SYMBOLS {
        return None;
    }
    let letters = nfa.transitions().filter(|(_, edge)| !edge.symbol.is_epsilon());
    let arrows = letters.map(|(source, edge)| (edge.symbol.index(), (source, edge.target)));
    let arrows = Rows::grouped(nfa.symbol_count(), arrows);
    let (mut numbers, mut kinds, mut is_first) = (HashMap::default(), Vec::new(), Vec::new());
    for row in arrows.iter() {
        let fresh = Symbol(numbers.len() as u32);
        kinds.push(*numbers.entry(row).or_insert(fresh));
        is_first.push(kinds.last() == Some(&fresh));
    }
    if 3 * numbers.len() > 2 * nfa.symbol_count() {
        return None;
    }
    let mut merged = Nfa { initial: nfa.initial.clone(), ..Nfa::without_states(numbers.len()) };
    for state in nfa.states() {
        let kept = nfa.letter_edges(state).iter().filter(|edge| is_first[edge.symbol.index()]);
        merged.edges.extend(kept.map(|edge| Edge { symbol: kinds[edge.symbol.index()], ..*edge }));
        merged.edges.extend(nfa.epsilon_edges(state));
        merged.end_row(nfa.is_final(state));
    }
    Some((merged, Kinds(kinds)))
}

impl Kinds {
    /// The first symbol of each kind in `word`.
    pub(crate) fn first_word(&self, word: &[Symbol]) -> Word {
        let mut firsts = Vec::new();
        for (kind, symbol) in self.0.iter().zip(0..) {
            firsts.extend((kind.index() == firsts.len()).then_some(Symbol(symbol)));
        }
        word.iter().map(|kind| firsts[kind.index()]).collect()
    }

    /// From a DFA over the kinds to one over the symbols.
    pub(crate) fn expand(&self, dfa: &Nfa, budget: &Budget) -> Result<Nfa, Limit> {
        let symbols = self.0.iter().zip(0..).map(|(kind, symbol)| (kind.index(), Symbol(symbol)));
        let members = Rows::grouped(dfa.symbol_count(), symbols);
        let count: usize =
            dfa.edges.iter().map(|edge| members.row(edge.symbol.index()).len()).sum();
        budget.check_bytes(count.saturating_mul(size_of::<Edge>()))?;
        let mut result = Nfa { initial: dfa.initial.clone(), ..Nfa::without_states(self.0.len()) };
        result.edges.reserve_exact(count);
        for (state, row) in dfa.states().zip(dfa.rows()) {
            let start = result.edges.len();
            for edge in row {
                let own = members.row(edge.symbol.index());
                result.edges.extend(own.iter().map(|&symbol| Edge { symbol, ..*edge }));
            }
            result.edges[start..].sort_by_key(|edge| edge.symbol);
            result.end_row(dfa.is_final(state));
            budget.check_cancelled()?;
        }
        Ok(result)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::{Budget, NfaBuilder, Sink, Symbol, determinize, minimal_dfa, minimize, testing};

    proptest! {
        #[test]
        fn the_minimal_dfa_is_the_same(nfa in testing::nfa(6, 2), kinds in prop::collection::vec(0..3u32, 6)) {
            let mut wide = NfaBuilder::with_states(nfa.state_count());
            for (source, edge) in nfa.transitions() {
                let copies = (0..6).filter(|&it| kinds[it as usize] == edge.symbol.0).map(Symbol);
                for symbol in copies.chain(edge.symbol.is_epsilon().then_some(edge.symbol)) {
                    wide.add_transition(source, symbol, edge.target);
                }
            }
            nfa.initial().iter().for_each(|&state| wide.set_initial(state));
            nfa.finals().for_each(|state| wide.set_final(state));
            let (wide, budget) = (wide.build(6), Budget::default());
            for sink in [Sink::With, Sink::Without] {
                let plain = minimize(&determinize(&wide, sink, &budget).unwrap(), sink, &budget).unwrap();
                prop_assert_eq!(minimal_dfa(&wide, sink, &budget), determinize(&plain.dfa, sink, &budget));
            }
        }
    }
}
