use nerode_base::{Lang, code, say};

use crate::{Conflict, Few};

impl Conflict {
    pub(super) fn message(&self, lang: Lang) -> String {
        say!(lang, "not deterministic: {why}", "non déterministe : {why}", why = self.reason(lang))
    }

    pub(super) fn reason(&self, lang: Lang) -> String {
        match self {
            Conflict::TwoInitial(first, second) => say!(
                lang,
                "{first} and {second} are both initial",
                "{first} et {second} sont tous deux initiaux",
                first = code(first),
                second = code(second)
            ),
            Conflict::Epsilon { source, target } => say!(
                lang,
                "{source} can go to {target} by an ε-transition, without reading a symbol",
                "{source} peut aller en {target} par une ε-transition, sans lire de symbole",
                source = code(source),
                target = code(target)
            ),
            Conflict::ExpressionLabel => say!(
                lang,
                "a transition is labelled with an expression, where a DFA reads one symbol at a time",
                "une transition porte une expression, alors qu'un automate déterministe lit un symbole à la fois"
            ),
            Conflict::TwoTargets { source, symbol, first, second } => say!(
                lang,
                "on {symbol}, {source} goes both to {first} and to {second}",
                "en lisant {symbol}, {source} va à la fois en {first} et en {second}",
                source = code(source),
                symbol = code(symbol),
                first = code(first),
                second = code(second)
            ),
        }
    }
}

pub(super) fn no_initial(lang: Lang) -> String {
    say!(
        lang,
        "there is no initial state, so no word is accepted",
        "il n'y a pas d'état initial, donc aucun mot n'est accepté"
    )
}

pub(super) fn no_final(lang: Lang) -> String {
    say!(
        lang,
        "there is no final state, so no word is accepted",
        "il n'y a pas d'état final, donc aucun mot n'est accepté"
    )
}

pub(super) fn inaccessible(state: &str, lang: Lang) -> String {
    say!(
        lang,
        "state {state} is inaccessible: no path leads to it from an initial state",
        "l'état {state} est inaccessible : aucun chemin n'y mène depuis un état initial",
        state = code(state)
    )
}

pub(super) fn unproductive(state: &str, is_sink: bool, lang: Lang) -> String {
    let state = code(state);
    if is_sink {
        return say!(
            lang,
            "state {state} is the sink: it is unproductive, and keeps the automaton complete",
            "l'état {state} est le puits : il est improductif, et rend l'automate complet"
        );
    }
    say!(
        lang,
        "state {state} is unproductive: no path leads from it to a final state",
        "l'état {state} est improductif : aucun chemin ne mène de cet état à un état final"
    )
}

pub(super) fn incomplete(state: &str, missing: &Few, lang: Lang) -> String {
    say!(
        lang,
        "state {state} has no transition on {missing}",
        "l'état {state} n'a pas de transition sur {missing}",
        state = code(state),
        missing = missing.or(lang)
    )
}

pub(super) fn equivalent(states: &Few, lang: Lang) -> String {
    say!(
        lang,
        "states {states} are equivalent: no word tells them apart, so they can be merged",
        "les états {states} sont équivalents : aucun mot ne les distingue, on peut donc les fusionner",
        states = states.and(lang)
    )
}
