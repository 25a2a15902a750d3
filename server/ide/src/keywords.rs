//! What each keyword means, for hover and completion.

use nerode_base::Lang;
use nerode_grammar::Expected;
use nerode_grammar::ast::Property;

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
        "place" => (
            "says where states are drawn, in centimetres, with y upward",
            "dit où dessiner des états, en centimètres, avec y vers le haut",
        ),
        "assert" => (
            "states a fact, which is checked as you type",
            "énonce un fait, vérifié pendant la saisie",
        ),
        "allow" => (
            "silences the warnings that have these codes",
            "fait taire les avertissements qui ont ces codes",
        ),
        "import" | "from" => (
            "takes names from another file, of any format that Nerode reads",
            "reprend des noms d'un autre fichier, dans tout format que Nerode sait lire",
        ),
        "exercise" => (
            "starts a question, which judges the automaton or the definition of its name",
            "commence une question, qui juge l'automate ou la définition du même nom",
        ),
        "as" => (
            "gives the imported name another spelling here",
            "donne ici un autre nom à ce qui est importé",
        ),
        "isomorphic to" => (
            "the two accessible DFAs differ only by the names of their states",
            "les deux AFD accessibles ne diffèrent que par le nom de leurs états",
        ),
        "identical to" => (
            "the two have the same state names, marks and transitions",
            "les deux ont les mêmes noms d'états, marques et transitions",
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

pub(crate) const CLAUSES: [&str; 7] =
    ["ask", "given", "answer", "require", "points", "feedback", "alphabet"];

pub(crate) fn in_exercise(keyword: &str, lang: Lang) -> Option<&'static str> {
    let (en, fr) = match keyword {
        "ask" => ("the question, as plain text", "la question, en texte simple"),
        "given" => (
            "these automata and definitions go into the handout",
            "ces automates et définitions figurent dans l'énoncé",
        ),
        "answer" => {
            ("the right language, which the handout seals", "le bon langage, que l'énoncé scelle")
        }
        "sealed" => (
            "stands for the answer, so that work can be checked",
            "tient lieu de réponse, pour que le travail puisse être vérifié",
        ),
        "require" => (
            "what the work must be, besides having the right language",
            "ce que le travail doit être, en plus d'avoir le bon langage",
        ),
        "points" => {
            ("what the exercise is worth; 1 by default", "ce que vaut l'exercice ; 1 par défaut")
        }
        "feedback" => ("what the handout tells a student", "ce que l'énoncé dit à l'étudiant"),
        "words" => ("a shortest word that is wrong", "un plus court mot mal classé"),
        "hints" => (
            "a shortest word that is wrong, and where to look",
            "un plus court mot mal classé, et où chercher",
        ),
        "verdict" => ("only whether it is right", "seulement si c'est juste"),
        "none" => {
            ("only whether the requirements are met", "seulement si les exigences sont remplies")
        }
        "automaton" => ("the work is an automaton", "le travail est un automate"),
        "expression" => ("the work is an expression", "le travail est une expression"),
        "identical" => (
            "it has the answer's states, marks and transitions, with or without the sink",
            "il a les états, marques et transitions de la réponse, avec ou sans le puits",
        ),
        "anything" => (
            "the work may use functions, conditions and every operator",
            "le travail peut employer des fonctions, des conditions et tous les opérateurs",
        ),
        _ => {
            let property = Property::ALL.into_iter().find(|it| it.keyword() == keyword);
            return property
                .map(|it| nerode_analysis::meaning(it, lang))
                .or(meaning(keyword, lang));
        }
    };
    Some(lang.pick(en, fr))
}

/// The words of a condition: where each can come, and its meaning in English and in French.
pub(crate) const IN_CONDITIONS: &[(Expected, &str, &str, &str)] = &[
    (
        Expected::Condition,
        "not",
        "the condition that follows is false",
        "la condition qui suit est fausse",
    ),
    (
        Expected::Quantity,
        "count",
        "count(w, e): the number of places of w where a word of e ends",
        "count(w, e) : le nombre de positions de w où finit un mot de e",
    ),
    (
        Expected::Quantity,
        "value",
        "value(w, 2): w as a numeral in that base, most significant digit first",
        "value(w, 2) : le nombre que w écrit dans cette base, poids fort en tête",
    ),
    (
        Expected::Mod,
        "mod",
        "the remainder, which is never negative",
        "le reste de la division, qui n'est jamais négatif",
    ),
    (
        Expected::Comparison,
        "is",
        "the number or the word has the property that follows",
        "le nombre ou le mot a la propriété qui suit",
    ),
    (Expected::NumberProperty, "even", "a multiple of 2", "pair"),
    (Expected::NumberProperty, "odd", "not a multiple of 2", "impair"),
    (
        Expected::NumberProperty,
        "a multiple of",
        "divisible by the number that follows",
        "divisible par le nombre qui suit",
    ),
    (Expected::NumberProperty, "prime", "a prime number", "un nombre premier"),
    (
        Expected::WordVerb,
        "starts with",
        "a prefix of the word is in the language that follows",
        "un préfixe du mot est dans le langage qui suit",
    ),
    (
        Expected::WordVerb,
        "ends with",
        "a suffix of the word is in the language that follows",
        "un suffixe du mot est dans le langage qui suit",
    ),
    (
        Expected::WordVerb,
        "contains",
        "a factor of the word is in the language that follows",
        "un facteur du mot est dans le langage qui suit",
    ),
    (
        Expected::WordVerb,
        "in",
        "the word is in the language that follows",
        "le mot est dans le langage qui suit",
    ),
    (
        Expected::WordVerb,
        "does not start with",
        "no prefix of the word is in the language that follows",
        "aucun préfixe du mot n'est dans le langage qui suit",
    ),
    (
        Expected::WordVerb,
        "does not end with",
        "no suffix of the word is in the language that follows",
        "aucun suffixe du mot n'est dans le langage qui suit",
    ),
    (
        Expected::WordVerb,
        "does not contain",
        "no factor of the word is in the language that follows",
        "aucun facteur du mot n'est dans le langage qui suit",
    ),
    (
        Expected::WordVerb,
        "not in",
        "the word is not in the language that follows",
        "le mot n'est pas dans le langage qui suit",
    ),
    (
        Expected::WordVerb,
        "is",
        "the word has the property that follows",
        "le mot a la propriété qui suit",
    ),
    (
        Expected::WordProperty,
        "a palindrome",
        "the same when it is read backwards",
        "le même mot quand on le lit à l'envers",
    ),
    (Expected::WordProperty, "a square", "uu, for some word u", "uu, pour un certain mot u"),
    (Expected::Connective, "and", "both conditions hold", "les deux conditions sont vraies"),
    (
        Expected::Connective,
        "or",
        "at least one of the conditions holds",
        "l'une au moins des conditions est vraie",
    ),
    (
        Expected::Connective,
        "implies",
        "if the first condition holds, so does the second",
        "si la première condition est vraie, la seconde l'est aussi",
    ),
];

pub(crate) fn in_condition(words: &str, lang: Lang) -> Option<&'static str> {
    IN_CONDITIONS.iter().find(|row| row.1 == words).map(|row| lang.pick(row.2, row.3))
}
