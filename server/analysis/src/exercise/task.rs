//! An exercise that is ready to judge work, from this file or from any other.

use std::sync::Arc;

use compact_str::CompactString;
use foldhash::HashSet;
use nerode_automata::StateNames;
use nerode_automata::{self as engine, Alphabet, Automaton, Budget, Limit, Sink};
use nerode_base::Error;
use nerode_base::{Message, STATE, message};
use nerode_functions::forms;
use nerode_grammar::ast::{Bound, Feedback, Property, Requirement, WorkForm};
use nerode_grammar::parse_state;

use super::seal::{self, Secret};
use super::terms::Key;
use super::{Exercise, Terms};
use crate::eval::Evaluator;
use crate::{Analysis, Oracle, Undecided};

#[derive(Debug)]
pub struct Task {
    pub name: CompactString,
    pub terms: Terms,
    pub alphabet: Alphabet,
    /// What any exercise of the file gives. Work that names one of them is not the student's own.
    pub givens: Arc<[CompactString]>,
    /// The trim minimal DFA of the answer.
    pub(super) language: Secret<Arc<Automaton>>,
    /// For `identical`: the answer's automaton, without its sink.
    pub(super) identity: Secret<Automaton>,
    /// The answer as the teacher wrote it. A handout has none.
    pub(super) answer: Option<Arc<Oracle>>,
    /// How much may be said of wrong work.
    pub(super) feedback: Feedback,
}

impl Analysis {
    pub fn task(&self, exercise: &Exercise, budget: &Budget) -> Result<Arc<Task>, Undecided> {
        let evaluator = Evaluator { analysis: self, budget };
        let scope = evaluator.exercise_scope(exercise)?;
        if !scope.is_sound {
            return Err(Undecided::Broken);
        }
        let make = || evaluator.task(exercise, scope.alphabet).map(Arc::new);
        Ok(self.exercise_slots[exercise.index][0].task.get_or(budget, make)?)
    }
}

impl Evaluator<'_> {
    fn task(self, exercise: &Exercise, alphabet: Alphabet) -> Result<Task, Limit> {
        let (Evaluator { analysis, budget }, terms) = (self, self.analysis.terms(exercise));
        let (language, identity, answer, feedback) =
            match analysis.key(&terms).expect("it is sound") {
                Key::Sealed(_, text) => {
                    let (feedback, language, identity) =
                        seal::open(&text, &alphabet).expect("it is sound");
                    (language, identity, None, feedback.min(terms.feedback))
                }
                Key::Answer(_, expr) => {
                    let value = self.value(expr, &alphabet)?;
                    let language =
                        Secret::Known(Arc::new(trim_minimal(&*value.language(budget)?, budget)?));
                    let identity = if terms.requires(WorkForm::Identical) {
                        Secret::Known(without_sink(&*value.automaton(budget)?))
                    } else {
                        Secret::Withheld
                    };
                    (language, identity, Some(value.oracle(budget)?), Feedback::Hints)
                }
            };
        let givens =
            || analysis.exercises().iter().flat_map(|it| analysis.terms(it).givens).collect();
        Ok(Task {
            name: exercise.name.clone(),
            terms,
            alphabet,
            givens: analysis.givens.get_or_init(givens).clone(),
            language,
            identity,
            answer,
            feedback,
        })
    }
}

impl Task {
    /// The salt is made from `private`, a text that students do not have.
    pub fn seal(&self, private: &str) -> Result<String, Error> {
        let sealed = || Error::invalid(message!("it is already sealed", "il est déjà scellé"));
        seal::write(
            &self.name,
            self.terms.feedback,
            self.answer().ok_or_else(sealed)?,
            &self.identity,
            private,
        )
    }

    /// The trim minimal DFA of its answer, unless that is sealed.
    pub fn answer(&self) -> Option<&Arc<Automaton>> {
        match &self.language {
            Secret::Known(minimal) if self.answer.is_some() => Some(minimal),
            _ => None,
        }
    }

    /// Why no work could meet its requirements, when the size of the minimal DFA shows that.
    pub fn impossibility(&self) -> Option<Message> {
        let (nfa, requirements) = (&self.answer()?.nfa, &self.terms.requirements);
        let has = |property| {
            let is_it = |it: &_| matches!(it, Requirement::Property(it) if it.property == property && !it.negated);
            requirements.iter().any(is_it)
        };
        let has_sink = nfa.transition_count() < nfa.state_count() * nfa.symbol_count();
        let needed = nfa.state_count() + usize::from(has_sink && has(Property::Complete));
        let most = requirements.iter().find_map(|requirement| match *requirement {
            Requirement::States(Bound::AtMost | Bound::Exactly, most) if most < needed as u64 => {
                Some(most)
            }
            _ => None,
        })?;
        (has(Property::Deterministic) || has(Property::Minimal)).then(|| {
            message!(
                |lang| "no work can meet these requirements: such an automaton needs {needed}, and {most} are allowed",
                "aucun travail ne peut remplir ces exigences : un tel automate demande {needed}, et la limite est de {most}",
                needed = lang.count(needed, STATE)
            )
        })
    }
}

/// Numbered breadth first, in the order of the symbols. The empty language has no state.
pub(super) fn trim_minimal(automaton: &Automaton, budget: &Budget) -> Result<Automaton, Limit> {
    let minimal = engine::minimal_dfa(&automaton.nfa, Sink::Without, budget)?;
    Ok(Automaton::numbered("", automaton.alphabet.clone(), engine::trim(&minimal)))
}

/// With one spelling for each set and pair, so that `{0, 1}` is `[0,1]`.
pub(super) fn without_sink(automaton: &Automaton) -> Automaton {
    let respell = |name: compact_str::CompactString| {
        parse_state(&name.replace('{', "[").replace('}', "]")).unwrap_or(name)
    };
    let names = Vec::from_iter(automaton.states.iter().map(respell));
    let are_distinct = HashSet::from_iter(&names).len() == names.len();
    let states = if are_distinct { StateNames::from_iter(names) } else { automaton.states.clone() };
    forms::without_sinks(Automaton { states, ..automaton.clone() })
}
