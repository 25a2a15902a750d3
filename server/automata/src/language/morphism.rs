//! Substitutions `f`, which map each symbol to a language. A symbol with no image maps to itself.
//!
//! The image replaces each transition on `a` by a copy of the automaton of `f(a)`. The preimage
//! keeps the states, and has `p -a-> q` where a word of `f(a)` leads from `p` to `q`.

use foldhash::{HashMap, HashSet};

use super::product::pair_edges;
use crate::{Budget, Edge, Limit, Meter, Nfa, NfaBuilder, State, Symbol, closure};

/// `f(L)`.
pub fn substitute(nfa: &Nfa, images: &[(Symbol, Nfa)], budget: &Budget) -> Result<Nfa, Limit> {
    let images: HashMap<Symbol, &Nfa> = images.iter().map(|(symbol, f)| (*symbol, f)).collect();
    let mut result = NfaBuilder::with_states(nfa.state_count());
    // Transitions with the same symbol and target share one copy of the image.
    let mut entries: HashMap<Edge, State> = HashMap::default();
    for (source, edge) in nfa.transitions() {
        let Some(image) = images.get(&edge.symbol) else {
            result.add_transition(source, edge.symbol, edge.target);
            continue;
        };
        let entry = *entries.entry(edge).or_insert_with(|| splice(&mut result, image, edge.target));
        result.add_transition(source, Symbol::EPSILON, entry);
        budget.check_states(result.state_count() - nfa.state_count())?;
        budget.check_transitions(result.transition_count())?;
    }
    Ok(result.build_like(nfa))
}

/// Adds a copy of `image` that ends in `exit`, and returns the state that leads into it.
fn splice(result: &mut NfaBuilder, image: &Nfa, exit: State) -> State {
    let entry = result.add_state();
    let copy = |state: State| State(entry.0 + 1 + state.0);
    result.grow_to(result.state_count() + image.state_count());
    for &state in image.initial() {
        result.add_transition(entry, Symbol::EPSILON, copy(state));
    }
    for (source, edge) in image.transitions() {
        result.add_transition(copy(source), edge.symbol, copy(edge.target));
    }
    image.finals().for_each(|state| result.add_transition(copy(state), Symbol::EPSILON, exit));
    entry
}

/// The words `u` such that some word of `f(u)` is in the language.
pub fn preimage(nfa: &Nfa, images: &[(Symbol, Nfa)], budget: &Budget) -> Result<Nfa, Limit> {
    let mapped: HashSet<Symbol> = images.iter().map(|(symbol, _)| *symbol).collect();
    let mut result = NfaBuilder::with_states(nfa.state_count());
    let mut sources_of: HashMap<Symbol, Vec<State>> = HashMap::default();
    for (source, edge) in nfa.transitions() {
        sources_of.entry(edge.symbol).or_default().push(source);
        if !mapped.contains(&edge.symbol) {
            result.add_transition(source, edge.symbol, edge.target);
        }
    }
    let mut meter = budget.meter();
    for (symbol, image) in images {
        let start = closure(image, image.initial());
        // ε-transitions are kept, so only a state that reads a first letter needs a search.
        let mut sources: Vec<State> = if image.has_final(&start) {
            nfa.states().collect()
        } else {
            let edges = start.iter().flat_map(|&state| image.edges(state));
            let first: HashSet<Symbol> =
                edges.map(|edge| edge.symbol).filter(|symbol| !symbol.is_epsilon()).collect();
            first.iter().filter_map(|letter| sources_of.get(letter)).flatten().copied().collect()
        };
        sources.sort_unstable();
        sources.dedup();
        for source in sources {
            for target in reached(nfa, source, image, budget, &mut meter)? {
                result.add_transition(source, *symbol, target);
            }
            budget.check_transitions(result.transition_count())?;
        }
    }
    Ok(result.build_like(nfa))
}

/// The states that the words of `image` lead to from `source`, maybe with repeats.
fn reached(
    nfa: &Nfa,
    source: State,
    image: &Nfa,
    budget: &Budget,
    meter: &mut Meter,
) -> Result<Vec<State>, Limit> {
    let mut pending: Vec<_> = image.initial().iter().map(|&start| (source, start)).collect();
    let mut seen: HashSet<_> = pending.iter().copied().collect();
    let mut targets = Vec::new();
    while let Some((state, inner)) = pending.pop() {
        if image.is_final(inner) {
            targets.push(state);
        }
        meter.spend(1 + nfa.edges(state).len().min(image.edges(inner).len()))?;
        for (_, pair) in pair_edges(nfa, image, (state, inner)) {
            meter.spend(1)?;
            if seen.insert(pair) {
                pending.push(pair);
                budget.check_states(seen.len())?;
            }
        }
    }
    Ok(targets)
}
