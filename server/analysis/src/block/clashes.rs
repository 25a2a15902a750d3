//! Where a block repeats itself or is nondeterministic: a second reading, for the blocks that do.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use nerode_automata::{Budget, Limit, State, Symbol};
use nerode_grammar::Lines;
use nerode_grammar::ast::{Label, LabelKind};

use super::Model;
use super::labels::label_symbols;
use super::walk::{Arrow, Mention, Visitor, walk};
use crate::{Block, Place};

/// `other` is the earlier place that it clashes with.
pub(crate) enum Clash {
    Initial { states: [State; 2], other: Place },
    Epsilon { source: State, target: State },
    Expression { source: State },
    Targets { source: State, symbol: Symbol, targets: [State; 2], other: Place },
    Repeat { source: State, symbol: Symbol, target: State, other: Place },
}

pub(crate) fn find_clashes(
    lines: &Lines,
    block: &Block,
    model: &Model,
    budget: &Budget,
    report: impl FnMut(Place, Clash),
) -> Result<(), Limit> {
    let (written, first_targets) = Default::default();
    let mut finder = Finder { model, budget, report, initial: None, written, first_targets };
    walk(lines, block, &mut finder)
}

struct Finder<'a, R> {
    model: &'a Model,
    budget: &'a Budget,
    report: R,
    initial: Option<(State, Place)>,
    written: HashMap<(State, Symbol, State), Place>,
    /// `None` once the state and symbol have had their message.
    first_targets: HashMap<(State, Symbol), Option<(State, Place)>>,
}

impl<R: FnMut(Place, Clash)> Visitor for Finder<'_, R> {
    /// `None` for an expression.
    type Label = Option<Vec<Symbol>>;

    fn state(&mut self, name: &str, place: Place, mention: Mention) -> State {
        let state = self.model.find_state(name).expect("the model was read from these lines");
        if mention == Mention::Initial {
            let (first, other) = *self.initial.get_or_insert((state, place));
            if first != state {
                (self.report)(place, Clash::Initial { states: [first, state], other });
            }
        }
        state
    }

    fn symbol(&mut self, name: &str, _: Place) -> Self::Label {
        Some(self.model.automaton.alphabet.find(name).into_iter().collect())
    }

    fn label(&mut self, label: &Label, _: Place) -> Self::Label {
        let is_expression = matches!(label.kind, LabelKind::Expression(_));
        (!is_expression).then(|| label_symbols(&label.kind, &self.model.automaton.alphabet))
    }

    fn arrow(&mut self, arrow: Arrow<Self::Label>) -> Result<(), Limit> {
        let Arrow { source, label, target, place } = arrow;
        let Some(symbols) = label else {
            (self.report)(place, Clash::Expression { source });
            return Ok(());
        };
        // One message of each kind is enough for a class.
        let (mut repeat, mut conflict) = (None, None);
        for &symbol in symbols {
            if let Some(other) = self.written_before((source, symbol, target), place) {
                repeat.get_or_insert(Clash::Repeat { source, symbol, target, other });
            } else if symbol.is_epsilon() {
                conflict.get_or_insert(Clash::Epsilon { source, target });
            } else if let Some((first, other)) = self.other_target(source, symbol, (target, place))
            {
                let targets = [first, target];
                conflict.get_or_insert(Clash::Targets { source, symbol, targets, other });
            }
        }
        repeat.into_iter().chain(conflict).for_each(|clash| (self.report)(place, clash));
        self.budget.check_cancelled()?;
        self.budget.check_bytes(64 * (self.written.len() + self.first_targets.len()))
    }
}

impl<R> Finder<'_, R> {
    fn written_before(
        &mut self,
        transition: (State, Symbol, State),
        place: Place,
    ) -> Option<Place> {
        if !self.model.has_repeated_transition {
            return None;
        }
        match self.written.entry(transition) {
            Entry::Occupied(first) => Some(*first.get()),
            Entry::Vacant(entry) => {
                entry.insert(place);
                None
            }
        }
    }

    fn other_target(
        &mut self,
        source: State,
        symbol: Symbol,
        this: (State, Place),
    ) -> Option<(State, Place)> {
        if self.model.automaton.nfa.edges_on(source, symbol).len() < 2 {
            return None;
        }
        self.first_targets
            .entry((source, symbol))
            .or_insert(Some(this))
            .take_if(|first| first.0 != this.0)
    }
}
