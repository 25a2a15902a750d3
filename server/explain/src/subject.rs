//! What a method is run on.

use std::sync::Arc;

use nerode_automata::expression::LinearSystem;
use nerode_automata::{Automaton, Regex, Symbol, Word};
use nerode_base::{Budget, Error, Limit, Result};

/// What a method is run on.
#[derive(Clone, Debug)]
pub struct Subject {
    pub automaton: Automaton,
    /// Set when the input is a plain expression. `automaton` is then its Glushkov automaton.
    pub regex: Option<Regex>,
    pub origin: Origin,
    /// How it was typed, when it is a definition or an expression that is not plain.
    pub definition: Option<String>,
    /// The linear systems that its definitions are, each with the names of its unknowns.
    pub systems: Vec<(Vec<String>, LinearSystem)>,
    /// When it is a set with a condition.
    pub set: Option<Arc<dyn Language>>,
    /// Why such a set has no automaton. `automaton` then has only its name and its alphabet.
    pub no_automaton: Option<Error>,
}

/// Where the states of a subject's automaton come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A block, a construction or a plain expression.
    Given,
    /// Some of them spell out expression labels.
    Labels,
    /// The subject is only a language, and this is one of its automata.
    Built,
}

/// A language that can be asked about words, even if it has no automaton.
pub trait Language: std::fmt::Debug + Send + Sync {
    fn accepts(&self, word: &[Symbol], budget: &Budget) -> Result<bool, Limit>;
    /// At most `count`, and fewer when they are slow to find.
    fn first_words(&self, count: usize, budget: &Budget) -> Vec<Word>;
}

impl Subject {
    pub fn new(automaton: Automaton, regex: Option<Regex>) -> Subject {
        let (definition, systems, set, no_automaton) = Default::default();
        Subject { automaton, regex, origin: Origin::Given, definition, systems, set, no_automaton }
    }
}
