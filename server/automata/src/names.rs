use std::hash::BuildHasher;

use compact_str::{CompactString, ToCompactString};
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::State;

/// The distinct names of an automaton's states.
#[derive(Clone, Debug)]
pub struct StateNames(Stored);

#[derive(Clone, Debug)]
enum Stored {
    /// `0`, `1`, …: a million of them cost nothing.
    Numbered(usize),
    Numbers(Vec<u32>),
    Texts(Texts),
}

/// Strings end to end in one allocation.
#[derive(Clone, Debug, Default)]
struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.joined[start..self.ends[index]]
    }

    fn push(&mut self, text: &str) {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }
}

impl StateNames {
    pub fn numbered(count: usize) -> StateNames {
        StateNames(Stored::Numbered(count))
    }

    pub fn numbers(numbers: Vec<u32>) -> StateNames {
        StateNames(Stored::Numbers(numbers))
    }

    pub fn len(&self) -> usize {
        match &self.0 {
            Stored::Numbered(count) => *count,
            Stored::Numbers(numbers) => numbers.len(),
            Stored::Texts(texts) => texts.ends.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn name(&self, state: State) -> CompactString {
        match &self.0 {
            Stored::Numbered(_) => state.0.to_compact_string(),
            Stored::Numbers(numbers) => numbers[state.index()].to_compact_string(),
            Stored::Texts(texts) => texts.get(state.index()).into(),
        }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = CompactString> + Clone {
        (0..self.len() as u32).map(|index| self.name(State(index)))
    }

    /// The names of `states`, which must be distinct, in that order.
    pub fn select(&self, states: impl IntoIterator<Item = State>) -> StateNames {
        let states = states.into_iter();
        match &self.0 {
            Stored::Numbered(_) => StateNames::numbers(states.map(|state| state.0).collect()),
            Stored::Numbers(numbers) => {
                StateNames::numbers(states.map(|state| numbers[state.index()]).collect())
            }
            Stored::Texts(texts) => states.map(|state| texts.get(state.index())).collect(),
        }
    }

    /// Adds a state named `wish`, with as many primes after it as make the name new.
    pub fn push_fresh(&mut self, wish: &str) {
        let mut name = wish.to_owned();
        while self.iter().any(|taken| taken == name) {
            name.push('\'');
        }
        match &mut self.0 {
            Stored::Texts(texts) => texts.push(&name),
            _ => *self = self.iter().chain([name.into()]).collect(),
        }
    }
}

/// The names must be distinct: [`NameTable`] takes those that may not be.
impl<S: AsRef<str>> FromIterator<S> for StateNames {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> StateNames {
        let mut texts = Texts::default();
        names.into_iter().for_each(|name| texts.push(name.as_ref()));
        StateNames(Stored::Texts(texts))
    }
}

impl PartialEq for StateNames {
    fn eq(&self, other: &StateNames) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for StateNames {}

/// Numbers names in the order in which they first come.
#[derive(Clone, Debug, Default)]
pub struct NameTable {
    texts: Texts,
    table: HashTable<u32>,
    hasher: RandomState,
}

impl NameTable {
    pub fn len(&self) -> usize {
        self.texts.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn name(&self, state: State) -> &str {
        self.texts.get(state.index())
    }

    pub fn find(&self, name: &str) -> Option<State> {
        let same = |&index: &u32| self.texts.get(index as usize) == name;
        self.table.find(self.hasher.hash_one(name), same).map(|&index| State(index))
    }

    /// The state of that name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> State {
        self.find(name).unwrap_or_else(|| self.add(name))
    }

    /// A new state named `wish`, or `wish_2`, `wish_3`, … when that is taken.
    pub fn fresh(&mut self, wish: &str) -> State {
        let mut name = wish.to_owned();
        // Past a few tries, start from the count of states so that many equal wishes stay linear.
        let mut suffixes = (2..10).chain(self.len().max(10)..);
        while self.find(&name).is_some() {
            name = format!("{wish}_{}", suffixes.next().unwrap_or_default());
        }
        self.add(&name)
    }

    pub fn into_names(self) -> StateNames {
        StateNames(Stored::Texts(self.texts))
    }

    fn add(&mut self, name: &str) -> State {
        let index = self.len() as u32;
        self.texts.push(name);
        let rehash = |&index: &u32| self.hasher.hash_one(self.texts.get(index as usize));
        self.table.insert_unique(self.hasher.hash_one(name), index, rehash);
        State(index)
    }
}
