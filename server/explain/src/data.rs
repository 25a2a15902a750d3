//! The values that steps are made of. They refer to states and symbols by name.

use std::cmp::Ordering;
use std::ops::Deref;

use nerode_automata::{self as engine, Alphabet, Edge, Nfa, Regex, State, StateNames, Symbol};
use nerode_formats::expression::regex_text;
use nerode_grammar::spelling::compare_states;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// States, in the order of [`compare_states`].
pub(crate) type Set = Vec<String>;

/// A source, a symbol (none for ε) and a target.
pub(crate) type Transition = (String, Option<String>, String);

#[derive(Clone, serde::Serialize)]
#[serde(transparent)]
pub(crate) struct Word {
    pub symbols: Vec<String>,
    /// Whether the alphabet has long symbols, which are written with spaces between them.
    #[serde(skip)]
    pub is_spaced: bool,
}

/// `labels[i]` leads from `states[i]` to `states[i + 1]`.
#[derive(serde::Serialize)]
pub(crate) struct Path {
    pub states: Vec<String>,
    pub labels: Vec<Option<String>>,
}

/// A value for each state. In JSON, an object.
pub(crate) struct StateMap<T>(Vec<(String, T)>);

/// In JSON, its text in the `.auto` language.
#[derive(Clone)]
pub(crate) struct Expression {
    pub regex: Regex,
    pub alphabet: Alphabet,
}

/// The engine's automaton, with methods that give names. In JSON, what `--to json` prints.
#[derive(Clone)]
pub(crate) struct Automaton(pub engine::Automaton);

impl Deref for Automaton {
    type Target = engine::Automaton;

    fn deref(&self) -> &engine::Automaton {
        &self.0
    }
}

impl Word {
    /// As a part of a state's name.
    pub(crate) fn name(&self) -> String {
        if self.symbols.is_empty() {
            "ε".to_owned()
        } else {
            self.symbols.join(if self.is_spaced { "·" } else { "" })
        }
    }
}

impl Expression {
    /// Another expression over the same alphabet.
    pub(crate) fn with(&self, regex: &Regex) -> Expression {
        Expression { regex: regex.clone(), alphabet: self.alphabet.clone() }
    }

    pub(crate) fn text(&self) -> String {
        regex_text(&self.regex, &self.alphabet)
    }
}

impl Automaton {
    /// Another automaton with the same name and alphabet.
    pub(crate) fn with(&self, states: StateNames, nfa: Nfa) -> Automaton {
        let (name, alphabet) = (self.name.clone(), self.alphabet.clone());
        Automaton(engine::Automaton { name, alphabet, states, nfa })
    }

    /// Keeps the states marked in `keep`.
    pub(crate) fn restricted(&self, keep: &[bool]) -> Automaton {
        let kept = self.states_where(&|state| keep[state.index()]);
        self.with(self.states.select(kept), engine::restrict(&self.nfa, keep))
    }

    /// Has the states `kept`, in that order. Each state is replaced by its `image` among them.
    pub(crate) fn mapped(&self, kept: Vec<State>, image: &dyn Fn(State) -> State) -> Automaton {
        let new = |old| State(kept.iter().take_while(|&&state| state != image(old)).count() as u32);
        let new = map_vec(self.nfa.states(), new);
        let mut nfa = engine::NfaBuilder::with_states(kept.len());
        self.nfa.initial().iter().for_each(|state| nfa.set_initial(new[state.index()]));
        self.nfa.finals().for_each(|state| nfa.set_final(new[state.index()]));
        for (source, edge) in self.nfa.transitions() {
            nfa.add_transition(new[source.index()], edge.symbol, new[edge.target.index()]);
        }
        self.with(self.states.select(kept), nfa.build(self.nfa.symbol_count()))
    }

    pub(crate) fn states_where(&self, keep: &dyn Fn(State) -> bool) -> Vec<State> {
        self.nfa.states().filter(|&state| keep(state)).collect()
    }

    pub(crate) fn find(&self, name: &str) -> Option<State> {
        self.nfa.states().find(|&state| self.states.name(state) == name)
    }

    pub(crate) fn state(&self, state: State) -> String {
        self.states.name(state).into()
    }

    pub(crate) fn names(&self, states: &[State]) -> Vec<String> {
        map_vec(states, |&state| self.state(state))
    }

    pub(crate) fn all_names(&self) -> Vec<String> {
        map_vec(self.nfa.states(), |state| self.state(state))
    }

    pub(crate) fn set(&self, states: &[State]) -> Set {
        sorted(self.names(states), compare_states)
    }

    pub(crate) fn targets(&self, source: State, symbol: Symbol) -> Vec<State> {
        map_vec(self.nfa.edges_on(source, symbol), |edge| edge.target)
    }

    pub(crate) fn state_map<T>(&self, value: impl Fn(State) -> T) -> StateMap<T> {
        let states = self.sorted_states(str::cmp);
        StateMap(map_vec(states, |state| (self.state(state), value(state))))
    }

    pub(crate) fn sorted_states(&self, compare: fn(&str, &str) -> Ordering) -> Vec<State> {
        sorted(self.all_names(), compare).iter().filter_map(|name| self.find(name)).collect()
    }

    pub(crate) fn label(&self, symbol: Symbol) -> Option<String> {
        self.alphabet.label(symbol).map(str::to_owned)
    }

    pub(crate) fn transition(&self, source: State, edge: Edge) -> Transition {
        (self.state(source), self.label(edge.symbol), self.state(edge.target))
    }

    pub(crate) fn transitions(&self) -> Vec<Transition> {
        map_vec(self.nfa.transitions(), |(source, edge)| self.transition(source, edge))
    }

    pub(crate) fn path(&self, start: State, edges: &[Edge]) -> Path {
        let states = [vec![start], map_vec(edges, |edge| edge.target)].concat();
        Path { states: self.names(&states), labels: map_vec(edges, |edge| self.label(edge.symbol)) }
    }

    pub(crate) fn word(&self, word: &[Symbol]) -> Word {
        let symbols = map_vec(word, |&symbol| self.alphabet.name(symbol).to_owned());
        Word { symbols, is_spaced: !self.alphabet.is_single_letters() }
    }

    pub(crate) fn expression(&self, regex: &Regex) -> Expression {
        Expression { regex: regex.clone(), alphabet: self.alphabet.clone() }
    }
}

/// `items.into_iter().map(f).collect()`, in a fraction of the code for the compiler to optimize.
pub(crate) fn map_vec<I: IntoIterator, T>(items: I, mut f: impl FnMut(I::Item) -> T) -> Vec<T> {
    let mut mapped = Vec::new();
    for item in items {
        mapped.push(f(item));
    }
    mapped
}

/// The index of `item` in `known`, to which it is added if it is new.
pub(crate) fn index_or_push<T: PartialEq>(known: &mut Vec<T>, item: T) -> usize {
    known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    })
}

/// Sorts and removes duplicates. It is not generic, so that the sort is compiled only once.
pub(crate) fn sorted(mut names: Vec<String>, compare: fn(&str, &str) -> Ordering) -> Vec<String> {
    names.sort_unstable_by(|a, b| compare(a, b));
    names.dedup();
    names
}

/// `Serialize` in a form that `dyn` allows.
pub(crate) trait ToJson {
    fn to_json(&self) -> String;
}

impl<T: Serialize> ToJson for T {
    fn to_json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string")
    }
}

impl<T: Serialize> Serialize for StateMap<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl Serialize for Expression {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text())
    }
}

impl Serialize for Automaton {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("alphabet", &map_vec(self.alphabet.names(), str::to_owned))?;
        object.serialize_entry("final", &map_vec(self.nfa.finals(), |state| self.state(state)))?;
        object.serialize_entry("initial", &self.names(self.nfa.initial()))?;
        object.serialize_entry("name", &self.name)?;
        object.serialize_entry("states", &self.all_names())?;
        object.serialize_entry("transitions", &self.transitions())?;
        object.end()
    }
}
