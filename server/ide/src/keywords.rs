//! What each keyword means, for hover and completion.

use nerode_base::Lang;

pub(crate) fn meaning(keyword: &str, lang: Lang) -> Option<&'static str> {
    let (en, fr) = match keyword {
        "automaton" => ("starts an automaton of any kind", "commence un automate quelconque"),
        "dfa" => (
            "starts an automaton that must be deterministic",
            "commence un automate qui doit être déterministe",
        ),
        "nfa" => (
            "starts an automaton that may be nondeterministic",
            "commence un automate qui peut être non déterministe",
        ),
        "complete" => (
            "claims that every state has a transition on every symbol",
            "affirme que chaque état a une transition sur chaque symbole",
        ),
        "minimal" => (
            "claims that this is the minimal DFA, with or without its sink",
            "affirme que c'est l'AFD minimal, avec ou sans son puits",
        ),
        "trim" => (
            "claims that every state is accessible and productive",
            "affirme que l'automate est émondé : chaque état est accessible et productif",
        ),
        "alphabet" => (
            "declares the symbols, so that any other is an error",
            "déclare les symboles : tout autre est alors une erreur",
        ),
        "states" => (
            "declares the states, so that any other is an error",
            "déclare les états : tout autre est alors une erreur",
        ),
        "initial" => {
            ("lists the states where a run starts", "donne les états où commence un calcul")
        }
        "final" => {
            ("lists the states where a word is accepted", "donne les états où un mot est accepté")
        }
        "assert" => (
            "states a fact, which is checked as you type",
            "énonce un fait, vérifié pendant la saisie",
        ),
        "allow" => (
            "silences the warnings that have these codes",
            "fait taire les avertissements qui ont ces codes",
        ),
        "accepts" => {
            ("each word that follows is in the language", "chaque mot qui suit est dans le langage")
        }
        "rejects" => {
            ("no word that follows is in the language", "aucun mot qui suit n'est dans le langage")
        }
        "is" => ("each property that follows holds", "chaque propriété qui suit est vraie"),
        "has" => ("the automaton has this number of states", "l'automate a ce nombre d'états"),
        "not" => ("the property that follows does not hold", "la propriété qui suit est fausse"),
        _ => return None,
    };
    Some(lang.pick(en, fr))
}
