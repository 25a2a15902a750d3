//! The values that steps are made of. States and symbols are their names.

use std::collections::BTreeSet;
use std::ops::Deref;

use nerode_automata::{
    Alphabet, Automaton, Edge, Nfa, NfaBuilder, Regex, State, StateNames, Symbol, restrict,
};
use nerode_formats::expression::regex_text;

use serde::{Serialize, Serializer};
use serde_json::json;

/// States, in the order of their automaton.
pub(crate) type Set = Vec<String>;

/// A source, a symbol (none for ε) and a target.
pub(crate) type Transition = (String, Option<String>, String);

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub(crate) struct Word {
    pub symbols: Vec<String>,
    /// Whether the alphabet has long symbols, which only spaces tell apart.
    #[serde(skip)]
    pub is_spaced: bool,
}

/// `labels[i]` leads from `states[i]` to `states[i + 1]`.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Path {
    pub states: Vec<String>,
    pub labels: Vec<Option<String>>,
}

/// In JSON, its text in the `.auto` language.
#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub regex: Regex,
    pub alphabet: Alphabet,
}

/// In JSON, what `--to json` prints.
#[derive(Clone, Debug)]
pub(crate) struct Machine(pub Automaton);

impl Deref for Machine {
    type Target = Automaton;

    fn deref(&self) -> &Automaton {
        &self.0
    }
}

impl Word {
    pub(crate) fn new(word: &[Symbol], alphabet: &Alphabet) -> Word {
        let symbols = word.iter().map(|&symbol| alphabet.name(symbol).to_owned()).collect();
        Word { symbols, is_spaced: !alphabet.is_single_letters() }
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

impl Machine {
    /// Another automaton with the same name and alphabet.
    pub(crate) fn with(&self, states: StateNames, nfa: Nfa) -> Machine {
        Machine(Automaton { name: self.name.clone(), alphabet: self.alphabet.clone(), states, nfa })
    }

    /// Keeps the states marked in `keep`.
    pub(crate) fn restricted(&self, keep: &[bool]) -> Machine {
        let kept = self.nfa.states().filter(|state| keep[state.index()]);
        self.with(self.states.select(kept), restrict(&self.nfa, keep))
    }

    pub(crate) fn state(&self, state: State) -> String {
        self.states.name(state).into()
    }

    pub(crate) fn set(&self, states: impl IntoIterator<Item = State>) -> Set {
        let states: BTreeSet<State> = states.into_iter().collect();
        states.into_iter().map(|state| self.state(state)).collect()
    }

    pub(crate) fn symbol(&self, symbol: Symbol) -> String {
        self.alphabet.name(symbol).to_owned()
    }

    pub(crate) fn label(&self, symbol: Symbol) -> Option<String> {
        (!symbol.is_epsilon()).then(|| self.symbol(symbol))
    }

    pub(crate) fn transition(&self, source: State, edge: Edge) -> Transition {
        (self.state(source), self.label(edge.symbol), self.state(edge.target))
    }

    pub(crate) fn transitions(&self) -> Vec<Transition> {
        self.nfa.transitions().map(|(source, edge)| self.transition(source, edge)).collect()
    }

    pub(crate) fn path(&self, start: State, edges: &[Edge]) -> Path {
        let states = std::iter::once(start).chain(edges.iter().map(|edge| edge.target));
        Path {
            states: states.map(|state| self.state(state)).collect(),
            labels: edges.iter().map(|edge| self.label(edge.symbol)).collect(),
        }
    }

    pub(crate) fn word(&self, word: &[Symbol]) -> Word {
        Word::new(word, &self.alphabet)
    }

    pub(crate) fn expression(&self, regex: &Regex) -> Expression {
        Expression { regex: regex.clone(), alphabet: self.alphabet.clone() }
    }
}

/// The image of `nfa` when each state becomes one of `count` new ones.
pub(crate) fn mapped(nfa: &Nfa, count: usize, image: impl Fn(State) -> State) -> Nfa {
    let mut mapped = NfaBuilder::with_states(count);
    nfa.initial().iter().for_each(|&state| mapped.set_initial(image(state)));
    nfa.finals().for_each(|state| mapped.set_final(image(state)));
    for (source, edge) in nfa.transitions() {
        mapped.add_transition(image(source), edge.symbol, image(edge.target));
    }
    mapped.build(nfa.symbol_count())
}

impl Serialize for Expression {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text())
    }
}

impl Serialize for Machine {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Automaton { name, alphabet, nfa, .. } = &self.0;
        let object = json!({
            "name": name,
            "alphabet": alphabet.names().collect::<Vec<_>>(),
            "states": nfa.states().map(|state| self.state(state)).collect::<Vec<_>>(),
            "initial": self.set(nfa.initial().iter().copied()),
            "final": self.set(nfa.finals()),
            "transitions": self.transitions(),
        });
        object.serialize(serializer)
    }
}
