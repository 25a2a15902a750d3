//! The names of states, which the algorithms never look at.
//!
//! Large automata nearly always number their states, so numbers are stored as numbers. Beside the
//! names stands each state's [`Origin`], which survives when names get too long and are dropped.

use compact_str::{CompactString, ToCompactString};

use crate::State;

/// The distinct names of an automaton's states.
#[derive(Clone, Debug)]
pub struct StateNames {
    stored: Stored,
    /// The origin of every state but the sink.
    origin: Origin,
    sink: Option<State>,
}

/// What a state stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It was read from a file, or stands for nothing but itself.
    Given,
    /// A set of states, not empty, of the automaton that was determinized.
    Subset,
    /// A state of each factor of a product.
    Pair,
    /// The empty subset, or the state that completion added.
    Sink,
}

#[derive(Clone, Debug)]
enum Stored {
    /// `0`, `1`, …: only their count is stored.
    Numbered(usize),
    /// A prefix and the number that follows it in each name, as in `q7`.
    Numbers(CompactString, Vec<u32>),
    Texts(Texts),
}

/// Strings end to end in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.joined[start..self.ends[index]]
    }

    pub(crate) fn push(&mut self, text: &str) {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }
}

impl StateNames {
    fn new(stored: Stored) -> StateNames {
        StateNames { stored, origin: Origin::Given, sink: None }
    }

    pub fn numbered(count: usize) -> StateNames {
        StateNames::new(Stored::Numbered(count))
    }

    pub(crate) fn texts(texts: Texts) -> StateNames {
        StateNames::new(Stored::Texts(texts))
    }

    pub fn numbers(numbers: Vec<u32>) -> StateNames {
        StateNames::with_prefix("", numbers)
    }

    pub(crate) fn with_prefix(prefix: &str, numbers: Vec<u32>) -> StateNames {
        StateNames::new(Stored::Numbers(prefix.into(), numbers))
    }

    /// Says that every state has this origin, except `sink`.
    pub fn with_origin(self, origin: Origin, sink: Option<State>) -> StateNames {
        StateNames { origin, sink, ..self }
    }

    pub fn origin(&self, state: State) -> Origin {
        if self.sink == Some(state) { Origin::Sink } else { self.origin }
    }

    pub fn len(&self) -> usize {
        match &self.stored {
            Stored::Numbered(count) => *count,
            Stored::Numbers(_, numbers) => numbers.len(),
            Stored::Texts(texts) => texts.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn name(&self, state: State) -> CompactString {
        match &self.stored {
            Stored::Numbered(_) => state.0.to_compact_string(),
            Stored::Numbers(prefix, numbers) => {
                let mut name = prefix.clone();
                name.push_str(itoa::Buffer::new().format(numbers[state.index()]));
                name
            }
            Stored::Texts(texts) => texts.get(state.index()).into(),
        }
    }

    /// Appends a state's name to `text`.
    #[inline]
    pub fn write(&self, state: State, text: &mut String) {
        match &self.stored {
            Stored::Numbered(_) => text.push_str(itoa::Buffer::new().format(state.0)),
            Stored::Numbers(prefix, numbers) => {
                if !prefix.is_empty() {
                    text.push_str(prefix);
                }
                text.push_str(itoa::Buffer::new().format(numbers[state.index()]));
            }
            Stored::Texts(texts) => text.push_str(texts.get(state.index())),
        }
    }

    /// Whether all the names are known to be one prefix followed by a number.
    pub fn differ_only_by_number(&self) -> bool {
        !matches!(self.stored, Stored::Texts(_))
    }

    /// Brings the names of `states` into the cache, in a loop short enough for its misses to overlap.
    pub fn prefetch(&self, states: impl Iterator<Item = State>) {
        std::hint::black_box(match &self.stored {
            Stored::Numbered(_) => 0,
            Stored::Numbers(_, numbers) => {
                states.fold(0, |all, state| all ^ numbers[state.index()])
            }
            Stored::Texts(texts) => {
                states.fold(0, |all, state| all ^ texts.get(state.index()).len() as u32)
            }
        });
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = CompactString> + Clone {
        (0..self.len() as u32).map(|index| self.name(State(index)))
    }

    /// The names of `states`, which must be distinct, in that order.
    pub fn select(&self, states: impl IntoIterator<Item = State>) -> StateNames {
        let mut sink = None;
        let states = states.into_iter().enumerate().map(|(index, state)| {
            if self.sink == Some(state) {
                sink = Some(State(index as u32));
            }
            state
        });
        let selected = match &self.stored {
            Stored::Numbered(_) => StateNames::numbers(states.map(|state| state.0).collect()),
            Stored::Numbers(prefix, numbers) => {
                let numbers = states.map(|state| numbers[state.index()]).collect();
                StateNames::with_prefix(prefix, numbers)
            }
            Stored::Texts(texts) => states.map(|state| texts.get(state.index())).collect(),
        };
        selected.with_origin(self.origin, sink)
    }

    /// As [`StateNames::push_fresh`], for the sink. It takes that role from any earlier one.
    pub fn push_sink(&mut self, wish: &str) {
        let origin = self.origin;
        self.push_fresh(wish);
        (self.origin, self.sink) = (origin, Some(State(self.len() as u32 - 1)));
    }

    /// Adds a state named `wish`, with as many primes after it as make the name new.
    pub fn push_fresh(&mut self, wish: &str) {
        let mut name = wish.to_owned();
        while self.iter().any(|taken| taken == name) {
            name.push('\'');
        }
        self.origin = Origin::Given;
        match &mut self.stored {
            Stored::Texts(texts) => texts.push(&name),
            _ => self.stored = StateNames::from_iter(self.iter().chain([name.into()])).stored,
        }
    }
}

/// The names must be distinct: [`NameTable`](crate::NameTable) takes those that may not be.
impl<S: AsRef<str>> FromIterator<S> for StateNames {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> StateNames {
        let mut texts = Texts::default();
        names.into_iter().for_each(|name| texts.push(name.as_ref()));
        StateNames::new(Stored::Texts(texts))
    }
}

impl PartialEq for StateNames {
    fn eq(&self, other: &StateNames) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for StateNames {}

#[test]
fn select_and_push_sink_keep_origins() {
    use Origin::{Sink, Subset};
    let origins = |names: &StateNames| {
        Vec::from_iter((0..names.len() as u32).map(|index| names.origin(State(index))))
    };
    let texts = StateNames::from_iter(["p", "q"]);
    for names in [StateNames::numbered(2), StateNames::numbers(vec![7, 3]), texts] {
        let mut names = names.with_origin(Subset, None);
        assert_eq!(origins(&names.select([State(1)])), [Subset]);
        let with_sink = names.clone().with_origin(Subset, Some(State(1)));
        assert_eq!(origins(&with_sink.select([State(1), State(0)])), [Sink, Subset]);
        assert_eq!(origins(&with_sink.select([State(0)])), [Subset]);
        names.push_sink("sink");
        assert_eq!(origins(&names), [Subset, Subset, Sink]);
    }
}
