//! One inclusion, searched from both ends of the word in turns.
//!
//! A language includes another exactly when its mirror image includes the other's. Either question
//! can be exponentially easier, and nothing tells which beforehand. So the search that has cost
//! less goes next, and the whole costs about twice the better one. Both give the same word.

use std::cell::OnceCell;

use super::inclusion::{Inclusion, Progress};
use crate::reduce::reduce;
use crate::{Budget, Limit, Nfa, Word, reverse, trim};

/// What it costs to reverse an automaton. Tests use none, so that small automata race.
const STEPS_PER_TRANSITION: u64 = if cfg!(test) { 0 } else { 4 };

/// An automaton that is ready to be searched.
pub(super) struct Operand {
    nfa: Nfa,
    mirror: OnceCell<Nfa>,
}

impl Operand {
    pub(super) fn new(nfa: &Nfa) -> Operand {
        Operand { nfa: reduced(trim(nfa)), mirror: OnceCell::new() }
    }

    fn mirror(&self) -> &Nfa {
        self.mirror.get_or_init(|| reduced(reverse(&self.nfa)))
    }
}

/// That pays for the automata of expressions. On others it was found to cost more than the search.
fn reduced(nfa: Nfa) -> Nfa {
    if nfa.has_epsilon() { reduce(&nfa).nfa } else { nfa }
}

pub(super) struct Race<'a> {
    operands: [&'a Operand; 2],
    budget: &'a Budget,
    /// `None` once it has passed a limit.
    forward: Option<Inclusion<'a>>,
    /// Likewise, and also until its first turn.
    backward: Option<Inclusion<'a>>,
    is_backward_waiting: bool,
    /// What the forward search may spend before the other is worth preparing.
    head_start: u64,
}

impl<'a> Race<'a> {
    pub(super) fn new(left: &'a Operand, right: &'a Operand, budget: &'a Budget) -> Race<'a> {
        let transitions = left.nfa.transition_count() + right.nfa.transition_count();
        Race {
            operands: [left, right],
            budget,
            forward: Some(Inclusion::new(&left.nfa, &right.nfa, budget)),
            backward: None,
            // Against a DFA, the forward search is only a product.
            is_backward_waiting: !right.nfa.is_deterministic(),
            head_start: STEPS_PER_TRANSITION * transitions as u64,
        }
    }

    /// The first counterexample, if there is one.
    pub(super) fn decide(mut self) -> Result<Option<Word>, Limit> {
        loop {
            match self.advance()? {
                Progress::Holds => return Ok(None),
                Progress::Fails(word) => return Ok(Some(word)),
                Progress::Undecided => {}
            }
        }
    }

    /// Gives one turn to one search. The word of `Fails` is the first counterexample.
    pub(super) fn advance(&mut self) -> Result<Progress, Limit> {
        let is_forward = self.forward_steps() <= self.backward_steps();
        if !is_forward && std::mem::take(&mut self.is_backward_waiting) {
            let [left, right] = self.operands.map(Operand::mirror);
            self.backward = Some(Inclusion::new(left, right, self.budget));
        }
        let slot = if is_forward { &mut self.forward } else { &mut self.backward };
        let search = slot.as_mut().expect("a race ends with its last search");
        let progress = search.advance().and_then(|progress| match progress {
            Progress::Fails(word) if is_forward => {
                search.first_counterexample(word).map(Progress::Fails)
            }
            Progress::Fails(word) => search.first_mirror_image(word.len()).map(Progress::Fails),
            progress => Ok(progress),
        });
        match progress {
            Err(limit) if limit != Limit::Cancelled => {
                *slot = None;
                let is_over = self.searches().next().is_none() && !self.is_backward_waiting;
                if is_over { Err(limit) } else { Ok(Progress::Undecided) }
            }
            Ok(Progress::Undecided) => {
                self.budget.check_bytes(self.bytes()).map(|()| Progress::Undecided)
            }
            progress => progress,
        }
    }

    /// No counterexample is shorter than this.
    pub(super) fn lengths_tried(&self) -> usize {
        self.searches().map(Inclusion::lengths_tried).max().unwrap_or(0)
    }

    pub(super) fn bytes(&self) -> usize {
        self.searches().map(Inclusion::bytes).sum()
    }

    fn searches(&self) -> impl Iterator<Item = &Inclusion<'a>> {
        self.forward.iter().chain(&self.backward)
    }

    fn forward_steps(&self) -> u64 {
        self.forward.as_ref().map_or(u64::MAX, Inclusion::steps_after_next)
    }

    fn backward_steps(&self) -> u64 {
        match &self.backward {
            Some(search) => self.head_start.saturating_add(search.steps_after_next()),
            None if self.is_backward_waiting => self.head_start,
            None => u64::MAX,
        }
    }
}
