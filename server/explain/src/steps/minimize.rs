//! Two ways to the Nerode classes of a complete, accessible DFA.

use std::collections::BTreeMap;

use nerode_automata::{Nfa, State, Symbol};

use serde::Serialize;

use crate::data::{Machine, Set, Word, mapped};

#[derive(Debug, Serialize)]
pub(crate) struct Moore {
    /// From `β₀` to the first round that splits nothing.
    pub steps: Vec<Round>,
    /// Each state with each one before it.
    pub separations: Vec<Separation>,
    pub result: Quotient,
}

#[derive(Debug, Serialize)]
pub(crate) struct Round {
    pub partition: Vec<Set>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Separation {
    pub states: [String; 2],
    /// The first word that only one of them accepts. Equivalent states have none.
    pub word: Option<Word>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Refinement {
    pub start: Vec<Set>,
    pub steps: Vec<Split>,
    pub result: Quotient,
}

#[derive(Debug, Serialize)]
pub(crate) struct Split {
    pub splitter: Set,
    pub symbol: String,
    /// The states that go into `splitter` on `symbol`.
    pub preimage: Set,
    pub class: Set,
    pub partition: Vec<Set>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Quotient {
    pub partition: Vec<Set>,
    /// For each state, the one that names its class.
    pub classes: BTreeMap<String, String>,
    pub automaton: Machine,
}

pub(super) fn moore(automaton: &Machine) -> Moore {
    let nfa = &automaton.nfa;
    let mut rounds = vec![Partition::by(nfa, |state| nfa.is_final(state))];
    while !matches!(&rounds[..], [.., before, last] if before == last) {
        let last = &rounds[rounds.len() - 1];
        rounds.push(Partition::by(nfa, |state| {
            let targets = nfa.edges(state).iter().map(|edge| last.of(edge.target));
            (last.of(state), targets.collect::<Vec<_>>())
        }));
    }
    let pairs = nfa.states().flat_map(|q| nfa.states().take(q.index()).map(move |p| [p, q]));
    let separations = pairs.map(|pair| Separation {
        states: pair.map(|state| automaton.state(state)),
        word: separating_word(nfa, &rounds, pair).map(|word| automaton.word(&word)),
    });
    Moore {
        steps: rounds.iter().map(|round| Round { partition: round.sets(automaton) }).collect(),
        separations: separations.collect(),
        result: rounds[rounds.len() - 1].quotient(automaton),
    }
}

/// A pair that round `k` separates has a letter that leads to a pair that round `k - 1` separates.
fn separating_word(nfa: &Nfa, rounds: &[Partition], mut pair: [State; 2]) -> Option<Vec<Symbol>> {
    let length = rounds.iter().position(|round| round.of(pair[0]) != round.of(pair[1]))?;
    let mut word = Vec::new();
    for round in rounds[..length].iter().rev() {
        let mut moves = nfa.edges(pair[0]).iter().zip(nfa.edges(pair[1]));
        let (p, q) = moves.find(|(p, q)| round.of(p.target) != round.of(q.target))?;
        word.push(p.symbol);
        pair = [p.target, q.target];
    }
    Some(word)
}

pub(super) fn refine(automaton: &Machine) -> Refinement {
    let nfa = &automaton.nfa;
    let mut partition = Partition::by(nfa, |state| nfa.is_final(state));
    let start = partition.sets(automaton);
    let mut steps = Vec::new();
    while let Some((split, finer)) = first_split(automaton, &partition) {
        steps.push(split);
        partition = finer;
    }
    Refinement { start, steps, result: partition.quotient(automaton) }
}

fn first_split(automaton: &Machine, partition: &Partition) -> Option<(Split, Partition)> {
    let nfa = &automaton.nfa;
    let members = |class| automaton.set(nfa.states().filter(|&s| partition.of(s) == class));
    let symbols = automaton.alphabet.symbols();
    let mut splitters = partition.classes().flat_map(|t| symbols.clone().map(move |x| (t, x)));
    splitters.find_map(|(splitter, symbol)| {
        let enters = |state| partition.of(nfa.edges(state)[symbol.index()].target) == splitter;
        let dissenter = nfa.states().find(|&state| enters(state) != enters(partition.of(state)))?;
        let class = partition.of(dissenter);
        let finer =
            Partition::by(nfa, |s| (partition.of(s), partition.of(s) == class && enters(s)));
        let split = Split {
            splitter: members(splitter),
            symbol: automaton.symbol(symbol),
            preimage: automaton.set(nfa.states().filter(|&state| enters(state))),
            class: members(class),
            partition: finer.sets(automaton),
        };
        Some((split, finer))
    })
}

/// For each state, the first state of its class.
#[derive(PartialEq)]
struct Partition(Vec<State>);

impl Partition {
    fn by<K: Ord>(nfa: &Nfa, key: impl Fn(State) -> K) -> Partition {
        let mut firsts = BTreeMap::new();
        Partition(nfa.states().map(|state| *firsts.entry(key(state)).or_insert(state)).collect())
    }

    fn of(&self, state: State) -> State {
        self.0[state.index()]
    }

    fn classes(&self) -> impl Iterator<Item = State> {
        (0..self.0.len() as u32).map(State).filter(|&state| self.of(state) == state)
    }

    fn sets(&self, automaton: &Machine) -> Vec<Set> {
        let members = |class| automaton.nfa.states().filter(move |&state| self.of(state) == class);
        self.classes().map(|class| automaton.set(members(class))).collect()
    }

    fn quotient(&self, automaton: &Machine) -> Quotient {
        let nfa = &automaton.nfa;
        let firsts: Vec<State> = self.classes().collect();
        let merged = |state| State(firsts.partition_point(|&first| first < self.of(state)) as u32);
        let names = automaton.states.select(firsts.iter().copied());
        let class = |state| (automaton.state(state), automaton.state(self.of(state)));
        Quotient {
            partition: self.sets(automaton),
            classes: nfa.states().map(class).collect(),
            automaton: automaton.with(names, mapped(nfa, firsts.len(), merged)),
        }
    }
}
