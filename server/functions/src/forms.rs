//! The engine's transformations, with the names that their states get.

use nerode_automata::{
    self as engine, Automaton, Budget, ClosureSide, Dfa, Limit, Nfa, Origin, Sink, State,
    StateNames, Subsets,
};
use nerode_grammar::spelling;

/// Past either of these, nobody reads the names of subsets or pairs: states are numbered.
const LONGEST_DERIVED_NAME: usize = 80;
const MOST_DERIVED_NAMES: usize = 10_000;

/// The subset automaton. One that is already deterministic keeps its names.
pub fn determinize(automaton: Automaton, sink: Sink, budget: &Budget) -> Result<Automaton, Limit> {
    if automaton.nfa.initial().len() == 1 && automaton.nfa.is_deterministic() {
        let automaton = accessible(&automaton);
        return match sink {
            Sink::With => complete(automaton, budget),
            Sink::Without => Ok(without_sinks(automaton)),
        };
    }
    let (dfa, subsets) = engine::determinize_with_subsets(&automaton.nfa, sink, budget)?;
    let is_empty = |&state: &State| is_trap(&dfa, state) && subsets.members(state).is_empty();
    let empty = if sink == Sink::With { dfa.states().find(is_empty) } else { None };
    let names = subset_names(&dfa, &subsets, &automaton.states);
    drop(subsets);
    let states = names.unwrap_or_else(|| StateNames::numbered(dfa.state_count()));
    Ok(Automaton {
        states: states.with_origin(Origin::Subset, empty),
        nfa: dfa.into_nfa(),
        ..automaton
    })
}

/// The minimal DFA. From a deterministic automaton, each class keeps its first name.
pub fn minimize(automaton: Automaton, sink: Sink, budget: &Budget) -> Result<Automaton, Limit> {
    let Automaton { name, alphabet, states, nfa } = automaton;
    let nfa = match Dfa::try_from(nfa) {
        Ok(dfa) if dfa.start().is_some() => {
            let minimized = engine::minimize(&dfa, sink, budget)?;
            let mut states = states.select(minimized.first.iter().flatten().copied());
            if states.len() < minimized.first.len() {
                add_sink_name(&mut states);
            }
            return Ok(Automaton { name, alphabet, states, nfa: minimized.dfa.into_nfa() });
        }
        Ok(dfa) => dfa.into_nfa(),
        Err(nfa) => nfa,
    };
    Ok(Automaton::numbered(name, alphabet, engine::minimal_dfa(&nfa, sink, budget)?.into_nfa()))
}

pub fn complete(automaton: Automaton, budget: &Budget) -> Result<Automaton, Limit> {
    let mut result = Automaton { nfa: engine::complete(&automaton.nfa, budget)?, ..automaton };
    if result.states.len() < result.nfa.state_count() {
        add_sink_name(&mut result.states);
    }
    Ok(result)
}

pub fn remove_epsilon(
    automaton: Automaton,
    side: ClosureSide,
    budget: &Budget,
) -> Result<Automaton, Limit> {
    Ok(Automaton { nfa: engine::remove_epsilon(&automaton.nfa, side, budget)?, ..automaton })
}

pub fn accessible(automaton: &Automaton) -> Automaton {
    restrict(automaton, &engine::accessible(&automaton.nfa))
}

pub fn productive(automaton: &Automaton) -> Automaton {
    restrict(automaton, &engine::productive(&automaton.nfa))
}

pub fn trim(automaton: &Automaton) -> Automaton {
    productive(&accessible(automaton))
}

pub fn restrict(automaton: &Automaton, keep: &[bool]) -> Automaton {
    Automaton {
        name: automaton.name.clone(),
        alphabet: automaton.alphabet.clone(),
        states: automaton.states.select(automaton.nfa.states().filter(|state| keep[state.index()])),
        nfa: engine::restrict(&automaton.nfa, keep),
    }
}

pub(crate) fn normalize(automaton: Automaton, budget: &Budget) -> Result<Automaton, Limit> {
    let nfa = engine::language::normalize(&automaton.nfa, budget)?;
    let mut result = Automaton { nfa, ..automaton };
    result.states.push_fresh("i");
    result.states.push_fresh("t");
    Ok(result)
}

/// Both are over the same alphabet.
pub(crate) fn product(
    left: Automaton,
    right: &Automaton,
    budget: &Budget,
) -> Result<Automaton, Limit> {
    let (nfa, pairs) = engine::language::product(&left.nfa, &right.nfa, budget)?;
    let name = |&(p, q): &(State, State)| {
        readable(spelling::tuple([left.states.name(p), right.states.name(q)]))
    };
    let names =
        if pairs.len() <= MOST_DERIVED_NAMES { pairs.iter().map(name).collect() } else { None };
    let states = names.unwrap_or_else(|| StateNames::numbered(pairs.len()));
    Ok(Automaton { states: states.with_origin(Origin::Pair, None), nfa, ..left })
}

/// Adds the name of a new sink: `[]` among states that are named as sets, else `sink`.
fn add_sink_name(states: &mut StateNames) {
    let among_sets = states.iter().all(|name| spelling::is_nonempty_set(&name));
    states.push_sink(if among_sets { "[]" } else { "sink" });
}

/// Removes the traps. Among subsets only the empty one is the sink, as in the courses, even when
/// another one is a trap too.
pub fn without_sinks(automaton: Automaton) -> Automaton {
    let Automaton { states, nfa, .. } = &automaton;
    let is_sink = |state| {
        is_trap(nfa, state) && !nfa.is_initial(state) && origin(states, state) != Origin::Subset
    };
    let keep: Vec<bool> = nfa.states().map(|state| !is_sink(state)).collect();
    if keep.contains(&false) { restrict(&automaton, &keep) } else { automaton }
}

/// A state that was read from a file is a subset when its author wrote it as one.
fn origin(states: &StateNames, state: State) -> Origin {
    match states.origin(state) {
        Origin::Given if spelling::is_nonempty_set(&states.name(state)) => Origin::Subset,
        origin => origin,
    }
}

/// Whether a state is not final and loops on every symbol.
fn is_trap(dfa: &Nfa, state: State) -> bool {
    let edges = dfa.edges(state);
    !dfa.is_final(state)
        && edges.len() == dfa.symbol_count()
        && edges.iter().all(|edge| edge.target == state)
}

fn subset_names(dfa: &Dfa, subsets: &Subsets, members: &StateNames) -> Option<StateNames> {
    let name = |state| {
        readable(spelling::set(subsets.members(state).iter().map(|&member| members.name(member))))
    };
    if dfa.state_count() > MOST_DERIVED_NAMES { None } else { dfa.states().map(name).collect() }
}

fn readable(name: String) -> Option<String> {
    (name.chars().count() <= LONGEST_DERIVED_NAME).then_some(name)
}
