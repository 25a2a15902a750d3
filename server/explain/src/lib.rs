//! The algorithms of a course, step by step.
//!
//! `input` checks the subjects and converts them to the form that a method needs. The method, a
//! file of `methods`, runs and records its steps as data, which is the JSON. It then writes that
//! record on a sheet in one language, and `render` prints the sheet as Markdown, LaTeX or HTML.

mod arguments;
mod data;
mod input;
mod limits;
mod methods;
mod options;
mod prelude;
mod render;
mod subject;
#[cfg(test)]
mod tests;
mod topic;
mod wording;

pub use limits::{MOST_STATES, MOST_SYMBOLS};
pub use methods::Method;
pub use nerode_automata::ClosureSide;
use nerode_base::{Budget, Lang, Result, say};
pub use options::{Choice, Notation, Operation, Options};
use serde::Serialize;

use crate::data::{ToJson, map_vec};
use crate::input::Input;
use crate::methods::{Record, Task};
use crate::render::{Sheet, notation};
pub use subject::{Language, Origin, Subject};

/// Runs `method` on its subjects: two if it [`needs_other`](Method::needs_other), otherwise one.
pub fn explain(
    method: &'static Method,
    subjects: &[Subject],
    options: &Options,
    budget: &Budget,
) -> Result<Explanation> {
    let method = method.variant(subjects, options);
    arguments::check_count(method, subjects)?;
    let inputs = input::prepare(method.form, subjects, budget).map_err(limits::reword)?;
    let automaton = &inputs[0].automaton;
    if method.needs_word {
        arguments::check_word(method, options, &automaton.alphabet)?;
    }
    let word = options.word.as_deref().unwrap_or_default();
    let task = Task { inputs: &inputs, automaton, word, options, budget };
    let record = (method.record)(&task).map_err(limits::reword)?;
    Ok(Explanation { method, inputs, record })
}

pub struct Explanation {
    method: &'static Method,
    inputs: Vec<Input>,
    record: Box<dyn Record>,
}

impl Explanation {
    pub fn markdown(&self, lang: Lang) -> String {
        render::markdown(&self.sheet(lang))
    }

    /// A whole document for pdflatex.
    pub fn latex(&self, lang: Lang) -> String {
        render::latex(&self.sheet(lang))
    }

    /// A whole page, with its pictures.
    pub fn html(&self, lang: Lang) -> String {
        render::html(&self.sheet(lang))
    }

    /// One object, and a line end.
    pub fn json(&self) -> String {
        #[derive(Serialize)]
        struct Head<'a> {
            method: &'a str,
            inputs: &'a [Input],
        }
        // The two objects are joined as text: `serde(flatten)` would compile a second serializer.
        let head = Head { method: self.method.name, inputs: &self.inputs }.to_json();
        let record = self.record.to_json();
        format!("{},{}\n", head.trim_end_matches("\n}"), record.trim_start_matches('{'))
    }

    fn sheet(&self, lang: Lang) -> Sheet {
        let names = map_vec(&self.inputs, |input| notation::inline(notation::state(&input.name)));
        let (title, names) = (self.method.title(lang), lang.and_list(names));
        let title = say!(lang, "{title}: {names}", "{title} : {names}");
        let mut sheet = Sheet { lang, title, blocks: Vec::new(), has_legend: false };
        input::write(&mut sheet, &self.inputs);
        self.record.write(&mut sheet, &self.inputs);
        sheet
    }
}
