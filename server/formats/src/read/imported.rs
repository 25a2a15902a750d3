//! What a reader is given, and what it gives.

use nerode_automata::{Automaton, Regex, StateNames};
use nerode_base::{Diagnostic, FileId, Place, Places, keywords};

use super::text::*;
use crate::sort::sort_by_key;

#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    /// How to read JFLAP and DOT labels. `None` is the format's default.
    pub labels: Option<Labels>,
    /// The text of an OpenFst symbol table, for AT&T.
    pub symbols: Option<String>,
    /// A label to read as ε.
    pub epsilon: Option<String>,
    /// Which picture or table to read, from 1, where a file may have several.
    pub part: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Imported {
    /// Its name is empty when the file gives no name.
    pub automaton: Automaton,
    /// A JFLAP expression, of which `automaton` is the Glushkov automaton.
    pub regex: Option<Regex>,
    /// One line each.
    pub comments: Vec<String>,
    /// Where the file draws its states, to half a centimetre.
    pub places: Places,
    /// In the order of the file.
    pub diagnostics: Vec<Diagnostic>,
    /// The file names the states below this number. The others were added, to spell out a label
    /// that is a word, or to make an automaton of an expression.
    pub named_states: usize,
    /// How many pictures or tables the file has. It is 0 in a format that holds one automaton.
    pub parts: usize,
    pub(super) state_spans: StateSpans,
    pub(super) file: FileId,
}

/// Where each named state is first mentioned.
#[derive(Clone, Debug)]
pub(crate) enum StateSpans {
    Stored(Vec<TextSpan>),
    /// Found again in the text when asked for, where files are too large to store them.
    Scanned(fn(&str, &StateNames) -> Vec<TextSpan>),
}

impl Imported {
    pub(crate) fn new(automaton: Automaton, spans: StateSpans, found: Vec<Diagnostic>) -> Imported {
        Imported {
            named_states: match &spans {
                StateSpans::Stored(spans) => spans.len(),
                StateSpans::Scanned(_) => automaton.nfa.state_count(),
            },
            automaton,
            regex: None,
            parts: 0,
            comments: Vec::new(),
            places: Places::new(),
            diagnostics: found,
            state_spans: spans,
            file: FileId::default(),
        }
    }

    /// The place of each named state in `text`, which is the text that was read.
    pub fn state_places(&self, text: &str) -> Vec<Place> {
        let spans = match &self.state_spans {
            StateSpans::Stored(spans) => spans,
            StateSpans::Scanned(scan) => &scan(text, &self.automaton.states),
        };
        let mut order: Vec<usize> = (0..spans.len()).collect();
        sort_by_key(&mut order, |&state| spans[state].start as f64);
        let mut locator = Locator::new(self.file, text);
        let mut places = vec![Place::default(); spans.len()];
        for state in order {
            places[state] = locator.place(spans[state].clone());
        }
        places
    }
}

keywords! {
    pub enum Labels {
        /// `ab` is `a` then `b`.
        Words = "words",
        /// `a,b` is `a` or `b`, and `λ` is ε.
        Lists = "lists",
        /// `onConnect` is one symbol.
        Symbols = "symbols",
    }
}
