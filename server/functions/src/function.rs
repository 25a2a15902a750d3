//! What a function is, and what it is given.

use std::sync::Arc;

use nerode_automata::{Alphabet, Automaton, Budget, Limit, Nfa, Regex, Symbol};
use nerode_base::Lang;

pub struct Function {
    /// What follows `@`.
    pub name: &'static str,
    /// As the signature shows them. The last may be [`BINDINGS`].
    pub parameters: &'static [&'static str],
    /// In English, then in French. It uses the parameters' names, and has no markup.
    pub(crate) summary: [&'static str; 2],
    /// An assertion that holds, which a test checks.
    pub example: &'static str,
    pub gives: Gives,
    pub call: fn(&dyn Arguments) -> Result<Automaton, Limit>,
}

/// The parameter that stands for one or more `a = e`.
pub const BINDINGS: &str = "a = e";

pub(crate) const PATTERN: &str = "/…/";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gives {
    /// Its states are specified, so that one may ask how many there are.
    Automaton,
    Language,
}

/// The arguments of one call, by index, all over the same alphabet.
pub trait Arguments {
    fn alphabet(&self) -> &Alphabet;
    fn budget(&self) -> &Budget;
    /// Whether the argument is an automaton, and not only an expression or a language.
    fn has_states(&self, index: usize) -> Result<bool, Limit>;
    /// The automaton that the argument stands for.
    fn automaton(&self, index: usize) -> Result<Automaton, Limit>;
    /// The cheapest automaton that has its words.
    fn language(&self, index: usize) -> Result<Arc<Automaton>, Limit>;
    /// Found by state elimination, unless the argument is a plain expression.
    fn regex(&self, index: usize) -> Result<Regex, Limit>;
    /// The words in which the argument, a pattern, is found.
    fn found(&self, index: usize) -> Result<Automaton, Limit>;
    /// A state or a number, by its index among those that follow the expressions.
    fn constant(&self, index: usize) -> &str;
    /// The image of each symbol that has one.
    fn bindings(&self) -> Result<Vec<(Symbol, Nfa)>, Limit>;

    fn numbered(&self, nfa: Nfa) -> Automaton {
        Automaton::numbered("", self.alphabet().clone(), nfa)
    }
}

impl Function {
    pub fn summary(&self, lang: Lang) -> &'static str {
        lang.pick(self.summary[0], self.summary[1])
    }

    pub fn takes_pattern(&self) -> bool {
        self.parameters == [PATTERN]
    }

    pub fn takes_states(&self) -> bool {
        self.parameters.last() == Some(&"q")
    }

    pub fn takes_bindings(&self) -> bool {
        self.parameters.last() == Some(&BINDINGS)
    }

    /// `@substitute(L, a = e, …)`
    pub fn signature(&self) -> String {
        let more = if self.takes_bindings() { ", …" } else { "" };
        format!("@{}({}{more})", self.name, self.parameters.join(", "))
    }
}
