//! The functions that build an automaton in a particular way.

use nerode_automata::{Automaton, Budget, Limit, Nfa, Regex, expression};

use crate::{Arguments, Function, Gives, forms};

pub(crate) static THOMPSON: Function = Function {
    name: "thompson",
    parameters: &["e"],
    summary: [
        "Thompson's automaton of e, built from the inside out with ε-transitions",
        "l'automate de Thompson de e, construit de proche en proche avec des ε-transitions",
    ],
    example: "assert @thompson((ab + ba)*) has 10 states",
    gives: Gives::Automaton,
    call: |args| from_regex(args, expression::thompson),
};

pub(crate) static GLUSHKOV: Function = Function {
    name: "glushkov",
    parameters: &["e"],
    summary: [
        "Glushkov's automaton of e: an initial state, and one state for each letter of e",
        "l'automate de Glushkov de e : un état initial, et un état par lettre de e",
    ],
    example: "assert @glushkov((ab + b)*ba) has 6 states",
    gives: Gives::Automaton,
    call: |args| expression::glushkov(&args.regex(0)?, args.alphabet(), args.budget()),
};

pub(crate) static ANTIMIROV: Function = Function {
    name: "antimirov",
    parameters: &["e"],
    summary: [
        "Antimirov's automaton of e, whose states are its partial derivatives",
        "l'automate d'Antimirov de e, dont les états sont ses dérivées partielles",
    ],
    example: "assert @antimirov((a + b)*ab) has 3 states",
    gives: Gives::Automaton,
    call: |args| from_regex(args, expression::antimirov),
};

pub(crate) static RESIDUALS: Function = Function {
    name: "residuals",
    parameters: &["e"],
    summary: [
        "the automaton whose states are the residuals of e: its minimal complete DFA",
        "l'automate dont les états sont les résiduels de e : son AFD complet minimal",
    ],
    example: "assert @residuals((0 + 1)*010001) has 7 states",
    gives: Gives::Automaton,
    call: super::forms::minimal_dfa,
};

pub(crate) static SPECIAL: Function = Function {
    name: "special",
    parameters: &["e"],
    summary: [
        "an automaton of e with one final state, initial only for ε, and one letter for each other state",
        "un automate de e à un seul état final, initial seulement pour ε, et à une lettre pour chaque autre état",
    ],
    example: "assert @special(ab*) has 3 states",
    gives: Gives::Automaton,
    call: |args| from_regex(args, expression::special),
};

pub(crate) static PRODUCT: Function = Function {
    name: "product",
    parameters: &["A", "B"],
    summary: [
        "the automaton of the pairs of states, which accepts what both A and B accept",
        "l'automate des couples d'états, qui accepte ce que A et B acceptent tous deux",
    ],
    example: "assert @product((aa)*, (aaa)*) == (a^6)*",
    gives: Gives::Automaton,
    call: |args| forms::product(args.automaton(0)?, &args.automaton(1)?, args.budget()),
};

fn from_regex(
    args: &dyn Arguments,
    build: fn(&Regex, usize, &Budget) -> Result<Nfa, Limit>,
) -> Result<Automaton, Limit> {
    Ok(args.numbered(build(&args.regex(0)?, args.alphabet().len(), args.budget())?))
}
