//! The breadth-first search behind products and similar constructions.
//!
//! The caller describes states as keys, such as pairs, and gives the transitions of each. The
//! search numbers the keys, builds only the accessible part, and checks the budget.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use foldhash::HashMap;

use crate::{Budget, Limit, Meter, Nfa, NfaBuilder, State, Symbol};

/// Returns the automaton and the key of each state. `visit` adds the transitions of a key and
/// returns whether it is final.
pub fn explore<K: Clone + Eq + Hash>(
    initial: impl IntoIterator<Item = K>,
    symbol_count: usize,
    budget: &Budget,
    mut visit: impl FnMut(K, &mut Explorer<K>) -> Result<bool, Limit>,
) -> Result<(Nfa, Vec<K>), Limit> {
    let mut explorer = Explorer {
        source: State(0),
        keys: Vec::new(),
        states: HashMap::default(),
        nfa: NfaBuilder::default(),
        budget,
        meter: budget.meter(),
    };
    for key in initial {
        let state = explorer.state(key)?;
        explorer.nfa.set_initial(state);
    }
    while let Some(key) = explorer.keys.get(explorer.source.index()).cloned() {
        if visit(key, &mut explorer)? {
            explorer.nfa.set_final(explorer.source);
        }
        explorer.source.0 += 1;
    }
    Ok((explorer.nfa.build(symbol_count), explorer.keys))
}

/// Receives the transitions of the state that is being visited.
pub struct Explorer<'a, K> {
    source: State,
    keys: Vec<K>,
    states: HashMap<K, State>,
    nfa: NfaBuilder,
    budget: &'a Budget,
    meter: Meter<'a>,
}

/// An estimate for one key in the list and in the table, spare capacity included.
const STATE_BYTES: usize = 64;

impl<K: Clone + Eq + Hash> Explorer<'_, K> {
    pub fn add(&mut self, symbol: Symbol, target: K) -> Result<(), Limit> {
        let target = self.state(target)?;
        self.nfa.add_transition(self.source, symbol, target);
        self.budget.check_transitions(self.nfa.transition_count())?;
        self.spend(1)
    }

    /// Counts work that adds no transition.
    pub fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.meter.spend(steps)
    }

    fn state(&mut self, key: K) -> Result<State, Limit> {
        match self.states.entry(key) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(new) => {
                self.keys.push(new.key().clone());
                self.budget.check_states(self.keys.len())?;
                self.budget.check_bytes(self.keys.len().saturating_mul(STATE_BYTES))?;
                Ok(*new.insert(self.nfa.add_state()))
            }
        }
    }
}
