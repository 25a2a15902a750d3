//! Small random automata, and the naive definitions that every algorithm is tested against.

use std::collections::BTreeSet;

use proptest::collection::vec;
use proptest::prelude::*;

use crate::{Dfa, Nfa, NfaBuilder, State, Symbol, Word};

/// Up to `max_states` states (perhaps none), with ε-transitions and any number of initial states.
pub fn nfa(max_states: usize, symbol_count: usize) -> impl Strategy<Value = Nfa> {
    let triple = (any::<u16>(), 0..=2 * symbol_count as u32, any::<u16>());
    let triples = vec(triple, 0..=max_states * (symbol_count + 1) * 3 / 2);
    let marks = vec((prop::bool::weighted(0.15), prop::bool::weighted(0.35)), 0..=max_states);
    (marks, triples, prop::bool::weighted(0.9)).prop_map(move |(marks, triples, starts_at_zero)| {
        let mut builder = NfaBuilder::default();
        for &(is_initial, is_final) in &marks {
            let state = builder.add_state();
            if is_initial || (starts_at_zero && state.0 == 0) {
                builder.set_initial(state);
            }
            if is_final {
                builder.set_final(state);
            }
        }
        let state = |random: u16| State(u32::from(random) % marks.len() as u32);
        for &(source, label, target) in triples.iter().take(marks.len() * (symbol_count + 2)) {
            let symbol = if label == 0 { Symbol::EPSILON } else { Symbol((label - 1) / 2) };
            builder.add_transition(state(source), symbol, state(target));
        }
        builder.build(symbol_count)
    })
}

/// Up to `max_states` states (perhaps none), complete or partial, rarely without an initial state.
pub fn dfa(max_states: usize, symbol_count: usize) -> impl Strategy<Value = Dfa> {
    let row = (prop::bool::weighted(0.4), vec((0..10u8, any::<u16>()), symbol_count));
    let start = prop::option::weighted(0.95, any::<u16>());
    let gaps = prop::sample::select(&[0, 0, 2, 5][..]);
    (vec(row, 0..=max_states), start, gaps).prop_map(move |(rows, start, gaps)| {
        let mut builder = NfaBuilder::with_states(rows.len());
        let state = |random: u16| State(u32::from(random) % rows.len() as u32);
        if let Some(start) = start.filter(|_| !rows.is_empty()) {
            builder.set_initial(state(start));
        }
        for (source, (is_final, row)) in (0..).map(State).zip(&rows) {
            if *is_final {
                builder.set_final(source);
            }
            for (symbol, &(luck, target)) in (0..).map(Symbol).zip(row) {
                if luck >= gaps {
                    builder.add_transition(source, symbol, state(target));
                }
            }
        }
        Dfa(builder.build(symbol_count))
    })
}

/// As [`nfa`], over up to three symbols (perhaps none).
pub fn any_nfa(max_states: usize) -> impl Strategy<Value = Nfa> {
    symbol_count().prop_flat_map(move |symbol_count| nfa(max_states, symbol_count))
}

/// As [`dfa`], over up to three symbols (perhaps none).
pub fn any_dfa(max_states: usize) -> impl Strategy<Value = Dfa> {
    symbol_count().prop_flat_map(move |symbol_count| dfa(max_states, symbol_count))
}

fn symbol_count() -> impl Strategy<Value = usize> {
    prop::sample::select(&[0, 1, 1, 2, 2, 2, 2, 3, 3][..])
}

/// The words over `a` and `b` whose `n`th letter from the end is `a`: 2ⁿ subsets.
pub fn nth_from_end(n: u32) -> Nfa {
    let count = (1..n).flat_map(|state| [(state, 'a', state + 1), (state, 'b', state + 1)]);
    let guess = [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)];
    build(2, &[0], &[n], &count.chain(guess).collect::<Vec<_>>())
}

/// An automaton from `(source, label, target)`, where the labels are `'a'`, `'b'`, … and `'ε'`.
pub fn build(
    symbol_count: usize,
    initial: &[u32],
    finals: &[u32],
    transitions: &[(u32, char, u32)],
) -> Nfa {
    let ends = transitions.iter().flat_map(|(source, _, target)| [source, target]);
    let last = ends.chain(initial).chain(finals).max();
    let mut builder = NfaBuilder::with_states(last.map_or(0, |&last| last as usize + 1));
    initial.iter().for_each(|&state| builder.set_initial(State(state)));
    finals.iter().for_each(|&state| builder.set_final(State(state)));
    for &(source, label, target) in transitions {
        builder.add_transition(State(source), symbol(label), State(target));
    }
    builder.build(symbol_count)
}

/// Every change that [`crate::repair`] may make, with those that change nothing.
pub fn changes(dfa: &Dfa) -> Vec<crate::Change> {
    use crate::Change::{Final, Initial, Transition};
    let mut all = Vec::new();
    for state in dfa.states() {
        all.extend([Initial(state), Final(state, !dfa.is_final(state))]);
        for target in dfa.states().map(Some).chain([None]) {
            all.extend(dfa.symbols().map(|symbol| Transition(state, symbol, target)));
        }
    }
    all
}

pub fn changed(dfa: &Dfa, changes: &[crate::Change]) -> Dfa {
    let (mut start, mut is_final) = (dfa.start(), dfa.is_final.clone());
    let mut arrows =
        Vec::from_iter(dfa.transitions().map(|(from, it)| (from, it.symbol, it.target)));
    for &change in changes {
        match change {
            crate::Change::Initial(state) => start = Some(state),
            crate::Change::Final(state, flag) => is_final[state.index()] = flag,
            crate::Change::Transition(source, symbol, target) => {
                arrows.retain(|arrow| (arrow.0, arrow.1) != (source, symbol));
                arrows.extend(target.map(|target| (source, symbol, target)));
            }
        }
    }
    let mut builder = NfaBuilder::with_states(dfa.state_count());
    arrows.into_iter().for_each(|(from, symbol, to)| builder.add_transition(from, symbol, to));
    Dfa(Nfa { initial: Vec::from_iter(start), is_final, ..builder.build(dfa.symbol_count()) })
}

/// The word spelled with `a`, `b`, …
pub fn word(letters: &str) -> Word {
    letters.chars().map(symbol).collect()
}

fn symbol(letter: char) -> Symbol {
    if letter == 'ε' { Symbol::EPSILON } else { Symbol(letter as u32 - 'a' as u32) }
}

/// Every word of at most `max_length` letters, shortest first and then in alphabetical order.
pub fn words_up_to(symbol_count: usize, max_length: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.len() < max_length).cloned() {
        words.extend((0..symbol_count as u32).map(|last| [&word[..], &[Symbol(last)]].concat()));
        next += 1;
    }
    words
}

/// The index of `item` in `list`, to which it is added if it is new.
#[cfg(test)]
pub(crate) fn intern<T: PartialEq>(list: &mut Vec<T>, item: T) -> u32 {
    let index = list.iter().position(|known| *known == item).unwrap_or(list.len());
    if index == list.len() {
        list.push(item);
    }
    index as u32
}

pub fn accepts(nfa: &Nfa, word: &[Symbol]) -> bool {
    reached(nfa, nfa.initial(), word).into_iter().any(|state| nfa.is_final(state))
}

/// The states to which `word` leads from `sources`, ε-transitions included.
pub fn reached(nfa: &Nfa, sources: &[State], word: &[Symbol]) -> BTreeSet<State> {
    let step = |states: &BTreeSet<State>, symbol: Symbol| -> BTreeSet<State> {
        let edges = states.iter().flat_map(|&state| nfa.edges(state));
        edges.filter(|edge| edge.symbol == symbol).map(|edge| edge.target).collect()
    };
    let close = |mut states: BTreeSet<State>| loop {
        let further = step(&states, Symbol::EPSILON);
        if further.is_subset(&states) {
            return states;
        }
        states.extend(further);
    };
    let start = close(sources.iter().copied().collect());
    word.iter().fold(start, |states, &symbol| close(step(&states, symbol)))
}
