//! What the server itself says.

use nerode_base::{Lang, code, say};
use nerode_formats::Format;

/// Work that may take long enough to be shown.
#[derive(Clone, Copy)]
pub(crate) enum Task {
    Check,
    Rewrite,
    Compute,
}

impl Task {
    pub(crate) fn title(self, lang: Lang) -> &'static str {
        match self {
            Task::Check => lang.pick("Checking", "Vérification"),
            Task::Rewrite => lang.pick("Rewriting", "Réécriture"),
            Task::Compute => lang.pick("Computing", "Calcul"),
        }
    }
}

pub(crate) fn refused_settings(keys: &[&str], lang: Lang) -> String {
    say!(
        lang,
        "the default is used for {keys}, where the settings have a value that is not valid",
        "la valeur par défaut est utilisée pour {keys}, dont le réglage n'est pas valide",
        keys = lang.and_list(keys.iter().map(|key| code(format!("nerode.{key}"))))
    )
}

pub(crate) fn not_open(lang: Lang) -> String {
    say!(lang, "this document is not open", "ce document n'est pas ouvert")
}

pub(crate) fn stale(lang: Lang) -> String {
    say!(
        lang,
        "the file has changed since this action was offered; ask for it again",
        "le fichier a changé depuis que cette action a été proposée ; redemandez-la"
    )
}

pub(crate) fn unchanged(lang: Lang) -> String {
    say!(lang, "this automaton is in that form already", "cet automate est déjà sous cette forme")
}

pub(crate) fn not_applied(lang: Lang) -> String {
    say!(lang, "the editor did not apply the change", "l'éditeur n'a pas appliqué la modification")
}

pub(crate) fn unknown_choice(given: &str, choices: &[&str], lang: Lang) -> String {
    let (given, choices) = (code(given), choices.join(", "));
    say!(lang, "{given} is not one of {choices}", "{given} n'est pas parmi {choices}")
}

pub(crate) fn which_method(name: &str, lang: Lang) -> String {
    say!(lang, "which method for {name}?", "quelle méthode pour {name} ?", name = code(name))
}

pub(crate) fn cannot_write(error: &std::io::Error, lang: Lang) -> String {
    say!(
        lang,
        "a temporary file could not be written: {error}",
        "impossible d'écrire un fichier temporaire : {error}"
    )
}

pub(crate) fn format(format: Format, lang: Lang) -> &'static str {
    match format {
        Format::Auto => lang.pick("Nerode, with arrows", "Nerode, avec des flèches"),
        Format::Table => lang.pick("Nerode, as a table", "Nerode, en table"),
        Format::Json => "JSON",
        Format::Regex => lang.pick("Regular expression", "Expression régulière"),
        Format::Equations => lang.pick("Equations", "Équations"),
        Format::Jff => "JFLAP",
        Format::Dot => "Graphviz DOT",
        Format::Svg => lang.pick("SVG picture", "Image SVG"),
        Format::Tikz => "TikZ (LaTeX)",
        Format::Mermaid => "Mermaid",
        Format::Att => "AT&T (OpenFst, foma)",
        Format::Mata => "Mata",
    }
}
