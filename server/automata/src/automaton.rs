//! An automaton with its names, which stand beside the [`Nfa`] so that algorithms never copy them.

use std::borrow::Cow;

use crate::{Alphabet, Nfa, StateNames, Symbol};

/// An automaton with the names that people gave to it, its symbols and its states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub name: String,
    pub alphabet: Alphabet,
    pub states: StateNames,
    pub nfa: Nfa,
}

impl Automaton {
    /// With no state.
    pub fn empty(alphabet: &Alphabet) -> Automaton {
        Automaton::numbered(
            "",
            alphabet.clone(),
            crate::NfaBuilder::default().build(alphabet.len()),
        )
    }

    /// Names the states `0`, `1`, …
    pub fn numbered(name: impl Into<String>, alphabet: Alphabet, nfa: Nfa) -> Automaton {
        let states = StateNames::numbered(nfa.state_count());
        Automaton { name: name.into(), alphabet, states, nfa }
    }

    /// The symbols that no transition reads.
    pub fn unused_symbols(&self) -> Vec<Symbol> {
        let mut is_used = vec![false; self.alphabet.len()];
        let mut unused_count = is_used.len();
        for (_, edge) in self.nfa.transitions() {
            if let Some(used @ false) = is_used.get_mut(edge.symbol.index()) {
                *used = true;
                unused_count -= 1;
            }
            if unused_count == 0 {
                break;
            }
        }
        self.alphabet.symbols().filter(|symbol| !is_used[symbol.index()]).collect()
    }

    /// The same transitions over `wider`, which must include this automaton's alphabet.
    pub fn nfa_over(&self, wider: &Alphabet) -> Cow<'_, Nfa> {
        if wider.len() == self.alphabet.len() {
            return Cow::Borrowed(&self.nfa);
        }
        Cow::Owned(self.nfa.relabelled(&self.alphabet.embedding(wider), wider.len()))
    }
}
