//! Removes inaccessible states, unproductive ones, or both.

use nerode_analysis::codes::{INACCESSIBLE, UNPRODUCTIVE};
use nerode_automata::{Automaton, NfaBuilder};
use nerode_functions::forms;

use super::{Rewrite, Subject};

pub(super) const REMOVE_INACCESSIBLE: Rewrite = Rewrite {
    title: ["Remove inaccessible states", "Supprimer les états inaccessibles"],
    applies: has_inaccessible,
    apply: |old, _, _| Ok(with_an_initial_state(forms::accessible(&old), old)),
    fixes: &[INACCESSIBLE],
    is_preferred: true,
    shows_size: true,
    ..Rewrite::DEFAULT
};

pub(super) const REMOVE_UNPRODUCTIVE: Rewrite = Rewrite {
    title: ["Remove unproductive states", "Supprimer les états improductifs"],
    applies: has_unproductive,
    apply: |old, _, _| Ok(with_an_initial_state(forms::productive(&old), old)),
    fixes: &[UNPRODUCTIVE],
    is_preferred: true,
    shows_size: true,
    ..Rewrite::DEFAULT
};

pub(super) const TRIM: Rewrite = Rewrite {
    title: ["Trim", "Émonder"],
    applies: |subject| has_inaccessible(subject) || has_unproductive(subject),
    apply: |old, _, _| Ok(with_an_initial_state(forms::trim(&old), old)),
    fixes: &[INACCESSIBLE, UNPRODUCTIVE],
    shows_size: true,
    ..Rewrite::DEFAULT
};

fn has_inaccessible(Subject { facts, .. }: &Subject) -> bool {
    facts.has_initial && !facts.inaccessible.is_empty()
}

fn has_unproductive(Subject { facts, model, .. }: &Subject) -> bool {
    let is_bare =
        model.automaton.nfa.state_count() == 1 && model.automaton.nfa.transition_count() == 0;
    facts.has_initial && !facts.unproductive.is_empty() && !is_bare
}

/// The empty language keeps one initial state that is not final.
fn with_an_initial_state(result: Automaton, old: Automaton) -> Automaton {
    if !result.nfa.initial().is_empty() {
        return result;
    }
    let Some(&start) = old.nfa.initial().first() else { return old };
    let mut nfa = NfaBuilder::default();
    let only = nfa.add_state();
    nfa.set_initial(only);
    Automaton { states: old.states.select([start]), nfa: nfa.build(old.alphabet.len()), ..result }
}

#[test]
fn a_symbol_that_would_vanish_is_declared() {
    let main = "initial 0\nfinal 0\n# loop\n0 -a-> 0\n$01 -b-> 0\n";
    assert_eq!(
        super::tests::run("Remove inaccessible", main),
        "alphabet a, b\ninitial 0\nfinal 0\n# loop\n0 -a-> 0\n"
    );
    assert_eq!(
        super::tests::run("Remove inaccessible", &format!("{main}L = c\n")),
        "automaton Main {\n  alphabet a, b\n  initial 0\n  final 0\n  # loop\n  0 -a-> 0\n}\nL = c\n"
    );
}

#[test]
fn the_empty_language_keeps_one_state() {
    let text = "alphabet a\n$0initial p\np -a-> q\n";
    assert_eq!(super::tests::run("Minimize:", text), "alphabet a\ninitial p\n");
    assert_eq!(super::tests::run("Trim", text), "alphabet a\ninitial p\n");
}
