//! Brzozowski's method, as a rival to the plain subset construction.
//!
//! Reversing, determinizing, and doing both again gives the minimal DFA. It is often slower than
//! determinizing once. But some automata have a great many subsets and a tiny minimal DFA, and it
//! can then be thousands of times faster. So it runs beside the subset construction, on a small
//! share of the time, and the first to end wins.

use std::borrow::Cow;

use crate::determinize::{Construction, determinize_watched};
use crate::{Budget, Dfa, Limit, Nfa, Sink, reverse};

/// The rival takes one step for this many. Tests give it more, so that it wins on small automata.
const STEPS_PER_RIVAL_STEP: u64 = if cfg!(test) { 1 } else { 12 };

/// Some DFA for the language of the trim `nfa`, numbered breadth first in the order of symbols.
pub(crate) fn some_dfa(nfa: &Nfa, sink: Sink, budget: &Budget) -> Result<Dfa, Limit> {
    let (mut rival, mut won) = (None, None);
    let start = || Brzozowski::new(nfa, sink, budget);
    let subsets = determinize_watched(nfa, sink, budget, &mut |subsets, steps| {
        // With so few subsets, there is little to gain.
        if subsets > nfa.state_count() {
            won = rival.get_or_insert_with(start).run_until(steps / STEPS_PER_RIVAL_STEP);
        }
        if won.is_some() { Err(Limit::Cancelled) } else { Ok(()) }
    });
    subsets.map(|(dfa, _)| dfa).or_else(|limit| {
        won.or_else(|| rival.unwrap_or_else(start).run_until(u64::MAX)).ok_or(limit)
    })
}

struct Brzozowski<'a> {
    /// `None` once it has passed a limit.
    construction: Option<Construction<'a>>,
    /// The steps of the first construction, once that has ended.
    first_steps: Option<u64>,
    sink: Sink,
    budget: &'a Budget,
}

impl<'a> Brzozowski<'a> {
    fn new(nfa: &Nfa, sink: Sink, budget: &'a Budget) -> Brzozowski<'a> {
        let first = Construction::new(Cow::Owned(reverse(nfa)), Sink::Without, budget);
        Brzozowski { construction: Some(first), first_steps: None, sink, budget }
    }

    /// The minimal DFA, if it is found within that many steps in all.
    fn run_until(&mut self, steps: u64) -> Option<Dfa> {
        loop {
            let construction = self.construction.as_mut()?;
            if self.first_steps.unwrap_or(0) + construction.steps() >= steps {
                return None;
            }
            match (construction.advance(), self.first_steps) {
                (Ok(true), _) => {}
                (Ok(false), None) => {
                    self.first_steps = Some(construction.steps());
                    let mirror = Cow::Owned(reverse(&construction.dfa));
                    *construction = Construction::new(mirror, self.sink, self.budget);
                }
                (Ok(false), Some(_)) => return self.construction.take().map(|it| Dfa(it.dfa)),
                (Err(_), _) => self.construction = None,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::language::{union, universal};
    use crate::testing::{self, nth_from_end};
    use crate::{determinize, minimal_dfa, minimize, trim};

    proptest! {
        #[test]
        fn the_result_does_not_depend_on_the_winner(nfa in testing::any_nfa(7)) {
            let (nfa, budget) = (trim(&nfa), Budget::default());
            for sink in [Sink::With, Sink::Without] {
                let minimal = |dfa: Dfa| minimize(&dfa, sink, &budget).unwrap().dfa;
                let rival = Brzozowski::new(&nfa, sink, &budget).run_until(u64::MAX).unwrap();
                prop_assert_eq!(minimal(rival), minimal(determinize(&nfa, sink, &budget).unwrap()));
            }
        }
    }

    #[test]
    fn a_small_language_is_found_behind_too_many_subsets() {
        let budget = Budget::new(100_000, usize::MAX);
        let everything = union(&nth_from_end(40), &universal(2), &budget).unwrap();
        assert_eq!(minimal_dfa(&everything, Sink::With, &budget).unwrap().into_nfa(), universal(2));
        assert!(budget.progress() < 10_000);
    }
}
