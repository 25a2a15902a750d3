//! The run of a word in an assertion, and what to say of it when it goes the wrong way.

use std::fmt::Write;

use compact_str::CompactString;
use nerode_automata::{self as engine, Automaton, Budget, Limit, State, Symbol};
use nerode_grammar::ast::Word;
use nerode_grammar::spelling;

use crate::facts::{state_text, symbol_text};
use crate::{Failure, Few, words};

/// A longer path would not fit in a message.
const LONGEST_PATH: usize = 24;

pub(super) struct Run<'a> {
    automaton: &'a Automaton,
    /// Whether its states mean something to the reader.
    shows_states: bool,
    letters: words::Letters,
    symbols: Vec<Symbol>,
    /// The active states before each letter and at the end, for as long as there are some.
    sets: Vec<Vec<State>>,
}

impl<'a> Run<'a> {
    pub(super) fn new(
        word: &Word,
        automaton: &'a Automaton,
        shows_states: bool,
        budget: &Budget,
    ) -> Result<Run<'a>, Limit> {
        let letters = words::cut(word, &automaton.alphabet);
        let symbols = words::known_prefix(&letters, &automaton.alphabet);
        let mut sets = engine::trace(&automaton.nfa, &symbols, budget)?;
        sets.truncate(sets.partition_point(|set| !set.is_empty()).max(1));
        Ok(Run { automaton, shows_states, letters, symbols, sets })
    }

    pub(super) fn is_accepted(&self) -> bool {
        let last = self.sets.get(self.letters.len());
        last.is_some_and(|set| set.iter().any(|&state| self.automaton.nfa.is_final(state)))
    }

    pub(super) fn failure(
        &self,
        subject: CompactString,
        budget: &Budget,
    ) -> Result<Failure, Limit> {
        let spell = |letters: &[CompactString]| {
            words::spell(letters.iter().map(CompactString::as_str), &self.automaton.alphabet)
        };
        let word = spell(&self.letters);
        if self.is_accepted() {
            return Ok(Failure::Accepted { subject, word, path: self.path(budget)? });
        }
        let read = self.sets.len() - 1;
        let shown = if self.shows_states { &self.sets[read][..] } else { &[] };
        let active = Few::of(shown.iter().map(|&state| state_text(self.automaton, state)));
        Ok(match self.letters.get(read) {
            Some(symbol) => {
                let (read, symbol) =
                    (spell(&self.letters[..read]), spelling::symbol(symbol).into());
                Failure::Stuck { subject, word, read, symbol, active }
            }
            None => Failure::EndsOutside { subject, word, active },
        })
    }

    /// `0 -a-> 1 -b-> 2`
    fn path(&self, budget: &Budget) -> Result<String, Limit> {
        let found = engine::accepting_path(&self.automaton.nfa, &self.symbols, budget)?;
        let Some((start, edges)) = found.filter(|_| self.shows_states) else {
            return Ok(String::new());
        };
        let name = |state| nerode_base::shorten(&state_text(self.automaton, state));
        let mut path = name(start);
        for edge in edges.iter().take(LONGEST_PATH) {
            let symbol = nerode_base::shorten(&symbol_text(self.automaton, edge.symbol));
            write!(path, " -{symbol}-> {}", name(edge.target)).expect("a string can grow");
        }
        if let Some(last) = edges[edges.len().min(LONGEST_PATH)..].last() {
            write!(path, " … {}", name(last.target)).expect("a string can grow");
        }
        Ok(path)
    }
}
