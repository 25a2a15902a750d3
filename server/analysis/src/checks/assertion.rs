//! What is wrong with an assertion before it is decided.

use nerode_automata::Limit;
use nerode_grammar::ast::{Assertion, Predicate, Property, Statement, Word};
use nerode_grammar::spelling;

use super::habits::{self, LongSymbols};
use super::{Batch, Verdict, unknown_symbol};
use crate::eval::{Evaluator, Scope};
use crate::{Code, Diagnostic, Place, Problem, Severity, Shape, Undecided, words};

impl Evaluator<'_, '_> {
    pub(super) fn check_assertion(
        self,
        line: u32,
        long_symbols: &LongSymbols,
        found: &mut Vec<Diagnostic>,
    ) -> Result<(), Limit> {
        let Statement::Assertion(assertion) = &*self.analysis.lines()[line as usize].statement()
        else {
            return Ok(());
        };
        let mut scope = self.assertion_scope(line, assertion)?;
        found.extend(habits::on_line(self.analysis, line, &scope.alphabet, long_symbols));
        found.append(&mut scope.diagnostics);
        match self.verdict(line, assertion, &scope) {
            Ok(verdict) => {
                if let Verdict::Fails(failures) = &*verdict {
                    let mut batch = Batch::default();
                    for (span, failure) in failures {
                        let place = Place::new(line, *span);
                        batch.push(Code::AssertionFailed, place, [], || {
                            Diagnostic::error(place, Problem::AssertionFailed(failure.clone()))
                        });
                    }
                    found.extend(batch.into_vec());
                }
                Ok(())
            }
            // What it names has an error of its own.
            Err(Undecided::Broken) => Ok(()),
            Err(Undecided::TooLarge(limit)) => Err(limit),
        }
    }

    pub(crate) fn assertion_scope(self, line: u32, assertion: &Assertion) -> Result<Scope, Limit> {
        let exprs: Vec<_> = assertion.expressions().map(|expr| (line, expr)).collect();
        let mut scope = self.scope_of(&exprs, &[])?;
        if !scope.is_sound {
            return Ok(scope);
        }
        let subject = &assertion.subject;
        if is_about_states(&assertion.predicate) && self.shape(subject)? == Shape::Language {
            let text = &self.analysis.lines()[line as usize].text()[subject.span.range()];
            let error = Diagnostic::error(
                Place::new(line, subject.span),
                Problem::NoStructure(text.into()),
            );
            scope.diagnostics.push(error.fix(Some(format!("@minimize({text})"))));
        }
        if let Predicate::Accepts(words) | Predicate::Rejects(words) = &assertion.predicate {
            let mut found = Batch::default();
            found.extend(words.iter().filter_map(|word| foreign_symbol(line, word, &scope)));
            scope.diagnostics.extend(found.into_vec());
        }
        scope.is_sound = !scope.diagnostics.iter().any(Diagnostic::is_error);
        Ok(scope)
    }
}

pub(super) fn is_of_structure(property: Property) -> bool {
    !matches!(property, Property::Empty | Property::Universal | Property::Finite | Property::Local)
}

fn is_about_states(predicate: &Predicate) -> bool {
    match predicate {
        Predicate::HasStates(..) => true,
        Predicate::Is(claims) => claims.iter().any(|claim| is_of_structure(claim.property)),
        _ => false,
    }
}

/// A typo must not pass as a rejection.
fn foreign_symbol(line: u32, word: &Word, scope: &Scope) -> Option<Diagnostic> {
    use nerode_grammar::ast::PieceKind::{Bare, Epsilon, Quoted};
    let alphabet = &scope.alphabet;
    let mut diagnostic = word.pieces.iter().find_map(|piece| {
        let letters = words::cut(&Word { pieces: vec![piece.clone()], span: piece.span }, alphabet);
        let letter = letters.iter().find(|letter| alphabet.find(letter).is_none())?;
        let place = Place::new(line, piece.span);
        match &piece.kind {
            // Among long symbols, it is the whole piece that is misspelled.
            Bare(text) | Quoted(text) if !alphabet.is_single_letters() => {
                Some(unknown_symbol(place, text, alphabet, spelling::symbol))
            }
            Bare(_) | Quoted(_) | Epsilon => {
                Some(unknown_symbol(place, letter, alphabet, spelling::symbol).without_fixes())
            }
        }
    })?;
    if !scope.is_declared() {
        diagnostic.severity = Severity::Warning;
    }
    Some(diagnostic)
}
