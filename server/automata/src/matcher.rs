//! Membership of many words.

use foldhash::HashMap;

use crate::lazy::LazyDfa;
use crate::{Nfa, State, Symbol};

const CACHE_BYTES: usize = 64 << 20;

/// Tells whether words are accepted, in bounded memory.
pub struct Matcher<'a> {
    nfa: &'a Nfa,
    lazy: LazyDfa<'a>,
    known: HashMap<(State, Symbol), State>,
}

impl<'a> Matcher<'a> {
    pub fn new(nfa: &'a Nfa) -> Matcher<'a> {
        let mut lazy = LazyDfa::new(nfa);
        lazy.subset(nfa.initial().iter().copied());
        Matcher { nfa, lazy, known: HashMap::default() }
    }

    pub fn accepts(&mut self, word: impl IntoIterator<Item = Symbol>) -> bool {
        let mut subset = State(0);
        for symbol in word {
            if symbol.index() >= self.nfa.symbol_count() {
                return false;
            }
            if self.lazy.bytes() + 16 * self.known.len() > CACHE_BYTES {
                let members = self.lazy.members(subset).to_vec();
                *self = Matcher::new(self.nfa);
                subset = self.lazy.subset(members);
            }
            let next = || self.lazy.next(subset, symbol);
            subset = *self.known.entry((subset, symbol)).or_insert_with(next);
        }
        self.lazy.is_final(subset)
    }
}
