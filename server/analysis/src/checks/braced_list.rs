//! `initial {p,q}`, which lists two states, where `[p,q]` is a state too.

use nerode_base::{Diagnostic, Span, code, message};
use nerode_grammar::ast::Statement;
use nerode_grammar::spelling;

use super::check::{Check, Run};
use super::context::Written;
use crate::batch::Batch;

pub(super) const CHECK: Check =
    Check::ambiguous("initial {p,q}\n[p,q] -a-> [p,q]", Run::Block(run));

fn run(written: Written, found: &mut Batch) {
    let block = written.block();
    for &number in &block.declarations {
        let line = written.analysis.line(number);
        let (Statement::Initial(list) | Statement::Final(list)) = &*line.statement() else {
            continue;
        };
        let (after, end) = (list.keyword.range().end, line.code().range().end);
        let start = end - line.text()[after..end].trim_start_matches([' ', '\t', ':']).len();
        if !line.text()[start..].starts_with('{') || list.items.is_empty() {
            continue;
        }
        let set = spelling::set(list.items.iter().map(|state| &state.text));
        if written.model.find_state(&set).is_some() {
            let message = message!(
                "{found} is a list of states; the single state made of them is {meant}",
                "{found} est une liste d'états ; l'état unique qui les réunit s'écrit {meant}",
                found = code(&line.text()[start..end]),
                meant = code(&set)
            );
            let place = written.place(number, Span::new(start, end));
            let listed = line.text()[start + 1..end - 1].trim().to_owned();
            found.add(Diagnostic::ambiguous(place, message).suggest([set, listed]));
        }
    }
}
