//! A `place` for a state that the automaton does not have.

use nerode_base::{Diagnostic, Edit, Place, Severity, Span, code, message};
use nerode_grammar::{item_span, spelling};

use super::check::{Check, Run};
use super::context::Written;
use super::unknown_state::CODE;
use crate::batch::Batch;
use crate::suggest::{did_you_mean, near_miss};

pub(super) const CHECK: Check = Check::warning(CODE, "initial p\nplace q (0, 0)", Run::Block(run));

fn run(written: Written, found: &mut Batch) {
    let (Written { analysis, id, model }, members) = (written, &written.block().members);
    // The state may be on a line that has an error.
    for (number, placements) in analysis.placements(id).filter(|_| model.is_sound) {
        let line = members.partition_point(|&it| it < number) as u32;
        let place = |span| Place { line, span, ..Place::default() };
        let spans: Vec<Span> = placements.iter().map(|it| it.state.span.to(it.span)).collect();
        for (index, state) in placements.iter().map(|it| &it.state).enumerate() {
            if model.find_state(&state.text).is_some() {
                continue;
            }
            found.push(CODE, line, &mut || {
                let names =
                    Vec::from_iter(model.automaton.states.iter().take(model.written_states()));
                let near =
                    near_miss(&state.text, names.iter().map(|it| it.as_str())).map(spelling::state);
                let message = message!(
                    "there is no state {state} to place",
                    "il n'y a pas d'état {state} à placer",
                    state = code(spelling::state(&state.text))
                );
                let message = did_you_mean(message, near.as_deref());
                let renaming = near.map(|name| Edit::replace(place(state.span), name));
                let removed = item_span(&spans, index).unwrap_or(analysis.line(number).code());
                Diagnostic::new(CODE, Severity::Warning, place(state.span), message)
                    .with_fixes(renaming.into_iter().chain([Edit::replace(place(removed), "")]))
            });
        }
    }
}
