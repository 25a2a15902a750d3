//! The functions that keep the language and change the automaton.

use nerode_automata::{Automaton, ClosureSide, Limit, Sink};

use crate::{Arguments, Function, Gives, forms};

pub(crate) static DETERMINIZE: Function = Function {
    name: "determinize",
    parameters: &["A"],
    summary: ["the subset automaton of A, complete", "l'automate des parties de A, complet"],
    example: "assert @determinize(a*a) has 2 states",
    gives: Gives::Automaton,
    call: |args| forms::determinize(args.automaton(0)?, Sink::With, args.budget()),
};

pub(crate) static MINIMIZE: Function = Function {
    name: "minimize",
    parameters: &["A"],
    summary: [
        "the minimal complete DFA that has the words of A",
        "l'AFD complet minimal qui a les mots de A",
    ],
    example: "assert @minimize(aa + ab) has 4 states",
    gives: Gives::Automaton,
    call: |args| {
        if args.has_states(0)? {
            return forms::minimize(args.automaton(0)?, Sink::With, args.budget());
        }
        minimal_dfa(args)
    },
};

pub(crate) static COMPLETE: Function = Function {
    name: "complete",
    parameters: &["A"],
    summary: [
        "A with a sink, if some transition is missing",
        "A avec un puits, s'il manque une transition",
    ],
    example: "assert @complete(ab) has 4 states",
    gives: Gives::Automaton,
    call: |args| forms::complete(args.automaton(0)?, args.budget()),
};

pub(crate) static TRIM: Function = Function {
    name: "trim",
    parameters: &["A"],
    summary: [
        "A without its inaccessible and unproductive states",
        "A émondé : sans ses états inaccessibles ou improductifs",
    ],
    example: "assert @trim(@complete(ab)) has 3 states",
    gives: Gives::Automaton,
    call: |args| Ok(forms::trim(&args.automaton(0)?)),
};

pub(crate) static ACCESSIBLE: Function = Function {
    name: "accessible",
    parameters: &["A"],
    summary: [
        "A without the states that no word reaches",
        "A sans les états qu'aucun mot n'atteint",
    ],
    example: "assert @accessible(a + ∅b) has 2 states",
    gives: Gives::Automaton,
    call: |args| Ok(forms::accessible(&args.automaton(0)?)),
};

pub(crate) static PRODUCTIVE: Function = Function {
    name: "productive",
    parameters: &["A"],
    summary: [
        "A without the states that lead to no final state",
        "A sans les états qui ne mènent à aucun état final",
    ],
    example: "assert @productive(a + b∅) has 2 states",
    gives: Gives::Automaton,
    call: |args| Ok(forms::productive(&args.automaton(0)?)),
};

pub(crate) static REMOVE_EPSILON: Function = Function {
    name: "remove_epsilon",
    parameters: &["A"],
    summary: [
        "the same states without ε-transitions, taking the ε-closure before each letter",
        "les mêmes états sans ε-transitions, en prenant l'ε-clôture avant chaque lettre",
    ],
    example: "assert @remove_epsilon(@thompson(a*)) is not accessible",
    gives: Gives::Automaton,
    call: |args| forms::remove_epsilon(args.automaton(0)?, ClosureSide::Before, args.budget()),
};

pub(crate) static REMOVE_EPSILON_FORWARD: Function = Function {
    name: "remove_epsilon_forward",
    parameters: &["A"],
    summary: [
        "the same states without ε-transitions, taking the ε-closure after each letter",
        "les mêmes états sans ε-transitions, en prenant l'ε-clôture après chaque lettre",
    ],
    example: "assert @remove_epsilon_forward(@thompson(a*)) is accessible",
    gives: Gives::Automaton,
    call: |args| forms::remove_epsilon(args.automaton(0)?, ClosureSide::After, args.budget()),
};

pub(crate) static NORMALIZE: Function = Function {
    name: "normalize",
    parameters: &["A"],
    summary: [
        "A with one initial state that nothing enters, and one final state that nothing leaves",
        "A avec un seul état initial, où rien n'entre, et un seul état final, d'où rien ne sort",
    ],
    example: "assert @normalize(a*) has 4 states",
    gives: Gives::Automaton,
    call: |args| forms::normalize(args.automaton(0)?, args.budget()),
};

/// The minimal complete DFA of the first argument, with numbered states.
pub(super) fn minimal_dfa(args: &dyn Arguments) -> Result<Automaton, Limit> {
    let dfa = nerode_automata::minimal_dfa(&args.language(0)?.nfa, Sink::With, args.budget())?;
    Ok(args.numbered(dfa.into_nfa()))
}
