//! What the lines of an exercise say, and what is wrong with them.

use compact_str::CompactString;
use nerode_automata::{Alphabet, Limit};
use nerode_base::{Code, Diagnostic, Message, Place, code, message};
use nerode_grammar::ast::{Clause, Expr, Feedback, Points, Requirement, Statement, WorkForm};
use nerode_grammar::ast::{Property, PropertyClaim};
use nerode_grammar::{LineKind, spelling};

use super::{Exercise, seal};
use crate::assertion::is_about_states;
use crate::block::declared_alphabet;
use crate::checks::unknown_symbol;
use crate::eval::{Evaluator, Scope};
use crate::source_line::SourceLine;
use crate::{Analysis, Undecided};

pub const CODE: Code = Code("exercise");
const KINDS: [LineKind; 4] =
    [LineKind::Exercise, LineKind::Alphabet, LineKind::Answer, LineKind::Clause];

#[derive(Clone, Debug)]
pub struct Terms {
    /// One text for each `ask`.
    pub question: Vec<CompactString>,
    pub givens: Vec<CompactString>,
    pub requirements: Vec<Requirement>,
    pub points: Points,
    pub feedback: Feedback,
    /// The line of `answer` or `sealed`.
    pub key_line: Option<u32>,
    /// The lines that say again what can be said only once.
    repeated: Vec<u32>,
}

/// What stands on the line of `answer` or `sealed`.
pub(super) enum Key<'a> {
    Answer(SourceLine<'a>, &'a Expr),
    Sealed(Place, CompactString),
}

impl Terms {
    /// Whether some requirement can only be met by work of that kind.
    pub fn needs(&self, kind: Kind) -> bool {
        self.requirements.iter().any(|requirement| match *requirement {
            Requirement::Form(WorkForm::Anything) => false,
            Requirement::Form(WorkForm::Expression)
            | Requirement::Property(PropertyClaim { property: Property::Linear, .. }) => {
                kind == Kind::Expression
            }
            Requirement::Property(claim) if !is_about_states(claim.property) => false,
            _ => kind == Kind::Automaton,
        })
    }

    pub fn requires(&self, form: WorkForm) -> bool {
        self.requirements.contains(&Requirement::Form(form))
    }
}

impl Analysis {
    pub fn terms(&self, exercise: &Exercise) -> Terms {
        let (mut question, mut givens, mut requirements, mut repeated): (
            Vec<_>,
            Vec<_>,
            Vec<_>,
            Vec<_>,
        ) = Default::default();
        let (mut points, mut feedback, mut key_line) = (None, None, None);
        for &number in &exercise.members {
            let Statement::Clause(clause) = &*self.line(number).statement() else { continue };
            match clause {
                Clause::Ask(text) => question.push(text.text.clone()),
                Clause::Given(names) => {
                    givens.extend(names.iter().filter_map(Expr::name).map(Into::into))
                }
                Clause::Require(more) => requirements.extend(more),
                Clause::Points(value) => repeated.extend(points.replace(*value).map(|_| number)),
                Clause::Feedback(level) => {
                    repeated.extend(feedback.replace(*level).map(|_| number))
                }
                Clause::Answer(_) | Clause::Sealed(_) => {
                    repeated.extend(key_line.replace(number).map(|_| number))
                }
            }
        }
        let (points, feedback) =
            (points.unwrap_or(Points(100)), feedback.unwrap_or(Feedback::Words));
        Terms { question, givens, requirements, points, feedback, key_line, repeated }
    }

    /// That of its own `alphabet` lines, or else the file's.
    pub(crate) fn exercise_alphabet(
        &self,
        exercise: &Exercise,
    ) -> Result<Option<Alphabet>, Undecided> {
        match declared_alphabet(self.lines(), &exercise.members)? {
            None => Ok(self.file_alphabet()?.cloned()),
            own => Ok(own),
        }
    }

    /// What the exercises of a handout give.
    pub(crate) fn sealed_givens(&self) -> Vec<CompactString> {
        let terms = self.exercises().iter().map(|exercise| self.terms(exercise));
        let sealed = terms.filter(|terms| matches!(self.key(terms), Some(Key::Sealed(..))));
        sealed.flat_map(|terms| terms.givens).collect()
    }

    /// The line and the expression of an exercise's `answer`. A handout has none.
    pub fn answer(&self, exercise: &Exercise) -> Option<(u32, &Expr)> {
        let Key::Answer(line, expr) = self.key(&self.terms(exercise))? else { return None };
        Some((line.start.line, expr))
    }

    pub(super) fn key(&self, terms: &Terms) -> Option<Key<'_>> {
        let source = self.source_line(terms.key_line?);
        Some(match &*source.line.statement() {
            Statement::Clause(Clause::Sealed(seal)) => {
                Key::Sealed(source.place(seal.span), seal.text.clone())
            }
            _ => Key::Answer(source, source.line.expressions().pop()?),
        })
    }
}

impl Evaluator<'_> {
    /// Its alphabet, and what is wrong with it before any work is judged.
    pub(crate) fn exercise_scope(self, exercise: &Exercise) -> Result<Scope, Limit> {
        let (analysis, terms) = (self.analysis, self.analysis.terms(exercise));
        let (declared, key) = (analysis.exercise_alphabet(exercise), analysis.key(&terms));
        let lines = || exercise.members.iter().map(|&number| analysis.source_line(number));
        let answer = Vec::from_iter(lines().filter(|it| Some(it.start.line) == terms.key_line));
        let mut scope = self.scope_over(&answer, &[], declared.clone())?;
        // Seals and scores are about the symbols one by one.
        let declared = match declared {
            Ok(Some(own)) => Ok(Some(own.spelled_out(self.budget)?)),
            other => other,
        };
        let givens = lines().filter(|it| it.line.kind() == LineKind::Clause);
        let givens = self.scope_of(&Vec::from_iter(givens), &[])?;
        scope.diagnostics.extend(givens.diagnostics);
        scope.is_sound &= givens.is_sound
            && exercise.close.is_some()
            && lines().all(|it| it.line.is_readable() && KINDS.contains(&it.line.kind()));
        // A line that cannot be read may be the one that it lacks.
        if scope.is_sound {
            let alphabet = declared.ok().flatten();
            let mut found =
                Vec::from_iter(analysis.misplaced_terms(exercise, &terms, alphabet.is_some()));
            if let (true, Some(alphabet), Some(key)) = (found.is_empty(), alphabet, key) {
                found.extend(self.check_key(key, &terms, &alphabet, &scope)?);
            }
            scope.is_sound = found.is_empty();
            if !scope.is_sound {
                scope.diagnostics = found;
            } else {
                scope.alphabet = scope.alphabet.spelled_out(self.budget)?;
            }
        }
        Ok(scope)
    }

    fn check_key(
        self,
        key: Key,
        terms: &Terms,
        alphabet: &Alphabet,
        scope: &Scope,
    ) -> Result<Option<Diagnostic>, Limit> {
        match key {
            Key::Sealed(place, text) => {
                Ok(seal::open(&text, alphabet).err().map(|why| Diagnostic::error(CODE, place, why)))
            }
            Key::Answer(line, expr) => match alphabet.first_missing(&scope.alphabet) {
                Some(name) => Ok(Some(unknown_symbol::error(
                    line.place(expr.span),
                    &name,
                    alphabet,
                    spelling::symbol,
                ))),
                None if terms.requires(WorkForm::Identical) => self.needs_states(line, expr),
                None => self.needs_automaton(line, expr),
            },
        }
    }
}

impl Analysis {
    /// The first thing that an exercise lacks, or has too much of.
    fn misplaced_terms(
        &self,
        exercise: &Exercise,
        terms: &Terms,
        has_alphabet: bool,
    ) -> Option<Diagnostic> {
        let name = code(&exercise.name);
        if let Some(&line) = terms.repeated.first() {
            let message = message!(
                "an exercise has one `answer` or `sealed`, one `points` and one `feedback`, and this is the second",
                "un exercice n'a qu'un `answer` ou `sealed`, un `points` et un `feedback`, et celui-ci est le second"
            );
            return Some(Diagnostic::error(CODE, self.statement_place(line), message));
        }
        let message: Message = if self.exercise_named(&exercise.name)?.index != exercise.index {
            message!(
                "another exercise is already named {name}",
                "un autre exercice s'appelle déjà {name}"
            )
        } else if !has_alphabet {
            message!(
                "{name} needs an alphabet: write a line such as `alphabet a, b` in it, or at the top of the file",
                "il faut un alphabet à {name} : écrivez-y une ligne comme `alphabet a, b`, ou mettez-la en tête du fichier"
            )
        } else if terms.key_line.is_none() {
            message!(
                "{name} needs an answer, such as `answer (a+b)*ab`",
                "il faut une réponse à {name}, comme `answer (a+b)*ab`"
            )
        } else if [Kind::Automaton, Kind::Expression].iter().all(|&kind| terms.needs(kind)) {
            message!(
                "{name} has requirements that only an automaton can meet, and others that only an expression can",
                "{name} a des exigences que seul un automate peut remplir, et d'autres que seule une expression peut remplir"
            )
        } else {
            return None;
        };
        Some(Diagnostic::error(CODE, exercise.place, message))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Automaton,
    Expression,
}
