//! Deciding an assertion.

use std::sync::Arc;

use compact_str::CompactString;
use nerode_automata::{self as engine, Budget, Limit, Side, Symbol};
use nerode_grammar::ast::{
    Assertion, Expr, ExprKind, Predicate, Property, PropertyClaim, Relation, Span, Statement, Word,
};

use super::assertion::is_of_structure;
use super::run::Run;
use crate::eval::{Evaluator, Scope};
use crate::{Analysis, Failure, Shape, Undecided, Value, Witness, words};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    /// Each with the part of the line that fails.
    Fails(Vec<(Span, Failure)>),
}

const MOST_STATES_SHOWN: usize = 200;

impl Analysis {
    /// Decides the assertion on `line`, unless nothing that it names has changed since last time.
    pub fn verdict(&self, line: u32, budget: &Budget) -> Result<Arc<Verdict>, Undecided> {
        let Statement::Assertion(assertion) = &*self.lines()[line as usize].statement() else {
            return Err(Undecided::Broken);
        };
        let evaluator = Evaluator { analysis: self, budget };
        evaluator.verdict(line, assertion, &evaluator.assertion_scope(line, assertion)?)
    }
}

impl Evaluator<'_, '_> {
    pub(super) fn verdict(
        self,
        line: u32,
        assertion: &Assertion,
        scope: &Scope,
    ) -> Result<Arc<Verdict>, Undecided> {
        let analysis = self.analysis;
        let index = analysis.assertions().binary_search(&line).map_err(|_| Undecided::Broken)?;
        if !scope.is_sound {
            return Err(Undecided::Broken);
        }
        let text = analysis.lines()[line as usize].text();
        let judge = Judge { evaluator: self, budget: self.budget, assertion, scope, text };
        Ok(analysis.verdicts[index].verdict.get_or(self.budget, || {
            let failures = judge.failures()?;
            Ok(Arc::new(if failures.is_empty() {
                Verdict::Holds
            } else {
                Verdict::Fails(failures)
            }))
        })?)
    }
}

struct Judge<'a> {
    evaluator: Evaluator<'a, 'a>,
    budget: &'a Budget,
    assertion: &'a Assertion,
    scope: &'a Scope,
    text: &'a str,
}

type Failures = Result<Vec<(Span, Failure)>, Limit>;

impl<'a> Judge<'a> {
    fn failures(&self) -> Failures {
        match &self.assertion.predicate {
            Predicate::Compare(relation, right) => self.compare(*relation, right),
            Predicate::Accepts(words) => self.words(words, true),
            Predicate::Rejects(words) => self.words(words, false),
            Predicate::Is(claims) => self.properties(claims),
            &Predicate::HasStates(claimed, span) => {
                let value = self.own_value()?;
                let actual = match value.model() {
                    Some(model) => model.written_states(),
                    None => value.automaton(self.budget)?.nfa.state_count(),
                };
                let failure = Failure::StateCount { subject: self.subject(), claimed, actual };
                Ok((actual as u64 != claimed).then_some((span, failure)).into_iter().collect())
            }
        }
    }

    fn compare(&self, relation: Relation, right: &Expr) -> Failures {
        let (alphabet, budget) = (&self.scope.alphabet, self.budget);
        let language = |expr| self.evaluator.value(expr, alphabet)?.language(budget);
        let (l, r) = (language(&self.assertion.subject)?, language(right)?);
        let found = match relation {
            Relation::Equal | Relation::NotEqual => engine::compare(&l.nfa, &r.nfa, budget)?
                .map(|found| (found.word, found.accepted_by)),
            Relation::Subset => {
                engine::word_outside(&l.nfa, &r.nfa, budget)?.map(|w| (w, Side::Left))
            }
            Relation::Superset => {
                engine::word_outside(&r.nfa, &l.nfa, budget)?.map(|w| (w, Side::Right))
            }
        };
        let (left_text, right_text) = (self.subject(), self.source(right));
        let failure = match (relation, found) {
            (Relation::NotEqual, None) => Failure::Same(left_text, right_text),
            (Relation::NotEqual, Some(_)) | (_, None) => return Ok(Vec::new()),
            (_, Some((word, side))) => {
                let (accepted_by, rejected_by) = if side == Side::Left {
                    (left_text, right_text)
                } else {
                    (right_text, left_text)
                };
                Failure::Differ { word: words::text(&word, alphabet), accepted_by, rejected_by }
            }
        };
        Ok(vec![(self.assertion.subject.span.to(right.span), failure)])
    }

    fn words(&self, words: &[Word], should_accept: bool) -> Failures {
        let value = self.evaluator.value(&self.assertion.subject, &self.scope.alphabet)?;
        let automaton = value.language(self.budget)?;
        let mut wrong = Vec::new();
        for word in words {
            if Run::new(word, &automaton, false, self.budget)?.is_accepted() != should_accept {
                wrong.push(word);
            }
        }
        // The automaton that has names for its states may cost more, and is only for the message.
        let has_states = !wrong.is_empty() && value.shape() != Shape::Language;
        let named = has_states
            .then(|| value.automaton(&self.budget.at_most(MOST_STATES_SHOWN)).ok())
            .flatten();
        self.budget.check_cancelled()?;
        let explain = |word: &Word| {
            let run =
                Run::new(word, named.as_ref().unwrap_or(&automaton), named.is_some(), self.budget)?;
            Ok((word.span, run.failure(self.subject(), self.budget)?))
        };
        wrong.into_iter().map(explain).collect()
    }

    fn properties(&self, claims: &[PropertyClaim]) -> Failures {
        let value = self.own_value()?;
        let mut failures = Vec::new();
        for &PropertyClaim { negated, property, span } in claims {
            let subject = self.subject();
            match (self.witness_against(property, &value)?, negated) {
                (Some(witness), false) => {
                    failures.push((span, Failure::Lacks { subject, property, witness }))
                }
                (None, true) => failures.push((span, Failure::Has { subject, property })),
                _ => {}
            }
        }
        Ok(failures)
    }

    fn witness_against(&self, property: Property, value: &Value) -> Result<Option<Witness>, Limit> {
        let budget = self.budget;
        if is_of_structure(property) {
            let automaton = value.automaton(budget)?;
            let flaw = value.facts(&automaton, budget)?.flaw(property, &automaton);
            return Ok(flaw.map(|problem| Witness::Flaw(Box::new(problem))));
        }
        let nfa = &value.language(budget)?.nfa;
        let text = |word: Vec<Symbol>| words::text(&word, value.alphabet());
        Ok(match property {
            Property::Empty => engine::shortest_word(nfa).map(text).map(Witness::Accepts),
            Property::Universal => {
                engine::rejected_word(nfa, budget)?.map(text).map(Witness::Rejects)
            }
            Property::Local => {
                engine::nonlocal_word(nfa, budget)?.map(text).map(Witness::LooksLocal)
            }
            _ => engine::pumping(nfa).map(|found| Witness::Pumps {
                prefix: text(found.prefix),
                cycle: text(found.cycle),
                suffix: text(found.suffix),
            }),
        })
    }

    /// A name is complete or universal over its own alphabet, whatever the file's.
    fn own_value(&self) -> Result<Value<'a>, Limit> {
        let subject = &self.assertion.subject;
        let named = match &subject.kind {
            ExprKind::Name(name) => self.evaluator.analysis.find(name),
            _ => None,
        };
        match named {
            Some(id) => self.evaluator.value(subject, &self.evaluator.scope(id)?.alphabet),
            None => self.evaluator.value(subject, &self.scope.alphabet),
        }
    }

    fn subject(&self) -> CompactString {
        self.source(&self.assertion.subject)
    }

    fn source(&self, expr: &Expr) -> CompactString {
        self.text[expr.span.range()].into()
    }
}
