//! Accessible states of a deterministic automaton that no word tells apart.

use nerode_automata::{Automaton, Limit, State};
use nerode_base::{Code, Diagnostic, Message, Severity, code, message};
use nerode_grammar::ast::{Claim, Kind};

use super::check::{Check, Run};
use super::context::AutomatonContext;
use super::context::error_if;
use crate::state_text;

pub const CODE: Code = Code("equivalent-states");

pub(super) const CHECK: Check =
    Check::warning(CODE, "initial 0\nfinal 0, 1\n0 -a-> 1 -a-> 0", Run::Automaton(run));

const MOST_RELATED: usize = 10;

fn run(context: &mut AutomatonContext) -> Result<(), Limit> {
    let AutomatonContext { automaton, facts, home, .. } = *context;
    let is_claimed = context.claims(Claim::Minimal);
    if !is_claimed && context.kind() == Kind::Nfa {
        return Ok(());
    }
    let severity = error_if(is_claimed, Severity::Info);
    for class in &facts.equivalent {
        let placed = class.iter().filter_map(|&state| Some((state, home(state)?)));
        let (class, places): (Vec<_>, Vec<_>) = placed.unzip();
        let [first, ref others @ ..] = places[..] else { continue };
        if !others.is_empty() {
            context.report((CODE, first.line), &class, &mut || {
                let label = message!("an equivalent state", "un état équivalent");
                let related = others.iter().take(MOST_RELATED).map(|&at| (at, label.clone()));
                let found = Diagnostic::new(CODE, severity, first, message(automaton, &class));
                Diagnostic { related: related.collect(), ..found }
            });
        }
    }
    Ok(())
}

pub(crate) fn message(automaton: &Automaton, class: &[State]) -> Message {
    message!(
        |lang| "states {states} are equivalent: no word tells them apart, so they can be merged",
        "les états {states} sont équivalents : aucun mot ne les distingue, on peut donc les fusionner",
        states = lang.and_list(class.iter().map(|&state| code(state_text(automaton, state))))
    )
}
