//! Equivalence, inclusion and universality, each with its first counterexample in shortlex order.
//!
//! Nothing is determinized beforehand. Inclusion and universality use antichains. Equivalence uses
//! union-find on two DFAs, and both inclusions on two NFAs. With one of each, it tries union-find
//! for a limited number of steps and then falls back on the inclusions.

mod antichain;
mod inclusion;
mod race;
#[cfg(test)]
mod tests;
mod union_find;

use crate::language::universal;
use crate::{Budget, Limit, Nfa, Word};
use inclusion::Progress;
use race::{Operand, Race};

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
    Race::new(&Operand::new(left), &Operand::new(right), budget).decide()
}

/// The first word that is rejected: none when the language is universal.
pub fn rejected_word(nfa: &Nfa, budget: &Budget) -> Result<Option<Word>, Limit> {
    word_outside(&universal(nfa.symbol_count()), nfa, budget)
}

/// The two go one length at a time, since one may fail long before the other would end.
fn both_inclusions(
    left: &Nfa,
    right: &Nfa,
    budget: &Budget,
) -> Result<Option<Counterexample>, Limit> {
    let (left, right) = (Operand::new(left), Operand::new(right));
    let mut races = vec![
        (Side::Left, Race::new(&left, &right, budget)),
        (Side::Right, Race::new(&right, &left, budget)),
    ];
    let mut first: Option<Counterexample> = None;
    loop {
        let longest = first.as_ref().map_or(usize::MAX, |found| found.word.len());
        races.retain(|(_, race)| race.lengths_tried() <= longest);
        let behind = (0..races.len()).min_by_key(|&index| races[index].1.lengths_tried());
        let Some(index) = behind else { return Ok(first) };
        match races[index].1.advance()? {
            Progress::Fails(word) => {
                let found = Counterexample { word, accepted_by: races.remove(index).0 };
                let both = first.into_iter().chain([found]);
                first = both.min_by_key(|found| (found.word.len(), found.word.clone()));
            }
            Progress::Holds => drop(races.remove(index)),
            Progress::Undecided => {}
        }
        budget.check_bytes(races.iter().map(|(_, race)| race.bytes()).sum())?;
    }
}
