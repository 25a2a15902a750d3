//! What each function and each keyword means.

use nerode_base::Lang;
use nerode_grammar::Function;

/// It uses the parameters' names, and is the same in Markdown and in plain text.
pub(crate) fn function(function: Function, lang: Lang) -> &'static str {
    let (en, fr) = match function {
        Function::Determinize => {
            ("the subset automaton of A, complete", "l'automate des parties de A, complet")
        }
        Function::Minimize => (
            "the minimal complete DFA that has the words of A",
            "l'AFD complet minimal qui a les mots de A",
        ),
        Function::Complete => (
            "A with a sink, if some transition is missing",
            "A avec un puits, s'il manque une transition",
        ),
        Function::Trim => (
            "A without its inaccessible and unproductive states",
            "A émondé : sans ses états inaccessibles ou improductifs",
        ),
        Function::Accessible => {
            ("A without the states that no word reaches", "A sans les états qu'aucun mot n'atteint")
        }
        Function::Productive => (
            "A without the states that lead to no final state",
            "A sans les états qui ne mènent à aucun état final",
        ),
        Function::RemoveEpsilon => (
            "the same states without ε-transitions, taking the ε-closure before each letter",
            "les mêmes états sans ε-transitions, en prenant l'ε-clôture avant chaque lettre",
        ),
        Function::RemoveEpsilonForward => (
            "the same states without ε-transitions, taking the ε-closure after each letter",
            "les mêmes états sans ε-transitions, en prenant l'ε-clôture après chaque lettre",
        ),
        Function::Normalize => (
            "A with one initial state that nothing enters, and one final state that nothing leaves",
            "A avec un seul état initial, où rien n'entre, et un seul état final, d'où rien ne sort",
        ),
        Function::Thompson => (
            "Thompson's automaton of e, built from the inside out with ε-transitions",
            "l'automate de Thompson de e, construit de proche en proche avec des ε-transitions",
        ),
        Function::Glushkov => (
            "Glushkov's automaton of e: an initial state, and one state for each letter of e",
            "l'automate de Glushkov de e : un état initial, et un état par lettre de e",
        ),
        Function::Antimirov => (
            "Antimirov's automaton of e, whose states are its partial derivatives",
            "l'automate d'Antimirov de e, dont les états sont ses dérivées partielles",
        ),
        Function::Residuals => (
            "the automaton whose states are the residuals of e: its minimal complete DFA",
            "l'automate dont les états sont les résiduels de e : son AFD complet minimal",
        ),
        Function::Special => (
            "an automaton of e with one final state, initial only for ε, and one letter for each other state",
            "un automate de e à un seul état final, initial seulement pour ε, et à une lettre pour chaque autre état",
        ),
        Function::Product => (
            "the automaton of the pairs of states, which accepts what both A and B accept",
            "l'automate des couples d'états, qui accepte ce que A et B acceptent tous deux",
        ),
        Function::Reverse => ("the words of L, read backwards", "les miroirs des mots de L"),
        Function::Prefixes => ("the words that start a word of L", "les préfixes des mots de L"),
        Function::Suffixes => ("the words that end a word of L", "les suffixes des mots de L"),
        Function::Factors => {
            ("the words that stand in one piece inside a word of L", "les facteurs des mots de L")
        }
        Function::Subwords => (
            "what is left of a word of L when any of its letters are erased",
            "les sous-mots : ce qui reste d'un mot de L quand on en efface des lettres",
        ),
        Function::Conjugates => {
            ("the words vu such that uv is in L", "les mots vu tels que uv est dans L")
        }
        Function::Half => (
            "the first halves of the words of L that have an even length",
            "les premières moitiés des mots de L de longueur paire",
        ),
        Function::Shuffle => (
            "every way to interleave a word of L and a word of M",
            "toutes les façons d'entrelacer un mot de L et un mot de M",
        ),
        Function::LeftQuotient => (
            "M⁻¹L: the words v such that uv is in L for some u in M",
            "M⁻¹L : les mots v tels que uv est dans L pour un u de M",
        ),
        Function::RightQuotient => (
            "LM⁻¹: the words u such that uv is in L for some v in M",
            "LM⁻¹ : les mots u tels que uv est dans L pour un v de M",
        ),
        Function::Substitute => (
            "the words of L, with each symbol that is listed replaced by a word of its expression",
            "les mots de L, où chaque symbole cité est remplacé par un mot de son expression",
        ),
        Function::Preimage => (
            "the words that this substitution can turn into a word of L",
            "les mots que cette substitution peut changer en un mot de L",
        ),
    };
    lang.pick(en, fr)
}

pub(crate) fn keyword(keyword: &str, lang: Lang) -> Option<&'static str> {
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

/// What a completion that is only a short way to type something stands for.
pub(crate) fn shorthand(label: &str, lang: Lang) -> Option<&'static str> {
    let (en, fr) = match label {
        "eps" => ("ε, the empty word", "ε, le mot vide"),
        "empty" => ("∅, the empty language", "∅, le langage vide"),
        "sigma" => ("Σ, any symbol", "Σ, n'importe quel symbole"),
        "dfa … { }" => ("a deterministic automaton", "un automate déterministe"),
        "nfa … { }" => ("a nondeterministic automaton", "un automate non déterministe"),
        "assert … == …" => ("two languages are equal", "deux langages sont égaux"),
        "definition" => ("a named expression", "une expression nommée"),
        "transition" => ("an arrow between two states", "une flèche entre deux états"),
        "table" => ("a transition table", "une table de transitions"),
        _ => return None,
    };
    Some(lang.pick(en, fr))
}
