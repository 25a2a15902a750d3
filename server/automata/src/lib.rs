//! Automata, regular expressions and their algorithms.
//!
//! Whatever can blow up takes a [`Budget`], and nothing recurses on the size of its input.

mod alphabet;
mod automaton;
mod budget;
pub mod expression;
pub mod language;
mod names;
mod nfa;

pub use alphabet::{Alphabet, Symbol, Word};
pub use automaton::Automaton;
pub use budget::{Budget, Limit, Meter};
pub use expression::{Regex, RegexKind};
pub use names::{NameTable, StateNames};
pub use nfa::{Dfa, Edge, Nfa, NfaBuilder, State};
