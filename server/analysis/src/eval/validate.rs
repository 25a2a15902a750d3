//! The errors of an expression that take the rest of the file to see.

use nerode_automata::Alphabet;
use nerode_grammar::ast::{Expr, ExprKind};
use nerode_grammar::spelling;

use super::Evaluator;
use crate::batch::Batch;
use crate::block::first_unknown;
use crate::checks::{calls, unknown_name, unknown_symbol};
use crate::source_line::SourceLine;

impl Evaluator<'_> {
    pub(super) fn validate(
        self,
        line: SourceLine,
        expr: &Expr,
        alphabet: &Alphabet,
        found: &mut Batch,
    ) {
        // `open` is four letters, and one mistake.
        let mut reported_up_to = 0;
        expr.walk(&mut |part| {
            let (place, is_new) = (line.place(part.span), part.span.start >= reported_up_to);
            match &part.kind {
                ExprKind::Symbol { text, .. } if is_new && alphabet.find(text).is_none() => {
                    found.push(unknown_symbol::CODE, place.line, &mut || {
                        unknown_symbol::in_expression(line, part.span, text, alphabet)
                    });
                    reported_up_to = line.run_around(part.span).end;
                }
                ExprKind::Name(name) if is_new && self.analysis.find(name).is_none() => {
                    found.push(unknown_name::CODE, place.line, &mut || {
                        unknown_name::error(self.analysis, line, part.span, name, alphabet)
                    });
                    reported_up_to = line.run_around(part.span).end;
                }
                ExprKind::Class(class) => {
                    if let Some(name) = first_unknown(class, alphabet) {
                        let spell = spelling::symbol_in_expression;
                        found.add(unknown_symbol::error(place, &name, alphabet, spell));
                    }
                }
                ExprKind::Pattern(pattern) => {
                    unknown_symbol::in_pattern(line, pattern, alphabet, found)
                }
                ExprKind::Call(call) => {
                    calls::validate(self.analysis, call, place, alphabet, found)
                }
                _ => {}
            }
        });
    }
}
