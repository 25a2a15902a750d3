//! What must hold of any input, beyond the absence of a panic.

mod auto_file;
mod edits;
mod formats;

use nerode_automata::{Automaton, Budget, compare};

pub use crate::auto_file::auto_file;
pub use crate::edits::edits;
pub use crate::formats::import;

/// Small, so that the time goes to many inputs and not to a few large automata.
fn budget() -> Budget {
    Budget::new(300, 1 << 20)
}

#[track_caller]
fn assert_same_language(old: &Automaton, new: &Automaton, context: &str) {
    let alphabet = old.alphabet.union(&new.alphabet);
    if let Ok(difference) = compare(&old.nfa_over(&alphabet), &new.nfa_over(&alphabet), &budget()) {
        assert_eq!(difference, None, "{context}");
    }
}
