//! Equivalence, inclusion and universality, each with its first counterexample in shortlex order.
//!
//! Nothing is determinized beforehand. Inclusion and universality use antichains. Equivalence uses
//! union-find on two DFAs, and both inclusions on two NFAs. With one of each, it tries union-find
//! for a limited number of steps and then falls back on the inclusions.

mod antichain;
mod inclusion;
#[cfg(test)]
mod tests;
mod union_find;

use crate::reduce::reduce;
use crate::{Budget, Edge, Limit, Nfa, State, Word, trim};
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

/// The steps that union-find may take for each state and transition before antichains take over.
const UNION_FIND_STEPS: u64 = 64;

/// The first word that only one side accepts: none when they are equivalent.
pub fn compare(left: &Nfa, right: &Nfa, budget: &Budget) -> Result<Option<Counterexample>, Limit> {
    let size = |nfa: &Nfa| (nfa.state_count() + nfa.transition_count()) as u64;
    let max_steps = match (left.is_deterministic(), right.is_deterministic()) {
        (true, true) => u64::MAX,
        // The DFA was often made from the NFA, in which case the NFA has few subsets.
        (true, false) | (false, true) => UNION_FIND_STEPS * (size(left) + size(right)),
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
    let (left, right) = (trim_and_reduce(left), trim_and_reduce(right));
    Inclusion::new(&left, &right, budget).decide()
}

/// The first word that is rejected: none when the language is universal.
pub fn rejected_word(nfa: &Nfa, budget: &Budget) -> Result<Option<Word>, Limit> {
    let mut everything = Nfa::without_states(nfa.symbol_count());
    everything.edges.extend(nfa.symbols().map(|symbol| Edge { symbol, target: State(0) }));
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
    let (left, right) = (trim_and_reduce(left), trim_and_reduce(right));
    let mut searches = [
        (Side::Left, Inclusion::new(&left, &right, budget)),
        (Side::Right, Inclusion::new(&right, &left, budget)),
    ];
    loop {
        let (mut found, mut is_over) = (Vec::new(), true);
        for (side, search) in &mut searches {
            match search.advance()? {
                Progress::Fails(word) => {
                    let word = search.first_counterexample(word)?;
                    found.push(Counterexample { word, accepted_by: *side });
                }
                Progress::Undecided => is_over = false,
                Progress::Holds => {}
            }
        }
        if is_over || !found.is_empty() {
            return Ok(found.into_iter().min_by(|a, b| a.word.cmp(&b.word)));
        }
        budget.check_bytes(searches.iter().map(|(_, search)| search.bytes()).sum())?;
    }
}

fn trim_and_reduce(nfa: &Nfa) -> Nfa {
    let trimmed = trim(nfa);
    if trimmed.is_deterministic() { trimmed } else { reduce(&trimmed).nfa }
}
