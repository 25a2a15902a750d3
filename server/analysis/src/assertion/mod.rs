//! Deciding an assertion, and saying why it fails.

mod likeness;
mod properties;
mod runs;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use nerode_automata::{Budget, Limit, Side};
use nerode_base::Code;
use nerode_base::{Detail, Diagnostic, Message, STATE, Span, code, message, shorten};
use nerode_grammar::ast::{
    Assertion, Bound, Expr, ExprKind, Likeness, Predicate, Property, Relation, Statement,
};
use nerode_grammar::{Line, spelling};

pub use self::likeness::isomorphism;
pub(crate) use self::likeness::{features, first_difference};
pub use self::properties::{adjective, meaning};
pub(crate) use self::properties::{is_about_states, witness_against};
pub use self::runs::path_text;
use crate::batch::Batch;
use crate::checks::unknown_symbol;
use crate::eval::{Evaluator, Scope};
use crate::source_line::SourceLine;
use crate::{Analysis, Shape, Undecided, Value, words};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Holds,
    /// They are placed as if the line stood alone.
    Fails(Vec<Diagnostic>),
}

pub const CODE: Code = Code("assertion-failed");
const OPTIONAL_STATES: usize = 2000;

impl Analysis {
    /// Decides the assertion on `line`, unless nothing that it names has changed since last time.
    pub fn verdict(&self, line: u32, budget: &Budget) -> Result<Arc<Verdict>, Undecided> {
        let evaluator = Evaluator { analysis: self, budget };
        evaluator.verdict(line, &evaluator.assertion_scope(line)?)
    }
}

impl Evaluator<'_> {
    /// With what is wrong with the assertion before it is decided.
    pub(crate) fn assertion_scope(self, number: u32) -> Result<Scope, Limit> {
        let source = self.analysis.source_line(number);
        let mut scope = self.scope_of(&[source], &[])?;
        let statement = source.line.statement();
        let (Statement::Assertion(assertion), true) = (&*statement, scope.is_sound) else {
            return Ok(scope);
        };
        let mut found = Batch::default();
        for expr in assertion.expressions() {
            self.check_side(source, &assertion.predicate, expr, &scope)?
                .into_iter()
                .for_each(|error| found.add(error));
        }
        for word in assertion.words() {
            unknown_symbol::in_word(source, word, &scope, &mut found);
        }
        scope.diagnostics.extend(found.into_vec());
        scope.is_sound = !scope.diagnostics.iter().any(Diagnostic::is_error);
        Ok(scope)
    }

    /// An error when one side of an assertion is not the kind of thing that it speaks of.
    fn check_side(
        self,
        line: SourceLine,
        predicate: &Predicate,
        expr: &Expr,
        scope: &Scope,
    ) -> Result<Option<Diagnostic>, Limit> {
        let claims = |test: fn(Property) -> bool| matches!(predicate, Predicate::Is(claims) if claims.iter().any(|it| test(it.property)));
        match predicate {
            Predicate::Compare(..) | Predicate::Accepts(_) | Predicate::Rejects(_) => Ok(None),
            _ if claims(|it| it == Property::Linear) && self.shape(expr)? != Shape::Plain => {
                let message = message!(
                    "`linear` is said of an expression that has only unions, products and repetitions, and {subject} is not one",
                    "`linear` se dit d'une expression faite d'unions, de produits et de répétitions, et {subject} n'en est pas une",
                    subject = code(line.text(expr.span))
                );
                Ok(Some(Diagnostic::syntax(line.place(expr.span), message)))
            }
            Predicate::Is(_) if !claims(properties::is_about_states) => {
                self.needs_automaton(line, expr)
            }
            Predicate::IsLike(_, Likeness::Isomorphic, _) => match self.needs_states(line, expr)? {
                None => self.needs_accessible_dfa(line, expr, scope),
                error => Ok(error),
            },
            _ => self.needs_states(line, expr),
        }
    }

    pub(crate) fn verdict(self, number: u32, scope: &Scope) -> Result<Arc<Verdict>, Undecided> {
        let (analysis, line) = (self.analysis, self.analysis.line(number));
        let index = analysis.assertions().binary_search(&number).map_err(|_| Undecided::Broken)?;
        let (Statement::Assertion(assertion), true) = (&*line.statement(), scope.is_sound) else {
            return Err(Undecided::Broken);
        };
        Ok(analysis.verdicts[index].verdict.get_or(self.budget, || {
            let failures = Batch::default();
            let mut decider = Decider { evaluator: self, assertion, scope, line, number, failures };
            decider.decide()?;
            let failures = decider.failures.into_vec();
            Ok(Arc::new(if failures.is_empty() {
                Verdict::Holds
            } else {
                Verdict::Fails(failures)
            }))
        })?)
    }
}

struct Decider<'a> {
    evaluator: Evaluator<'a>,
    assertion: &'a Assertion,
    scope: &'a Scope,
    line: &'a Line,
    number: u32,
    failures: Batch,
}

impl<'a> Decider<'a> {
    fn decide(&mut self) -> Result<(), Limit> {
        match &self.assertion.predicate {
            Predicate::Compare(relation, right) => self.compare(*relation, right),
            Predicate::Accepts(_) | Predicate::Rejects(_) => self.runs(),
            Predicate::Is(claims) => self.properties(claims),
            Predicate::IsLike(is_negated, likeness, other) => {
                self.likeness(*is_negated, *likeness, other)
            }
            Predicate::HasStates(bound, claimed, span) => {
                self.count_states(*bound, *claimed, *span)
            }
        }
    }

    fn compare(&mut self, relation: Relation, right: &Expr) -> Result<(), Limit> {
        let (alphabet, budget) = (&self.scope.alphabet, self.evaluator.budget);
        let left = &self.assertion.subject;
        let oracle = |expr| self.evaluator.value(expr, alphabet)?.oracle(budget);
        let oracles = [oracle(left)?, oracle(right)?];
        let found = oracles[0].compare(relation, &oracles[1], budget)?;
        let span = left.span.to(right.span);
        match (relation, found) {
            (Relation::NotEqual, None) => {
                let message = message!(
                    "{left} and {right} have the same language: no word tells them apart",
                    "{left} et {right} ont le même langage : aucun mot ne les distingue",
                    left = self.name(left),
                    right = self.name(right)
                );
                self.fail(span, message, Detail::None);
            }
            (Relation::NotEqual, Some(_)) | (_, None) => {}
            (_, Some(found)) => {
                let (yes, no) =
                    if found.accepted_by == Side::Left { (left, right) } else { (right, left) };
                let word = words::text(&found.word, alphabet);
                let mut message = message!(
                    "{word} is accepted by {yes} but not by {no}",
                    "{word} est accepté par {yes} mais pas par {no}",
                    word = words::quoted(&word),
                    yes = self.name(yes),
                    no = self.name(no)
                );
                if let Some(reason) = oracles[0].reason_against(&oracles[1], &found, budget)? {
                    message = message.because(&reason);
                }
                if let Some(shortage) = self.too_few_states()? {
                    message = message.and(&shortage);
                }
                self.fail(span, message, self.counterexample(word, yes));
            }
        }
        Ok(())
    }

    /// Only where that is quick to find, since the verdict does not depend on it.
    fn too_few_states(&self) -> Result<Option<Message>, Limit> {
        let (Evaluator { analysis, budget }, mut found) = (self.evaluator, None);
        let attempts = analysis.attempts(self.number, &budget.at_most(OPTIONAL_STATES));
        for (id, attempt) in attempts.unwrap_or_default() {
            found = found.or(attempt.too_few_states(&shorten(&analysis.item(id).name), budget)?);
        }
        budget.check_cancelled().map(|()| found)
    }

    fn count_states(&mut self, bound: Bound, claimed: u64, span: Span) -> Result<(), Limit> {
        let value = self.own_value()?;
        let actual = match value.model() {
            Some(model) => model.written_states(),
            None => value.automaton(self.evaluator.budget)?.nfa.state_count(),
        };
        let [en, fr] = match bound {
            Bound::Exactly => ["not", "et non"],
            Bound::AtMost => ["which is more than", "soit plus de"],
            Bound::AtLeast => ["which is fewer than", "soit moins de"],
        };
        if !bound.allows(actual as u64, claimed) {
            let message = message!(
                |lang| "{subject} has {actual}, {en} {claimed}",
                "{subject} a {actual}, {fr} {claimed}",
                subject = self.name(&self.assertion.subject),
                actual = lang.count(actual, STATE)
            );
            self.fail(span, message, Detail::None);
        }
        Ok(())
    }

    /// A name is complete or universal over its own alphabet, whatever the file's.
    fn own_value(&self) -> Result<Value, Limit> {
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

    fn fail(&mut self, span: Span, message: Message, detail: Detail) {
        self.failures.add(Diagnostic::error(CODE, span, message).with_detail(detail));
    }

    fn counterexample(&self, word: String, subject: &Expr) -> Detail {
        let word = words::standalone(word, &self.scope.alphabet);
        Detail::Counterexample { word, subject: self.line.text()[subject.span.range()].into() }
    }

    /// A name stands bare in a sentence, and an expression is quoted.
    fn name(&self, expr: &Expr) -> String {
        let text = &self.line.text()[expr.span.range()];
        if spelling::is_name(text) { shorten(text) } else { code(text) }
    }
}
