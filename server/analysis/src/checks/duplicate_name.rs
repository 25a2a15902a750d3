//! Two automata or definitions with one name.

use nerode_base::{Code, Diagnostic, code, message};

use super::check::{Check, Run};
use crate::Analysis;
use crate::batch::Batch;

pub(super) const CHECK: Check =
    Check::error(Code("duplicate-name"), "L = a\nL = b", Run::File(run));

fn run(analysis: &Analysis, found: &mut Batch) {
    for (id, item) in analysis.items() {
        let Some(first) = analysis.find(&item.name).filter(|&first| first != id) else { continue };
        let name = code(&item.name);
        let message = message!("the name {name} is already taken", "le nom {name} est déjà pris");
        let label = message!("first written here", "première occurrence");
        let error = Diagnostic::error(CHECK.code, item.place, message);
        found.add(error.relate(analysis.item(first).place, label));
    }
}
