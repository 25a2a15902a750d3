//! What the editor features say.

mod reference;
mod refusals;

use nerode_analysis::{Facts, Undecided, adjective, meaning};
use nerode_automata::{Automaton, Limit};
use nerode_base::{Lang, STATE, code, say};
use nerode_grammar::ast::Property;

pub(crate) use self::reference::{function, keyword, shorthand};
use crate::Style;
use crate::commands::Verb;

/// What one line of a hover is about.
#[derive(Clone, Copy)]
pub(crate) enum Fact {
    Closure,
    Transitions,
    WordTo,
    WordFrom,
    Equivalent,
    Properties,
    Alphabet,
    FirstWords,
    MinimalDfa,
    Run,
    GlushkovRun,
}

impl Fact {
    pub(crate) fn line(self, value: Result<String, Limit>, lang: Lang) -> String {
        let (en, fr) = match self {
            Fact::Closure => ("ε-closure", "ε-clôture"),
            Fact::Transitions => ("transitions", "transitions"),
            Fact::WordTo => ("shortest word that reaches it", "plus court mot qui y mène"),
            Fact::WordFrom => ("shortest word that it accepts", "plus court mot qu'il accepte"),
            Fact::Equivalent => ("equivalent to", "équivalent à"),
            Fact::Properties => ("properties", "propriétés"),
            Fact::Alphabet => ("alphabet", "alphabet"),
            Fact::FirstWords => ("first words", "premiers mots"),
            Fact::MinimalDfa => ("minimal DFA", "AFD minimal"),
            Fact::Run => ("run", "calcul"),
            Fact::GlushkovRun => {
                ("run in its Glushkov automaton", "calcul dans son automate de Glushkov")
            }
        };
        let value = value.unwrap_or_else(|limit| not_computed(limit.into(), lang));
        say!(lang, "{name}: {value}", "{name} : {value}", name = lang.pick(en, fr))
    }
}

pub(crate) fn not_computed(why: Undecided, lang: Lang) -> String {
    match why {
        Undecided::Broken => say!(
            lang,
            "not computed (this has an error, or names something that has)",
            "non calculé (ceci contient une erreur, ou cite quelque chose qui en contient)"
        ),
        Undecided::TooLarge(_) => {
            say!(
                lang,
                "not computed (too large for a hover)",
                "non calculé (trop grand pour un survol)"
            )
        }
    }
}

pub(crate) fn kind(automaton: &Automaton, facts: &Facts, lang: Lang) -> &'static str {
    if facts.is_deterministic {
        lang.pick("DFA", "AFD")
    } else if automaton.nfa.state_count() > facts.written_states {
        lang.pick("generalized automaton", "automate généralisé")
    } else if automaton.nfa.has_epsilon() {
        lang.pick("ε-NFA", "ε-AFN")
    } else {
        lang.pick("NFA", "AFN")
    }
}

pub(crate) fn is_or_not(property: Property, holds: bool, lang: Lang) -> String {
    let adjective = adjective(property, lang);
    if holds { adjective.to_owned() } else { say!(lang, "not {adjective}", "non {adjective}") }
}

pub(crate) fn has_error(lang: Lang) -> &'static str {
    lang.pick("has an error", "contient une erreur")
}

pub(crate) fn no_transition(lang: Lang) -> &'static str {
    lang.pick("none", "aucune")
}

pub(crate) fn role([is_initial, is_final]: [bool; 2], lang: Lang) -> Option<&'static str> {
    match (is_initial, is_final) {
        (true, true) => Some(lang.pick("initial and final", "initial et final")),
        (true, false) => Some("initial"),
        (false, true) => Some("final"),
        (false, false) => None,
    }
}

pub(crate) fn state_title(state: &str, automaton: &str, roles: [bool; 2], style: Style) -> String {
    let lang = style.lang;
    let (noun, state, name) =
        (style.strong(lang.pick("state", "état")), style.code(state), style.code(automaton));
    let role = role(roles, lang).map_or(String::new(), |role| format!(" · {role}"));
    say!(lang, "{noun} {state} of {name}{role}", "{noun} {state} de {name}{role}")
}

pub(crate) fn closure_hint(state: &str, set: &str, lang: Lang) -> String {
    say!(lang, "ε-closure({state}) = {set}", "ε-clôture({state}) = {set}")
}

/// Beside a symbol on which the state has no transition.
pub(crate) fn missing(state: &str, lang: Lang) -> String {
    say!(lang, "missing from {state}", "manque à {state}", state = nerode_base::shorten(state))
}

pub(crate) fn no_word_to(lang: Lang) -> &'static str {
    lang.pick("none, so it is inaccessible", "aucun, il est donc inaccessible")
}

pub(crate) fn no_word_from(lang: Lang) -> &'static str {
    lang.pick("none, so it is unproductive", "aucun, il est donc improductif")
}

pub(crate) fn empty_language(lang: Lang) -> &'static str {
    lang.pick("none, the language is empty", "aucun, le langage est vide")
}

pub(crate) fn partly_read(lang: Lang) -> &'static str {
    lang.pick(
        "this automaton has an error: only what can be read of it is counted here",
        "cet automate contient une erreur : seul ce qui peut en être lu compte ici",
    )
}

pub(crate) fn minimal_size(states: usize, has_sink: bool, lang: Lang) -> String {
    let (size, fewer) = (lang.count(states, STATE), states - 1);
    match has_sink {
        true => say!(lang, "{size} ({fewer} without the sink)", "{size} ({fewer} sans le puits)"),
        false => size,
    }
}

pub(crate) fn verdict(holds: Result<bool, Undecided>, lang: Lang) -> String {
    match holds {
        Ok(true) => say!(lang, "this assertion holds", "cette assertion est vraie"),
        Ok(false) => say!(lang, "this assertion fails", "cette assertion est fausse"),
        Err(why) => not_computed(why, lang),
    }
}

pub(crate) fn mark(lang: Lang) -> &'static str {
    lang.pick("✓ holds", "✓ vraie")
}

pub(crate) fn property(property: Property, style: Style) -> String {
    let (name, meaning) = (style.code(property.keyword()), meaning(property, style.lang));
    say!(style.lang, "{name}: {meaning}", "{name} : {meaning}")
}

/// How the run of a word ends.
pub(crate) enum Ending {
    Accepted,
    NotFinal,
    NoInitial,
    Foreign(String),
    Stuck { read: String, symbol: String },
}

pub(crate) fn run(word: &str, name: &str, ending: Ending, style: Style) -> String {
    let (lang, word, name) = (style.lang, style.code(word), style.code(name));
    let why = match ending {
        Ending::Accepted => {
            return say!(lang, "{word} is accepted by {name}", "{word} est accepté par {name}");
        }
        Ending::NotFinal => {
            say!(lang, "the run ends in no final state", "le calcul ne finit dans aucun état final")
        }
        Ending::NoInitial => say!(lang, "there is no initial state", "il n'y a pas d'état initial"),
        Ending::Foreign(symbol) => say!(
            lang,
            "{symbol} is not in its alphabet",
            "{symbol} n'est pas dans son alphabet",
            symbol = style.code(symbol)
        ),
        Ending::Stuck { read, symbol } => say!(
            lang,
            "after {read}, no transition reads {symbol}",
            "après {read}, aucune transition ne lit {symbol}",
            read = style.code(read),
            symbol = style.code(symbol)
        ),
    };
    say!(lang, "{word} is rejected by {name}: {why}", "{word} est rejeté par {name} : {why}")
}

pub(crate) fn command(verb: &Verb, lang: Lang) -> String {
    match verb {
        Verb::Preview => say!(lang, "Preview", "Aperçu"),
        Verb::Determinize => say!(lang, "Determinize", "Déterminiser"),
        Verb::Minimize => say!(lang, "Minimize", "Minimiser"),
        Verb::Explain => say!(lang, "Explain…", "Expliquer…"),
        Verb::Run { word, .. } => {
            say!(
                lang,
                "Run the counterexample {word}",
                "Dérouler le contre-exemple {word}",
                word = code(word)
            )
        }
    }
}

pub(crate) fn on_line(place: nerode_formats::Place, message: &str, lang: Lang) -> String {
    say!(lang, "line {line}: {message}", "ligne {line} : {message}", line = place.line)
}
