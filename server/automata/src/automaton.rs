//! An automaton with its names, which stand beside the [`Nfa`] so that algorithms never copy them.

use std::borrow::Cow;

use nerode_base::MOST_SPELLED_TRANSITIONS;

use crate::{Alphabet, Budget, Limit, Nfa, StateNames, Symbol};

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

    /// Each member of a class counts.
    pub fn transition_count(&self) -> u128 {
        if !self.alphabet.has_classes() {
            return self.nfa.transition_count() as u128;
        }
        let sizes = self.nfa.transitions().map(|(_, edge)| self.alphabet.size_of(edge.symbol));
        sizes.fold(0, u128::saturating_add)
    }

    /// The same transitions over `finer`: see [`Alphabet::translate`].
    pub fn nfa_over(&self, finer: &Alphabet, budget: &Budget) -> Result<Cow<'_, Nfa>, Limit> {
        if *finer == self.alphabet {
            return Ok(Cow::Borrowed(&self.nfa));
        }
        self.alphabet.translate(&self.nfa, finer, budget).map(Cow::Owned)
    }

    /// As [`Automaton::nfa_over`], with its names.
    pub fn over(&self, finer: &Alphabet, budget: &Budget) -> Result<Automaton, Limit> {
        let (name, states) = (self.name.clone(), self.states.clone());
        let nfa = self.nfa_over(finer, budget)?.into_owned();
        Ok(Automaton { name, alphabet: finer.clone(), states, nfa })
    }

    /// With a symbol, and a transition, for each member of a class.
    pub fn spelled_out(self, budget: &Budget) -> Result<Automaton, Limit> {
        if !self.alphabet.has_classes() {
            return Ok(self);
        } else if self.transition_count() > MOST_SPELLED_TRANSITIONS as u128 {
            return Err(Limit::Spelling);
        }
        self.over(&self.alphabet.spelled_out(budget)?, budget)
    }
}
