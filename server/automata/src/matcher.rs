//! Membership of many words, by a lazy DFA with a bounded cache, as in RE2.
//!
//! A transition is computed when a word first needs it, and costs one table look-up from then on.
//! When the cache is full, it is emptied and matching goes on from the current subset.

use crate::lazy::LazyDfa;
use crate::{Nfa, State, Symbol};

const CACHE_BYTES: usize = 64 << 20;
/// The cache is no use unless it holds the rows of this many subsets.
const MIN_CACHED_ROWS: usize = 1024;

/// Tells whether words are accepted, in bounded memory.
pub struct Matcher<'a> {
    nfa: &'a Nfa,
    lazy: LazyDfa<'a>,
    /// A row of `width` targets for each subset, with `State::NONE` for those not known yet.
    table: Vec<State>,
    /// The number of symbols, or zero when rows would be too large to keep.
    width: usize,
    max_bytes: usize,
    /// A large DFA is run directly, since copying it into `table` would only add CPU cache misses.
    skips_cache: bool,
}

impl<'a> Matcher<'a> {
    pub fn new(nfa: &'a Nfa) -> Matcher<'a> {
        Matcher::with_cache(nfa, CACHE_BYTES)
    }

    /// A word with a symbol from outside the alphabet is rejected.
    pub fn accepts(&mut self, word: &[Symbol]) -> bool {
        let mut word = word.iter().copied();
        if self.skips_cache {
            let next = |state, symbol| self.nfa.target(state, symbol);
            let start = self.nfa.initial().first();
            let end = start.and_then(|&start| word.try_fold(start, next));
            return end.is_some_and(|end| self.nfa.is_final(end));
        }
        let mut subset = LazyDfa::START;
        for symbol in word {
            if symbol.index() >= self.nfa.symbol_count() {
                return false;
            }
            subset = match self.table.get(subset.index() * self.width + symbol.index()) {
                Some(&known) if known != State::NONE => known,
                _ => self.fill_cell(subset, symbol),
            };
        }
        self.lazy.is_final(subset)
    }

    fn with_cache(nfa: &'a Nfa, max_bytes: usize) -> Matcher<'a> {
        let fits = |rows: usize| rows.saturating_mul(4 * nfa.symbol_count() + 16) <= max_bytes;
        let width = if fits(MIN_CACHED_ROWS) { nfa.symbol_count() } else { 0 };
        let cells = nfa.state_count().saturating_mul(nfa.symbol_count());
        let is_large = width == 0 || cells > max_bytes / 256;
        let skips_cache = is_large && nfa.is_deterministic();
        let table = vec![State::NONE; width];
        Matcher { nfa, lazy: LazyDfa::new(nfa), table, width, max_bytes, skips_cache }
    }

    #[cold]
    fn fill_cell(&mut self, mut subset: State, symbol: Symbol) -> State {
        if self.lazy.bytes() + size_of_val(&self.table[..]) > self.max_bytes {
            let members = self.lazy.members(subset).to_vec();
            *self = Matcher::with_cache(self.nfa, self.max_bytes);
            subset = self.lazy.subset(members);
        }
        let target = self.lazy.next(subset, symbol);
        self.table.resize(self.lazy.len() * self.width, State::NONE);
        if let Some(cell) = self.table.get_mut(subset.index() * self.width + symbol.index()) {
            *cell = target;
        }
        target
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, accepts, nth_from_end, words_up_to};

    proptest! {
        #[test]
        fn any_cache_gives_the_same_answers(
            nfa in prop_oneof![testing::nfa(7, 2), testing::dfa(7, 2).prop_map(|dfa| dfa.0)],
            max_bytes in prop::sample::select(&[0, 200, CACHE_BYTES][..]),
        ) {
            let mut matcher = Matcher::with_cache(&nfa, max_bytes);
            // The third symbol is not in the alphabet.
            for word in words_up_to(3, 4) {
                prop_assert_eq!(matcher.accepts(&word), accepts(&nfa, &word));
            }
        }
    }

    #[test]
    fn a_full_table_starts_again() {
        let nfa = nth_from_end(12);
        let mut matcher = Matcher::with_cache(&nfa, 30_000);
        for word in words_up_to(2, 13) {
            let expected = word.len() >= 12 && word[word.len() - 12] == Symbol(0);
            assert_eq!(matcher.accepts(&Vec::from_iter(word)), expected);
            assert!((1..5_000).contains(&matcher.table.len()));
        }
    }
}
