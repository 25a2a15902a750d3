//! States that no path reaches. With no initial state, one message stands for all of them.

use nerode_automata::{Automaton, Limit, State};
use nerode_base::{Code, Detail, Diagnostic, Message, Severity, code, message};
use nerode_grammar::LineKind;
use nerode_grammar::ast::Claim;

use super::check::{Check, Run};
use super::context::AutomatonContext;
use super::context::error_if;
use crate::state_text;

pub const NO_INITIAL_CODE: Code = Code("no-initial");
pub const INACCESSIBLE_CODE: Code = Code("inaccessible");

pub(super) const NO_INITIAL: Check =
    Check::warning(NO_INITIAL_CODE, "final 0", Run::Automaton(missing));

pub(super) const INACCESSIBLE: Check =
    Check::warning(INACCESSIBLE_CODE, "initial 0\nfinal 0, 1", Run::Automaton(each));

fn missing(context: &mut AutomatonContext) -> Result<(), Limit> {
    if !context.facts.has_initial && !context.has_unreadable(LineKind::Initial) {
        let is_claimed = context.claims(Claim::Minimal)
            || (context.claims(Claim::Trim) && !context.facts.is_trim());
        let severity = error_if(is_claimed, Severity::Warning);
        context.found.add(Diagnostic::new(NO_INITIAL_CODE, severity, context.title, no_initial()));
    }
    Ok(())
}

fn each(context: &mut AutomatonContext) -> Result<(), Limit> {
    if context.facts.has_initial && !context.has_unreadable(LineKind::Transition) {
        let is_claimed = context.claims(Claim::Trim) || context.claims(Claim::Minimal);
        let kind = (INACCESSIBLE_CODE, error_if(is_claimed, Severity::Warning));
        context.report_each(kind, &context.facts.inaccessible, message, &Detail::Unnecessary);
    }
    Ok(())
}

pub fn no_initial() -> Message {
    message!(
        "there is no initial state, so no word is accepted",
        "il n'y a pas d'état initial, donc aucun mot n'est accepté"
    )
}

pub(crate) fn message(automaton: &Automaton, state: State) -> Message {
    message!(
        "state {state} is inaccessible: no path leads to it from an initial state",
        "l'état {state} est inaccessible : aucun chemin n'y mène depuis un état initial",
        state = code(state_text(automaton, state))
    )
}

#[test]
fn missing_initial_or_final_states_get_one_message() {
    crate::tests::check(
        "nfa A {\n  final 1\n  0 -a-> 1\n}\nnfa B {\n  initial 0\n  0 -a-> 1\n}",
        expect_test::expect![[r#"
            1«A» warning no-initial: there is no initial state, so no word is accepted
            5«B» warning no-final: there is no final state, so no word is accepted
        "#]],
    );
    assert_eq!(crate::tests::codes(""), [""; 0]);
    assert_eq!(crate::tests::codes("initial 0\nfinal 0"), [""; 0]);
}

#[test]
fn an_unreadable_list_is_not_also_a_missing_one() {
    assert_eq!(crate::tests::codes("start 0\nfinal 0"), ["syntax"]);
    assert_eq!(crate::tests::codes("initial 0\nfinal 0 -"), ["syntax"]);
}
