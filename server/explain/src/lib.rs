//! The algorithms of a course, step by step.
//!
//! `steps` runs a method and records it as data, which is the JSON. `wording` turns that data into a
//! sheet in one language, and `render` prints the sheet as Markdown or LaTeX.

mod data;
mod error;
mod input;
mod method;
mod render;
mod steps;
#[cfg(test)]
mod tests;
mod wording;

pub use error::{ExplainError, Measure};
pub use method::Method;
pub use nerode_automata::ClosureSide;
use nerode_automata::{Automaton, Budget, Regex, Word};
use nerode_base::Lang;
use serde::Serialize;

use crate::input::Input;
use crate::steps::Record;

/// Runs `method` on its subjects: two for [`Method::Product`], otherwise one.
pub fn explain(
    method: Method,
    subjects: &[Subject],
    options: &Options,
    budget: &Budget,
) -> Result<Explanation, ExplainError> {
    let inputs = input::prepare(method, subjects, budget)?;
    let record = steps::record(method, &inputs, options, budget)?;
    Ok(Explanation { method, inputs, record })
}

/// What a method is run on.
#[derive(Clone, Debug)]
pub struct Subject {
    pub automaton: Automaton,
    /// Set when the input is a plain expression. `automaton` is then its Glushkov automaton.
    pub regex: Option<Regex>,
    /// The input has expression labels, which `automaton` spells out with more states.
    pub is_generalized: bool,
}

/// Each is ignored by the methods that do not want it.
#[derive(Clone, Debug)]
pub struct Options {
    /// Over the subject's alphabet.
    pub word: Option<Word>,
    /// The states to take first. The method chooses the order of the others.
    pub order: Vec<String>,
    pub closure: ClosureSide,
}

impl Default for Options {
    fn default() -> Options {
        Options { word: None, order: Vec::new(), closure: ClosureSide::Before }
    }
}

#[derive(Debug, Serialize)]
pub struct Explanation {
    method: Method,
    inputs: Vec<Input>,
    #[serde(flatten)]
    record: Record,
}

impl Explanation {
    pub fn markdown(&self, lang: Lang) -> String {
        render::markdown(&wording::sheet(self, lang))
    }

    /// A whole document for pdflatex.
    pub fn latex(&self, lang: Lang) -> String {
        render::latex(&wording::sheet(self, lang))
    }

    /// One object, and a line end.
    pub fn json(&self) -> String {
        serde_json::to_string_pretty(self).expect("every key is a string") + "\n"
    }
}
