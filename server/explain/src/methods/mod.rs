//! The methods. Each file has a [`Method`] that describes one, a [`Record`] of its steps, the
//! function that makes the record, and tests. To add a method, add a file and list it here.

mod classes;
mod cuts;
mod determinize;
mod distinguish;
mod elimination;
mod epsilon;
mod equations;
mod glushkov;
mod kleene;
mod local;
mod minimize;
mod operations;
mod partition;
mod product;
mod reach;
mod residuals;
mod run;
mod table_filling;
mod thompson;

/// What most methods need.
pub(crate) mod prelude {
    pub(crate) use super::{Method, Record, Task};
    pub(crate) use crate::Choice;
    pub(crate) use crate::input::{Form, Input};
    pub(crate) use crate::prelude::*;
    pub(crate) use crate::topic::Topic;
}

use prelude::*;

use crate::{Options, Subject};

#[derive(Debug)]
pub struct Method {
    pub name: &'static str,
    /// Its other names, between spaces.
    pub aliases: &'static str,
    /// What people may call it, between spaces. These are only suggested.
    pub synonyms: &'static str,
    pub topic: Topic,
    /// In English, then in French.
    titles: [&'static str; 2],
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
    applies: fn(&Subject) -> bool,
    /// Whether it mostly prepares for other methods, and so is offered after them.
    is_preliminary: bool,
    pub(crate) record: fn(&Task) -> Result<Box<dyn Record>>,
}

/// The methods for a language that is known only by its words.
const ON_SETS: [&Method; 2] = [&distinguish::DISTINGUISH, &cuts::CUTS];

impl Method {
    pub const ALL: &[&'static Method] = &[
        &reach::ACCESSIBLE,
        &reach::PRODUCTIVE,
        &epsilon::CLOSURES,
        &epsilon::REMOVE_EPSILON,
        &determinize::DETERMINIZE,
        &minimize::MOORE,
        &minimize::REFINE,
        &table_filling::TABLE_FILLING,
        &classes::CLASSES,
        &residuals::RESIDUALS,
        &thompson::THOMPSON,
        &glushkov::GLUSHKOV,
        &glushkov::SPECIAL,
        &local::LOCAL,
        &equations::DEPARTURE,
        &equations::ARRIVAL,
        &elimination::ELIMINATION,
        &kleene::KLEENE,
        &product::PRODUCT,
        &operations::UNION,
        &operations::CONCATENATION,
        &operations::STAR,
        &operations::COMPLEMENT,
        &run::RUN,
        &run::PUMPING,
        &distinguish::DISTINGUISH,
    ];

    /// Every method sets at least `name`, `topic`, `titles`, `example` and `record`.
    const DEFAULT: Method = Method {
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

    /// The methods to offer, the likeliest first. `has_others` says that a second input exists.
    pub fn applicable(subject: &Subject, has_others: bool) -> Vec<&'static Method> {
        if subject.no_automaton.is_some() {
            return ON_SETS.to_vec();
        }
        let mut methods = Method::ALL.to_vec();
        methods.retain(|method| (method.applies)(subject) && (has_others || !method.needs_other));
        methods.sort_by_key(|method| {
            let needs_conversion = (method.form == Form::Expression) != subject.regex.is_some();
            let solves_it =
                subject.systems.iter().any(|(_, it)| method.form == Form::Equations(it.system()));
            (!solves_it, needs_conversion, method.is_preliminary)
        });
        methods
    }

    /// The method that has this name or alias.
    pub fn named(name: &str) -> Option<&'static Method> {
        Method::ALL
            .iter()
            .copied()
            .find(|it| it.name == name || it.aliases.split_whitespace().any(|alias| alias == name))
    }

    /// Whether it also works on a language that has no automaton.
    pub fn takes_sets(&self) -> bool {
        ON_SETS.iter().any(|method| method.name == self.name)
    }

    /// What it is on these subjects, with these options.
    pub(crate) fn variant(
        &'static self,
        subjects: &[Subject],
        options: &Options,
    ) -> &'static Method {
        let has_no_automaton = subjects.iter().any(|subject| subject.no_automaton.is_some());
        if self.name == cuts::CUTS.name && (options.constant.is_some() || has_no_automaton) {
            &cuts::CUTS
        } else {
            self
        }
    }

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
    fn accepts(&self, word: &[Symbol]) -> Result<bool> {
        let Some(set) = &self.inputs[0].set else {
            return Ok(engine::Matcher::new(&self.automaton.nfa).accepts(word));
        };
        Ok(set.accepts(word, self.budget)?)
    }

    /// As many as are quickly found, for an input that is a set.
    fn first_words(&self, count: usize) -> Vec<engine::Word> {
        self.inputs[0]
            .set
            .as_ref()
            .map(|set| set.first_words(count, self.budget))
            .unwrap_or_default()
    }

    fn expression(&self) -> &Expression {
        self.inputs[0].expression.as_ref().expect("the method's form is `Form::Expression`")
    }
}

/// What a method did, in no language. Its fields are keys of the JSON, `steps` and `result` among
/// them.
pub(crate) trait Record: ToJson + std::any::Any + Send + Sync {
    /// Writes the method, the steps and the result. The inputs are already on the sheet.
    fn write(&self, sheet: &mut Sheet, inputs: &[Input]);
}
