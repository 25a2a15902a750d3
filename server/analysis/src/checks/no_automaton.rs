//! Something that needs an automaton, asked of a language that is known only by its words.

use nerode_base::{Code, Diagnostic, Place, code, message};

use super::check::{Check, Run};

pub(crate) const CODE: Code = Code("no-automaton");

pub(super) const CHECK: Check =
    Check::error(CODE, "L = @minimize({a^n b^n})", Run::WhileEvaluating);

/// It never says whether the language is regular: that has not been decided.
pub(crate) fn error(place: Place, obstacle: &str) -> Diagnostic {
    let message = message!(
        "this needs an automaton, and Nerode builds none for {part}, which takes unbounded counting; its words can still be tested, and the worked steps `distinguish` or `pumping` may show why no automaton would do",
        "il faut ici un automate, et Nerode n'en construit pas pour {part}, qui demande de compter sans borne ; on peut encore tester ses mots, et les méthodes détaillées `distinguish` ou `pumping` peuvent montrer pourquoi aucun automate ne conviendrait",
        part = code(obstacle)
    );
    Diagnostic::error(CODE, place, message)
}
