//! `-X->`, which reads the symbol `X` though a definition has that name.

use nerode_base::{Diagnostic, code, message};
use nerode_grammar::spelling;

use super::check::{Check, Run};
use super::context::Written;
use crate::batch::Batch;

pub(super) const CHECK: Check = Check::ambiguous("X = a + b\n0 -X-> 0", Run::Block(run));

fn run(Written { analysis, model, .. }: Written, found: &mut Batch) {
    for (symbol, place) in model.bare_symbols.iter().filter(|_| !model.has_declared_alphabet) {
        if analysis.find(symbol).is_some_and(|id| analysis.block(id).is_none()) {
            let fixes = [format!("({symbol})"), spelling::quoted(symbol)];
            let [expression, quoted] = fixes.each_ref().map(code);
            let message = message!(
                "on an arrow, {bare} is one symbol; write {expression} for the language of that name, or {quoted} to keep it",
                "sur une flèche, {bare} est un symbole ; écrivez {expression} pour le langage de ce nom, ou {quoted} pour le garder",
                bare = code(symbol)
            );
            found.add(Diagnostic::ambiguous(*place, message).suggest(fixes));
        }
    }
}
