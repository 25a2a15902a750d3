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
mod method;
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
    pub(crate) use super::method::{Method, Record, Task};
    pub(crate) use crate::Choice;
    pub(crate) use crate::input::{Form, Input};
    pub(crate) use crate::prelude::*;
    pub(crate) use crate::topic::Topic;
}

use prelude::*;

pub use self::method::Method;
pub(crate) use self::method::{Record, Task};
use crate::{Options, Subject};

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
}
