//! `open` in an expression, when `"open"` is a symbol.

use nerode_base::{code, message};
use nerode_grammar::spelling;

use super::check::{Check, Run};
use super::context::LineContext;

pub(super) const CHECK: Check = Check::ambiguous("L = \"open\" + open", Run::Line(run));

fn run(context: &mut LineContext) {
    for span in context.spelled_runs() {
        let run = spelling::nfc(context.line.text(span));
        if context.known_symbols.find(&run).is_some() {
            let message = message!(
                "{bare} is read letter by letter; for the one symbol, write {quoted}",
                "{bare} est lu lettre par lettre ; pour le symbole entier, écrivez {quoted}",
                bare = code(&run),
                quoted = code(spelling::quoted(&run))
            );
            context.warn(span, message, vec![spelling::quoted(&run)]);
        }
    }
}
