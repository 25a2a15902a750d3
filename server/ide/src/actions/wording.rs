use nerode_analysis::Code;
use nerode_automata::Sink;
use nerode_automata::expression::System;
use nerode_base::{Lang, STATE, code, say};
use nerode_grammar::Function;

use super::append::Addition;
use super::{ActionError, Command, Rewrite};

/// `is_unusual` says that it adds or drops a sink. `effect` is the states before and after.
pub(super) fn rewrite(
    rewrite: Rewrite,
    is_unusual: bool,
    effect: Option<(usize, usize)>,
    lang: Lang,
) -> String {
    let (en, fr) = match rewrite {
        Rewrite::Determinize(_) => ("Determinize", "Déterminiser"),
        Rewrite::Minimize(_) => ("Minimize", "Minimiser"),
        Rewrite::RemoveEpsilon => ("Remove ε-transitions", "Supprimer les ε-transitions"),
        Rewrite::Complete => ("Complete with a sink", "Compléter par un puits"),
        Rewrite::RemoveInaccessible => {
            ("Remove inaccessible states", "Supprimer les états inaccessibles")
        }
        Rewrite::RemoveUnproductive => {
            ("Remove unproductive states", "Supprimer les états improductifs")
        }
        Rewrite::Trim => ("Trim", "Émonder"),
        Rewrite::ExpandLabels => {
            ("Expand expression labels", "Développer les étiquettes en transitions")
        }
        Rewrite::ToTable => ("Write as a table", "Écrire en tableau"),
        Rewrite::ToArrows => ("Write as arrows", "Écrire en flèches"),
        Rewrite::NumberStates => ("Number the states", "Numéroter les états"),
        Rewrite::DeclareAlphabet => ("Declare the alphabet", "Déclarer l'alphabet"),
        Rewrite::DeclareStates => ("Declare the states", "Déclarer les états"),
    };
    let variant = match rewrite {
        _ if !is_unusual => "",
        Rewrite::Determinize(Sink::With) | Rewrite::Minimize(Sink::With) => {
            lang.pick(" and complete", " et compléter")
        }
        _ => lang.pick(" without the sink", " sans le puits"),
    };
    let effect = effect.map(|(old, new)| {
        say!(lang, ": {old} → {new}", " : {old} → {new}", new = lang.count(new, STATE))
    });
    format!("{}{variant}{}", lang.pick(en, fr), effect.unwrap_or_default())
}

pub(super) fn construct(function: Option<Function>, lang: Lang) -> String {
    let (en, fr) = match function {
        Some(Function::Thompson) => ("Thompson's automaton", "automate de Thompson"),
        Some(Function::Glushkov) => ("Glushkov's automaton", "automate de Glushkov"),
        Some(Function::Antimirov) => ("Antimirov's automaton", "automate d'Antimirov"),
        Some(Function::Residuals) => ("the automaton of residuals", "automate des résiduels"),
        Some(Function::Special) => ("a special automaton", "automate spécial"),
        Some(Function::Minimize) => ("the minimal automaton", "automate minimal"),
        _ => ("an automaton", "automate"),
    };
    say!(lang, "Turn into {en}", "Transformer en {fr}")
}

pub(super) fn append(addition: Addition, lang: Lang) -> String {
    match addition {
        Addition::Expression => {
            say!(lang, "Add its expression below", "Ajouter son expression en dessous")
        }
        Addition::Equations(System::Departure) => {
            say!(
                lang,
                "Add its departure equations below",
                "Ajouter son système du départ en dessous"
            )
        }
        Addition::Equations(System::Arrival) => {
            say!(
                lang,
                "Add its arrival equations below",
                "Ajouter son système de l'arrivée en dessous"
            )
        }
    }
}

pub(super) fn simplify(result: Option<&str>, lang: Lang) -> String {
    match result.map(code) {
        Some(result) => say!(lang, "Simplify to {result}", "Simplifier en {result}"),
        None => say!(lang, "Simplify the expressions", "Simplifier les expressions"),
    }
}

pub(super) fn replace(old: &str, new: &str, lang: Lang) -> String {
    let on_one_line = new.trim().lines().collect::<Vec<_>>().join(" ⏎ ");
    match (code(old.trim()), code(on_one_line)) {
        (shown, _) if old == new.trim() => {
            say!(lang, "Set {shown} apart with space", "Séparer {shown} par une espace")
        }
        (old, _) if new.is_empty() => say!(lang, "Delete {old}", "Effacer {old}"),
        _ if new.trim().is_empty() => say!(lang, "Put a space here", "Mettre une espace ici"),
        (_, new) if old.trim().is_empty() => say!(lang, "Insert {new}", "Insérer {new}"),
        (old, new) => say!(lang, "Replace {old} with {new}", "Remplacer {old} par {new}"),
    }
}

pub(super) fn add_state(state: &str, lang: Lang) -> String {
    say!(lang, "Add {state} to the states", "Ajouter {state} aux états", state = code(state))
}

pub(super) fn add_symbol(symbol: &str, lang: Lang) -> String {
    say!(
        lang,
        "Add {symbol} to the alphabet",
        "Ajouter {symbol} à l'alphabet",
        symbol = code(symbol)
    )
}

pub(super) fn file_alphabet(lang: Lang) -> String {
    say!(lang, "Declare the alphabet of the file", "Déclarer l'alphabet du fichier")
}

pub(super) fn allow(allowed: Code, is_local: bool, lang: Lang) -> String {
    let place = match is_local {
        true => lang.pick("in this automaton", "dans cet automate"),
        false => lang.pick("in this file", "dans ce fichier"),
    };
    say!(lang, "Allow `{name}` {place}", "Autoriser `{name}` {place}", name = allowed.name())
}

impl ActionError {
    /// `file` is the name to show in a command line.
    pub fn message(&self, lang: Lang, file: &str) -> String {
        match self {
            ActionError::Broken => say!(
                lang,
                "this has an error, or names something that has one; mend it first, so that nothing is lost",
                "ceci contient une erreur, ou cite quelque chose qui en contient ; corrigez-la d'abord, pour ne rien perdre"
            ),
            ActionError::NotApplicable => say!(
                lang,
                "this action needs an automaton here, and there is none",
                "cette action demande ici un automate, et il n'y en a pas"
            ),
            ActionError::TooLarge(limit) => {
                say!(
                    lang,
                    "this was not done: {why}",
                    "ceci n'a pas été fait : {why}",
                    why = limit.message(lang)
                )
            }
            ActionError::TooLargeForEditor(command) => say!(
                lang,
                "the result is too large for an editor; save the file and run `{line}`",
                "le résultat est trop grand pour un éditeur ; enregistrez le fichier et lancez `{line}`",
                line = command.line(file)
            ),
        }
    }
}

impl Command {
    fn line(&self, file: &str) -> String {
        match self {
            Command::OnItem { verb, name, flags } => {
                format!(
                    "nerode {verb} {}{flags} -o result.auto",
                    shell_word(&format!("{file}::{name}"))
                )
            }
            Command::Eval(expression) => {
                format!(
                    "nerode eval {} {} -o result.auto",
                    shell_word(expression),
                    shell_word(file)
                )
            }
        }
    }
}

fn shell_word(text: &str) -> String {
    if text.chars().all(|c| c.is_alphanumeric() || "._-/:".contains(c)) {
        return text.to_owned();
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
