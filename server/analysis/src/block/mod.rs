//! The automaton that a block describes.
//!
//! Places here count the block's members, not the file's lines: see `Analysis::in_file`.

mod build;
mod collect;
mod labels;
mod places;
mod transitions;

use std::sync::Arc;

use compact_str::CompactString;
use nerode_automata::{Automaton, Budget, Limit, NameTable, State};
use nerode_base::{Diagnostic, Place, Span};

pub use self::labels::label_symbols;
pub(crate) use self::labels::{SymbolSet, class_symbols, declared_alphabet, first_unknown};
pub use self::transitions::WrittenTransition;
use crate::Facts;
use crate::memo::Memo;

#[derive(Debug)]
pub struct Model {
    /// Its written states come first, in the order of the `states` line, then of their rows or
    /// first transitions. The others spell out expression labels.
    pub automaton: Arc<Automaton>,
    /// Whether it has an expression label.
    pub is_generalized: bool,
    /// Whether the automaton is all that its author wrote: no line was left out for an error.
    pub is_sound: bool,
    /// Whether the block or the file has an `alphabet` line for it.
    pub has_declared_alphabet: bool,
    /// What reading the block found.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// States that are missing from the `states` line, and so have their message already.
    pub(crate) undeclared: Vec<State>,
    pub(crate) has_repeated_transition: bool,
    /// Each mention of an initial state.
    pub(crate) initial: Vec<(State, Place)>,
    /// The symbols that have no quotes where they first stand.
    pub(crate) bare_symbols: Vec<(CompactString, Place)>,
    homes: Vec<(u32, Span)>,
    names: NameTable,
    /// The state for each index in `names`.
    renumbering: Vec<State>,
    facts: Memo<Arc<Facts>>,
}

impl Model {
    pub fn written_states(&self) -> usize {
        self.homes.len()
    }

    /// The written state of that name.
    pub fn find_state(&self, name: &str) -> Option<State> {
        self.renumbering.get(self.names.find(name)?.index()).copied()
    }

    pub fn facts(&self, budget: &Budget) -> Result<Arc<Facts>, Limit> {
        self.facts.get_or(budget, || self.facts_of(&self.automaton, budget))
    }

    /// `automaton` is this one, perhaps over a wider alphabet.
    pub(crate) fn facts_of(
        &self,
        automaton: &Automaton,
        budget: &Budget,
    ) -> Result<Arc<Facts>, Limit> {
        Facts::of_block(automaton, self.written_states(), self.is_generalized, budget).map(Arc::new)
    }

    pub(crate) fn home(&self, state: State) -> Place {
        let (line, span) = self.homes[state.index()];
        Place { line, span, ..Place::default() }
    }
}
