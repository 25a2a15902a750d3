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
    let compared = old.alphabet.union(&new.alphabet, &budget()).and_then(|alphabet| {
        let [old, new] = [old, new].map(|it| it.nfa_over(&alphabet, &budget()));
        compare(&*old?, &*new?, &budget())
    });
    if let Ok(difference) = compared {
        assert_eq!(difference, None, "{context}");
    }
}
