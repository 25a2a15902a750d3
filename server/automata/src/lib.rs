//! Automata, regular expressions and their algorithms.
//!
//! Whatever can blow up takes a [`Budget`], and nothing recurses on the size of its input. The
//! *first* word of a language is the least in shortlex order: by length, then alphabetically.
//!
//! Start with `nfa`. Each algorithm has a file of its own, [`language`] has the operations on
//! languages, and [`expression`] converts to and from regular expressions.

mod alike;
mod alphabet;
mod ambiguity;
mod automaton;
mod bits;
mod brzozowski;
mod builder;
mod classes;
mod closure;
mod compare;
mod complete;
mod components;
mod determinize;
mod epsilon;
pub mod expression;
mod hash;
mod isomorphism;
pub mod language;
mod lazy;
mod local;
mod matcher;
mod minimize;
mod moves;
mod name_table;
mod names;
mod nfa;
mod paths;
mod pumping;
mod reduce;
mod repair;
mod reverse;
mod rows;
mod run;
mod shortest;
mod symbol;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
mod trim;
mod words;

pub use alphabet::{Alphabet, Diagram, MOST_VARIABLES, variable_order};
pub use ambiguity::ambiguity;
pub use automaton::Automaton;
pub use builder::NfaBuilder;
pub use classes::{Classes, classes};
pub use closure::closure;
pub use compare::{Counterexample, Side, compare, rejected_word, word_outside};
pub use complete::{complete, incomplete_states, missing_symbols};
pub use components::components;
pub use determinize::{Subsets, determinize, determinize_with_subsets};
pub use epsilon::{ClosureSide, remove_epsilon};
pub use expression::{Regex, RegexKind};
pub use isomorphism::{Mismatch, isomorphism};
pub use local::{LocalSets, local_sets, nonlocal_word};
pub use matcher::Matcher;
pub use minimize::{Minimized, minimal_dfa, minimize};
pub use name_table::NameTable;
pub use names::{Origin, StateNames};
pub use nerode_base::{Budget, Limit, Meter};
pub use nfa::{Dfa, Edge, Nfa, Sink, State};
pub use paths::all_paths;
pub use pumping::{Pumping, pumping};
pub use repair::{Change, MOST_CHANGES, Shortage, repair, shortage};
pub use reverse::reverse;
pub use run::{Path, accepting_path, trace};
pub use shortest::{shortest_word, shortest_word_from, shortest_word_to};
pub use symbol::{Symbol, Word};
pub use trim::{accessible, productive, restrict, trim};
pub use words::{count_words, each_word};
