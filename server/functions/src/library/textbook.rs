//! The constructions that keep the names of their operands' states.

use std::collections::HashSet;

use nerode_automata::{Automaton, Budget, Limit, Nfa, NfaBuilder, Sink, State, language};

use crate::{Arguments, Function, Gives, forms};

pub(crate) static FROM: Function = Function {
    name: "from",
    parameters: &["A", "q"],
    summary: ["A, with q as its only initial state", "A, avec q pour seul état initial"],
    example: "assert @from(@minimize(ab), 1) == b",
    gives: Gives::Automaton,
    call: |args| with_ends(args, Some(0), None),
};

pub(crate) static TO: Function = Function {
    name: "to",
    parameters: &["A", "q"],
    summary: ["A, with q as its only final state", "A, avec q pour seul état final"],
    example: "assert @to(@minimize(ab), 1) == a",
    gives: Gives::Automaton,
    call: |args| with_ends(args, None, Some(0)),
};

pub(crate) static BETWEEN: Function = Function {
    name: "between",
    parameters: &["A", "p", "q"],
    summary: [
        "A, with p as its only initial state and q as its only final state",
        "A, avec p pour seul état initial et q pour seul état final",
    ],
    example: "assert @between(@minimize(ab*), 1, 1) == b*",
    gives: Gives::Automaton,
    call: |args| with_ends(args, Some(0), Some(1)),
};

pub(crate) static UNION: Function = Function {
    name: "union",
    parameters: &["A", "B"],
    summary: [
        "A and B, with ε-transitions to their initial states from a new one",
        "A et B, avec des ε-transitions d'un nouvel état initial vers les leurs",
    ],
    example: "assert @union(a, b) has 5 states",
    gives: Gives::Automaton,
    call: |args| union(args.automaton(0)?, &args.automaton(1)?, args.budget()),
};

pub(crate) static CONCATENATION: Function = Function {
    name: "concatenation",
    parameters: &["A", "B"],
    summary: [
        "A and B, with ε-transitions from the final states of A to the initial states of B",
        "A et B, avec des ε-transitions des états finaux de A vers les états initiaux de B",
    ],
    example: "assert @concatenation(a, b) has 4 states",
    gives: Gives::Automaton,
    call: |args| concatenation(args.automaton(0)?, &args.automaton(1)?, args.budget()),
};

pub(crate) static STAR: Function = Function {
    name: "star",
    parameters: &["A"],
    summary: [
        "A, with a new state that is initial and final, and ε-transitions back to its start",
        "A, avec un nouvel état initial et final, et des ε-transitions qui ramènent au début",
    ],
    example: "assert @star(ab) has 4 states",
    gives: Gives::Automaton,
    call: |args| star(args.automaton(0)?, args.budget()),
};

pub(crate) static COMPLEMENT: Function = Function {
    name: "complement",
    parameters: &["A"],
    summary: [
        "A, determinized and completed where needed, with its final states swapped",
        "A, déterminisé et complété au besoin, dont on échange les états finaux et les autres",
    ],
    example: "alphabet a, b\nassert @complement(a*) == Σ*bΣ*",
    gives: Gives::Automaton,
    call: |args| complement(args.automaton(0)?, args.budget()),
};

/// Both are over the same alphabet.
pub fn union(left: Automaton, right: &Automaton, budget: &Budget) -> Result<Automaton, Limit> {
    let mut result = joined(language::union(&left.nfa, &right.nfa, budget)?, left, right);
    result.states.push_fresh("i");
    Ok(result)
}

/// Both are over the same alphabet.
pub fn concatenation(
    left: Automaton,
    right: &Automaton,
    budget: &Budget,
) -> Result<Automaton, Limit> {
    Ok(joined(language::concatenation(&left.nfa, &right.nfa, budget)?, left, right))
}

pub fn star(automaton: Automaton, budget: &Budget) -> Result<Automaton, Limit> {
    let mut result = Automaton { nfa: language::star(&automaton.nfa, budget)?, ..automaton };
    result.states.push_fresh("i");
    Ok(result)
}

pub fn complement(automaton: Automaton, budget: &Budget) -> Result<Automaton, Limit> {
    let dfa = complete_dfa(automaton, budget)?;
    let others = dfa.nfa.states().filter(|&state| !dfa.nfa.is_final(state));
    Ok(Automaton { nfa: with_marks(&dfa.nfa, dfa.nfa.initial(), others), ..dfa })
}

/// Unlike determinization, this leaves a DFA with all its states, accessible or not.
pub fn complete_dfa(automaton: Automaton, budget: &Budget) -> Result<Automaton, Limit> {
    if automaton.nfa.initial().len() == 1 && automaton.nfa.is_deterministic() {
        return forms::complete(automaton, budget);
    }
    forms::determinize(automaton, Sink::With, budget)
}

/// A state of `right` is primed until its name is free.
fn joined(nfa: Nfa, left: Automaton, right: &Automaton) -> Automaton {
    let on_left = HashSet::<_>::from_iter(left.states.iter());
    let mut taken = HashSet::<_>::from_iter(left.states.iter().chain(right.states.iter()));
    let primed = right.states.iter().map(|mut name| {
        if on_left.contains(&name) {
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
        }
        name
    });
    Automaton { states: left.states.iter().chain(primed).collect(), nfa, ..left }
}

/// Each end is the index of the constant that names it, or `None` to keep those that there are.
fn with_ends(
    args: &dyn Arguments,
    start: Option<usize>,
    end: Option<usize>,
) -> Result<Automaton, Limit> {
    let automaton = args.automaton(0)?;
    let (nfa, names) = (&automaton.nfa, &automaton.states);
    let named = |index| {
        Vec::from_iter(nfa.states().filter(|&state| names.name(state) == args.constant(index)))
    };
    let (initial, finals) =
        (start.map_or(nfa.initial().to_vec(), named), end.map_or(nfa.finals().collect(), named));
    Ok(Automaton { nfa: with_marks(nfa, &initial, finals), ..automaton })
}

pub fn with_marks(nfa: &Nfa, initial: &[State], finals: impl IntoIterator<Item = State>) -> Nfa {
    let mut copy = NfaBuilder::with_transitions_of(nfa);
    initial.iter().for_each(|&state| copy.set_initial(state));
    finals.into_iter().for_each(|state| copy.set_final(state));
    copy.build(nfa.symbol_count())
}
