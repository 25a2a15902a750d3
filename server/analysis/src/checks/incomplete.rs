//! A state whose ε-closure has no transition on some symbol.

use nerode_automata::{self as engine, Automaton, Limit, State};
use nerode_base::{Code, Detail, Message, Severity, code, message};
use nerode_grammar::ast::{Claim, Kind};

use super::check::{Check, Run};
use super::context::AutomatonContext;
use super::context::error_if;
use crate::{state_text, symbol_text};

pub const CODE: Code = Code("incomplete");

pub(super) const CHECK: Check = Check::warning(CODE, "0 -a-> 1", Run::Automaton(run));

fn run(context: &mut AutomatonContext) -> Result<(), Limit> {
    let is_claimed = context.claims(Claim::Complete);
    // In an NFA, a missing transition is normal.
    if is_claimed || context.kind() != Kind::Nfa {
        let kind = (CODE, error_if(is_claimed, Severity::Info));
        context.report_each(kind, &context.facts.incomplete, message, &Detail::None);
    }
    Ok(())
}

pub(crate) fn message(automaton: &Automaton, state: State) -> Message {
    let missing = engine::missing_symbols(&automaton.nfa, state);
    message!(
        |lang| "state {state} has no transition on {missing}",
        "l'état {state} n'a pas de transition sur {missing}",
        state = code(state_text(automaton, state)),
        missing = lang.or_list(missing.iter().map(|&symbol| code(symbol_text(automaton, symbol))))
    )
}
