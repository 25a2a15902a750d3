//! What a method is, what it runs on, and what it gives.

use crate::input::{Form, Input};
use crate::prelude::*;
use crate::topic::Topic;
use crate::{Choice, Options, Subject};

#[derive(Debug)]
pub struct Method {
    pub name: &'static str,
    /// Its other names, between spaces.
    pub aliases: &'static str,
    /// What people may call it, between spaces. These are only suggested.
    pub synonyms: &'static str,
    pub topic: Topic,
    /// In English, then in French.
    pub(super) titles: [&'static str; 2],
    /// Whether it needs [`Options::word`].
    pub needs_word: bool,
    /// Whether it needs a second input.
    pub needs_other: bool,
    /// Whether it needs [`Options::constant`].
    pub needs_constant: bool,
    pub choice: Option<Choice>,
    /// Whether it follows [`Options::order`].
    pub takes_order: bool,
    /// Small expressions over `a` and `b` to try it on, one for each input.
    pub example: &'static [&'static str],
    /// The word that goes with `example`, if it needs one.
    pub example_word: &'static str,
    /// What its inputs are converted to.
    pub(crate) form: Form,
    /// Whether it has anything to show on this subject. If not, it is not offered, but still runs.
    pub(super) applies: fn(&Subject) -> bool,
    /// Whether it mostly prepares for other methods, and so is offered after them.
    pub(super) is_preliminary: bool,
    pub(crate) record: fn(&Task) -> Result<Box<dyn Record>>,
}

impl Method {
    /// Every method sets at least `name`, `topic`, `titles`, `example` and `record`.
    pub(super) const DEFAULT: Method = Method {
        name: "",
        aliases: "",
        synonyms: "",
        needs_constant: false,
        choice: None,
        topic: Topic::Words,
        titles: ["", ""],
        needs_word: false,
        needs_other: false,
        takes_order: false,
        example: &[],
        example_word: "",
        form: Form::Automaton,
        applies: |_| true,
        is_preliminary: false,
        record: |_| unreachable!("every method sets `record`"),
    };

    pub fn title(&self, lang: Lang) -> &'static str {
        lang.pick(self.titles[0], self.titles[1])
    }
}

/// What a method runs on, checked and converted.
pub(crate) struct Task<'a> {
    pub inputs: &'a [Input],
    /// The automaton of the first input.
    pub automaton: &'a Automaton,
    pub word: &'a [Symbol],
    pub options: &'a Options,
    pub budget: &'a Budget,
}

impl Task<'_> {
    /// Whether the first input has this word.
    pub(super) fn accepts(&self, word: &[Symbol]) -> Result<bool> {
        let Some(set) = &self.inputs[0].set else {
            return Ok(engine::Matcher::new(&self.automaton.nfa).accepts(word));
        };
        Ok(set.accepts(word, self.budget)?)
    }

    /// As many as are quickly found, for an input that is a set.
    pub(super) fn first_words(&self, count: usize) -> Vec<engine::Word> {
        self.inputs[0]
            .set
            .as_ref()
            .map(|set| set.first_words(count, self.budget))
            .unwrap_or_default()
    }

    pub(super) fn expression(&self) -> &Expression {
        self.inputs[0].expression.as_ref().expect("the method's form is `Form::Expression`")
    }
}

/// What a method did, in no language. Its fields are keys of the JSON, `steps` and `result` among
/// them.
pub(crate) trait Record: ToJson + std::any::Any + Send + Sync {
    /// Writes the method, the steps and the result. The inputs are already on the sheet.
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]);
}
