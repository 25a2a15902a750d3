//! What the readers of other tools' formats share.

pub(crate) mod draft;
pub(crate) mod fault;
pub(crate) mod note;
mod place;
pub(crate) mod text;

use nerode_automata::{Automaton, Budget, Regex};

use crate::{Format, att, dot, jflap, json, mata};
pub use fault::ReadError;
use fault::{Fault, Problem};
use note::Notes;
pub use note::{Note, Severity};
pub use place::Place;
pub(crate) use place::{Locator, Span};

/// Reads JSON, JFLAP, DOT, AT&T or Mata text. `.auto` text is the analysis crate's to read.
pub fn read(
    format: Format,
    text: &str,
    options: &ReadOptions,
    budget: &Budget,
) -> Result<Imported, ReadError> {
    let imported = match format {
        Format::Att => att::read(text, options, budget),
        // Only to AT&T does an empty file mean something.
        _ if text.chars().all(text::is_space) => Err(Problem::Empty.at(0..0)),
        Format::Dot => dot::read(text, options, budget),
        Format::Jff => jflap::read(text, options, budget),
        Format::Mata => mata::read(text, options, budget),
        Format::Json => json::read(text, budget),
        _ => Err(Problem::Unreadable(format).at(0..0)),
    };
    imported.map_err(|fault: Fault| fault.locate(text))
}

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// How to read JFLAP and DOT labels. `None` is each format's own way.
    pub labels: Option<Labels>,
    /// The text of an OpenFst symbol table, for AT&T.
    pub symbols: Option<String>,
    /// A label to read as ε.
    pub epsilon: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Labels {
    /// `ab` is `a` then `b`.
    Words,
    /// `a,b` is `a` or `b`, and `λ` is ε.
    Lists,
    /// `onConnect` is one symbol.
    Symbols,
}

impl Labels {
    pub const ALL: [Labels; 3] = [Labels::Words, Labels::Lists, Labels::Symbols];

    /// What follows `--labels`.
    pub fn name(self) -> &'static str {
        match self {
            Labels::Words => "words",
            Labels::Lists => "lists",
            Labels::Symbols => "symbols",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Imported {
    /// Named `Main` when the file gives no name.
    pub automaton: Automaton,
    /// A JFLAP expression, of which `automaton` is the Glushkov automaton.
    pub regex: Option<Regex>,
    /// One line each.
    pub comments: Vec<String>,
    /// In the order of the file.
    pub notes: Vec<Note>,
    /// The file names the states below this number. The others were added, to spell out a label
    /// that is a word, or to make an automaton of an expression.
    pub named_states: usize,
    pub(crate) origins: Origins,
}

/// Where each named state first comes.
#[derive(Clone, Debug)]
pub(crate) enum Origins {
    Spans(Vec<Span>),
    /// AT&T files are too large to keep a span for each state: scan again when asked.
    AttNumbers,
}

pub(crate) const DEFAULT_NAME: &str = "Main";
/// Of DOT's subgraphs and of XML's elements, whose parsers recurse.
pub(crate) const MAX_NESTING: usize = 64;

impl Imported {
    pub(crate) fn new(automaton: Automaton, origins: Origins, notes: Notes, text: &str) -> Self {
        let named_states = match &origins {
            Origins::Spans(spans) => spans.len(),
            Origins::AttNumbers => automaton.nfa.state_count(),
        };
        let notes = notes.locate(text);
        Imported { automaton, regex: None, comments: Vec::new(), notes, named_states, origins }
    }

    /// The place of each named state in `text`, which is the text that was read.
    pub fn state_places(&self, text: &str) -> Vec<Place> {
        match &self.origins {
            Origins::Spans(spans) => place::locate_all(text, spans),
            Origins::AttNumbers => {
                place::locate_all(text, &att::state_spans(text, &self.automaton.states))
            }
        }
    }
}
