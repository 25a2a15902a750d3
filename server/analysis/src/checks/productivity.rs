//! States that lead to no final state. With no final state, one message stands for all of them.

use nerode_automata::{Automaton, Limit, State};
use nerode_base::{Code, Detail, Diagnostic, Message, Severity, code, message};
use nerode_grammar::LineKind;
use nerode_grammar::ast::Claim;

use super::check::{Check, Run};
use super::context::AutomatonContext;
use super::context::error_if;
use crate::state_text;

pub const NO_FINAL_CODE: Code = Code("no-final");
pub const UNPRODUCTIVE_CODE: Code = Code("unproductive");

pub(super) const NO_FINAL: Check =
    Check::warning(NO_FINAL_CODE, "initial 0", Run::Automaton(missing));

pub(super) const UNPRODUCTIVE: Check =
    Check::warning(UNPRODUCTIVE_CODE, "initial 0, 1\nfinal 0", Run::Automaton(each));

fn missing(context: &mut AutomatonContext) -> Result<(), Limit> {
    if !context.facts.has_final && !context.has_unreadable(LineKind::Final) {
        let message = message!(
            "there is no final state, so no word is accepted",
            "il n'y a pas d'état final, donc aucun mot n'est accepté"
        );
        let severity = error_if(is_claimed(context), Severity::Warning);
        context.found.add(Diagnostic::new(NO_FINAL_CODE, severity, context.title, message));
    }
    Ok(())
}

fn each(context: &mut AutomatonContext) -> Result<(), Limit> {
    let facts = context.facts;
    if facts.has_final && !context.has_unreadable(LineKind::Transition) {
        let is_sink = facts.sink().is_some() && !is_claimed(context);
        let usual = if is_sink { Severity::Hint } else { Severity::Warning };
        let kind = (UNPRODUCTIVE_CODE, error_if(is_claimed(context), usual));
        let message = if is_sink { sink } else { message };
        context.report_each(kind, &facts.unproductive, message, &Detail::Unnecessary);
    }
    Ok(())
}

/// Whether the header claims something that the unproductive states make false.
fn is_claimed(context: &AutomatonContext) -> bool {
    (context.claims(Claim::Trim) && !context.facts.is_trim())
        || (context.claims(Claim::Minimal) && context.facts.has_needless_sink())
}

pub(crate) fn message(automaton: &Automaton, state: State) -> Message {
    message!(
        "state {state} is unproductive: no path leads from it to a final state",
        "l'état {state} est improductif : aucun chemin ne mène de cet état à un état final",
        state = code(state_text(automaton, state))
    )
}

fn sink(automaton: &Automaton, state: State) -> Message {
    message!(
        "state {state} is the sink: it is unproductive, and keeps the automaton complete",
        "l'état {state} est le puits : il est improductif, et rend l'automate complet",
        state = code(state_text(automaton, state))
    )
}

#[test]
fn the_sink_of_a_complete_automaton_is_a_hint() {
    crate::tests::check(
        "minimal dfa A {\n  initial 0\n  final 0\n  0 -a-> 1 -a-> 1\n}",
        expect_test::expect![[r#"
        4«1» hint unproductive: state `1` is the sink: it is unproductive, and keeps the automaton complete
    "#]],
    );
}
