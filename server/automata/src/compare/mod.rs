//! Equivalence, inclusion and universality, each with its first counterexample.
//!
//! Words are in order of length, then in alphabetical order. Nothing is determinized beforehand.

mod antichain;
mod inclusion;
#[cfg(test)]
mod tests;
mod union_find;

use crate::twins::merge_twins;
use crate::{Budget, Edge, Limit, Nfa, State, Symbol, Word, trim};
use inclusion::{Inclusion, Progress};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Counterexample {
    pub word: Word,
    pub accepted_by: Side,
}

/// How long subsets get, for each transition of the input, before antichains take over.
const SUBSET_STEPS: u64 = 64;

/// The first word that only one side accepts: none when they are equivalent.
pub fn compare(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Option<Counterexample>, Limit> {
    let size = |nfa: &Nfa| (nfa.state_count() + nfa.transition_count()) as u64;
    let max_steps = match (left.is_deterministic(), right.is_deterministic()) {
        (true, true) => u64::MAX,
        // Often the deterministic one was made from the other, whose subsets are then as few.
        (true, false) | (false, true) => SUBSET_STEPS * (size(left) + size(right)),
        (false, false) => return both_inclusions(left, right, budget),
    };
    match union_find::compare(left, right, max_steps, budget) {
        Err(Limit::States(_) | Limit::Bytes(_) | Limit::Steps(_)) if max_steps < u64::MAX => {
            both_inclusions(left, right, budget)
        }
        result => result,
    }
}

/// The first word that `left` accepts and `right` rejects: none when left ⊆ right.
pub fn word_outside(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Option<Word>, Limit> {
    let (left, right) = (reduced(left), reduced(right));
    Inclusion::new(&left, &right, budget).decide()
}

/// The first word that is rejected: none when the language is universal.
pub fn rejected_word(nfa: &Nfa, budget: &Budget) -> Result<Option<Word>, Limit> {
    let mut everything = Nfa::without_states(nfa.symbol_count());
    let symbols = (0..nfa.symbol_count() as u32).map(Symbol);
    everything.edges.extend(symbols.map(|symbol| Edge { symbol, target: State(0) }));
    everything.end_row(true);
    everything.initial.push(State(0));
    word_outside(&everything, nfa, budget)
}

/// The two searches go one length at a time, since one may fail long before the other would end.
fn both_inclusions(
    left: &Nfa,
    right: &Nfa,
    budget: &Budget,
) -> Result<Option<Counterexample>, Limit> {
    let (left, right) = (reduced(left), reduced(right));
    let mut searches = [
        (Side::Left, Inclusion::new(&left, &right, budget)),
        (Side::Right, Inclusion::new(&right, &left, budget)),
    ];
    loop {
        let (mut found, mut is_over) = (Vec::new(), true);
        for (side, search) in &mut searches {
            match search.advance()? {
                Progress::Fails(word) => {
                    found.push(Counterexample { word: search.first(word)?, accepted_by: *side });
                }
                Progress::Goes => is_over = false,
                Progress::Holds => {}
            }
        }
        if is_over || !found.is_empty() {
            return Ok(found.into_iter().min_by(|a, b| a.word.cmp(&b.word)));
        }
        budget.check_bytes(searches.iter().map(|(_, search)| search.bytes()).sum())?;
    }
}

fn reduced(nfa: &Nfa) -> Nfa {
    let trimmed = trim(nfa);
    if trimmed.is_deterministic() { trimmed } else { merge_twins(&trimmed).nfa }
}
