//! The run of one word, for assertions, hovers, stepping and `run --trace` alike.

use nerode_automata::{self as engine, Automaton, Budget, Limit, State, Symbol};

use crate::words::{self, Letters};

pub struct Trace<'a> {
    pub automaton: &'a Automaton,
    pub letters: Letters,
    /// The letters as symbols, up to the first that is outside the alphabet.
    pub symbols: Vec<Symbol>,
    /// The active states before each letter and at the end, closed under ε-transitions.
    pub sets: Vec<Vec<State>>,
}

impl<'a> Trace<'a> {
    pub fn new(
        automaton: &'a Automaton,
        letters: Letters,
        budget: &Budget,
    ) -> Result<Trace<'a>, Limit> {
        let symbols: Vec<_> = letters.iter().map_while(|it| automaton.alphabet.find(it)).collect();
        let mut sets = engine::trace(&automaton.nfa, &symbols, budget)?;
        sets.resize(letters.len() + 1, Vec::new());
        Ok(Trace { automaton, letters, symbols, sets })
    }

    pub fn is_accepted(&self) -> bool {
        self.sets[self.letters.len()].iter().any(|&state| self.automaton.nfa.is_final(state))
    }

    /// How many letters are read before no state is left.
    pub fn read(&self) -> usize {
        self.sets[1..].partition_point(|states| !states.is_empty())
    }

    /// The word's first `length` letters, as they are written in a file.
    pub fn prefix(&self, length: usize) -> String {
        let letters = self.letters[..length].iter().map(|letter| letter.as_str());
        words::spell(letters, &self.automaton.alphabet)
    }
}
