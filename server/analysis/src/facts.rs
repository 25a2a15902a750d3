use compact_str::CompactString;
use nerode_automata::{self as engine, Automaton, Budget, Dfa, Limit, State, Symbol};
use nerode_grammar::ast::Property;
use nerode_grammar::spelling;

use crate::{Conflict, Few, Problem};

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
    pub fn of(automaton: &Automaton, budget: &Budget) -> Result<Facts, Limit> {
        Facts::new(automaton, automaton.nfa.state_count(), false, budget)
    }

    pub(crate) fn new(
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

    /// The first reason why a property of the structure does not hold.
    pub(crate) fn flaw(&self, property: Property, automaton: &Automaton) -> Option<Problem> {
        let conflict = || {
            let conflict = || first_conflict(automaton).map_or(Conflict::ExpressionLabel, |c| c.1);
            let is_expanded = automaton.nfa.state_count() > self.written_states;
            (!self.is_deterministic).then(|| {
                Problem::Nondeterministic(if is_expanded {
                    Conflict::ExpressionLabel
                } else {
                    conflict()
                })
            })
        };
        let name = |&state: &State| state_text(automaton, state);
        let inaccessible = || self.inaccessible.first().map(name).map(Problem::Inaccessible);
        let unproductive = || {
            let state = self.unproductive.first().map(name)?;
            Some(Problem::Unproductive { state, is_sink: false })
        };
        match property {
            Property::Deterministic => conflict(),
            Property::Complete => self.incomplete.first().map(|&s| incomplete(automaton, s)),
            Property::Accessible => inaccessible(),
            Property::Productive => unproductive(),
            Property::Trim => inaccessible().or_else(unproductive),
            Property::Minimal => conflict()
                .or((!self.has_initial).then_some(Problem::NoInitial))
                .or_else(inaccessible)
                .or_else(|| self.equivalent.first().map(|class| equivalents(automaton, class)))
                .or_else(|| unproductive().filter(|_| self.has_needless_sink())),
            Property::Empty | Property::Universal | Property::Finite | Property::Local => {
                unreachable!("{property:?} is a property of the language")
            }
        }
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

/// The first reason why the transitions are not deterministic, and the state where it shows.
pub(crate) fn first_conflict(automaton: &Automaton) -> Option<(State, Conflict)> {
    let (nfa, name) = (&automaton.nfa, |state| state_text(automaton, state));
    if let [first, second, ..] = *nfa.initial() {
        return Some((second, Conflict::TwoInitial(name(first), name(second))));
    }
    nfa.states().find_map(|state| {
        if let Some(edge) = nfa.edges_on(state, Symbol::EPSILON).first() {
            let conflict = Conflict::Epsilon { source: name(state), target: name(edge.target) };
            return Some((state, conflict));
        }
        let pair = nfa.edges(state).windows(2).find(|pair| pair[0].symbol == pair[1].symbol)?;
        Some((
            state,
            two_targets(automaton, state, pair[0].symbol, [pair[0].target, pair[1].target]),
        ))
    })
}

pub(crate) fn two_targets(
    automaton: &Automaton,
    source: State,
    symbol: Symbol,
    targets: [State; 2],
) -> Conflict {
    let [first, second] = targets.map(|target| state_text(automaton, target));
    let (source, symbol) = (state_text(automaton, source), symbol_text(automaton, symbol));
    Conflict::TwoTargets { source, symbol, first, second }
}

pub(crate) fn incomplete(automaton: &Automaton, state: State) -> Problem {
    let missing = engine::missing_symbols(&automaton.nfa, state);
    let missing = Few::of(missing.iter().map(|&symbol| symbol_text(automaton, symbol)));
    Problem::Incomplete { state: state_text(automaton, state), missing }
}

pub(crate) fn equivalents(automaton: &Automaton, class: &[State]) -> Problem {
    Problem::EquivalentStates(Few::of(class.iter().map(|&state| state_text(automaton, state))))
}

pub(crate) fn state_text(automaton: &Automaton, state: State) -> CompactString {
    spelling::state(&automaton.states.name(state)).into()
}

pub(crate) fn symbol_text(automaton: &Automaton, symbol: Symbol) -> CompactString {
    if symbol.is_epsilon() {
        "ε".into()
    } else {
        spelling::symbol(automaton.alphabet.name(symbol)).into()
    }
}
