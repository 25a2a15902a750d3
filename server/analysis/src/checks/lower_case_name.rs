//! `dfa even {`, whose name an expression would read as letters.

use nerode_base::{Diagnostic, Message, code, message};
use nerode_grammar::spelling;

use super::check::{Check, Run};
use super::context::LineContext;
use crate::Analysis;
use crate::batch::Batch;

pub(super) const DECLARED: Check = Check::ambiguous("dfa even {\n}", Run::File(declared));

pub(super) const USED: Check =
    Check::ambiguous("dfa even {\n}\nassert even is finite", Run::Line(used));

fn declared(analysis: &Analysis, found: &mut Batch) {
    for (id, item) in analysis.items().filter(|(_, item)| !spelling::is_name(&item.name)) {
        if analysis.find(&item.name) == Some(id) && analysis.line(item.place.line).is_readable() {
            let fix =
                spelling::capitalized_name(&item.name).filter(|it| analysis.find(it).is_none());
            found.add(Diagnostic::ambiguous(item.place, message(&item.name)).suggest(fix));
        }
    }
}

fn used(context: &mut LineContext) {
    for span in context.spelled_runs() {
        let run = spelling::nfc(context.line.text(span));
        let is_item = !spelling::is_name(&run) && context.analysis.find(&run).is_some();
        if is_item && context.known_symbols.find(&run).is_none() {
            context.warn(span, message(&run), Vec::new());
        }
    }
}

fn message(name: &str) -> Message {
    message!(
        "expressions cannot refer to {name}: there, a name starts with a capital, and anything else is read as symbols",
        "les expressions ne peuvent pas citer {name} : un nom y commence par une majuscule, et le reste est lu comme des symboles",
        name = code(name)
    )
}
