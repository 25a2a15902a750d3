//! `Σ`, `~` or `[^…]` with no `alphabet` line.

use nerode_automata::Alphabet;
use nerode_base::{Detail, Diagnostic, LONGEST_LIST, Place, message, set_text};
use nerode_grammar::spelling;

use super::{Check, Run};

pub(super) const CHECK: Check = Check::ambiguous("L = ~a", Run::WhileEvaluating);

pub(crate) fn warning(place: Place, in_use: &Alphabet) -> Diagnostic {
    let message = message!(
        "no alphabet is declared, so this ranges over the symbols in use, {alphabet}; add an `alphabet` line to say which you mean",
        "aucun alphabet n'est déclaré : ceci porte sur les symboles employés, {alphabet} ; ajoutez une ligne `alphabet` pour le préciser",
        alphabet = set_text(in_use.names().map(spelling::symbol), LONGEST_LIST)
    );
    Diagnostic::ambiguous(place, message).with_detail(Detail::GuessedAlphabet)
}
