//! The errors of an expression that take the values of its parts to see.

use compact_str::CompactString;
use nerode_automata::{Alphabet, Limit};
use nerode_base::{Diagnostic, code, message};
use nerode_functions::Function;
use nerode_grammar::ast::{Call, Expr, ExprKind, NumberKind, Set};
use nerode_grammar::spelling;

use super::{Evaluator, Shape};
use crate::checks::{no_automaton, unknown_state};
use crate::set;
use crate::source_line::SourceLine;

/// The first such error, if any. Whatever is around it can then not be evaluated.
type Found = Result<Option<Diagnostic>, Limit>;

impl Evaluator<'_> {
    /// `expr` has no other error, and names nothing that has one or is on a cycle with it.
    pub(super) fn check_operands(
        self,
        line: SourceLine,
        expr: &Expr,
        alphabet: &Alphabet,
    ) -> Found {
        for child in expr.children() {
            let mut found = self.check_operands(line, child, alphabet)?;
            if found.is_none()
                && matches!(
                    expr.kind,
                    ExprKind::Concat(_) | ExprKind::Repeat(..) | ExprKind::Call(_)
                )
            {
                found = self.needs_automaton(line, child)?;
            }
            if found.is_some() {
                return Ok(found);
            }
        }
        match &expr.kind {
            ExprKind::Set(set) => self.check_set(line, set, alphabet),
            ExprKind::Call(call)
                if Function::named(&call.function.text).is_some_and(Function::takes_states) =>
            {
                self.check_states(line, call, alphabet)
            }
            _ => Ok(None),
        }
    }

    pub(crate) fn needs_automaton(self, line: SourceLine, expr: &Expr) -> Found {
        Ok(self.obstacle(expr)?.map(|part| no_automaton::error(line.place(expr.span), &part)))
    }

    /// The part of a set that keeps `expr` from being an automaton.
    pub(super) fn obstacle(self, expr: &Expr) -> Result<Option<CompactString>, Limit> {
        let own = match &expr.kind {
            ExprKind::Name(name) => self
                .analysis
                .find(name)
                .map_or(Ok(None), |id| self.scope(id).map(|it| it.obstacle.clone()))?,
            ExprKind::Set(set) => set::obstacle(set).map(Into::into),
            // Their operands have been checked.
            ExprKind::Concat(_) | ExprKind::Repeat(..) | ExprKind::Call(_) => return Ok(None),
            _ => None,
        };
        expr.children().into_iter().try_fold(own, |found, child| {
            if found.is_some() { Ok(found) } else { self.obstacle(child) }
        })
    }

    /// An error when `expr` is a language whose states are not specified.
    pub(crate) fn needs_states(self, line: SourceLine, expr: &Expr) -> Found {
        if let Some(error) = self.needs_automaton(line, expr)? {
            return Ok(Some(error));
        }
        let minimal = format!("@minimize({})", line.text(expr.span));
        let message = message!(
            "{subject} is a language, with no states of its own; ask about {minimal}",
            "{subject} est un langage, sans états à lui ; interrogez plutôt {minimal}",
            subject = code(line.text(expr.span)),
            minimal = code(&minimal)
        );
        Ok((self.shape(expr)? == Shape::Language)
            .then(|| Diagnostic::syntax(line.place(expr.span), message).replace_with(minimal)))
    }

    fn check_states(self, line: SourceLine, call: &Call, alphabet: &Alphabet) -> Found {
        let operand = &call.arguments[0].value;
        if let Some(error) = self.needs_states(line, operand)? {
            return Ok(Some(error));
        }
        let names = &self.value(operand, alphabet)?.automaton(self.budget)?.states;
        let missing =
            call.constants.iter().find(|state| names.iter().all(|name| name != state.text));
        Ok(missing.map(|state| {
            unknown_state::not_in(
                line.place(state.span),
                &state.text,
                line.text(operand.span),
                names,
            )
        }))
    }

    fn check_set(self, line: SourceLine, set: &Set, alphabet: &Alphabet) -> Found {
        if let Some((name, span)) = set::unbounded_variable(set) {
            let message = message!(
                "`{name}` could be as large as one likes for one same word; give it a positive factor in the exponent of a non-empty word, or a bound",
                "`{name}` pourrait être aussi grand qu'on veut pour un même mot ; donnez-lui un facteur positif dans l'exposant d'un mot non vide, ou une borne"
            );
            return Ok(Some(Diagnostic::syntax(line.place(span), message)));
        }
        for number in set.numbers() {
            let message = match &number.kind {
                NumberKind::Count(expr)
                    if self
                        .value(expr, alphabet)?
                        .oracle(self.budget)?
                        .accepts(&[], self.budget)? =>
                {
                    message!(
                        "{counted} contains the empty word, which ends everywhere and so cannot be counted",
                        "{counted} contient le mot vide, qui finit partout et ne peut donc pas être compté",
                        counted = code(line.text(expr.span))
                    )
                }
                NumberKind::Value(base) => {
                    match alphabet.names().find(|name| set::digit(name, *base).is_none()) {
                        Some(symbol) => message!(
                            "{symbol} is in the alphabet, and is not a digit in base {base}",
                            "{symbol} est dans l'alphabet, et n'est pas un chiffre en base {base}",
                            symbol = code(spelling::symbol(symbol))
                        ),
                        None => continue,
                    }
                }
                _ => continue,
            };
            return Ok(Some(Diagnostic::syntax(line.place(number.span), message)));
        }
        Ok(None)
    }
}
