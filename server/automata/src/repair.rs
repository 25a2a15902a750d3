//! The fewest changes that give a DFA the language of another.
//!
//! In a DFA that has the right language, all the words that reach one state reach one state of the
//! minimal DFA, which is its *label*. A breadth-first search labels the states until it meets a
//! conflict: a state with two labels, one that should be final, or a missing transition. Any repair
//! must change something on the one or two paths that lead there, so only those are tried. The
//! search deepens one change at a time, and what a branch has ruled out stays fixed in the next.

use crate::{Budget, Dfa, Limit, Meter, NfaBuilder, State, Symbol, Word, compare, productive};

pub const MOST_CHANGES: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// Redirects or adds a transition or, with no target, removes it.
    Transition(State, Symbol, Option<State>),
    /// Makes a state final, or not.
    Final(State, bool),
    Initial(State),
}

/// Why a DFA has too few states for a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortage {
    /// Without the sink.
    pub needed: usize,
    /// A state, two words that reach it, and a suffix that tells them apart.
    pub witness: Option<(State, [Word; 2], Word)>,
}

/// `None` when it takes more than [`MOST_CHANGES`]. `minimal` is complete, and over the same alphabet.
pub fn repair(
    dfa: &Dfa,
    minimal: &Dfa,
    max_steps: u64,
    budget: &Budget,
) -> Result<Option<Vec<Change>>, Limit> {
    let mut search = Search::new(dfa, minimal, max_steps, budget)?;
    if search.needed() > dfa.state_count() {
        return Ok(None);
    }
    for changes in 0..=MOST_CHANGES {
        if search.with_at_most(changes)? {
            return Ok(Some(search.changes));
        }
    }
    Ok(None)
}

/// `None` when `dfa` has enough states. `minimal` is as for [`repair`].
pub fn shortage(dfa: &Dfa, minimal: &Dfa, budget: &Budget) -> Result<Option<Shortage>, Limit> {
    let mut search = Search::new(dfa, minimal, u64::MAX, budget)?;
    let needed = search.needed();
    if needed <= dfa.state_count() {
        return Ok(None);
    }
    let Some([Some(one), Some(other)]) = search.conflict(Conflicts::TwoLabels)? else {
        return Ok(Some(Shortage { needed, witness: None }));
    };
    let word = |last| {
        let mut word = Vec::from_iter(search.path(last).filter_map(|slot| match slot {
            Slot::Transition(_, symbol) => Some(symbol),
            _ => None,
        }));
        word.reverse();
        word
    };
    let words = [word(other), word(one)];
    let [first, second] = words.each_ref().map(|word| {
        let mut residual = NfaBuilder::without_initial(minimal);
        let after = word.iter().fold(minimal.start(), |at, &symbol| minimal.next(at?, symbol));
        after.into_iter().for_each(|state| residual.set_initial(state));
        residual.build(minimal.symbol_count())
    });
    let suffix = compare(&first, &second, budget)?.map(|found| found.word);
    let witness = search.get(one).zip(suffix).map(|(state, suffix)| (state, words, suffix));
    Ok(Some(Shortage { needed, witness }))
}

/// What one change sets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Transition(State, Symbol),
    Final(State),
    Initial,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Conflicts {
    All,
    TwoLabels,
}

struct Search<'a> {
    minimal: &'a Dfa,
    is_productive: Vec<bool>,
    /// For each slot. That of a final state holds the state itself.
    values: Vec<Option<State>>,
    /// The slots that this branch may not change.
    is_fixed: Vec<bool>,
    changes: Vec<Change>,
    /// For each state in `reached`, its label and the slot that led to it.
    labels: Vec<Option<(State, Slot)>>,
    reached: Vec<State>,
    meter: Meter<'a>,
    max_steps: u64,
}

impl<'a> Search<'a> {
    fn new(dfa: &Dfa, minimal: &'a Dfa, max_steps: u64, budget: &'a Budget) -> Result<Self, Limit> {
        budget.check_transitions(dfa.state_count().saturating_mul(dfa.symbol_count() + 1))?;
        let mut values = vec![dfa.start()];
        for state in dfa.states() {
            values.push(dfa.is_final(state).then_some(state));
            values.extend(dfa.symbols().map(|symbol| dfa.next(state, symbol)));
        }
        Ok(Search {
            minimal,
            is_productive: productive(minimal),
            is_fixed: vec![false; values.len()],
            values,
            changes: Vec::new(),
            labels: vec![None; dfa.state_count()],
            reached: Vec::new(),
            meter: budget.meter(),
            max_steps,
        })
    }

    fn needed(&self) -> usize {
        self.is_productive.iter().filter(|&&it| it).count()
    }

    fn index(&self, slot: Slot) -> usize {
        let row = |state: State| 1 + state.index() * (1 + self.minimal.symbol_count());
        match slot {
            Slot::Initial => 0,
            Slot::Final(state) => row(state),
            Slot::Transition(state, symbol) => row(state) + 1 + symbol.index(),
        }
    }

    fn get(&self, slot: Slot) -> Option<State> {
        self.values[self.index(slot)]
    }

    fn with_at_most(&mut self, changes: usize) -> Result<bool, Limit> {
        let Some(ends) = self.conflict(Conflicts::All)? else { return Ok(true) };
        if changes == 0 {
            return Ok(false);
        }
        let suspects = Vec::from_iter(ends.into_iter().flatten().flat_map(|end| self.path(end)));
        let mut fixed = Vec::new();
        for slot in suspects {
            let index = self.index(slot);
            if std::mem::replace(&mut self.is_fixed[index], true) {
                continue;
            }
            fixed.push(index);
            let old = self.values[index];
            for (value, change) in self.alternatives(slot).into_iter().filter(|it| it.0 != old) {
                self.values[index] = value;
                self.changes.push(change);
                if self.with_at_most(changes - 1)? {
                    return Ok(true);
                }
                self.changes.pop();
            }
            self.values[index] = old;
        }
        fixed.into_iter().for_each(|index| self.is_fixed[index] = false);
        Ok(false)
    }

    /// Removal comes last, so that a complete automaton stays so where it can.
    fn alternatives(&self, slot: Slot) -> Vec<(Option<State>, Change)> {
        let states = (0..self.labels.len() as u32).map(State);
        match slot {
            Slot::Initial => states.map(|state| (Some(state), Change::Initial(state))).collect(),
            Slot::Final(state) => {
                vec![(Some(state), Change::Final(state, true)), (None, Change::Final(state, false))]
            }
            Slot::Transition(source, symbol) => (states.map(Some).chain([None]))
                .map(|target| (target, Change::Transition(source, symbol, target)))
                .collect(),
        }
    }

    /// The last slots of the one or two paths to the first conflict.
    fn conflict(&mut self, wanted: Conflicts) -> Result<Option<[Option<Slot>; 2]>, Limit> {
        self.meter.spend(1 + self.reached.len() * self.minimal.symbol_count())?;
        if self.meter.steps() > self.max_steps {
            return Err(Limit::Steps(self.max_steps));
        }
        self.reached.drain(..).for_each(|state| self.labels[state.index()] = None);
        let mut found = self.follow(Slot::Initial, self.minimal.initial()[0], wanted);
        let mut next = 0;
        while found.is_none()
            && let Some(&state) = self.reached.get(next)
            && let Some((label, _)) = self.labels[state.index()]
        {
            let mut edges = self.minimal.edges(label).iter();
            found = edges
                .find_map(|it| self.follow(Slot::Transition(state, it.symbol), it.target, wanted));
            next += 1;
        }
        Ok(found)
    }

    fn follow(&mut self, slot: Slot, label: State, wanted: Conflicts) -> Option<[Option<Slot>; 2]> {
        let Some(state) = self.get(slot) else {
            let is_missing = wanted == Conflicts::All && self.is_productive[label.index()];
            return is_missing.then_some([Some(slot), None]);
        };
        if let Some((known, earlier)) = self.labels[state.index()] {
            return (known != label).then_some([Some(slot), Some(earlier)]);
        }
        self.labels[state.index()] = Some((label, slot));
        self.reached.push(state);
        let differs = self.get(Slot::Final(state)).is_some() != self.minimal.is_final(label);
        (wanted == Conflicts::All && differs).then_some([Some(Slot::Final(state)), None])
    }

    /// From `last` back to the initial state.
    fn path(&self, last: Slot) -> impl Iterator<Item = Slot> {
        std::iter::successors(Some(last), |slot| match slot {
            Slot::Transition(state, _) | Slot::Final(state) => Some(self.labels[state.index()]?.1),
            Slot::Initial => None,
        })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{self, changed, changes};
    use crate::{Sink, minimal_dfa, trace};

    fn is_right(dfa: &Dfa, minimal: &Dfa) -> bool {
        compare(dfa, minimal, &Budget::default()).unwrap().is_none()
    }

    fn minimal(dfa: &Dfa, sink: Sink) -> Dfa {
        minimal_dfa(dfa, sink, &Budget::default()).unwrap()
    }

    /// Tries every series of changes.
    fn naive(dfa: &Dfa, minimal: &Dfa, most: usize) -> bool {
        is_right(dfa, minimal)
            || (most > 0
                && changes(dfa).iter().any(|&it| naive(&changed(dfa, &[it]), minimal, most - 1)))
    }

    proptest! {
        #[test]
        fn undoes_slips_with_no_more_changes(
            dfa in testing::dfa(8, 2),
            sink in prop::sample::select(&[Sink::With, Sink::Without][..]),
            picks in prop::collection::vec(any::<prop::sample::Index>(), 1..=MOST_CHANGES),
        ) {
            let (reference, right) = (minimal(&dfa, Sink::With), minimal(&dfa, sink));
            let slips = Vec::from_iter(picks.iter().map(|pick| *pick.get(&changes(&right))));
            let wrong = changed(&right, &slips);
            let found = repair(&wrong, &reference, u64::MAX, &Budget::default()).unwrap().unwrap();
            prop_assert!(found.len() <= slips.len() && is_right(&changed(&wrong, &found), &reference));
        }

        #[test]
        fn is_as_short_as_a_full_search(dfa in testing::dfa(3, 2), other in testing::dfa(3, 2)) {
            let reference = minimal(&other, Sink::With);
            let found = repair(&dfa, &reference, u64::MAX, &Budget::default()).unwrap();
            let size = found.map_or(MOST_CHANGES + 1, |changes| changes.len());
            prop_assert_eq!(size.min(3), (0..3).find(|&most| naive(&dfa, &reference, most)).unwrap_or(3));
        }

        #[test]
        fn a_shortage_has_a_true_witness(dfa in testing::dfa(3, 2), other in testing::dfa(8, 2)) {
            let (reference, budget) = (minimal(&other, Sink::With), Budget::default());
            let found = shortage(&dfa, &reference, &budget).unwrap();
            prop_assert_eq!(found.is_some(), crate::trim(&reference).state_count() > dfa.state_count());
            if let Some((state, words, suffix)) = found.and_then(|it| it.witness) {
                let end = |dfa: &Dfa, word: &[Symbol]| trace(dfa, word, &budget).unwrap().pop().unwrap();
                prop_assert!(words.iter().all(|word| end(&dfa, word) == [state]));
                let [u, v] = words.map(|word| reference.has_final(&end(&reference, &[word, suffix.clone()].concat())));
                prop_assert_ne!(u, v);
            }
        }
    }

    #[test]
    fn any_one_slip_in_twenty_states_takes_few_steps() {
        let arrows = (0..20).flat_map(|it| [(it, 'a', (it + 1) % 20), (it, 'b', it * 7 % 20)]);
        let right = Dfa(testing::build(2, &[0], &[19], &Vec::from_iter(arrows)));
        let (reference, budget) = (minimal(&right, Sink::With), Budget::default());
        assert_eq!(reference.state_count(), 20);
        for slip in changes(&right) {
            let found = repair(&changed(&right, &[slip]), &reference, 50_000, &budget);
            assert!(found.unwrap().unwrap().len() <= 1);
        }
        let wrong = changed(&right, &[Change::Initial(State(3))]);
        assert_eq!(repair(&wrong, &reference, 2, &budget), Err(Limit::Steps(2)));
    }
}
