use nerode_base::{Lang, STATE, code, say, shorten};
use nerode_grammar::ast::Property;

use crate::{Failure, Few, Problem, Witness};

/// A counterexample is only of use whole, so it may be longer than other quoted text.
const LONGEST_WORD: usize = 1000;

impl Failure {
    pub(super) fn message(&self, lang: Lang) -> String {
        match self {
            Failure::Differ { word, accepted_by, rejected_by } => say!(
                lang,
                "{word} is accepted by {yes} but not by {no}",
                "{word} est accepté par {yes} mais pas par {no}",
                word = quoted_word(word),
                yes = side(accepted_by),
                no = side(rejected_by)
            ),
            Failure::Same(left, right) => say!(
                lang,
                "{left} and {right} have the same language: no word tells them apart",
                "{left} et {right} ont le même langage : aucun mot ne les distingue",
                left = side(left),
                right = side(right)
            ),
            Failure::Accepted { subject, word, path } => {
                let (subject, word) = (side(subject), quoted_word(word));
                let accepts = say!(lang, "{subject} accepts {word}", "{subject} accepte {word}");
                if path.is_empty() {
                    return accepts;
                }
                say!(lang, "{accepts}, by the path `{path}`", "{accepts}, par le chemin `{path}`")
            }
            Failure::Stuck { subject, word, read, symbol, active } => {
                rejects(subject, word, &stuck(read, symbol, active, lang), lang)
            }
            Failure::EndsOutside { subject, word, active } => {
                rejects(subject, word, &ends_outside(active, lang), lang)
            }
            Failure::Lacks { subject, property, witness } => say!(
                lang,
                "{subject} is not {property}: {why}",
                "{subject} n'est pas {property} : {why}",
                subject = side(subject),
                property = adjective(*property, lang),
                why = witness.message(lang)
            ),
            Failure::Has { subject, property } => say!(
                lang,
                "{subject} is {property}: {why}",
                "{subject} est {property} : {why}",
                subject = side(subject),
                property = adjective(*property, lang),
                why = meaning(*property, lang)
            ),
            Failure::StateCount { subject, claimed, actual } => say!(
                lang,
                "{subject} has {actual}, not {claimed}",
                "{subject} a {actual}, et non {claimed}",
                subject = side(subject),
                actual = lang.count(*actual, STATE)
            ),
        }
    }
}

impl Witness {
    fn message(&self, lang: Lang) -> String {
        match self {
            Witness::Flaw(problem) => match &**problem {
                Problem::Nondeterministic(conflict) => conflict.reason(lang),
                other => other.message(lang),
            },
            Witness::Accepts(word) => {
                say!(lang, "it accepts {word}", "il accepte {word}", word = quoted_word(word))
            }
            Witness::Rejects(word) => {
                say!(lang, "it rejects {word}", "il rejette {word}", word = quoted_word(word))
            }
            Witness::Pumps { prefix, cycle, suffix } => say!(
                lang,
                "it accepts u·vⁿ·w for every n, with u = {u}, v = {v} and w = {w}",
                "il accepte u·vⁿ·w pour tout n, avec u = {u}, v = {v} et w = {w}",
                u = quoted_word(prefix),
                v = quoted_word(cycle),
                w = quoted_word(suffix)
            ),
            Witness::LooksLocal(word) => say!(
                lang,
                "it rejects {word}, whose first letter, last letter and factors of two letters all occur in its words",
                "il rejette {word}, dont la première lettre, la dernière et les facteurs de deux lettres figurent tous dans ses mots",
                word = quoted_word(word)
            ),
        }
    }
}

fn rejects(subject: &str, word: &str, why: &str, lang: Lang) -> String {
    let (subject, word) = (side(subject), quoted_word(word));
    say!(lang, "{subject} rejects {word}: {why}", "{subject} rejette {word} : {why}")
}

fn stuck(read: &str, symbol: &str, active: &Few, lang: Lang) -> String {
    let when = match read {
        "ε" => say!(lang, "at the start", "dès le début"),
        _ => say!(lang, "after {read}", "après {read}", read = quoted_word(read)),
    };
    let (symbol, states) = (code(symbol), active.set());
    if active.count == 0 {
        return say!(
            lang,
            "the run stops {when}, where {symbol} cannot be read",
            "le calcul s'arrête {when}, où l'on ne peut pas lire {symbol}"
        );
    }
    say!(
        lang,
        "the run stops {when} in {states}, with no transition on {symbol}",
        "le calcul s'arrête {when} dans {states}, sans transition sur {symbol}"
    )
}

fn ends_outside(active: &Few, lang: Lang) -> String {
    if active.count == 0 {
        return say!(
            lang,
            "the run ends outside the final states",
            "le calcul finit hors des états finaux"
        );
    }
    say!(
        lang,
        "the run ends in {states}, where no state is final",
        "le calcul finit dans {states}, où aucun état n'est final",
        states = active.set()
    )
}

pub(super) fn no_structure(subject: &str, lang: Lang) -> String {
    say!(
        lang,
        "{subject} is a language, with no states of its own; ask about {minimal}",
        "{subject} est un langage, sans états à lui ; interrogez plutôt {minimal}",
        subject = code(subject),
        minimal = code(format!("@minimize({subject})"))
    )
}

pub(super) fn space_in_word(joined: &str, lang: Lang) -> String {
    say!(
        lang,
        "this is read as the one word {joined}; for several words, put commas between them",
        "ceci est lu comme le seul mot {joined} ; pour plusieurs mots, séparez-les par des virgules",
        joined = code(joined)
    )
}

/// A property as it stands after "is".
pub fn adjective(property: Property, lang: Lang) -> &'static str {
    let french = match property {
        Property::Deterministic => "déterministe",
        Property::Complete => "complet",
        Property::Minimal => "minimal",
        Property::Trim => "émondé",
        Property::Accessible => "accessible",
        Property::Productive => "productif",
        Property::Empty => "vide",
        Property::Universal => "universel",
        Property::Finite => "fini",
        Property::Local => "local",
    };
    lang.pick(property.keyword(), french)
}

/// What it is to have a property, as a clause.
pub fn meaning(property: Property, lang: Lang) -> &'static str {
    let (en, fr) = match property {
        Property::Deterministic => {
            ("no word has two paths to choose from", "aucun mot n'a le choix entre deux chemins")
        }
        Property::Complete => {
            ("every state can read every symbol", "chaque état peut lire chaque symbole")
        }
        Property::Minimal => (
            "it is deterministic, and no state can be removed or merged",
            "il est déterministe, et aucun état ne peut être retiré ni fusionné",
        ),
        Property::Trim => {
            ("every state is accessible and productive", "chaque état est accessible et productif")
        }
        Property::Accessible => (
            "every state can be reached from an initial state",
            "chaque état est atteint depuis un état initial",
        ),
        Property::Productive => {
            ("every state leads to a final state", "chaque état mène à un état final")
        }
        Property::Empty => ("it accepts no word", "il n'accepte aucun mot"),
        Property::Universal => {
            ("it accepts every word over its alphabet", "il accepte tous les mots sur son alphabet")
        }
        Property::Finite => ("it accepts finitely many words", "il accepte un nombre fini de mots"),
        Property::Local => (
            "first letters, last letters and factors of two letters tell its words",
            "ses mots se reconnaissent à leur première lettre, à leur dernière et à leurs facteurs de deux lettres",
        ),
    };
    lang.pick(en, fr)
}

/// A name stands bare in a sentence, and an expression is quoted.
fn side(text: &str) -> String {
    if nerode_grammar::spelling::is_name(text) { shorten(text) } else { code(text) }
}

/// Words are spelled as in a file, so they hold no control character.
fn quoted_word(word: &str) -> String {
    match word.char_indices().nth(LONGEST_WORD) {
        Some((cut, _)) => format!("`{}…`", &word[..cut]),
        None => format!("`{word}`"),
    }
}
