use nerode_base::{Lang, code, say};
use nerode_grammar::MAX_CLASS_SIZE;

use super::{att, json};
use crate::ReadError;
use crate::read::MAX_NESTING;
use crate::read::fault::{Expected, JflapProblem, MataProblem, Problem};

impl ReadError {
    /// Without the place. After a [`ReadError::limit`], the caller adds how to raise it.
    pub fn message(&self, lang: Lang) -> String {
        match &self.problem {
            Problem::Limit(limit) => say!(
                lang,
                "this file is too large to read: {limit}",
                "ce fichier est trop grand pour être lu : {limit}",
                limit = limit.message(lang)
            ),
            Problem::Unreadable(format) => say!(
                lang,
                "the {format} format cannot be imported",
                "le format {format} ne peut pas être importé",
                format = code(format.name())
            ),
            Problem::Syntax { language, found, expected } => {
                syntax(language, found, expected, lang)
            }
            Problem::Empty => say!(lang, "this file is empty", "ce fichier est vide"),
            Problem::Unclosed(opening) => say!(
                lang,
                "this {opening} is never closed",
                "ce {opening} n'est jamais refermé",
                opening = code(opening)
            ),
            Problem::TooDeep => say!(
                lang,
                "the nesting here is past the fixed limit of {MAX_NESTING} levels",
                "l'imbrication dépasse ici la limite fixe de {MAX_NESTING} niveaux"
            ),
            Problem::HugeClass(label) => say!(
                lang,
                "the class {label} is past the fixed limit of {MAX_CLASS_SIZE} symbols",
                "la classe {label} dépasse la limite fixe de {MAX_CLASS_SIZE} symboles",
                label = code(label)
            ),
            Problem::SeveralAutomata => say!(
                lang,
                "another automaton starts here: put each in a file of its own",
                "un autre automate commence ici : mettez chacun dans son propre fichier"
            ),
            Problem::Undirected => say!(
                lang,
                "the edges of an undirected graph are not transitions: write `digraph` and `->`",
                "les arêtes d'un graphe non orienté ne sont pas des transitions : écrivez `digraph` et `->`"
            ),
            Problem::Att(problem) => att::problem(problem, lang),
            Problem::Json(problem) => json::problem(problem, lang),
            Problem::Jflap(problem) => jflap(problem, lang),
            Problem::Mata(problem) => mata(problem, lang),
        }
    }
}

fn syntax(language: &str, found: &str, expected: &[Expected], lang: Lang) -> String {
    let end = lang.pick("the end of the file", "la fin du fichier");
    let found = if found.is_empty() { end.to_owned() } else { code(found) };
    let name = |expected: &Expected| match expected {
        Expected::Name => say!(lang, "a name", "un nom"),
        Expected::Text(text) => code(text),
    };
    match lang.or_list(expected.iter().map(name)).as_str() {
        "" => say!(
            lang,
            "this is not valid {language}: {found} is not expected here",
            "ce n'est pas du {language} valide : on n'attend pas {found} ici"
        ),
        expected => say!(
            lang,
            "this is not valid {language}: expected {expected}, found {found}",
            "ce n'est pas du {language} valide : il faut {expected} avant {found}"
        ),
    }
}

fn jflap(problem: &JflapProblem, lang: Lang) -> String {
    match problem {
        JflapProblem::Entities => say!(
            lang,
            "this file defines XML entities, which are refused: JFLAP writes none, and they can expand without limit",
            "ce fichier définit des entités XML, qui sont refusées : JFLAP n'en écrit pas, et elles peuvent grossir sans limite"
        ),
        JflapProblem::TooManyAttributes(most) => say!(
            lang,
            "this XML element is past the fixed limit of {most} attributes",
            "cet élément XML dépasse la limite fixe de {most} attributs"
        ),
        JflapProblem::NotJflap => say!(
            lang,
            "this is not a JFLAP file: it has no `<structure>` with a `<type>`",
            "ce n'est pas un fichier JFLAP : il n'a pas de `<structure>` avec un `<type>`"
        ),
        JflapProblem::OtherKind(kind) => say!(
            lang,
            "this JFLAP file holds {kind}; Nerode reads finite automata and regular expressions",
            "ce fichier JFLAP contient {kind} ; Nerode lit les automates finis et les expressions rationnelles",
            kind = jflap_kind(kind, lang)
        ),
        JflapProblem::Version8 => say!(
            lang,
            "this file is in the format of the JFLAP 8 beta; Nerode reads JFLAP 4 to 7.1",
            "ce fichier est au format de JFLAP 8 bêta ; Nerode lit JFLAP 4 à 7.1"
        ),
        JflapProblem::Missing(part) => {
            say!(lang, "this element has no `{part}`", "il manque `{part}` à cet élément")
        }
        JflapProblem::RepeatedId(id) => say!(
            lang,
            "two states have the id {id}",
            "deux états ont l'identifiant {id}",
            id = code(id)
        ),
        JflapProblem::UnknownId(id) => say!(
            lang,
            "no state has the id {id}",
            "aucun état n'a l'identifiant {id}",
            id = code(id)
        ),
        JflapProblem::MissingOperand(operator) => say!(
            lang,
            "`{operator}` lacks an operand (in JFLAP, `+` is union and `!` is ε)",
            "il manque un opérande à `{operator}` (dans JFLAP, `+` est l'union et `!` est ε)"
        ),
        JflapProblem::Parentheses => say!(
            lang,
            "the parentheses of this expression are not balanced",
            "les parenthèses de cette expression ne sont pas équilibrées"
        ),
    }
}

fn jflap_kind(kind: &str, lang: Lang) -> String {
    match kind {
        "pda" => say!(lang, "a pushdown automaton", "un automate à pile"),
        "grammar" => say!(lang, "a grammar", "une grammaire"),
        "mealy" => {
            say!(lang, "a Mealy machine (a transducer)", "une machine de Mealy (un transducteur)")
        }
        "moore" => {
            say!(lang, "a Moore machine (a transducer)", "une machine de Moore (un transducteur)")
        }
        "lsystem" => say!(lang, "an L-system", "un L-système"),
        _ if kind.contains("turing") => say!(lang, "a Turing machine", "une machine de Turing"),
        _ if kind.contains("pumping") => {
            say!(lang, "a pumping lemma game", "un jeu sur le lemme de l'étoile")
        }
        _ => say!(lang, "the type {kind}", "le type {kind}", kind = code(kind)),
    }
}

fn mata(problem: &MataProblem, lang: Lang) -> String {
    match problem {
        MataProblem::NoSection => say!(
            lang,
            "a Mata file starts with `@NFA-explicit` or `@NFA`",
            "un fichier Mata commence par `@NFA-explicit` ou `@NFA`"
        ),
        MataProblem::OtherSection(section) => say!(
            lang,
            "{section} is not supported: Nerode reads `@NFA-explicit` and `@NFA`, where each transition has one symbol",
            "{section} n'est pas pris en charge : Nerode lit `@NFA-explicit` et `@NFA`, où chaque transition porte un symbole",
            section = code(section)
        ),
        MataProblem::NotATransition => say!(
            lang,
            "expected a transition `source symbol target`; put names with spaces or `#` in double quotes",
            "une transition `source symbole cible` est attendue ; mettez entre guillemets les noms avec des espaces ou `#`"
        ),
        MataProblem::Formula => say!(
            lang,
            "this formula is not a set of states: write `p q`, `p | q` or `!p & !q`",
            "cette formule n'est pas un ensemble d'états : écrivez `p q`, `p | q` ou `!p & !q`"
        ),
    }
}
