//! Determinism, completeness, accessibility and productivity: the four analyses.

use compact_str::CompactString;
use nerode_automata::{self as engine, Automaton, Budget, Dfa, Limit, Sink, State, Symbol};
use nerode_functions::labels;
use nerode_grammar::spelling;

/// What the four analyses find in an automaton. Every list of states is in order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Facts {
    /// The states that its author wrote. They come first; the rest spell out labels.
    pub written_states: usize,
    pub is_deterministic: bool,
    pub has_initial: bool,
    pub has_final: bool,
    has_symbols: bool,
    pub incomplete: Vec<State>,
    pub inaccessible: Vec<State>,
    pub unproductive: Vec<State>,
    /// When it is deterministic, the sets of several accessible states that no word tells apart.
    pub equivalent: Vec<Vec<State>>,
}

impl Facts {
    pub fn new(automaton: &Automaton, budget: &Budget) -> Result<Facts, Limit> {
        Facts::of_block(automaton, automaton.nfa.state_count(), false, budget)
    }

    /// A generalized block has an expression label, so it is not deterministic.
    pub(crate) fn of_block(
        automaton: &Automaton,
        written_states: usize,
        is_generalized: bool,
        budget: &Budget,
    ) -> Result<Facts, Limit> {
        let nfa = &automaton.nfa;
        let written = || nfa.states().take(written_states);
        let outside = |set: &[bool]| written().filter(|state| !set[state.index()]).collect();
        let accessible = engine::accessible(nfa);
        let mut incomplete = engine::incomplete_states(nfa, budget)?;
        incomplete.retain(|state| state.index() < written_states);
        let dfa = if is_generalized { None } else { Dfa::try_from(nfa.clone()).ok() };
        let equivalent = match &dfa {
            Some(dfa) => equivalent(dfa, written().filter(|s| accessible[s.index()]), budget)?,
            None => Vec::new(),
        };
        Ok(Facts {
            written_states,
            is_deterministic: dfa.is_some(),
            has_initial: !nfa.initial().is_empty(),
            has_final: nfa.finals().next().is_some(),
            has_symbols: nfa.symbol_count() > 0,
            incomplete,
            inaccessible: outside(&accessible),
            unproductive: outside(&engine::productive(nfa)),
            equivalent,
        })
    }

    pub fn is_complete(&self) -> bool {
        self.incomplete.is_empty()
    }

    pub fn is_trim(&self) -> bool {
        self.inaccessible.is_empty() && self.unproductive.is_empty()
    }

    /// The minimal complete DFA, or that one without its sink.
    pub fn is_minimal(&self) -> bool {
        self.is_deterministic
            && self.has_initial
            && self.inaccessible.is_empty()
            && self.equivalent.is_empty()
            && !self.has_needless_sink()
    }

    /// The one unproductive state of a complete automaton, which cannot do without it.
    pub fn sink(&self) -> Option<State> {
        match self.unproductive[..] {
            [sink] if self.is_complete() && self.has_symbols => Some(sink),
            _ => None,
        }
    }

    pub(crate) fn has_needless_sink(&self) -> bool {
        !self.is_complete() && !self.unproductive.is_empty() && self.written_states > 1
    }

    /// Whether it is inaccessible or unproductive. As in the diagnostics, a missing `initial` or
    /// `final` line does not make every state so.
    pub fn is_useless(&self, state: State) -> bool {
        (self.has_initial && self.inaccessible.binary_search(&state).is_ok())
            || (self.has_final && self.unproductive.binary_search(&state).is_ok())
    }

    /// The choice that keeps a complete automaton complete, and a partial one partial.
    pub fn usual_sink(&self) -> Sink {
        if self.is_complete() { Sink::With } else { Sink::Without }
    }
}

fn equivalent(
    dfa: &Dfa,
    states: impl Iterator<Item = State> + Clone,
    budget: &Budget,
) -> Result<Vec<Vec<State>>, Limit> {
    let classes = engine::classes(dfa, budget)?;
    let mut sizes = vec![0u32; classes.count()];
    states.clone().for_each(|state| sizes[classes.of(state) as usize] += 1);
    let mut shared: Vec<State> = states.filter(|&s| sizes[classes.of(s) as usize] > 1).collect();
    shared.sort_by_key(|&state| classes.of(state));
    let mut groups: Vec<Vec<State>> =
        shared.chunk_by(|&p, &q| classes.of(p) == classes.of(q)).map(Vec::from).collect();
    groups.sort_unstable_by_key(|group| group[0]);
    Ok(groups)
}

/// A state as it is written in a file.
pub fn state_text(automaton: &Automaton, state: State) -> CompactString {
    spelling::state(&automaton.states.name(state)).into()
}

/// A symbol, or ε, as it is written in a label.
pub fn symbol_text(automaton: &Automaton, symbol: Symbol) -> CompactString {
    labels::of_symbol(&automaton.alphabet, symbol).into()
}
