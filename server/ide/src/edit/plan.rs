//! A new automaton for a block, and how it is to be written.

use nerode_analysis::{Analysis, ItemId, Model};
use nerode_automata::Automaton;
use nerode_grammar::{Line, LineKind};

pub(crate) struct Plan {
    pub(crate) result: Automaton,
    /// The automaton stays as it is written, and at most gains a declaration.
    pub(crate) keeps_statements: bool,
    /// A state of the result stands for the old one of the same name.
    pub(crate) keeps_names: bool,
    pub(crate) as_table: bool,
    pub(crate) declares_alphabet: bool,
    pub(crate) declares_states: bool,
    pub(crate) becomes_dfa: bool,
}

impl Plan {
    /// Keeps the names and the notation.
    pub(crate) fn new(result: Automaton, old: &Model, notation: Notation) -> Plan {
        Plan {
            keeps_statements: result == *old.automaton && !old.is_generalized,
            result,
            keeps_names: true,
            as_table: notation.has_table,
            declares_alphabet: false,
            declares_states: false,
            becomes_dfa: false,
        }
    }

    /// In transitions. A table has a cell for every state and symbol, however few they are.
    pub(crate) fn size(&self) -> usize {
        let cells = self.result.nfa.state_count().saturating_mul(self.result.alphabet.len());
        self.result.nfa.transition_count().max(if self.as_table { cells } else { 0 })
    }
}

/// How a block is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Notation {
    pub(crate) has_table: bool,
    pub(crate) has_arrows: bool,
    pub(crate) has_states: bool,
}

impl Notation {
    pub(crate) fn of(analysis: &Analysis, id: ItemId) -> Notation {
        let has = |kind| members(analysis, id).any(|line| line.kind() == kind);
        let [has_table, has_arrows, has_states] =
            [LineKind::TableHeader, LineKind::Transition, LineKind::States].map(has);
        Notation { has_table, has_arrows, has_states }
    }
}

pub(super) fn members(analysis: &Analysis, id: ItemId) -> impl Iterator<Item = &Line> {
    let numbers = analysis.block(id).into_iter().flat_map(|block| &block.members);
    numbers.map(|&number| analysis.line(number))
}
