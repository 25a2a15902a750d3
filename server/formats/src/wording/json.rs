use nerode_base::{Lang, code, say};

use crate::read::fault::{JsonProblem, JsonShape};

pub(super) fn problem(problem: &JsonProblem, lang: Lang) -> String {
    match problem {
        JsonProblem::Expected { shape, found } => say!(
            lang,
            "expected {shape}, found {found}",
            "il faut {shape} à la place de {found}",
            shape = shape_name(*shape, lang),
            found = code(found)
        ),
        JsonProblem::MissingKey(key) => say!(
            lang,
            "the key `{key}` is missing: an automaton has `alphabet`, `states`, `initial`, `final` and `transitions`",
            "il manque la clé `{key}` : un automate a `alphabet`, `states`, `initial`, `final` et `transitions`"
        ),
        JsonProblem::RepeatedKey(key) => {
            say!(lang, "the key `{key}` comes twice", "la clé `{key}` apparaît deux fois")
        }
        JsonProblem::RepeatedState(name) => say!(
            lang,
            "the state {name} is listed twice",
            "l'état {name} est listé deux fois",
            name = code(name)
        ),
        JsonProblem::UndeclaredState(name) => say!(
            lang,
            "the state {name} is not in `states`",
            "l'état {name} n'est pas dans `states`",
            name = code(name)
        ),
        JsonProblem::UndeclaredSymbol(name) => say!(
            lang,
            "the symbol {name} is not in `alphabet` (ε is written `null`)",
            "le symbole {name} n'est pas dans `alphabet` (ε s'écrit `null`)",
            name = code(name)
        ),
        JsonProblem::EmptySymbol => say!(
            lang,
            "a symbol cannot be empty: ε is `null` in a transition, and is not in `alphabet`",
            "un symbole ne peut pas être vide : ε s'écrit `null` dans une transition, et n'est pas dans `alphabet`"
        ),
    }
}

fn shape_name(shape: JsonShape, lang: Lang) -> String {
    match shape {
        JsonShape::Object => say!(lang, "an object", "un objet"),
        JsonShape::List(key) => say!(lang, "a list for `{key}`", "une liste pour `{key}`"),
        JsonShape::Text => say!(lang, "a string", "une chaîne"),
        JsonShape::Transition => say!(
            lang,
            "a transition `[source, symbol, target]`",
            "une transition `[source, symbole, cible]`"
        ),
    }
}
