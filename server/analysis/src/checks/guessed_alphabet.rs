//! `Σ`, `~` or `[^…]` with no `alphabet` line.

use nerode_automata::Alphabet;
use nerode_base::{Detail, Diagnostic, LONGEST_LIST, Place, message};
use nerode_functions::labels;

use super::check::{Check, Run};

pub(super) const CHECK: Check = Check::ambiguous("L = ~a", Run::WhileEvaluating);

pub(crate) fn warning(place: Place, in_use: &Alphabet) -> Diagnostic {
    let message = message!(
        "no alphabet is declared, so this ranges over the symbols in use, {alphabet}; add an `alphabet` line to say which you mean",
        "aucun alphabet n'est déclaré : ceci porte sur les symboles employés, {alphabet} ; ajoutez une ligne `alphabet` pour le préciser",
        alphabet = labels::alphabet_text(in_use, LONGEST_LIST)
    );
    Diagnostic::ambiguous(place, message).with_detail(Detail::GuessedAlphabet)
}
