//! The subset construction (Rabin and Scott), in three implementations that give the same result.
//!
//! A DFA is only renumbered. Any other automaton is first shrunk by [`reduce`]. Its subsets are
//! then bitsets if it has at most 512 states and few enough symbols, and lists of states otherwise.

mod bitsets;
mod renumber;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use crate::Sink;
use crate::lazy::LazyDfa;
use crate::reduce::{Reduced, reduce};
use crate::rows::Rows;
use crate::{Budget, Dfa, Limit, Meter, Nfa, State, bits};

/// The accessible subsets, numbered breadth first in the order of symbols.
///
/// The sink is the empty subset. It stays in any case when it is the initial one.
pub fn determinize(nfa: &Nfa, sink: Sink, budget: &Budget) -> Result<Dfa, Limit> {
    Ok(determinize_with_subsets(nfa, sink, budget)?.0)
}

/// As [`determinize`], with the subset that each state stands for.
pub fn determinize_with_subsets(
    nfa: &Nfa,
    sink: Sink,
    budget: &Budget,
) -> Result<(Dfa, Subsets), Limit> {
    determinize_watched(nfa, sink, budget, &mut |_, _| Ok(()))
}

/// Hears, now and then, how many subsets there are and how many steps they took. Its error ends
/// the construction.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(usize, u64) -> Result<(), Limit>;

pub(crate) fn determinize_watched(
    nfa: &Nfa,
    sink: Sink,
    budget: &Budget,
    watcher: Watcher,
) -> Result<(Dfa, Subsets), Limit> {
    if nfa.is_deterministic() {
        let (dfa, originals) = renumber::determinize(nfa, sink, budget)?;
        return Ok((dfa, Subsets { sets: Sets::Singletons(originals), groups: None }));
    }
    let Reduced { nfa, groups } = reduce(nfa);
    let (dfa, sets) = match bitsets::width(&nfa) {
        Some(1) => bitsets::determinize::<1>(&nfa, sink, budget, watcher),
        Some(2) => bitsets::determinize::<2>(&nfa, sink, budget, watcher),
        Some(4) => bitsets::determinize::<4>(&nfa, sink, budget, watcher),
        Some(8) => bitsets::determinize::<8>(&nfa, sink, budget, watcher),
        _ => with_lists(&nfa, sink, budget, watcher),
    }?;
    Ok((dfa, Subsets { sets, groups: Some(groups) }))
}

fn with_lists(
    nfa: &Nfa,
    sink: Sink,
    budget: &Budget,
    watcher: Watcher,
) -> Result<(Dfa, Sets), Limit> {
    let mut construction = Construction::new(Cow::Borrowed(nfa), sink, budget);
    while construction.advance()? {
        watcher(construction.lazy.len(), construction.steps())?;
    }
    Ok((Dfa(construction.dfa), Sets::Lists(construction.lazy.into_members())))
}

/// The subset construction on lists of states, one subset at a time.
pub(crate) struct Construction<'a> {
    lazy: LazyDfa<'a>,
    sink: Sink,
    meter: Meter<'a>,
    /// The rows so far.
    pub(crate) dfa: Nfa,
}

impl<'a> Construction<'a> {
    pub(crate) fn new(nfa: Cow<'a, Nfa>, sink: Sink, budget: &'a Budget) -> Construction<'a> {
        let mut dfa = Nfa::without_states(nfa.symbol_count());
        dfa.initial.push(LazyDfa::START);
        Construction { lazy: LazyDfa::holding(nfa), sink, meter: budget.meter(), dfa }
    }

    /// Adds a row, and says whether another is still needed.
    pub(crate) fn advance(&mut self) -> Result<bool, Limit> {
        let Construction { lazy, sink, meter, dfa } = self;
        let (subset, budget) = (State(dfa.state_count() as u32), meter.budget());
        lazy.expand(subset, *sink, &mut dfa.edges);
        lazy.check(budget, meter)?;
        dfa.end_row(lazy.is_final(subset));
        budget.check_states(lazy.len())?;
        budget.check_bytes(lazy.bytes() + dfa.bytes())?;
        Ok(dfa.state_count() < lazy.len())
    }

    pub(crate) fn steps(&self) -> u64 {
        self.meter.steps()
    }
}

/// The states of the original automaton that each state of a subset automaton stands for.
#[derive(Clone, Debug)]
pub struct Subsets {
    sets: Sets,
    /// The original states behind each member of a set, if the automaton was reduced first.
    groups: Option<Rows<State>>,
}

#[derive(Clone, Debug)]
enum Sets {
    /// `State::NONE` is the empty set.
    Singletons(Vec<State>),
    Bits {
        words: Vec<u64>,
        width: usize,
    },
    Lists(Rows<State>),
}

impl Subsets {
    /// Sorted, and closed under ε-transitions.
    pub fn members(&self, state: State) -> Vec<State> {
        let index = state.index();
        let mut members = match &self.sets {
            Sets::Singletons(states) if states[index] == State::NONE => Vec::new(),
            Sets::Singletons(states) => vec![states[index]],
            Sets::Bits { words, width } => {
                bits::members(&words[index * width..][..*width]).collect()
            }
            Sets::Lists(lists) => lists.row(index).to_vec(),
        };
        if let Some(groups) = &self.groups {
            members = members.iter().flat_map(|group| groups.row(group.index())).copied().collect();
        }
        members.sort_unstable();
        members
    }
}
