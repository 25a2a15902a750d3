use std::collections::hash_map::Entry;
use std::hash::Hash;

use foldhash::HashMap;

use crate::{Budget, Limit, Meter, Nfa, NfaBuilder, State, Symbol};

/// Builds the accessible part of an automaton whose states are keys, breadth first.
///
/// `visit` adds the transitions of a key and tells whether it is final. Also returns each state's key.
pub(crate) fn explore<K: Copy + Eq + Hash>(
    initial: impl IntoIterator<Item = K>,
    symbol_count: usize,
    budget: &Budget,
    mut visit: impl FnMut(K, &mut Moves<K>) -> Result<bool, Limit>,
) -> Result<(Nfa, Vec<K>), Limit> {
    let mut moves = Moves {
        source: State(0),
        keys: Vec::new(),
        states: HashMap::default(),
        nfa: NfaBuilder::default(),
        budget,
        meter: budget.meter(),
    };
    for key in initial {
        let state = moves.state(key)?;
        moves.nfa.set_initial(state);
    }
    while let Some(&key) = moves.keys.get(moves.source.index()) {
        if visit(key, &mut moves)? {
            moves.nfa.set_final(moves.source);
        }
        moves.source.0 += 1;
    }
    Ok((moves.nfa.build(symbol_count), moves.keys))
}

/// Takes the transitions of the state that is being visited.
pub(crate) struct Moves<'a, K> {
    source: State,
    keys: Vec<K>,
    states: HashMap<K, State>,
    nfa: NfaBuilder,
    budget: &'a Budget,
    meter: Meter<'a>,
}

/// A key in the list and in the table, with the room that both leave free.
const STATE_BYTES: usize = 64;

impl<K: Copy + Eq + Hash> Moves<'_, K> {
    pub(crate) fn add(&mut self, symbol: Symbol, target: K) -> Result<(), Limit> {
        let target = self.state(target)?;
        self.nfa.add_transition(self.source, symbol, target);
        self.budget.check_transitions(self.nfa.transition_count())?;
        self.spend(1)
    }

    /// Counts work that adds no transition.
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.meter.spend(steps)
    }

    fn state(&mut self, key: K) -> Result<State, Limit> {
        match self.states.entry(key) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(new) => {
                self.keys.push(key);
                self.budget.check_states(self.keys.len())?;
                self.budget.check_bytes(self.keys.len().saturating_mul(STATE_BYTES))?;
                Ok(*new.insert(self.nfa.add_state()))
            }
        }
    }
}
