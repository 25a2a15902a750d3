use nerode_base::{Lang, code, say};

use crate::{ExplainError, Measure};

impl ExplainError {
    pub fn message(&self, lang: Lang) -> String {
        match self {
            ExplainError::InputCount { method, given } if method.wants_two_inputs() => say!(
                lang,
                "{method} compares two inputs, not {given}",
                "{method} compare deux entrées, et non {given}",
                method = code(method.name())
            ),
            ExplainError::InputCount { method, given } => say!(
                lang,
                "{method} takes one input, not {given}",
                "{method} prend une seule entrée, et non {given}",
                method = code(method.name())
            ),
            ExplainError::MissingWord(method) => say!(
                lang,
                "{method} needs a word: give one with `--word`",
                "{method} a besoin d'un mot : donnez-le avec `--word`",
                method = code(method.name())
            ),
            ExplainError::ForeignSymbol => say!(
                lang,
                "the word has a symbol that is not in the alphabet",
                "le mot contient un symbole qui n'est pas dans l'alphabet"
            ),
            ExplainError::RejectedWord => say!(
                lang,
                "the word is rejected, and only an accepted word can be pumped; the method `run` shows why",
                "le mot est rejeté, et seul un mot accepté peut être itéré ; la méthode `run` montre pourquoi"
            ),
            ExplainError::UnknownState { name, states } if states.is_empty() => say!(
                lang,
                "`--order` names {name}, but the automaton has no state",
                "`--order` nomme {name}, mais l'automate n'a aucun état",
                name = code(name)
            ),
            ExplainError::UnknownState { name, states } => say!(
                lang,
                "`--order` names {name}, which is not a state; choose among {states}",
                "`--order` nomme {name}, qui n'est pas un état ; choisissez parmi {states}",
                name = code(name),
                states = lang.and_list(states.iter().map(code))
            ),
            ExplainError::RepeatedState(name) => say!(
                lang,
                "`--order` names the state {name} twice",
                "`--order` nomme deux fois l'état {name}",
                name = code(name)
            ),
            ExplainError::TooLarge(measure) => say!(
                lang,
                "the explanation would be too large to read: {excess}",
                "l'explication serait trop longue pour être lue : {excess}",
                excess = excess(*measure, lang)
            ),
            ExplainError::Budget(limit) => say!(
                lang,
                "the method could not be run: {reason}",
                "la méthode n'a pas pu être appliquée : {reason}",
                reason = limit.message(lang)
            ),
        }
    }
}

fn excess(measure: Measure, lang: Lang) -> String {
    let limit = measure.limit();
    match measure {
        Measure::States => say!(
            lang,
            "the automaton has more than the limit of {limit} states",
            "l'automate dépasse la limite de {limit} états"
        ),
        Measure::Symbols => say!(
            lang,
            "the alphabet has more than the limit of {limit} symbols",
            "l'alphabet dépasse la limite de {limit} symboles"
        ),
        Measure::NameLength => say!(
            lang,
            "the name of a state or a symbol has more than the limit of {limit} characters",
            "le nom d'un état ou d'un symbole dépasse la limite de {limit} caractères"
        ),
        Measure::Letters => say!(
            lang,
            "the language's expression has more than the limit of {limit} letters",
            "l'expression du langage dépasse la limite de {limit} lettres"
        ),
        Measure::ExpressionSize => say!(
            lang,
            "the language's expression has more than the limit of {limit} operators and operands",
            "l'expression du langage dépasse la limite de {limit} opérateurs et opérandes"
        ),
        Measure::WordLength => say!(
            lang,
            "the word has more than the limit of {limit} symbols",
            "le mot dépasse la limite de {limit} symboles"
        ),
        Measure::DeterminizedStates => say!(
            lang,
            "once determinized, the automaton has more than the limit of {limit} states",
            "une fois déterminisé, l'automate dépasse la limite de {limit} états"
        ),
        Measure::BuiltStates => say!(
            lang,
            "the method builds more than the limit of {limit} states",
            "l'automate construit dépasse la limite de {limit} états"
        ),
        Measure::BuiltLetters => say!(
            lang,
            "the expressions grow past the limit of {limit} letters",
            "les expressions obtenues dépassent la limite de {limit} lettres"
        ),
        Measure::Steps => say!(
            lang,
            "the method takes more than the limit of {limit} steps",
            "la méthode dépasse la limite de {limit} étapes"
        ),
    }
}
